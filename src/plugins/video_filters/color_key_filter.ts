import type { SourceType } from "../../core/source/define.ts";
import code from "./color_key_filter.wgsl" with { type: "text" };
import { KEY_DEFAULTS, keyEffect, keyParameters, keyProperties, type KeySettings } from "./key.ts";
import { shadedFilter } from "./shaded_filter.ts";
import { V1, V2 } from "./versions.ts";

/** The settings of a colour key. */
export type ColorKeySettings = KeySettings<"green" | "blue" | "red" | "magenta">;

const PRESETS = { green: 0x00ff00, blue: 0xff0000, red: 0x0000ff, magenta: 0xff00ff };
const effect = keyEffect(code, "color key");

/** Takes out one colour, in each version. */
export const colorKeyFilters: readonly SourceType<ColorKeySettings>[] = [V1, V2].map((version) =>
  shadedFilter<ColorKeySettings>(version, {
    id: "color_key_filter",
    name: "Colour key",
    effect,
    technique: version.linear ? "Linear" : "Encoded",
    toneMaps: !version.linear,
    defaults: { ...KEY_DEFAULTS, similarity: 80, smoothness: 50, opacity: version.opaque },
    properties: keyProperties(version, PRESETS),
    parameters: (settings) => keyParameters(version, PRESETS, settings),
  })
);
