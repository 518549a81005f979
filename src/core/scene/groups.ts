import type { Affine } from "../../base/affine.ts";
import { hull, rect } from "../../base/geometry.ts";
import { Refusal } from "../../base/refusal.ts";
import { alignmentShares } from "../alignment.ts";
import { core } from "../running.ts";
import { OBS_BOUNDS_NONE } from "./item_layout.ts";
import type { Scene } from "./scene.ts";
import type { SceneItem } from "./scene_item.ts";

/** Rounding error that must not move a group, or make it a pixel larger. */
const NEGLIGIBLE = 1e-3;

/** Where an item goes in `Groups.arrange`: `obs_sceneitem_order_info`. */
export interface ItemOrder {
  /** The group that it is to be in, or null for the scene itself. */
  group: SceneItem | null;
  /** The item. */
  item: SceneItem;
}

/** The groups of a scene. A group is an item that holds other items, and moves them as one. */
export class Groups {
  /** @ignore */
  constructor(private readonly scene: Scene) {}

  /** Makes a group of some of the scene's items, where the topmost was. Without any, it is empty and on top. */
  create(name: string, members: readonly SceneItem[] = []): SceneItem<Scene> {
    const { scene } = this;
    if (scene.isGroup || members.some((member) => member.scene !== scene || member.group)) {
      throw new Refusal(
        `Cannot make the group "${name}": its items must be in ${scene}, and groups do not nest`,
      );
    }
    const chosen = new Set(members);
    const ordered = scene.items.filter((item) => chosen.has(item));
    using source = core().sources.create("group", name, {
      canvas: scene.canvas,
      private: scene.private,
    }) as Scene;
    const group = scene.add(source);
    try {
      for (const member of ordered) this.#checkJoin(group, member);
    } catch (thrown) {
      group.remove();
      throw thrown;
    }
    if (ordered.length > 0) scene.insertItem(group, ordered.at(-1)!.index + 1);
    for (const member of ordered) source.insertItem(member);
    this.fit(group);
    return group;
  }

  /** The group that an item is in. */
  of(item: SceneItem): SceneItem | undefined {
    return item.scene?.isGroup ? this.scene.items.find(({ group }) => group === item.scene) : undefined;
  }

  /** Moves an item to the bottom of a group. It stays where it is on the canvas, unless `keepNumbers`. */
  join(group: SceneItem, item: SceneItem, { keepNumbers = false }: { keepNumbers?: boolean } = {}): void {
    this.#move(item, group, 0, keepNumbers);
    this.fit(group);
  }

  /** Moves an item out of its group, to just under it unless given an `index`. It stays where it is on the canvas. */
  leave(item: SceneItem, { index }: { index?: number } = {}): void {
    const group = this.of(item);
    if (!group) throw new Refusal(`Cannot take ${item} out of its group: it is in no group of ${this.scene}`);
    this.#move(item, null, index ?? group.index);
    this.fit(group);
  }

  /** Puts a group's items in its place, and removes it. */
  dissolve(group: SceneItem): void {
    for (const item of this.#membersOf(group).items) {
      this.#move(item, null, group.index);
      this.scene.signals.emit("item_add", { scene: this.scene, item });
    }
    group.remove();
  }

  /** Puts every item, those of groups too, in a new order and in the group named for it. */
  arrange(order: readonly ItemOrder[]): void {
    const all = this.scene.items.flatMap((item) => [item, ...item.group?.items ?? []]);
    const named = new Set(order.map(({ item }) => item));
    if (order.length !== all.length || !all.every((item) => named.has(item))) {
      throw new Refusal(
        `Cannot reorder ${this.scene}: the new order must name each of its ${all.length} items once`,
      );
    }
    for (const { group, item } of order) if (group) this.#checkJoin(group, item);
    for (const { group, item } of order) this.#move(item, group, Infinity);
    for (const item of this.scene.items) if (item.group) this.fit(item);
    this.scene.signals.emit("reorder", { scene: this.scene });
  }

  /**
   * Shrinks or grows a group to its members, which stay where they are on the canvas.
   * @ignore
   */
  fit(group: SceneItem): void {
    const members = this.#membersOf(group);
    if (members.items.length === 0) members.customSize = { width: 0, height: 0 };
    if (
      members.items.length === 0 || [group, ...members.items].some((item) => item.groupResizeDeferrals > 0)
    ) return;
    const boxes = members.items.map((item) => item.layout.box.bounds());
    // A source that is missing on this machine keeps the room that it had where the group was saved.
    const incomplete = members.loadedFrom && members.items.some(({ source }) => !source.info || source.error);
    if (incomplete) boxes.push(rect(members.customSize?.width ?? 0, members.customSize?.height ?? 0));
    const { left, top, right, bottom } = boxes.reduce(hull);
    const [width, height] = [Math.ceil(right - left - NEGLIGIBLE), Math.ceil(bottom - top - NEGLIGIBLE)];
    const shifted = Math.abs(left) > NEGLIGIBLE || Math.abs(top) > NEGLIGIBLE;
    if (!shifted && width === members.customSize?.width && height === members.customSize.height) return;

    const { alignment, bounds_type } = group.transform;
    const share = alignmentShares(alignment);
    const pos = group.layout.draw.apply(left + share.x * (right - left), top + share.y * (bottom - top));
    members.customSize = { width, height };
    for (const item of shifted ? members.items : []) {
      const { x, y } = item.transform.pos;
      item.transform = { pos: { x: x - left, y: y - top } };
    }
    if (bounds_type === OBS_BOUNDS_NONE) group.transform = { pos };
  }

  #membersOf(group: SceneItem): Scene {
    if (group.group && group.scene === this.scene) return group.group;
    throw new Refusal(`Cannot use ${group} as a group: it is not one of ${this.scene}`);
  }

  #checkJoin(group: SceneItem, item: SceneItem): void {
    const home = this.#membersOf(group);
    if (item.group || !item.scene || (item.scene !== this.scene && !this.of(item))) {
      throw new Refusal(`Cannot put ${item} in a group: it must be in ${this.scene}, and groups do not nest`);
    }
    home.nesting.checkMove(item.source, item.scene);
  }

  #move(item: SceneItem, group: SceneItem | null, index: number, keepNumbers = false): void {
    if (group) this.#checkJoin(group, item);
    const [from, home] = [this.of(item), group?.group ?? this.scene];
    if (item.scene !== home) {
      if (from) carry(item, from.layout.draw);
      if (group && !keepNumbers) carry(item, group.layout.draw.inverse());
      if (home.items.some(({ id }) => id === item.id)) item.id = home.lastItemId + 1;
    }
    home.insertItem(item, index);
  }
}

/** Folds a transform into an item's own. One that would shear it comes out as near as turning and scaling get. */
function carry(item: SceneItem, outer: Affine): void {
  const { pos, rot, scale, bounds, bounds_type } = item.transform;
  const { xx, xy, yx, yy } = outer.rotated(rot);
  const [across, down] = [Math.hypot(xx, xy), Math.hypot(yx, yy) * Math.sign(xx * yy - xy * yx)];
  if (!(across > 0 && Number.isFinite(down))) return;
  item.transform = {
    pos: outer.apply(pos.x, pos.y),
    rot: Math.atan2(xy, xx) * 180 / Math.PI,
    scale: { x: scale.x * across, y: scale.y * down },
    bounds: bounds_type === OBS_BOUNDS_NONE ? bounds : { x: bounds.x * across, y: bounds.y * Math.abs(down) },
  };
}
