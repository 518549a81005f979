import { setImmediate } from "node:timers/promises";
import { Callback, type Subscription } from "./callback.ts";

/** `realtime` follows the wall. `offline` runs as fast as it can, but only while a script waits on it. */
export type ClockKind = "realtime" | "offline";

/** Instants closer than this many nanoseconds are one, so that rounding never moves an event by a frame. */
export const SAME_INSTANT = 1000;

interface Timer {
  due: number;
  /** Of the timers of one instant, those of rank 0 fire first: a sleep ends after all that fell within it. */
  rank: 0 | 1;
  fire(): void;
}

/** The engine's time, in nanoseconds from start-up, and the timers that run on it. */
export class Clock {
  /**
   * The clock of the running engine.
   * @ignore
   */
  static running: Clock | undefined;

  readonly #epoch = performance.now();
  readonly #timers: Timer[] = [];
  #offlineNow: number;
  #drivers = 0;
  #holds = 0;
  #stopped = false;
  #wake = (): void => {};

  /** Makes a clock that reads `startsAt` now. */
  constructor(readonly kind: ClockKind, private readonly startsAt: number = 0) {
    this.#offlineNow = startsAt;
  }

  /** Whether this is the offline clock. */
  get offline(): boolean {
    return this.kind === "offline";
  }

  /** The time in nanoseconds. */
  now(): number {
    return this.offline ? this.#offlineNow : this.startsAt + (performance.now() - this.#epoch) * 1e6;
  }

  /** Calls `work` once, after `ms` milliseconds. */
  after(ms: number, work: () => unknown): Subscription {
    const timer: Timer = {
      due: this.#dueIn(ms),
      rank: 0,
      fire() {
        callback.call();
        callback.cancel();
      },
    };
    const callback = new Callback("a timer", work, () => this.#remove(timer));
    this.#insert(timer);
    return callback;
  }

  /** Calls `work` every `ms` milliseconds, without drift. */
  every(ms: number, work: () => unknown): Subscription {
    if (!(ms > 0)) throw new RangeError(`Cannot repeat every ${ms} ms: the period must be above 0`);
    const first = this.#dueIn(ms);
    let round = 0;
    const timer: Timer = {
      due: first,
      rank: 0,
      fire: () => {
        timer.due = first + ++round * ms * 1e6;
        this.#insert(timer);
        callback.call();
      },
    };
    const callback = new Callback("a timer", work, () => this.#remove(timer));
    this.#insert(timer);
    return callback;
  }

  /** Resolves after `ms` milliseconds. On the offline clock, this is what makes time pass. */
  sleep(ms: number): Promise<void> {
    const { promise, resolve } = Promise.withResolvers<void>();
    const timer: Timer = {
      due: this.#dueIn(ms),
      rank: 1,
      fire() {
        sleeper.cancel();
        resolve();
      },
    };
    const driver = this.drive();
    const sleeper = new Callback("a sleep", resolve, () => {
      this.#remove(timer);
      driver[Symbol.dispose]();
    });
    this.#insert(timer);
    return promise;
  }

  /** Lets offline time pass until the result is disposed of. */
  drive(): Disposable {
    let driving = true;
    this.#drivers++;
    this.#wake();
    return {
      [Symbol.dispose]: () => {
        if (driving) this.#drivers--;
        driving = false;
      },
    };
  }

  /** Stops offline time until `work` settles, so that its real duration never shows in the result. */
  hold<Result>(work: Promise<Result>): Promise<Result> {
    const release = (): void => {
      this.#holds--;
      this.#wake();
    };
    this.#holds++;
    // Whoever awaits the work gets to run before time moves on.
    work.catch(() => {}).then(() => setImmediate()).then(release);
    return work;
  }

  /**
   * Fires the timers up to `time`, and resolves when it has come: with false if the clock stopped.
   * @ignore
   */
  async reach(time: number): Promise<boolean> {
    while (!this.#stopped) {
      const timer = this.#timers[0]?.due <= time + SAME_INSTANT ? this.#timers[0] : undefined;
      const due = Math.min(timer?.due ?? time, time);
      if (this.offline ? this.#drivers === 0 || this.#holds > 0 : this.now() < due) {
        await this.#doze(due);
        continue;
      }
      this.#offlineNow = Math.max(this.#offlineNow, due);
      if (!timer) return true;
      this.#timers.shift();
      timer.fire();
      await setImmediate();
    }
    return false;
  }

  /**
   * Moves offline time just past a frame, so that whatever a script does next follows that frame.
   * @ignore
   */
  leaveInstant(): void {
    this.#offlineNow += 2 * SAME_INSTANT;
  }

  /**
   * Ends `reach`. No timer fires after this, and no sleep ends.
   * @ignore
   */
  stop(): void {
    this.#stopped = true;
    this.#wake();
  }

  #dueIn(ms: number): number {
    if (!(ms >= 0)) throw new RangeError(`Cannot wait for ${ms} ms: a duration is a number, 0 or more`);
    return this.now() + ms * 1e6;
  }

  #insert(timer: Timer): void {
    const precedes = ({ due, rank }: Timer): boolean =>
      Math.abs(due - timer.due) <= SAME_INSTANT ? rank <= timer.rank : due < timer.due;
    this.#timers.splice(this.#timers.findLastIndex(precedes) + 1, 0, timer);
    this.#wake();
  }

  #remove(timer: Timer): void {
    const index = this.#timers.indexOf(timer);
    if (index >= 0) this.#timers.splice(index, 1);
  }

  #doze(until: number): Promise<void> {
    return new Promise((resolve) => {
      const ms = Math.max(0, Math.ceil((until - this.now()) / 1e6));
      const alarm = this.offline ? undefined : setTimeout(resolve, ms);
      this.#wake = () => {
        clearTimeout(alarm);
        resolve();
      };
    });
  }
}
