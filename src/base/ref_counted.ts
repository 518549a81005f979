/**
 * An object that lives while a script has a reference to it or the engine holds it. The two are counted
 * apart, so a script that releases too often gets an error and cannot pull a source from under a scene.
 */
export abstract class RefCounted implements Disposable {
  #references = 1;
  #holds = 0;
  #state: "alive" | "dying" | "destroyed" = "alive";
  #weak?: WeakHandle<this>;

  /** Names the object in messages, as in `source "Camera"`. */
  abstract toString(): string;

  /** Frees what the object has. It runs once, and the object is readable until it returns. */
  protected abstract destroy(): void;

  /** How many references scripts have. */
  get references(): number {
    return this.#references;
  }

  /** Whether a new reference can be had. */
  get alive(): boolean {
    return this.#state === "alive";
  }

  /** Throws if the object has been destroyed. */
  assertUsable(): void {
    if (this.#state === "destroyed") throw new Error(`Cannot use ${this}: it has been destroyed`);
  }

  /** Adds a reference, which the caller must release. */
  ref(): this {
    this.assertUsable();
    this.#references++;
    return this;
  }

  /** Gives a reference back. The object is destroyed once nothing else has or holds it. */
  release(): void {
    if (this.#references === 0) {
      throw new Error(`Cannot release ${this}: it has been released as often as it was referenced`);
    }
    this.#references--;
    this.#destroyIfUnused();
  }

  /** A handle that does not keep the object alive. */
  weak(): WeakHandle<this> {
    return this.#weak ??= new WeakHandle(this);
  }

  /** Gives a reference back, if one is left. */
  [Symbol.dispose](): void {
    if (this.#references > 0) this.release();
  }

  /**
   * Keeps the object alive for a part of the engine, until `drop`.
   * @ignore
   */
  hold(): this {
    this.assertUsable();
    this.#holds++;
    return this;
  }

  /**
   * Ends a `hold`.
   * @ignore
   */
  drop(): void {
    this.#holds--;
    this.#destroyIfUnused();
  }

  /**
   * Destroys the object whoever still has it, as at shutdown.
   * @ignore
   */
  destroyNow(): void {
    if (!this.alive) return;
    this.#state = "dying";
    try {
      this.destroy();
    } finally {
      this.#state = "destroyed";
    }
  }

  #destroyIfUnused(): void {
    if (this.#references === 0 && this.#holds === 0) this.destroyNow();
  }
}

/** Finds an object again for as long as something else keeps it alive. */
export class WeakHandle<Target extends RefCounted> {
  readonly #target: WeakRef<Target>;

  /** Use {@linkcode RefCounted.weak}. */
  constructor(target: Target) {
    this.#target = new WeakRef(target);
  }

  /** A new reference to the object, or null once it is gone. */
  upgrade(): Target | null {
    const target = this.#target.deref();
    return target?.alive ? target.ref() : null;
  }
}
