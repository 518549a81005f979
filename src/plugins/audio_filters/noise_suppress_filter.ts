import type { AudioData } from "../../audio/audio_format.ts";
import { dbToMul } from "../../audio/decibels.ts";
import { log, messageOf } from "../../base/log.ts";
import type { RnnoiseBuild } from "../../base/npm.ts";
import { core } from "../../core/running.ts";
import { defineFilter, type SourceType } from "../../core/source/define.ts";
import {
  OBS_SOURCE_ASYNC,
  OBS_SOURCE_AUDIO,
  OBS_SOURCE_CAP_OBSOLETE,
} from "../../core/source/source_flags.ts";
import type { Source } from "../../core/source/source.ts";
import { Denoiser } from "./denoiser.ts";
import { loadRnnoise, RnnoiseDenoiser } from "./rnnoise.ts";
import { SpectralDenoiser } from "./spectral_denoiser.ts";

/** The settings of `noise_suppress_filter` and `noise_suppress_filter_v2`. */
export interface NoiseSuppressSettings {
  /** `"rnnoise"` keeps only speech. `"speex"` takes out steady noise, such as hum and hiss. */
  method: "speex" | "rnnoise";
  /** How far `"speex"` turns the noise down, in decibels. */
  suppress_level: number;
}

class Suppression {
  #method?: string;
  #floor = 1;
  #rnnoise?: RnnoiseBuild;
  #denoiser?: Denoiser;

  constructor(private readonly source: Source) {}

  update({ method, suppress_level }: NoiseSuppressSettings): void {
    this.#floor = Math.min(1, dbToMul(suppress_level));
    if (method === this.#method) return;
    this.#method = method;
    this.reset();
    if (method === "rnnoise" && !this.#rnnoise) core().clock.hold(this.#load());
  }

  apply(audio: AudioData): void {
    const { sampleRate, channels } = core().audio;
    if (this.#denoiser?.sampleRate !== sampleRate || this.#denoiser.channels.length !== channels) {
      this.reset();
    }
    // The spectral method stands in while RNNoise loads, and if it cannot.
    const rnnoise = this.#method === "rnnoise" ? this.#rnnoise : undefined;
    this.#denoiser ??= new Denoiser(
      audio.data.map(() => rnnoise ? new RnnoiseDenoiser(rnnoise) : new SpectralDenoiser(sampleRate)),
      sampleRate,
    );
    this.#denoiser.apply(audio, this.#floor);
  }

  reset(): void {
    this.#denoiser?.close();
    this.#denoiser = undefined;
  }

  async #load(): Promise<void> {
    try {
      this.#rnnoise = await loadRnnoise();
      this.reset();
    } catch (thrown) {
      log.warning(`${messageOf(thrown)}; until then, ${this.source} uses the method "speex"`);
    }
  }
}

function suppressor(
  version: 1 | 2,
  method: NoiseSuppressSettings["method"],
): SourceType<NoiseSuppressSettings> {
  return defineFilter({
    id: "noise_suppress_filter",
    version,
    name: "Noise Suppression",
    output_flags: OBS_SOURCE_AUDIO | OBS_SOURCE_ASYNC | (version === 1 ? OBS_SOURCE_CAP_OBSOLETE : 0),
    defaults: { method, suppress_level: -30 } as NoiseSuppressSettings,
    properties: {
      method: { type: "list", label: "Method", options: [["Spectral", "speex"], ["RNNoise", "rnnoise"]] },
      suppress_level: { type: "int", label: "Suppression", min: -60, max: 0, slider: true, suffix: " dB" },
    },
    create: (source) => new Suppression(source),
    destroy: (suppression) => suppression.reset(),
    update: (suppression, settings) => suppression.update(settings),
    filter_audio(suppression, audio) {
      suppression.apply(audio);
      return audio;
    },
  });
}

/** Takes noise out of speech. The two versions differ in their default method. */
export const noiseSuppressFilters = [suppressor(1, "speex"), suppressor(2, "rnnoise")];
