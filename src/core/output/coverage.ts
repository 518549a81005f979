/** The frames that an output covers: from its first up to its end, but for the paused stretches. */
export class Coverage {
  end = Infinity;
  readonly #pauses: { from: number; to: number }[] = [];

  constructor(readonly first: number) {}

  get paused(): boolean {
    return this.#pauses.at(-1)?.to === Infinity;
  }

  pause(index: number): void {
    this.#pauses.push({ from: index, to: Infinity });
  }

  resume(index: number): void {
    this.#pauses.at(-1)!.to = index;
  }

  has(index: number): boolean {
    return index >= this.first && index < this.end &&
      !this.#pauses.some(({ from, to }) => index >= from && index < to);
  }

  /** How many frames before `index` were left out by pauses. */
  skippedBefore(index: number): number {
    return this.#pauses.reduce((sum, { from, to }) => sum + Math.max(0, Math.min(to, index) - from), 0);
  }

  /** How many frames before `index` are covered. */
  countBefore(index: number): number {
    const end = Math.min(index, this.end);
    return Math.max(0, end - this.first - this.skippedBefore(end));
  }
}
