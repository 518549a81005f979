import type { Case } from "../harness.ts";
import { held } from "./transition.ts";

const wipe = (name: string, time: number, settings = {}) =>
  held("wipe_transition", { luma_image: `${name}.png`, ...settings }, [time]);

const stinger = (settings: object, time: number): Case => (obs, t) =>
  held("obs_stinger_transition", { path: t.asset("matte.mov"), hw_decode: false, ...settings }, [time])(
    obs,
    t,
  );

export const cases: Record<string, Case> = {
  slide_right: held("slide_transition", { direction: "right" }, [0.3]),
  slide_up: held("slide_transition", { direction: "up" }, [0.6]),
  swipe_out: held("swipe_transition", {}, [0.4]),
  swipe_in: held("swipe_transition", { direction: "right", swipe_in: true }, [0.7]),
  wipe_soft: wipe("linear-h", 0.4, { luma_softness: 0.5 }),
  wipe_inverted: wipe("linear-v", 0.3, { luma_invert: true, luma_softness: 0.2 }),
  wipe_barndoor: wipe("barndoor-h", 0.5, { luma_softness: 0.2 }),
  wipe_box: wipe("box-botleft", 0.6, { luma_softness: 0.2 }),
  stinger_matte: stinger({ track_matte_enabled: true, track_matte_layout: 0 }, 0.5),
  stinger_mask: stinger({ track_matte_enabled: true, track_matte_layout: 3, invert_matte: true }, 0.5),

  async fade_in(obs, t) {
    const fade = obs.obs_source_create_private("fade_transition", "Fade", null);
    const scene = t.live();
    obs.obs_scene_add(scene, t.color("Back", 0xff703050, 320, 180));
    obs.obs_scene_add(scene, fade);
    obs.obs_transition_start(
      fade,
      obs.OBS_TRANSITION_MODE_MANUAL,
      1000,
      t.color("Front", 0xff20c0e0, 200, 120),
    );
    obs.obs_transition_set_manual_time(fade, 0.4);
    await t.picture("from-nothing");
  },
};
