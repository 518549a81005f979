import { Refusal } from "../../base/refusal.ts";
import type { PropertySpecs } from "../../data/property_spec.ts";
import type { CodecOptions } from "../../media/encode/codec_session.ts";

/** How a video encoder spends its bits. These may change while it runs, but for `rate_control`. */
export interface RateSettings {
  /** A constant or a varying bitrate, or a constant quality. Any encoder takes either name for that. */
  rate_control?: "CBR" | "VBR" | "ABR" | "CRF" | "CQP" | "ICQ";
  /** In kbit/s. */
  bitrate?: number;
  /** The peak of a varying bitrate, in kbit/s. */
  max_bitrate?: number;
  /** Whether `buffer_size` counts. Otherwise the buffer holds one second. */
  use_bufsize?: boolean;
  /** The decoder's buffer, in kbit. */
  buffer_size?: number;
  /** The constant quality: lower is better. */
  crf?: number;
  /** The same. Where both are set, it counts only with `"CQP"`. */
  cqp?: number;
}

/** Rate settings, checked. Rates are in bits. */
export interface Rate {
  mode: "CBR" | "VBR" | "ABR" | "quality";
  bitrate: number;
  peak: number;
  buffer: number;
  quality: number;
}

const MODES: Record<string, Rate["mode"]> = {
  CBR: "CBR",
  VBR: "VBR",
  ABR: "ABR",
  CRF: "quality",
  CQP: "quality",
  ICQ: "quality",
};

export function rateOf(settings: RateSettings): Rate {
  const name = String(settings.rate_control ?? "CBR").toUpperCase();
  const mode = MODES[name];
  if (!mode) throw new Refusal(`its rate_control is "${name}"; use one of ${Object.keys(MODES).join(", ")}`);
  const bitrate = mode === "quality" ? 0 : bitsOf(settings.bitrate);
  const peak = mode === "CBR"
    ? bitrate
    : Math.max(bitrate, (settings.max_bitrate ?? 0) * 1000 || bitrate * 2);
  const buffer = settings.use_bufsize && settings.buffer_size ? settings.buffer_size * 1000 : bitrate;
  const { crf, cqp } = settings;
  const quality = (name === "CQP" ? cqp ?? crf : crf ?? cqp) ?? 23;
  if (!(quality >= 0 && quality <= 63)) {
    throw new Refusal(`its quality is ${JSON.stringify(quality)}; give 0 to 63`);
  }
  return { mode, bitrate, peak, buffer, quality };
}

/** A `bitrate` setting, in bits a second. */
export function bitsOf(kilobits: unknown): number {
  if (typeof kilobits === "number" && kilobits > 0) return Math.round(kilobits * 1000);
  throw new Refusal(`its bitrate is ${JSON.stringify(kilobits)}; give a number of kbit/s above 0`);
}

/** The options with which most of FFmpeg's encoders are told a bitrate. */
export function bitrateOptions({ bitrate, peak, buffer }: Rate): CodecOptions {
  return { b: bitrate, maxrate: peak, bufsize: buffer };
}

/** The properties of the usual settings, for an encoder whose constant quality is `key`, up to `worst`. */
export function rateProperties(key: "crf" | "cqp", worst: number): PropertySpecs {
  return {
    rate_control: { type: "list", label: "Rate control", options: ["CBR", "VBR", key.toUpperCase()] },
    bitrate: { type: "int", label: "Bitrate", min: 50, max: 10_000_000, step: 50, suffix: " Kbps" },
    [key]: { type: "int", label: "Quality (lower is better)", min: 0, max: worst },
    keyint_sec: { type: "int", label: "Keyframe interval (0 is automatic)", min: 0, max: 20, suffix: " s" },
  };
}

export const B_FRAMES: PropertySpecs = { bf: { type: "int", label: "B-frames in a row", min: 0, max: 4 } };
