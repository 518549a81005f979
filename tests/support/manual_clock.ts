/** A scheduler's wall clock that moves only when a test sets it. */
export class ManualClock {
  #now;
  #asleep = Promise.withResolvers();

  constructor(time) {
    this.#now = Date.parse(time);
  }

  now() {
    return this.#now;
  }

  sleep(ms, signal) {
    const { promise, resolve: wake } = Promise.withResolvers();
    if (signal.aborted) wake();
    signal.onabort = wake;
    this.#asleep.resolve({ wake, due: this.#now + ms });
    return promise;
  }

  /** Jumps to a time, as after a stall, and lets the scheduler take one turn. */
  async jumpTo(time = this.#now) {
    const { wake } = await this.#asleep.promise;
    this.#asleep = Promise.withResolvers();
    this.#now = new Date(time).getTime();
    wake();
    await this.#asleep.promise;
  }

  /** Passes on to a time, and wakes the scheduler whenever it has asked for that. */
  async runTo(time) {
    while (this.#now < Date.parse(time)) {
      await this.jumpTo(Math.min((await this.#asleep.promise).due, Date.parse(time)));
    }
  }
}
