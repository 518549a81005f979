import { Refusal } from "../../base/refusal.ts";

/** Push to talk or push to mute: a key that acts while it is down, and for a delay after. */
export class PushKey {
  #enabled = false;
  #delay = 0;
  #pressed = false;
  #releasedAt = -Infinity;

  /**
   * `now` reads the engine's clock, and `announce` sends the signal of a change.
   * @ignore
   */
  constructor(
    private readonly now: () => number,
    private readonly announce: (change: { enabled: boolean } | { delay: number }) => void,
  ) {}

  /** Whether the key has any effect. */
  get enabled(): boolean {
    return this.#enabled;
  }

  set enabled(enabled: boolean) {
    if (enabled === this.#enabled) return;
    this.#enabled = enabled;
    this.announce({ enabled });
  }

  /** For how many milliseconds the key still acts after it is let go. */
  get delay(): number {
    return this.#delay;
  }

  set delay(delay: number) {
    if (!(delay >= 0)) throw new Refusal(`Cannot delay a key by ${delay} ms: a delay is 0 or more`);
    this.#delay = delay;
    this.announce({ delay });
  }

  /** Whether the key is down. Hotkeys set this, and so may a script. */
  get pressed(): boolean {
    return this.#pressed;
  }

  set pressed(pressed: boolean) {
    if (this.#pressed && !pressed) this.#releasedAt = this.now();
    this.#pressed = pressed;
  }

  /** Whether the key is down, or was within the delay. */
  get held(): boolean {
    return this.#pressed || this.now() < this.#releasedAt + this.#delay * 1e6;
  }
}
