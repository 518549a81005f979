import type { SceneItem } from "../../core/scene/scene_item.ts";
import { copyItem } from "../../core/source/duplicate.ts";
import { blendModeOf, describeItem, describeTransform, identity } from "../descriptions.ts";
import type { Fields } from "../fields.ts";
import { BLEND_MODES, BOUNDS_TYPES } from "../names.ts";
import { demand } from "../protocol.ts";
import type { Handlers } from "../request.ts";

/** How far from the origin the protocol lets an item reach, in pixels. */
const REACH = 90_001;

export const sceneItems: Handlers = {
  GetSceneItemList: (request) => ({ sceneItems: request.scene().items.map(describeItem) }),
  GetGroupSceneItemList: (request) => ({ sceneItems: request.scene("group").items.map(describeItem) }),
  GetSceneItemId(request) {
    const [scene, name] = [request.scene("scene or group"), request.field("sourceName").string()];
    const offset = request.optional("searchOffset")?.integer(-1) ?? 0;
    const item = scene.items.filter(({ source }) => source.name === name).at(offset);
    demand(item, "ResourceNotFound", `The scene "${scene.name}" has no such item of "${name}"`);
    return { sceneItemId: item.id };
  },
  GetSceneItemSource: (request) => identity("source", request.item().source),

  CreateSceneItem(request) {
    const [scene, source] = [request.scene(), request.source()];
    demand(source !== scene, "CannotAct", `The scene "${scene.name}" cannot show itself`);
    return {
      sceneItemId: scene.add(source, { visible: request.optional("sceneItemEnabled")?.boolean() }).id,
    };
  },
  RemoveSceneItem: (request) => request.item().remove(),
  DuplicateSceneItem(request) {
    const item = request.item();
    const elsewhere = request.has("destinationSceneName") || request.has("destinationSceneUuid");
    const scene = request.scene("scene or group", elsewhere ? "destinationScene" : "scene");
    return { sceneItemId: scene.addItem(item.source, item.visible, (copy) => copyItem(item, copy)).id };
  },

  GetSceneItemTransform: (request) => ({ sceneItemTransform: describeTransform(request.item()) }),
  SetSceneItemTransform: (request) => move(request.item(), request.field("sceneItemTransform").fields()),
  GetSceneItemEnabled: (request) => ({ sceneItemEnabled: request.item().visible }),
  SetSceneItemEnabled(request) {
    request.item().visible = request.field("sceneItemEnabled").boolean();
  },
  GetSceneItemLocked: (request) => ({ sceneItemLocked: request.item().locked }),
  SetSceneItemLocked(request) {
    request.item().locked = request.field("sceneItemLocked").boolean();
  },
  GetSceneItemIndex: (request) => ({ sceneItemIndex: request.item().index }),
  SetSceneItemIndex(request) {
    request.item().index = request.field("sceneItemIndex").integer(0);
  },
  GetSceneItemBlendMode: (request) => ({ sceneItemBlendMode: blendModeOf(request.item()) }),
  SetSceneItemBlendMode(request) {
    const index = request.field("sceneItemBlendMode").indexIn(Object.keys(BLEND_MODES));
    request.item().blend = Object.values(BLEND_MODES)[index];
  },
};

/** Reads every field before it changes any, so that a wrong one leaves the item where it was. */
function move(item: SceneItem, fields: Fields): void {
  const known = Object.keys(describeTransform(item)).some((name) => fields.has(name));
  demand(known, "CannotAct", '"sceneItemTransform" has nothing to change');
  const number = (name: string, min: number, max: number): number | undefined =>
    fields.optional(name)?.number(min, max);
  const { pos, scale, bounds } = item.transform;
  const transform = {
    pos: { x: number("positionX", -REACH, REACH) ?? pos.x, y: number("positionY", -REACH, REACH) ?? pos.y },
    scale: { x: number("scaleX", -REACH, REACH) ?? scale.x, y: number("scaleY", -REACH, REACH) ?? scale.y },
    bounds: {
      x: number("boundsWidth", 0, REACH) ?? bounds.x,
      y: number("boundsHeight", 0, REACH) ?? bounds.y,
    },
    rot: number("rotation", -360, 360),
    alignment: fields.optional("alignment")?.integer(0, 15),
    bounds_alignment: fields.optional("boundsAlignment")?.integer(0, 15),
    bounds_type: fields.optional("boundsType")?.indexIn(BOUNDS_TYPES),
    crop_to_bounds: fields.optional("cropToBounds")?.boolean(),
  };
  const [left, top, right, bottom] = ["Left", "Top", "Right", "Bottom"].map((side) =>
    number(`crop${side}`, 0, 100_000)
  );
  using _ = item.deferUpdate();
  item.transform = transform;
  item.crop = { left, top, right, bottom };
}
