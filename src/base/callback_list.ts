import { Callback, type Subscription } from "./callback.ts";

/** Callbacks that run in the order they were added. Any of them may change the list meanwhile. */
export class CallbackList<Args extends unknown[]> {
  readonly #callbacks = new Map<unknown, Callback<Args>>();
  #snapshot: Callback<Args>[] | undefined;

  /** `what` names a member in the log, as in "a tick callback". */
  constructor(private readonly what: string) {}

  /** How many callbacks there are. */
  get size(): number {
    return this.#callbacks.size;
  }

  /** Adds a callback, unless one is there under the same key. `onRemoved` hears when it goes, in whatever way. */
  add(work: (...args: Args) => unknown, key: unknown = work, onRemoved?: () => void): Subscription {
    let callback = this.#callbacks.get(key);
    if (!callback) {
      callback = new Callback(this.what, work, () => {
        this.#callbacks.delete(key);
        this.#snapshot = undefined;
        onRemoved?.();
      });
      this.#callbacks.set(key, callback);
      this.#snapshot = undefined;
    }
    return callback;
  }

  /** Removes the callback that was added under this key, if any. */
  remove(key: unknown): void {
    this.#callbacks.get(key)?.cancel();
  }

  /** Removes all callbacks. */
  clear(): void {
    for (const callback of this.#callbacks.values()) callback.cancel();
  }

  /** Calls those that are in the list now, and are still in it when their turn comes. */
  call(...args: Args): void {
    for (const callback of this.#snapshot ??= [...this.#callbacks.values()]) callback.call(...args);
  }
}
