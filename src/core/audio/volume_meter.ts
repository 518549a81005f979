import { MAX_AUDIO_CHANNELS } from "../../audio/audio_format.ts";
import type { Subscription } from "../../base/callback.ts";
import { CallbackList } from "../../base/callback_list.ts";
import type { Source } from "../source/source.ts";

/** A fader whose position is the cube root of its multiplier. Meters read the same with every kind. */
export const OBS_FADER_CUBIC = 0;
/** A fader with the scale of IEC 60-268-18. */
export const OBS_FADER_IEC = 1;
/** A logarithmic fader. */
export const OBS_FADER_LOG = 2;

/** Hears levels in decibels, for all eight channels that a layout may have. */
export type VolumeListener = (magnitude: number[], peak: number[], inputPeak: number[]) => unknown;

/** A meter that can be moved from source to source: `obs_volmeter_t`. `source.audio.meter` is the short way. */
export class VolumeMeter implements Disposable {
  readonly #listeners = new CallbackList<Parameters<VolumeListener>>("a volume meter's callback");
  #subscription?: Subscription;

  /** Measures this source from now on, without keeping it alive. */
  attach(source: Source): void {
    this.detach();
    this.#subscription = source.audio.meter(({ magnitude, peak, inputPeak }) => {
      this.#listeners.call(padded(magnitude), padded(peak), padded(inputPeak));
    });
  }

  /** Measures nothing from now on. */
  detach(): void {
    this.#subscription?.cancel();
  }

  /** Calls `listener` for each block of the source's sound. */
  on(listener: VolumeListener): Subscription {
    return this.#listeners.add(listener);
  }

  /** Removes a listener. */
  off(listener: VolumeListener): void {
    this.#listeners.remove(listener);
  }

  /** Detaches, and removes all listeners. */
  [Symbol.dispose](): void {
    this.detach();
    this.#listeners.clear();
  }
}

function padded(levels: number[]): number[] {
  return Array.from({ length: MAX_AUDIO_CHANNELS }, (_, channel) => levels[channel] ?? -Infinity);
}
