import type { Vec2 } from "../../base/geometry.ts";
import { log } from "../../base/log.ts";
import { Refusal } from "../../base/refusal.ts";
import { Settings } from "../../data/settings.ts";
import { type BlendName, BLENDS } from "../../graphics/blend.ts";
import { SCALE_FILTERS } from "../../graphics/scaling.ts";
import { withInserted } from "../order.ts";
import { core } from "../running.ts";
import type { Companions } from "../source/companions.ts";
import type { Source } from "../source/source.ts";
import { Transition } from "../transition/transition.ts";
import { UNMOVED } from "./item_layout.ts";
import type { ItemTransition } from "./item_transition.ts";
import { type RelativeSpace, times } from "./relative.ts";
import type { Scene } from "./scene.ts";
import type { SceneItem } from "./scene_item.ts";

const SIDES = ["left", "top", "right", "bottom"] as const;

/** Writes a scene's items into its settings, as a scene collection holds them. */
export function saveItems(scene: Scene, settings: Settings): void {
  const entries = scene.items.map((item) => [
    // Versions of OBS from before groups read these, and so still show a group's members.
    ...item.group?.items.map((member) => saveBackup(member, item, scene.canvasSize)) ?? [],
    saveItem(item, scene.canvasSize),
  ]);
  // OBS lets the counter lag behind the ids of items that have moved in, so it stays until a new id is needed.
  const counted = settings.has("id_counter") &&
    settings.getArray("items")?.some((saved) => saved.getInt("id") === scene.lastItemId);
  if (!counted) settings.setInt("id_counter", scene.lastItemId);
  const unresolved = [...scene.unresolved].map((
    [index, saved],
  ): [number, Settings[]] => [index, [saved.clone()]]);
  settings.setArray("items", withInserted(entries, unresolved).flat());
  settings.setBool("custom_size", scene.customSize !== undefined);
  if (scene.customSize) settings.apply({ cx: scene.customSize.width, cy: scene.customSize.height });
}

/** Gives a scene the items that its settings list, in place of those it has. `companions` were loaded with it. */
export function loadItems(scene: Scene, settings: Settings, companions?: Companions): void {
  for (const item of scene.items) item.remove();
  scene.unresolved.clear();
  if (settings.getBool("custom_size")) {
    scene.customSize = { width: settings.getInt("cx"), height: settings.getInt("cy") };
  }
  const entries = savedItems(settings);
  scene.lastItemId = entries.reduce(
    (last, saved) => Math.max(last, saved.getInt("id")),
    settings.getInt("id_counter"),
  );
  entries.forEach((saved, index) => {
    try {
      const visible = !saved.has("visible") || saved.getBool("visible");
      const source = companions?.shownBy(saved, scene) ?? sourceOf(saved, scene);
      scene.addItem(source, visible, (item) => loadItem(item, saved, scene));
    } catch (thrown) {
      if (!(thrown instanceof Refusal)) throw thrown;
      log.warning(thrown.message);
      scene.unresolved.set(index, saved);
    }
  });
}

/** The items that a scene's settings list, without the copies of its groups' members. */
export function savedItems(settings: Settings | null): Settings[] {
  return settings?.getArray("items")?.filter((saved) => !saved.getBool("group_item_backup")) ?? [];
}

/** Writes where an item is, in pixels. */
export function saveTransform(item: SceneItem, saved: Settings): void {
  const { pos, rot, scale, alignment, bounds_type, bounds_alignment, bounds, crop_to_bounds } =
    item.transform;
  saved.setDouble("rot", rot);
  saved.apply({ align: alignment, bounds_type, bounds_align: bounds_alignment, bounds_crop: crop_to_bounds });
  for (const [key, value] of Object.entries({ pos, scale, bounds })) setVector(saved, key, value);
  for (const side of SIDES) saved.setInt(`crop_${side}`, item.crop[side]);
}

/** Reads what `saveTransform` wrote. */
export function loadTransform(item: SceneItem, saved: Settings): void {
  using _ = item.deferUpdate();
  item.transform = {
    pos: getVector(saved, "pos") ?? UNMOVED.pos,
    rot: saved.getDouble("rot"),
    scale: getVector(saved, "scale") ?? UNMOVED.scale,
    alignment: saved.has("align") ? saved.getInt("align") : UNMOVED.alignment,
    bounds_type: saved.getInt("bounds_type"),
    bounds_alignment: saved.getInt("bounds_align"),
    bounds: getVector(saved, "bounds") ?? UNMOVED.bounds,
    crop_to_bounds: saved.getBool("bounds_crop"),
  };
  item.crop = Object.fromEntries(SIDES.map((side) => [side, saved.getInt(`crop_${side}`)]));
}

function sourceOf(saved: Settings, scene: Scene): Source {
  const { sources } = core();
  const name = saved.getString("name");
  const source = sources.findByUuid(saved.getString("source_uuid")) ?? sources.named.find(name) ??
    scene.canvas?.scenes.find(name) ?? sources.find(name);
  if (!source) throw new Refusal(`Cannot show "${name}" in ${scene}: there is no such source`);
  return source;
}

function saveItem(item: SceneItem, space: RelativeSpace): Settings {
  const saved = item.loadedFrom?.clone() ?? new Settings();
  saved.apply({
    name: item.source.name,
    source_uuid: item.source.uuid,
    id: item.id,
    visible: item.visible,
    locked: item.locked,
    group_item_backup: false,
    scale_filter: item.scaleFilter,
    blend_method: item.blendLinear ? "default" : "srgb_off",
    blend_type: item.blend,
    private_settings: item.privateSettings,
  });
  saveTransform(item, saved);
  const { pos, scale, bounds } = item.transform;
  if (space.height > 0) {
    setVector(saved, "pos_rel", space.fromPosition(pos));
    setVector(saved, "bounds_rel", space.fromSize(bounds));
    setVector(saved, "scale_rel", scale);
    setVector(saved, "scale_ref", { x: space.width, y: space.height });
  }
  saveTransition(item.showTransition, saved, "show_transition");
  saveTransition(item.hideTransition, saved, "hide_transition");
  return saved;
}

function saveBackup(member: SceneItem, group: SceneItem, space: RelativeSpace): Settings {
  const saved = saveItem(member, space);
  const [{ pos, scale, rot }, outer] = [member.transform, group.layout];
  const place = outer.draw.apply(pos.x, pos.y);
  const grown = { x: scale.x * outer.scale.x, y: scale.y * outer.scale.y };
  const vectors = { pos: place, pos_rel: space.fromPosition(place), scale: grown, scale_rel: grown };
  for (const [key, value] of Object.entries(vectors)) setVector(saved, key, value);
  saved.setDouble("rot", rot + group.transform.rot);
  saved.setBool("group_item_backup", true);
  return saved;
}

function loadItem(item: SceneItem, saved: Settings, scene: Scene): void {
  const blend = saved.getString("blend_type");
  item.loadedFrom = saved.clone();
  item.id = saved.getInt("id");
  item.locked = saved.getBool("locked");
  item.scaleFilter = SCALE_FILTERS.find((name) => name === saved.getString("scale_filter")) ?? "disable";
  item.blend = Object.hasOwn(BLENDS, blend) ? blend as BlendName : "normal";
  item.blendLinear = saved.getString("blend_method") !== "srgb_off";
  item.privateSettings.apply(saved.getObject("private_settings") ?? {});
  loadTransform(item, saved);
  loadRelative(item, saved, scene.canvasSize);
  loadTransition(item.showTransition, saved.getObject("show_transition"));
  loadTransition(item.hideTransition, saved.getObject("hide_transition"));
}

/** Relative values win, as the canvas may have another size now. Where both agree, the pixels are the more exact. */
function loadRelative(item: SceneItem, saved: Settings, space: RelativeSpace): void {
  const [pos, scale, bounds, reference] = ["pos_rel", "scale_rel", "bounds_rel", "scale_ref"].map((key) =>
    getVector(saved, key)
  );
  if (!pos || !scale || !reference || !(reference.y > 0 && space.height > 0)) return;
  const absolute = item.transform;
  const choose = (exact: Vec2, wanted: Vec2, slack: number): Vec2 =>
    Math.hypot(exact.x - wanted.x, exact.y - wanted.y) <= slack ? exact : wanted;
  const growsItself = item.source.id === "scene" || item.group !== null;
  item.transform = {
    pos: choose(absolute.pos, space.toPosition(pos), 0.5),
    scale: choose(absolute.scale, growsItself ? scale : times(scale, space.height / reference.y), 1e-5),
    bounds: bounds && choose(absolute.bounds, space.toSize(bounds), 0.5),
  };
}

function saveTransition({ transition, duration }: ItemTransition, item: Settings, key: string): void {
  const saved = item.getObject(key) ?? new Settings();
  if (transition) {
    const { unversionedId: id, id: versioned_id, name, settings } = transition;
    saved.apply({ id, versioned_id, name, transition: settings });
  } else for (const stale of ["id", "versioned_id", "name", "transition"]) saved.delete(stale);
  saved.setInt("duration", duration);
  item.setObject(key, saved);
}

function loadTransition(slot: ItemTransition, saved: Settings | null): void {
  slot.duration = saved?.getInt("duration") ?? 0;
  const id = saved?.getString("versioned_id") || saved?.getString("id");
  if (!saved || !id) return;
  const settings = saved.getObject("transition")?.clone();
  using source = core().sources.create(id, saved.getString("name"), {
    settings,
    private: true,
    transition: true,
  });
  if (source instanceof Transition) slot.transition = source;
}

function getVector(saved: Settings, key: string): Vec2 | undefined {
  const vector = saved.getObject(key);
  return vector ? { x: vector.getDouble("x"), y: vector.getDouble("y") } : undefined;
}

function setVector(saved: Settings, key: string, { x, y }: Vec2): void {
  const vector = new Settings();
  vector.setDouble("x", x);
  vector.setDouble("y", y);
  saved.setObject(key, vector);
}
