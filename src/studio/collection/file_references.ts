import { isAddress } from "../../base/location.ts";
import type { Settings } from "../../data/settings.ts";
import { everySavedSource, listAt, typeOf } from "./collection_file.ts";

/** A place in a collection that names a file or a folder. */
export interface FileReference {
  /** The name of the source that reads it. */
  source: string;
  /** The path, as the collection has it. */
  path: string;
  /** Puts another path in that place. */
  replace(path: string): void;
}

type Switch = (settings: Settings) => boolean;
const always: Switch = () => true;
const when = (key: string): Switch => (settings) => settings.getBool(key);

/** For each type, the keys that hold a path or a list of them, and whether the source reads them. */
const FILE_KEYS = new Map<string, Record<string, Switch>>([
  ["image_source", { file: always }],
  ["slideshow", { files: always }],
  ["ffmpeg_source", {
    local_file: (settings) => !settings.has("is_local_file") || settings.getBool("is_local_file"),
  }],
  ["vlc_source", { playlist: always }],
  ["browser_source", { local_file: when("is_local_file") }],
  ["text_ft2_source", { text_file: when("from_file") }],
  ["text_gdiplus", { file: when("read_from_file") }],
  ["mask_filter", { image_path: always }],
  ["clut_filter", { image_path: always }],
  ["obs_stinger_transition", { path: always, track_matte_path: when("track_matte_enabled") }],
]);

/** The files that a collection's sources read. Addresses are left out. */
export function fileReferences(collection: Settings): FileReference[] {
  return everySavedSource(collection).flatMap((saved) => {
    // An item's show and hide transitions keep their settings under another key.
    const settings = saved.getObject("settings") ?? saved.getObject("transition");
    const keys = Object.entries(FILE_KEYS.get(typeOf(saved).replace(/_v\d+$/, "")) ?? {});
    const source = saved.getString("name");
    return keys.flatMap(([key, isRead]) => {
      if (!settings || !isRead(settings)) return [];
      const entries = listAt(settings, key).map((entry) => referenceAt(source, entry, "value"));
      return [referenceAt(source, settings, key), ...entries];
    });
  }).filter(({ path }) => path && !isAddress(path));
}

function referenceAt(source: string, settings: Settings, key: string): FileReference {
  return { source, path: settings.getString(key), replace: (path) => settings.setString(key, path) };
}
