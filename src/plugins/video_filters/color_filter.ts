import type { SourceType } from "../../core/source/define.ts";
import type { PropertySpecs } from "../../data/property_spec.ts";
import { linearColor, unpackColor } from "../../graphics/color.ts";
import { Effect, type EffectParameters } from "../../graphics/effect.ts";
import code from "./color_filter.wgsl" with { type: "text" };
import { type ColorChange, colorMatrix, hueTurned, saturated } from "./color_matrix.ts";
import { shadedFilter } from "./shaded_filter.ts";
import { slider } from "./sliders.ts";
import { factorOf, type ToneSettings } from "./tone.ts";
import { V1, V2, type Version } from "./versions.ts";

/** What both versions of colour correction have. */
export interface CorrectionSettings extends ToneSettings {
  /** -1 is grey, and 0 changes nothing. */
  saturation: number;
  /** In degrees. */
  hue_shift: number;
}

/** The settings of `color_filter`. */
export interface ColorFilterV1Settings extends CorrectionSettings {
  /** As 0xAABBGGRR. It multiplies the picture, and is added to it by its alpha. */
  color: number;
}

/** The settings of `color_filter_v2`. */
export interface ColorFilterSettings extends CorrectionSettings {
  /** Multiplies the picture, as 0xBBGGRR. */
  color_multiply: number;
  /** Is added to the picture, as 0xBBGGRR. */
  color_add: number;
}

const shared = {
  id: "color_filter",
  name: "Colour correction",
  effect: new Effect(code, "colour correction"),
};
const NEUTRAL = { gamma: 0, contrast: 0, brightness: 0, saturation: 0, hue_shift: 0 };
const IDENTITY = colorMatrix([], 1);

function sliders({ opacity }: Version, mostContrast: number): PropertySpecs {
  return {
    gamma: slider("Gamma", -3, 3),
    contrast: slider("Contrast", -mostContrast, mostContrast),
    brightness: slider("Brightness", -1, 1),
    saturation: slider("Saturation", -1, 5),
    hue_shift: slider("Hue shift", -180, 180),
    opacity,
  };
}

function parametersOf(
  { opaque }: Version,
  { gamma, saturation, hue_shift, opacity }: CorrectionSettings,
  tone: (value: number) => number,
  tint: (value: number, channel: number) => number,
): EffectParameters | null {
  const changes: ColorChange[] = [
    (color) => color.map(tone),
    saturated(1 + saturation),
    hueTurned(hue_shift),
    (color) => color.map(tint),
  ];
  const change = colorMatrix(changes, opacity / opaque);
  const neutral = gamma === 0 && change.every((value, i) => Math.abs(value - IDENTITY[i]) < 1e-6);
  return neutral ? null : { exponent: 1 / factorOf(gamma), change };
}

/** Corrects colours, on encoded values. */
export const colorFilterV1: SourceType<ColorFilterV1Settings> = shadedFilter(V1, {
  ...shared,
  toneMaps: true,
  defaults: { ...NEUTRAL, opacity: 100, color: 0xffffff },
  properties: { ...sliders(V1, 2), color: { type: "color_alpha", label: "Colour" } },
  parameters(settings) {
    const color = unpackColor(settings.color);
    return parametersOf(
      V1,
      settings,
      (value) => (value + settings.brightness - 0.5) * (1 + settings.contrast) + 0.5,
      (value, channel) => (value + color[3] * settings.opacity / V1.opaque) * color[channel],
    );
  },
});

/** Corrects colours, in linear light. */
export const colorFilter: SourceType<ColorFilterSettings> = shadedFilter(V2, {
  ...shared,
  defaults: { ...NEUTRAL, opacity: 1, color_multiply: 0xffffff, color_add: 0 },
  properties: {
    ...sliders(V2, 4),
    color_multiply: { type: "color", label: "Multiply by" },
    color_add: { type: "color", label: "Add" },
  },
  parameters(settings) {
    const [gain, lift] = [settings.color_multiply, settings.color_add].map(unpackColor).map(linearColor);
    return parametersOf(
      V2,
      settings,
      (value) => value * factorOf(settings.contrast) + settings.brightness,
      (value, channel) => value * gain[channel] + lift[channel],
    );
  },
});
