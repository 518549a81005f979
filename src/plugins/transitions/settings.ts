import type { FadeToColorSettings } from "./fade_to_color_transition.ts";
import type { SlideSettings, SwipeSettings } from "./moving_transitions.ts";
import type { StingerSettings } from "./stinger_settings.ts";
import type { WipeSettings } from "./wipe_transition.ts";

export type { FadeToColorSettings, SlideSettings, StingerSettings, SwipeSettings, WipeSettings };

/** The settings of each built-in transition, by its id. */
export interface TransitionSettings {
  /** Goes over at once. */
  cut_transition: Record<never, never>;
  /** Dissolves one source into the other. */
  fade_transition: Record<never, never>;
  /** Moves one source off the other, or over it. */
  swipe_transition: SwipeSettings;
  /** Pushes the old source out with the new. */
  slide_transition: SlideSettings;
  /** Fades out to a colour, and in from it. */
  fade_to_color_transition: FadeToColorSettings;
  /** Goes over in the order of a grey pattern. */
  wipe_transition: WipeSettings;
  /** Switches under a video. */
  obs_stinger_transition: StingerSettings;
}
