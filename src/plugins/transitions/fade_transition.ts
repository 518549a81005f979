import { defineTransition, type SourceType } from "../../core/source/define.ts";
import { crossFade } from "./cross_fade.ts";

/** Dissolves one source into the other. */
export const fadeTransition: SourceType<Record<never, never>> = defineTransition({
  id: "fade_transition",
  name: "Fade",
  create: (transition) => transition,
  video_render: (transition) => transition.drawBetween(crossFade),
});
