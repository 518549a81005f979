import type { Settings } from "../../data/settings.ts";
import { readSettingsFile, writeSettingsFile } from "../../data/settings_file.ts";

/** The keys of the sound devices that are heard in every scene. The first is on channel 1. */
export const AUDIO_DEVICE_KEYS = [
  "DesktopAudioDevice1",
  "DesktopAudioDevice2",
  "AuxAudioDevice1",
  "AuxAudioDevice2",
  "AuxAudioDevice3",
  "AuxAudioDevice4",
] as const;

const FILE_OPTIONS = {
  backup: ".bak",
  problem: (collection: Settings): string | undefined =>
    collection.getArray("sources") ? undefined : 'it has no list of "sources", so it is no scene collection',
};

/** Reads a scene collection, or its backup if it is damaged. */
export function readCollectionFile(path: string): Settings {
  return readSettingsFile(path, FILE_OPTIONS);
}

/** Writes a scene collection atomically, and keeps the last whole one as a backup. */
export function writeCollectionFile(path: string, collection: Settings): void {
  writeSettingsFile(path, collection, { ...FILE_OPTIONS, pretty: true });
}

/** The type of a saved source. Collections from before OBS 25 have no versions. */
export function typeOf(saved: Settings): string {
  return saved.getString("versioned_id") || saved.getString("id");
}

/** The objects under `key`, if any. */
export function listAt(settings: Settings | null, key: string): Settings[] {
  return settings?.getArray(key) ?? [];
}

/** The saved items of a saved scene or group, bottom to top. */
export function itemsOf(scene: Settings): Settings[] {
  return listAt(scene.getObject("settings"), "items");
}

/** Whether a saved source has items. */
export function isSceneOrGroup(saved: Settings): boolean {
  return ["scene", "group"].includes(typeOf(saved));
}

/** Every saved source of a collection: devices, inputs, scenes, groups, filters and transitions. */
export function everySavedSource(collection: Settings): Settings[] {
  const withParts = (saved: Settings): Settings[] => [
    saved,
    ...listAt(saved, "filters").flatMap(withParts),
    ...(isSceneOrGroup(saved) ? itemsOf(saved) : []).flatMap(transitionsOf),
  ];
  return [
    ...AUDIO_DEVICE_KEYS.flatMap((key) => collection.getObject(key) ?? []),
    ...["sources", "groups", "transitions"].flatMap((key) => listAt(collection, key)),
  ].flatMap(withParts);
}

function transitionsOf(item: Settings): Settings[] {
  return ["show_transition", "hide_transition"].flatMap((key) => item.getObject(key) ?? []).filter(typeOf);
}

/** The scenes in the order of the collection's list. Those that it does not name come last. */
export function inSceneOrder<Scene>(
  collection: Settings,
  scenes: Scene[],
  nameOf: (scene: Scene) => string,
): Scene[] {
  const order = listAt(collection, "scene_order").map((entry) => entry.getString("name"));
  // Reversed, so that a name which is listed twice keeps its first place.
  const ranks = new Map(order.map((name, index) => [name, index] as const).reverse());
  const rank = (scene: Scene): number => ranks.get(nameOf(scene)) ?? order.length;
  return scenes.toSorted((a, b) => rank(a) - rank(b));
}
