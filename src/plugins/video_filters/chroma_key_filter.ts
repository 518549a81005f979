import type { SourceType } from "../../core/source/define.ts";
import code from "./chroma_key_filter.wgsl" with { type: "text" };
import { KEY_DEFAULTS, keyEffect, keyParameters, keyProperties, type KeySettings, rampWidth } from "./key.ts";
import { shadedFilter } from "./shaded_filter.ts";
import { wholeSlider } from "./sliders.ts";
import { V1, V2 } from "./versions.ts";

/** The settings of a chroma key. */
export interface ChromaKeySettings extends KeySettings<"green" | "blue" | "magenta"> {
  /** Over what distance beyond `similarity` colours are greyed, from 1 to 1000. */
  spill: number;
}

const PRESETS = { green: 0x00ff00, blue: 0xff9900, magenta: 0xff00ff };
const effect = keyEffect(code, "chroma key");

/** Takes out a hue whatever its brightness, in each version. */
export const chromaKeyFilters: readonly SourceType<ChromaKeySettings>[] = [V1, V2].map((version) =>
  shadedFilter<ChromaKeySettings>(version, {
    id: "chroma_key_filter",
    name: "Chroma key",
    effect,
    technique: version.linear ? "Linear" : "Encoded",
    toneMaps: !version.linear,
    defaults: { ...KEY_DEFAULTS, similarity: 400, smoothness: 80, spill: 100, opacity: version.opaque },
    properties: keyProperties(version, PRESETS, { spill: wholeSlider("Spill reduction", 1, 1000) }),
    parameters: (settings) => ({
      ...keyParameters(version, PRESETS, settings),
      spill: rampWidth(settings.spill),
    }),
  })
);
