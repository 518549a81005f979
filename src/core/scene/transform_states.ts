import { Settings } from "../../data/settings.ts";
import { core } from "../running.ts";
import { loadTransform, saveTransform } from "./item_persistence.ts";
import { Scene } from "./scene.ts";

/** Where the items of a scene and of its groups are, for undoing moves: all, or only the selected. */
export function saveTransformStates(scene: Scene, all: boolean): Settings {
  const stateOf = (holder: Scene, everyItem: boolean): object => ({
    scene_name: holder.name,
    scene_uuid: holder.uuid,
    is_group: holder.isGroup,
    items: holder.items.filter((item) => everyItem || item.selected || item.group).map((item) => {
      const state = Settings.from({ id: item.id });
      saveTransform(item, state);
      return state;
    }),
  });
  // Moving one member moves its group's corner, and so all the others with it.
  const groups = scene.items.flatMap(({ group }) => group ? [stateOf(group, true)] : []);
  return Settings.from({ scenes_and_groups: [...groups, stateOf(scene, all)] });
}

/** Puts items back where `saveTransformStates` saw them. Those that have gone since are passed over. */
export function loadTransformStates(states: Settings): void {
  for (const state of states.getArray("scenes_and_groups") ?? []) {
    const { sources } = core();
    const scene = sources.findByUuid(state.getString("scene_uuid")) ??
      sources.find(state.getString("scene_name"));
    if (!(scene instanceof Scene)) continue;
    const byId = Map.groupBy(scene.items, ({ id }) => id);
    for (const saved of state.getArray("items") ?? []) {
      const item = byId.get(saved.getInt("id"))?.[0];
      if (item) loadTransform(item, saved);
    }
    if (scene.isGroup && scene.items.length > 0) scene.customSize = sizeOfMembers(scene);
  }
}

function sizeOfMembers({ items }: Scene): { width: number; height: number } {
  const boxes = items.map((item) => item.layout.box.bounds());
  const farthest = (side: "right" | "bottom"): number =>
    Math.round(Math.max(...boxes.map((box) => box[side])));
  return { width: farthest("right"), height: farthest("bottom") };
}
