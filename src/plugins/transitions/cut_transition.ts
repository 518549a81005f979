import { defineTransition, type SourceType } from "../../core/source/define.ts";

/** Goes over at once. */
export const cutTransition: SourceType<Record<never, never>> = defineTransition({
  id: "cut_transition",
  name: "Cut",
  create(transition) {
    transition.fixedDuration = 0;
    return transition;
  },
  video_render: ({ layout, destination }) => layout.drawSide(destination),
});
