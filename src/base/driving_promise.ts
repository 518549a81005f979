import { Clock } from "./clock.ts";
import { Owner } from "./owner.ts";

/**
 * A promise that lets offline time pass from the moment it is awaited until it settles. Making it does not:
 * a script can ask for a signal early and wait for it later, and still get the same frames on every run.
 */
export class DrivingPromise<Value> extends Promise<Value> {
  #driver?: Disposable;
  #settled = false;

  static override get [Symbol.species](): PromiseConstructor {
    return Promise;
  }

  constructor(executor: (resolve: (value: Value) => void, reject: (reason: unknown) => void) => void) {
    const outcome = Promise.withResolvers<Value>();
    super((resolve) => resolve(outcome.promise));
    const stop = (): void => {
      this.#settled = true;
      this.#driver?.[Symbol.dispose]();
      disown?.();
    };
    const disown = Owner.current?.own(stop);
    executor((value) => {
      stop();
      outcome.resolve(value);
    }, (reason) => {
      stop();
      outcome.reject(reason);
    });
  }

  override then<Fulfilled = Value, Rejected = never>(
    onFulfilled?: ((value: Value) => Fulfilled | PromiseLike<Fulfilled>) | null,
    onRejected?: ((reason: unknown) => Rejected | PromiseLike<Rejected>) | null,
  ): Promise<Fulfilled | Rejected> {
    if (!this.#settled) this.#driver ??= Clock.running?.drive();
    return super.then(onFulfilled, onRejected);
  }
}
