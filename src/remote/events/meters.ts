import { dbToMul } from "../../audio/decibels.ts";
import type { Levels } from "../../audio/levels.ts";
import type { Subscription } from "../../base/callback.ts";
import type { Source } from "../../core/source/source.ts";
import { OBS_SOURCE_AUDIO } from "../../core/source/source_flags.ts";
import { identity, listedInputs } from "../descriptions.ts";

const PERIOD_MS = 50;
/** Sound comes a frame at a time, so a report without any repeats the last. After so many, it has ended. */
const MOST_REPEATS = 6;

interface Meter {
  subscription: Subscription;
  /** For each channel: magnitude, peak and the peak before the fader, as multipliers. */
  levels: number[][];
  /** How many reports have carried these levels. */
  reported: number;
}

/** Reports the levels of the inputs that are on air, twenty times a second. */
export class Meters {
  readonly #meters = new Map<Source, Meter>();
  #timer?: ReturnType<typeof setInterval>;

  constructor(private readonly report: (inputs: object[]) => void) {}

  start(): void {
    this.#timer ??= setInterval(() => this.#tick(), PERIOD_MS);
  }

  stop(): void {
    clearInterval(this.#timer);
    this.#timer = undefined;
    this.#follow([]);
  }

  #tick(): void {
    this.#follow(listedInputs().filter((input) => input.outputFlags & OBS_SOURCE_AUDIO && input.active));
    this.report([...this.#meters].map(([input, meter]) => ({
      ...identity("input", input),
      inputLevelsMul: meter.reported++ < MOST_REPEATS ? meter.levels : meter.levels.map(() => [0, 0, 0]),
    })));
  }

  #follow(inputs: Source[]): void {
    for (const [input, { subscription }] of this.#meters) {
      if (inputs.includes(input)) continue;
      subscription.cancel();
      this.#meters.delete(input);
    }
    for (const input of inputs.filter((each) => !this.#meters.has(each))) {
      const meter: Meter = {
        levels: [],
        reported: 0,
        subscription: input.audio.meter((now) => note(meter, now)),
      };
      this.#meters.set(input, meter);
    }
  }
}

/** Keeps the highest since the last report, so that no peak goes unseen. */
function note(meter: Meter, { magnitude, peak, inputPeak }: Levels): void {
  const earlier = meter.reported === 0 ? meter.levels : [];
  meter.levels = peak.map((_, channel) =>
    [magnitude, peak, inputPeak].map((kind, at) =>
      Math.max(dbToMul(kind[channel]), earlier[channel]?.[at] ?? 0)
    )
  );
  meter.reported = 0;
}
