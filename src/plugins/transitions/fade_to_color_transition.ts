import { defineTransition, type SourceType } from "../../core/source/define.ts";
import { unpackColor } from "../../graphics/color.ts";
import { drawColor } from "../../graphics/draw.ts";
import { Texture } from "../../graphics/texture.ts";
import { crossFade } from "./cross_fade.ts";
import { easeInOut, ramp, smoothStep } from "./easing.ts";

/** The settings of `fade_to_color_transition`. */
export interface FadeToColorSettings {
  /** As 0xBBGGRR. It is always opaque. */
  color: number;
  /** When only the colour shows, in percent of the duration. */
  switch_point: number;
}

/** Fades out to a colour and to silence, and then in from them. */
export const fadeToColorTransition: SourceType<FadeToColorSettings> = defineTransition({
  id: "fade_to_color_transition",
  name: "Fade to colour",
  defaults: { color: 0xff000000, switch_point: 50 },
  properties: {
    color: { type: "color", label: "Colour" },
    switch_point: { type: "int", label: "Peak of the colour", min: 0, max: 100, slider: true, suffix: "%" },
  },
  create: (transition) => ({ transition, fill: new Texture(), peak: 0 }),
  update(state, { color, switch_point }) {
    state.peak = switch_point / 100;
    state.fill.render(1, 1, () => drawColor(unpackColor(color | 0xff000000), { width: 1, height: 1 }));
  },
  destroy: ({ fill }) => fill.show(null),
  video_render: ({ transition, fill, peak }) =>
    transition.drawBetween((from, to, progress, width, height) => {
      if (progress < peak) crossFade(from, fill, smoothStep(ramp(0, peak, progress)), width, height);
      else crossFade(fill, to, smoothStep(ramp(peak, 1, progress)), width, height);
    }),
  mix_a: ({ peak }, progress) => 1 - easeInOut(ramp(0, peak, progress)),
  mix_b: ({ peak }, progress) => easeInOut(ramp(peak, 1, progress)),
});
