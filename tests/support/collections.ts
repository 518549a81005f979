import { scratch } from "./scratch.ts";

const MAIN_CANVAS = "6c69626f-6273-4c00-9d88-c5136d61696e";
export const point = (x, y) => ({ x, y });

export function color(name, abgr, width = 320, height = 180) {
  return {
    name,
    id: "color_source",
    versioned_id: "color_source_v3",
    settings: { color: abgr, width, height },
  };
}

export function scene(name, items, more = {}) {
  return {
    name,
    id: "scene",
    settings: { items: items.map((item, i) => ({ id: i + 1, ...item })) },
    ...more,
  };
}

/** A 320×180 show as OBS 23 saved it: in pixels, and without UUIDs. */
export function oldCollection() {
  return {
    name: "Café",
    AuxAudioDevice1: { name: "Mic", id: "some_microphone", volume: 0.5, settings: { device_id: "default" } },
    current_scene: "Talk",
    current_transition: "Fade",
    transition_duration: 500,
    scene_order: [{ name: "Pause" }, { name: "Talk" }],
    sources: [
      scene("Talk", [
        { name: "Pause" },
        { name: "Red", group_item_backup: true },
        { name: "Corner", pos: point(200, 100) },
        { name: "Capture", mystery: [1, "two", null] },
      ], { hotkeys: { "OBSBasic.SelectScene": [{ key: "OBS_KEY_F1" }] } }),
      scene("Pause", [{ name: "Blue" }]),
      color("Blue", 0xffff0000),
      color("Red", 0xff0000ff, 40, 40),
      {
        name: "Capture",
        id: "some_capture_card",
        settings: { mode: { fps: 59.94 } },
        filters: [{ name: "Blur", id: "some_blur", enabled: false, settings: { size: 3 } }],
      },
      { name: "Stray", id: "gain_filter", settings: { db: 3 } },
    ],
    groups: [{ name: "Corner", id: "group", settings: { id_counter: 0, items: [{ id: 7, name: "Red" }] } }],
    transitions: [{ name: "Whirl", id: "some_transition", settings: { turns: 2 } }],
    modules: { "scripts-tool": [{ path: "script.ts", settings: {} }] },
    saved_projectors: [{ monitor: 1 }],
  };
}

/** A 640×360 show as OBS 32 saves it: in relative coordinates, with a second canvas. */
export function newCollection() {
  const placed = (width, height, x, y) => ({
    name: "Red",
    source_uuid: "red",
    pos: point(x, y),
    pos_rel: point((2 * x - width) / height, (2 * y - height) / height),
    scale: point(1, 1),
    scale_rel: point(1, 1),
    scale_ref: point(width, height),
  });
  return {
    name: "Neu",
    version: 2,
    resolution: point(640, 360),
    current_scene: "Next",
    current_program_scene: "Live",
    current_transition: "Schnitt",
    scene_order: [{ name: "Live" }, { name: "Next" }],
    canvases: [{ info: { name: "Upright", uuid: "upright", private: false, flags: 14 }, owner: "a plug-in" }],
    sources: [
      scene("Live", [placed(640, 360, 320, 180)], { uuid: "live", canvas_uuid: MAIN_CANVAS }),
      scene("Live", [placed(90, 160, 10, 20)], { uuid: "tall", canvas_uuid: "upright" }),
      scene("Next", [], { uuid: "next", canvas_uuid: MAIN_CANVAS }),
      { ...color("Red", 0xff0000ff, 80, 80), uuid: "red" },
    ],
  };
}

/** Writes a collection into a new folder. */
export function collectionFile(collection) {
  const path = scratch("show.json");
  Deno.writeTextFileSync(path, JSON.stringify(collection, null, 2));
  return path;
}

export function readJson(path) {
  return JSON.parse(Deno.readTextFileSync(path));
}
