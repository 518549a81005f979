import type { Vec2 } from "../../base/geometry.ts";
import { Refusal } from "../../base/refusal.ts";
import { suggestion } from "../../base/suggestion.ts";
import {
  OBS_ALIGN_BOTTOM,
  OBS_ALIGN_CENTER,
  OBS_ALIGN_LEFT,
  OBS_ALIGN_RIGHT,
  OBS_ALIGN_TOP,
} from "../alignment.ts";
import * as layout from "./item_layout.ts";
import type { Crop, ItemTransform } from "./item_layout.ts";

/** A point of an item's box. */
export type Anchor =
  | "top-left"
  | "top"
  | "top-right"
  | "left"
  | "center"
  | "right"
  | "bottom-left"
  | "bottom"
  | "bottom-right";

/** How a source fills a box. `"canvas"` is `"contain"`, with the whole canvas as the box. */
export type Fit = "canvas" | "contain" | "cover" | "stretch" | "width" | "height" | "shrink" | "none";

/** Where an item goes. Whatever is left out stays as it is. */
export interface Placement {
  /** How far its anchor is from the scene's left edge. */
  x?: number;
  /** How far its anchor is from the scene's top edge. */
  y?: number;
  /** The point that `x` and `y` place and that it turns about; at first `"top-left"`. */
  anchor?: Anchor;
  /** The width of a box that it is fitted into. Without a height, its shape decides that. */
  width?: number;
  /** The height of that box. Without a width, its shape decides that. */
  height?: number;
  /** How it fills the box; at first `"contain"`. Without a width and a height, the box is the canvas. */
  fit?: Fit;
  /** Its size over its source's, where it has no box. A negative one flips it. */
  scale?: number | Vec2;
  /** Degrees clockwise. */
  rotation?: number;
  /** Pixels cut off the source's sides. */
  crop?: Partial<Crop>;
  /** Whether it is shown and heard. */
  visible?: boolean;
}

const KEYS: readonly (keyof Placement)[] = [
  "x",
  "y",
  "anchor",
  "width",
  "height",
  "fit",
  "scale",
  "rotation",
  "crop",
  "visible",
];

const ANCHORS: Record<Anchor, number> = {
  "top-left": OBS_ALIGN_TOP | OBS_ALIGN_LEFT,
  "top": OBS_ALIGN_TOP,
  "top-right": OBS_ALIGN_TOP | OBS_ALIGN_RIGHT,
  "left": OBS_ALIGN_LEFT,
  "center": OBS_ALIGN_CENTER,
  "right": OBS_ALIGN_RIGHT,
  "bottom-left": OBS_ALIGN_BOTTOM | OBS_ALIGN_LEFT,
  "bottom": OBS_ALIGN_BOTTOM,
  "bottom-right": OBS_ALIGN_BOTTOM | OBS_ALIGN_RIGHT,
};

const FITS: Record<Fit, number> = {
  canvas: layout.OBS_BOUNDS_SCALE_INNER,
  contain: layout.OBS_BOUNDS_SCALE_INNER,
  cover: layout.OBS_BOUNDS_SCALE_OUTER,
  stretch: layout.OBS_BOUNDS_STRETCH,
  width: layout.OBS_BOUNDS_SCALE_TO_WIDTH,
  height: layout.OBS_BOUNDS_SCALE_TO_HEIGHT,
  shrink: layout.OBS_BOUNDS_MAX_ONLY,
  none: layout.OBS_BOUNDS_NONE,
};

/** The transform that a placement makes of `current`, in a scene of the given size. */
export function placed(
  current: ItemTransform,
  placement: Placement,
  scene: { width: number; height: number },
): ItemTransform {
  for (const key of Object.keys(placement)) known("option", key, KEYS);
  const { x, y, anchor, width, height, fit, scale = current.scale, rotation = current.rot } = placement;
  const next = {
    ...current,
    rot: rotation,
    scale: typeof scale === "number" ? { x: scale, y: scale } : scale,
  };
  if (fit === "canvas") Object.assign(next, { pos: layout.UNMOVED.pos, alignment: layout.UNMOVED.alignment });
  next.pos = { x: x ?? next.pos.x, y: y ?? next.pos.y };
  if (anchor) {
    next.alignment = ANCHORS[known("anchor", anchor, Object.keys(ANCHORS))];
    if ((current.bounds.x === 0) !== (current.bounds.y === 0)) next.bounds_alignment = next.alignment;
  }
  if (fit === undefined && width === undefined && height === undefined) return next;

  const hadBox = current.bounds_type !== layout.OBS_BOUNDS_NONE && fit !== "canvas";
  const box = hadBox ? current.bounds : { x: scene.width, y: scene.height };
  const oneSided = width === undefined
    ? height === undefined ? undefined : "height"
    : height === undefined
    ? "width"
    : undefined;
  if (oneSided && (fit ?? oneSided) === oneSided && (!hadBox || current.bounds_type === FITS[oneSided])) {
    // A box with no extent on the other axis: aligned like the anchor, the source grows out of it the right way.
    const bounds = { x: width ?? 0, y: height ?? 0 };
    return {
      ...next,
      bounds,
      bounds_type: FITS[oneSided],
      bounds_alignment: next.alignment,
      crop_to_bounds: false,
    };
  }
  next.bounds = { x: width ?? box.x, y: height ?? box.y };
  if (hadBox && !fit && box.x > 0 && box.y > 0) return next;
  const bounds_type = FITS[known("fit", fit ?? "contain", Object.keys(FITS))];
  return { ...next, bounds_type, bounds_alignment: OBS_ALIGN_CENTER, crop_to_bounds: fit === "cover" };
}

function known<Name extends string>(what: string, name: Name, names: readonly string[]): Name {
  if (names.includes(name)) return name;
  throw new Refusal(
    `Unknown ${what} "${name}" for a scene item${suggestion(name, names) || `: use ${names.join(", ")}`}`,
  );
}
