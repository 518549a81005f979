import { core } from "../../core/running.ts";
import { Scene } from "../../core/scene/scene.ts";
import type { Settings } from "../../data/settings.ts";
import { everySavedSource, isSceneOrGroup, itemsOf } from "./collection_file.ts";

/** The `version` of the collections whose items follow the size of their canvas. */
export const RELATIVE_VERSION = 2;
const RELATIVE_KEYS = ["pos_rel", "scale_rel", "bounds_rel", "scale_ref"];

/** Whether a collection has only pixels, as before OBS 31, which are meant for a canvas of unknown size. */
export function isAbsolute(collection: Settings): boolean {
  return collection.getInt("version") < RELATIVE_VERSION &&
    !everyItem(collection).some((item) => item.has("pos_rel"));
}

/** Leaves only pixels. Relative values would tie the layout to a canvas that it was not made for. */
export function dropRelative(collection: Settings): void {
  for (const item of everyItem(collection)) for (const key of RELATIVE_KEYS) item.delete(key);
}

/** Runs what resizes the main canvas. A layout in pixels stays as it is, as it does in OBS. */
export function resizing(collection: { absolute: boolean } | null, resize: () => void): void {
  if (!collection?.absolute) return resize();
  const items = [...core().sources].flatMap((source) => source instanceof Scene ? source.items : []);
  const transforms = items.map((item) => item.transform);
  resize();
  items.forEach((item, index) => item.alive && (item.transform = transforms[index]));
}

function everyItem(collection: Settings): Settings[] {
  return everySavedSource(collection).filter(isSceneOrGroup).flatMap(itemsOf);
}
