import { intersection, rect } from "../../base/geometry.ts";
import { defineTransition, type SourceType } from "../../core/source/define.ts";
import type { TransitionPainter } from "../../core/transition/transition.ts";
import type { PropertySpec } from "../../data/property_spec.ts";
import { drawShifted } from "../draw_shifted.ts";
import { easeInOut } from "./easing.ts";

/** The settings of `slide_transition`. */
export interface SlideSettings {
  /** Where the pictures move to; left unless given. */
  direction?: "left" | "right" | "up" | "down";
}

/** The settings of `swipe_transition`. */
export interface SwipeSettings extends SlideSettings {
  /** Whether the new picture moves in, rather than the old one out. */
  swipe_in?: boolean;
}

const HEADINGS = new Map([["left", [-1, 0]], ["right", [1, 0]], ["up", [0, -1]], ["down", [0, 1]]]);
const direction: PropertySpec = { type: "list", label: "Direction", options: [...HEADINGS.keys()] };

/** An edge crosses the picture, with the old source before it and the new one behind. Either may move with it. */
function crossing(
  { direction = "left" }: SlideSettings,
  fromMoves: boolean,
  toMoves: boolean,
): TransitionPainter {
  const [across, down] = HEADINGS.get(direction) ?? HEADINGS.get("left")!;
  return (from, to, progress, width, height) => {
    const gone = easeInOut(progress);
    for (const [image, way, moves] of [[from, gone, fromMoves], [to, gone - 1, toMoves]] as const) {
      const [x, y] = [way * across * width, way * down * height];
      const window = intersection(rect(width, height), rect(width, height, x, y));
      drawShifted(image, moves ? x : 0, moves ? y : 0, window);
    }
  };
}

/** The new source pushes the old one out. */
export const slideTransition: SourceType<SlideSettings> = defineTransition({
  id: "slide_transition",
  name: "Slide",
  defaults: {} as SlideSettings,
  properties: { direction },
  create: (transition, settings) => ({ transition, settings }),
  update: (state, settings) => state.settings = settings,
  video_render: ({ transition, settings }) => transition.drawBetween(crossing(settings, true, true)),
});

/** One source moves off the other, or over it. */
export const swipeTransition: SourceType<SwipeSettings> = defineTransition({
  id: "swipe_transition",
  name: "Swipe",
  defaults: {} as SwipeSettings,
  properties: { direction, swipe_in: { type: "bool", label: "Move the new picture in" } },
  create: (transition, settings) => ({ transition, settings }),
  update: (state, settings) => state.settings = settings,
  video_render: ({ transition, settings }) =>
    transition.drawBetween(crossing(settings, !settings.swipe_in, Boolean(settings.swipe_in))),
});
