import { Clock } from "./clock.ts";
import { Owner } from "./owner.ts";

/**
 * A promise that lets offline time pass from the moment it is awaited until it settles. Making it does not:
 * a script can ask for a signal early and wait for it later, and still get the same frames on every run.
 */
export class DrivingPromise<Value> extends Promise<Value> {
  readonly #disown?: () => void;
  #driver?: Disposable;
  #stopped = false;

  static override get [Symbol.species](): PromiseConstructor {
    return Promise;
  }

  constructor(executor: (resolve: (value: Value) => void, reject: (reason: unknown) => void) => void) {
    const outcome = Promise.withResolvers<Value>();
    super((resolve) => resolve(outcome.promise));
    this.#disown = Owner.current?.own(() => this.stopDriving());
    executor((value) => {
      this.stopDriving();
      outcome.resolve(value);
    }, (reason) => {
      this.stopDriving();
      outcome.reject(reason);
    });
  }

  /** Also for one that will never settle, or offline time would run on for ever. */
  stopDriving(): void {
    this.#stopped = true;
    this.#driver?.[Symbol.dispose]();
    this.#disown?.();
  }

  override then<Fulfilled = Value, Rejected = never>(
    onFulfilled?: ((value: Value) => Fulfilled | PromiseLike<Fulfilled>) | null,
    onRejected?: ((reason: unknown) => Rejected | PromiseLike<Rejected>) | null,
  ): Promise<Fulfilled | Rejected> {
    if (!this.#stopped) this.#driver ??= Clock.running?.drive();
    return super.then(onFulfilled, onRejected);
  }
}
