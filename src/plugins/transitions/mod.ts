import type { SourceInfo } from "../../core/source/source_info.ts";
import { cutTransition } from "./cut_transition.ts";
import { fadeToColorTransition } from "./fade_to_color_transition.ts";
import { fadeTransition } from "./fade_transition.ts";
import { slideTransition, swipeTransition } from "./moving_transitions.ts";
import { wipeTransition } from "./wipe_transition.ts";
import { stingerTransition } from "./stinger_transition.ts";

/** The built-in transitions. */
export const TRANSITIONS: readonly SourceInfo[] = [
  cutTransition,
  fadeTransition,
  swipeTransition,
  slideTransition,
  fadeToColorTransition,
  wipeTransition,
  stingerTransition,
];
