import type { Canvas } from "../../core/canvas/canvas.ts";
import { EPHEMERAL, MAIN } from "../../core/canvas/canvas_flags.ts";
import { core } from "../../core/running.ts";
import { LIMITS } from "../../base/limits.ts";
import { Settings } from "../../data/settings.ts";
import { itemsOf, listAt } from "./collection_file.ts";

/** Makes a collection's further canvases. The caller releases them. */
export function loadCanvases(collection: Settings): Canvas[] {
  const scenes = Map.groupBy(listAt(collection, "sources"), (saved) => saved.getString("canvas_uuid"));
  return listAt(collection, "canvases").flatMap((entry) => entry.getObject("info") ?? []).map((info) => {
    const canvas = core().canvases.load(info);
    // No size is saved, but each item names that of the canvas which it was placed on.
    const size = (scenes.get(info.getString("uuid")) ?? [])
      .flatMap(itemsOf)
      .map((item) => sizeIn(item.getObject("scale_ref")))
      .find((size) => size !== undefined);
    if (size) canvas.resetVideo({ base_width: size.width, base_height: size.height });
    return canvas;
  });
}

/** The canvases that belong in a collection, but for the main one. */
export function lastingCanvases(): Canvas[] {
  return [...core().canvases].filter((canvas) => !(canvas.flags & (MAIN | EPHEMERAL)) && !canvas.removed);
}

/** The list for a collection. Each entry keeps what else it had in `previous`. */
export function saveCanvases(previous: Settings[]): Settings[] {
  const byUuid = Map.groupBy(previous, (entry) => entry.getObject("info")?.getString("uuid"));
  return lastingCanvases().map((canvas) => {
    const entry = byUuid.get(canvas.uuid)?.[0].clone() ?? Settings.from({ info: {} });
    entry.getObject("info")?.apply(canvas.save());
    return entry;
  });
}

/** A saved `{ x, y }` as a size, if a canvas can have it. */
export function sizeIn(vector: Settings | null): { width: number; height: number } | undefined {
  const [width, height] = ["x", "y"].map((side) => vector?.getInt(side) ?? 0);
  return [width, height].every((side) => side > 0 && side <= LIMITS.pictureSide)
    ? { width, height }
    : undefined;
}
