/** Which of the loop's frames an output covers: those from its start to its end, less its pauses. */
export class Coverage {
  #end = Infinity;
  readonly #pauses: { from: number; to: number }[] = [];

  constructor(readonly start: number) {}

  /** The frame after its last. */
  get end(): number {
    return this.#end;
  }

  /** Whether its last pause has no end yet. */
  get paused(): boolean {
    return this.#pauses.at(-1)?.to === Infinity;
  }

  pause(index: number): void {
    const last = this.#pauses.at(-1)?.to ?? this.start;
    if (last !== Infinity) this.#pauses.push({ from: Math.max(index, last), to: Infinity });
  }

  resume(index: number): void {
    const last = this.#pauses.at(-1);
    if (last?.to === Infinity) last.to = Math.max(index, last.from);
  }

  finish(index: number): void {
    this.#end = Math.min(this.#end, Math.max(index, this.start));
  }

  covers(index: number): boolean {
    return index >= this.start && index < this.#end &&
      !this.#pauses.some(({ from, to }) => index >= from && index < to);
  }

  /** How many covered frames come before a frame, unless that lies past the end. */
  positionOf(index: number): number {
    const leftOut = this.#pauses.reduce(
      (sum, { from, to }) => sum + Math.max(0, Math.min(to, index) - from),
      0,
    );
    return index - this.start - leftOut;
  }

  /** The frame at a position, which may be a fraction or lie before the start. */
  indexOf(position: number): number {
    const skip = (index: number, { from, to }: { from: number; to: number }): number =>
      index >= from && to !== Infinity ? index + to - from : index;
    return this.#pauses.reduce(skip, this.start + position);
  }
}
