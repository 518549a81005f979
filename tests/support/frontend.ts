import * as obs from "../../mod.ts";
import { offlineStudio } from "./offline_studio.ts";
import { scratch } from "./scratch.ts";

const EVENT_NAMES = new Map(
  Object.entries(obs).filter(([name]) => name.startsWith("OBS_FRONTEND_EVENT_"))
    .map(([name, value]) => [value, name.slice("OBS_FRONTEND_EVENT_".length)]),
);

/** A studio with a red and a blue scene, whose files go to `folder`. `events()` gives those since its last call. */
export async function frontendStudio() {
  const [studio, folder] = [await offlineStudio(), scratch()];
  const [red, blue] = [["Red", "#f00"], ["Blue", "#00f"]].map(([name, color]) => {
    const scene = studio.scene(name);
    scene.add(studio.color(color));
    return scene;
  });
  studio.program = red;
  studio.frontend.collections.folder = `${folder}/scenes`;
  studio.frontend.profiles.folder = `${folder}/profiles`;
  obs.config_set_string(obs.obs_frontend_get_profile_config(), "SimpleOutput", "FilePath", folder);
  const heard = [];
  obs.obs_frontend_add_event_callback((event) => heard.push(EVENT_NAMES.get(event)));
  return {
    studio,
    folder,
    red,
    blue,
    events: () => heard.splice(0),
    [Symbol.asyncDispose]: () => studio.close(),
  };
}

/** The name of a new reference, which is released. */
export function nameOf(source) {
  using held = source;
  return held?.name;
}
