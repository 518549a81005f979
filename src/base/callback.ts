import { attempt, Owner } from "./owner.ts";

/** Something registered, which `using` or `cancel` takes back. */
export interface Subscription extends Disposable {
  /** Takes the registration back. A second call does nothing. */
  cancel(): void;
}

let running: Subscription | undefined;

/** Cancels the listener, timer or other callback from which it is called. */
export function cancelRunningCallback(): void {
  running?.cancel();
}

/** A registered function. It runs as its owner, cannot throw, and goes when its owner does. */
export class Callback<Args extends unknown[]> implements Subscription {
  readonly #owner = Owner.current;
  readonly #disown = this.#owner?.own(() => this.cancel());
  #cancelled = false;

  constructor(
    private readonly what: string,
    private readonly work: (...args: Args) => unknown,
    private readonly onCancel: () => void,
  ) {}

  get cancelled(): boolean {
    return this.#cancelled;
  }

  call(...args: Args): unknown {
    if (this.#cancelled) return;
    const outer = running;
    running = this;
    const result = attempt(this.#owner, this.what, () => this.work(...args));
    running = outer;
    return result;
  }

  cancel(): void {
    if (this.#cancelled) return;
    this.#cancelled = true;
    this.#disown?.();
    this.onCancel();
  }

  [Symbol.dispose](): void {
    this.cancel();
  }
}
