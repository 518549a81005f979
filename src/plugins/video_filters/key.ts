import type { PropertySpecs } from "../../data/property_spec.ts";
import { unpackColor } from "../../graphics/color.ts";
import { Effect, type EffectParameters } from "../../graphics/effect.ts";
import shared from "./key.wgsl" with { type: "text" };
import { slider, wholeSlider } from "./sliders.ts";
import { factorOf, type ToneSettings } from "./tone.ts";
import type { Version } from "./versions.ts";

/** What the chroma key and the colour key share. */
export interface KeySettings<Preset extends string = string> extends ToneSettings {
  /** The colour to take out. `"custom"` takes `key_color`. */
  key_color_type: Preset | "custom";
  /** As 0xBBGGRR. */
  key_color: number;
  /** How far from the key a colour is still taken out, from 1 to 1000. */
  similarity: number;
  /** Over what further distance it comes back, from 1 to 1000. */
  smoothness: number;
}

/** Colours as 0xBBGGRR, by their `key_color_type`. */
export type KeyPresets = Readonly<Record<string, number>>;

export const KEY_DEFAULTS = {
  key_color_type: "green",
  key_color: 0x00ff00,
  contrast: 0,
  brightness: 0,
  gamma: 0,
} as const;

/** An effect that can use what key.wgsl declares. */
export function keyEffect(code: string, name: string): Effect {
  return new Effect(`${code}\n${shared}`, name);
}

/** A key's properties, with `own` in their middle. */
export function keyProperties(version: Version, presets: KeyPresets, own: PropertySpecs = {}): PropertySpecs {
  const mostContrast = version.linear ? 4 : 1;
  return {
    key_color_type: {
      type: "list",
      label: "Key colour",
      options: [...Object.keys(presets), "custom"],
      modified(properties, _, settings) {
        properties.get("key_color")!.details.visible = settings.getString("key_color_type") === "custom";
        return true;
      },
    },
    key_color: { type: "color", label: "Custom key colour" },
    similarity: wholeSlider("Similarity", 1, 1000),
    smoothness: wholeSlider("Smoothness", 1, 1000),
    ...own,
    opacity: version.opacity,
    contrast: slider("Contrast", -mostContrast, mostContrast),
    brightness: slider("Brightness", -1, 1),
    gamma: slider("Gamma", -1, 1),
  };
}

/** The values of the uniforms of key.wgsl. */
export function keyParameters(
  version: Version,
  presets: KeyPresets,
  settings: KeySettings,
): EffectParameters {
  const { key_color_type: preset, key_color } = settings;
  return {
    key: unpackColor(Object.hasOwn(presets, preset) ? presets[preset] : key_color),
    similarity: settings.similarity / 1000,
    smoothness: rampWidth(settings.smoothness),
    opacity: settings.opacity / version.opaque,
    has_curve: settings.gamma !== 0,
    exponent: 1 / factorOf(settings.gamma),
    contrast: factorOf(settings.contrast),
    brightness: version.linear ? settings.brightness : settings.brightness / 2,
  };
}

/** A setting in thousandths, as something that a shader can divide by. */
export function rampWidth(thousandths: number): number {
  return Math.max(thousandths / 1000, 1e-6);
}
