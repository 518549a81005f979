import type { Dice } from "../../dice.ts";

/** How a slide show goes on after its last slide, or that it has no order. */
export type PlaybackMode = "once" | "loop" | "random";

/** Says which of `count` slides follows which. At random, each is shown once before any comes again. */
export class SlideOrder {
  #unseen: number[] = [];

  constructor(readonly count: number, readonly mode: PlaybackMode, private readonly roll: Dice) {}

  first(): number {
    this.#unseen = [];
    return this.mode === "random" ? this.#draw(-1) : 0;
  }

  after(index: number): number {
    return this.mode === "random" ? this.#draw(index) : (index + 1) % this.count;
  }

  before(index: number): number {
    return (index + this.count - 1) % this.count;
  }

  #draw(current: number): number {
    if (this.#unseen.length === 0) this.#unseen = Array.from({ length: this.count }, (_, index) => index);
    const choices = this.#unseen.filter((index) => index !== current);
    const drawn = choices[this.roll(choices.length)] ?? Math.max(current, 0);
    this.#unseen = this.#unseen.filter((index) => index !== drawn);
    return drawn;
  }
}
