import type { Case } from "../harness.ts";
import { held } from "./transition.ts";

const wipe = (name: string, time: number, settings = {}) =>
  held("wipe_transition", { luma_image: `${name}.png`, ...settings }, [time]);

export const cases: Record<string, Case> = {
  slide_right: held("slide_transition", { direction: "right" }, [0.3]),
  slide_up: held("slide_transition", { direction: "up" }, [0.6]),
  swipe_out: held("swipe_transition", {}, [0.4]),
  swipe_in: held("swipe_transition", { direction: "right", swipe_in: true }, [0.7]),
  wipe_soft: wipe("linear-h", 0.4, { luma_softness: 0.5 }),
  wipe_inverted: wipe("linear-v", 0.3, { luma_invert: true, luma_softness: 0.2 }),
  wipe_barndoor: wipe("barndoor-h", 0.5, { luma_softness: 0.2 }),
  wipe_box: wipe("box-botleft", 0.6, { luma_softness: 0.2 }),
};
