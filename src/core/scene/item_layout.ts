import { Affine } from "../../base/affine.ts";
import { intersection, type Rect, rect, type Vec2 } from "../../base/geometry.ts";
import { alignedPoint, OBS_ALIGN_CENTER, OBS_ALIGN_LEFT, OBS_ALIGN_TOP } from "../alignment.ts";

/** No box: the item's scale decides its size. */
export const OBS_BOUNDS_NONE = 0;
/** Stretched to fill the box. */
export const OBS_BOUNDS_STRETCH = 1;
/** As large as fits inside the box. */
export const OBS_BOUNDS_SCALE_INNER = 2;
/** As small as covers the box. */
export const OBS_BOUNDS_SCALE_OUTER = 3;
/** As wide as the box. */
export const OBS_BOUNDS_SCALE_TO_WIDTH = 4;
/** As high as the box. */
export const OBS_BOUNDS_SCALE_TO_HEIGHT = 5;
/** Shrunk to fit inside the box, but never enlarged. */
export const OBS_BOUNDS_MAX_ONLY = 6;

/** Where an item is: `obs_transform_info`. */
export interface ItemTransform {
  /** Where its anchor is, in the scene's pixels. */
  pos: Vec2;
  /** Degrees clockwise, about its anchor. */
  rot: number;
  /** Its size over its source's. A negative one flips it. */
  scale: Vec2;
  /** `OBS_ALIGN_*` bits that name its anchor. */
  alignment: number;
  /** An `OBS_BOUNDS_*`. */
  bounds_type: number;
  /** `OBS_ALIGN_*` bits for its place in its box. */
  bounds_alignment: number;
  /** The size of its box. */
  bounds: Vec2;
  /** Whether what sticks out of its box is cut off. */
  crop_to_bounds: boolean;
}

/** Pixels cut off each side of a source: `obs_sceneitem_crop`. */
export interface Crop {
  /** Off the left. */
  left: number;
  /** Off the top. */
  top: number;
  /** Off the right. */
  right: number;
  /** Off the bottom. */
  bottom: number;
}

/** What an item's transform comes to for a source of some size. */
export interface ItemLayout {
  /** The part of the source that is shown. */
  shown: Rect;
  /** From the pixels of that part to the scene's. */
  draw: Affine;
  /** From the unit square to the item's box in the scene. */
  box: Affine;
  /** How much the source grows on each axis. */
  scale: Vec2;
}

export const UNMOVED: Readonly<ItemTransform> = {
  pos: { x: 0, y: 0 },
  rot: 0,
  scale: { x: 1, y: 1 },
  alignment: OBS_ALIGN_LEFT | OBS_ALIGN_TOP,
  bounds_type: OBS_BOUNDS_NONE,
  bounds_alignment: OBS_ALIGN_CENTER,
  bounds: { x: 0, y: 0 },
  crop_to_bounds: false,
};

export function layOut(
  transform: ItemTransform,
  crop: Crop,
  sourceWidth: number,
  sourceHeight: number,
): ItemLayout {
  const { pos, rot, alignment, bounds, bounds_type, bounds_alignment } = transform;
  const width = cropped(sourceWidth, crop.left + crop.right);
  const height = cropped(sourceHeight, crop.top + crop.bottom);
  const boxed = bounds_type !== OBS_BOUNDS_NONE;
  const scale = boxed && width > 0 && height > 0 ? scaleInBox(transform, width, height) : transform.scale;
  const size = { x: width * scale.x, y: height * scale.y };
  const box = boxed ? bounds : size;
  const anchor = alignedPoint(alignment, box.x, box.y);
  const atCorner = Affine.IDENTITY.translated(pos.x, pos.y).rotated(rot).translated(-anchor.x, -anchor.y);

  let inBox = Affine.IDENTITY;
  if (boxed) {
    const gap = alignedPoint(bounds_alignment, box.x - Math.abs(size.x), box.y - Math.abs(size.y));
    // A flipped item grows the other way, and starts from its far side to stay in the box.
    inBox = inBox.translated(gap.x - Math.min(0, size.x), gap.y - Math.min(0, size.y));
  }
  inBox = inBox.scaled(scale.x, scale.y);

  let kept = rect(width, height);
  if (boxed && transform.crop_to_bounds && size.x !== 0 && size.y !== 0) {
    const { left, top, right, bottom } = inBox.inverse().scaled(box.x, box.y).bounds();
    const [x0, y0, x1, y1] = [left, top, right, bottom].map(Math.round);
    kept = intersection(kept, { left: x0, top: y0, right: x1, bottom: y1 });
  }
  return {
    shown: rect(kept.right - kept.left, kept.bottom - kept.top, crop.left + kept.left, crop.top + kept.top),
    draw: atCorner.times(inBox).translated(kept.left, kept.top),
    box: atCorner.scaled(box.x, box.y),
    scale,
  };
}

/** As in OBS, too much cropping leaves a sliver, by which an editor can still grab the item. */
function cropped(size: number, cut: number): number {
  return cut > size && size > 0 ? 2 : Math.max(0, size - cut);
}

function scaleInBox({ scale, bounds, bounds_type }: ItemTransform, width: number, height: number): Vec2 {
  const across = bounds.x / Math.abs(width * scale.x);
  const down = bounds.y / Math.abs(height * scale.y);
  if (bounds_type === OBS_BOUNDS_STRETCH) {
    return {
      x: (scale.x < 0 ? -bounds.x : bounds.x) / width,
      y: (scale.y < 0 ? -bounds.y : bounds.y) / height,
    };
  }
  const factor = {
    [OBS_BOUNDS_SCALE_INNER]: Math.min(across, down),
    [OBS_BOUNDS_SCALE_OUTER]: Math.max(across, down),
    [OBS_BOUNDS_SCALE_TO_WIDTH]: across,
    [OBS_BOUNDS_SCALE_TO_HEIGHT]: down,
    [OBS_BOUNDS_MAX_ONLY]: Math.min(across, down, 1),
  }[bounds_type] ?? 1;
  return Number.isFinite(factor) ? { x: scale.x * factor, y: scale.y * factor } : scale;
}
