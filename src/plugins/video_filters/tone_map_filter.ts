import { defineFilter, type SourceType } from "../../core/source/define.ts";
import { filterInput, skipFilter } from "../../core/source/filter_drawing.ts";
import type { PropertySpec } from "../../data/property_spec.ts";
import { GS_CS_709_EXTENDED, GS_CS_SRGB, isHighRange, levels } from "../../graphics/color_space.ts";
import { Effect } from "../../graphics/effect.ts";
import { inputSpace } from "./input_space.ts";
import code from "./tone_map_filter.wgsl" with { type: "text" };

/** The settings of `hdr_tonemap_filter`. */
export interface ToneMapSettings {
  /** 0: to SDR by Reinhard's curve. 1: to HDR with a lower peak. 2: to SDR, rolling off the highlights only. */
  transform: number;
  /** For SDR: how bright its white is taken to be. */
  sdr_white_level_nits: number;
  /** For 1 and 2: the peak of the picture. */
  hdr_input_maximum_nits: number;
  /** For 1: the peak that it is given. */
  hdr_output_maximum_nits: number;
}

const [REINHARD, LOWER_PEAK, SDR_ROLL_OFF] = [0, 1, 2];
const effect = new Effect(code, "tone mapping");

function nits(label: string, min: number, max: number): PropertySpec {
  return { type: "int", label, min, max, suffix: " nits" };
}

/** Fits an HDR picture to SDR or to a lower peak. An SDR picture is left as it is. */
export const toneMapFilter: SourceType<ToneMapSettings> = defineFilter({
  id: "hdr_tonemap_filter",
  name: "HDR tone mapping",
  defaults: {
    transform: REINHARD,
    sdr_white_level_nits: 300,
    hdr_input_maximum_nits: 4000,
    hdr_output_maximum_nits: 1000,
  },
  properties: {
    override_info: {
      type: "text",
      text: "info",
      label: "This takes the place of the automatic tone mapping.",
    },
    transform: {
      type: "list",
      label: "Mapping",
      options: [["SDR: Reinhard", REINHARD], ["HDR: lower peak", LOWER_PEAK], [
        "SDR: roll-off",
        SDR_ROLL_OFF,
      ]],
    },
    sdr_white_level_nits: nits("SDR white", 80, 480),
    hdr_input_maximum_nits: nits("Peak of the input", 5, 10000),
    hdr_output_maximum_nits: nits("Peak of the output", 5, 10000),
  },
  create: (source, settings) => ({ source, settings }),
  update: (state, settings) => state.settings = settings,
  video_get_color_space({ source, settings }) {
    const space = inputSpace(source);
    if (!isHighRange(space)) return space;
    return settings.transform === LOWER_PEAK ? GS_CS_709_EXTENDED : GS_CS_SRGB;
  },
  video_render({ source, settings }) {
    const image = isHighRange(inputSpace(source)) && filterInput(source, GS_CS_709_EXTENDED);
    if (!image) return skipFilter(source);
    const { transform, sdr_white_level_nits: white } = settings;
    const staysHigh = transform === LOWER_PEAK;
    effect.draw({
      image,
      nits_in: levels.sdrWhite,
      nits_out: staysHigh ? levels.sdrWhite : white,
      from_peak: settings.hdr_input_maximum_nits,
      to_peak: staysHigh ? settings.hdr_output_maximum_nits : white,
    }, { technique: transform === REINHARD ? "Reinhard" : "RollOff" });
  },
});
