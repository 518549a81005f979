import type { SKRSContext2D } from "npm:@napi-rs/canvas@1.2.1";
import { hull, type Rect, rect } from "../../../base/geometry.ts";
import { LIMITS } from "../../../base/limits.ts";
import type { Frame } from "../../../media/frame.ts";
import { checkImageSize } from "../../../media/image/rgba_frame.ts";
import { type Skia, takeFrame } from "../../../media/image/skia.ts";
import { OBS_FONT_STRIKEOUT, OBS_FONT_UNDERLINE } from "./font_flags.ts";
import { layOutText, type TextLayout } from "./lay_out_text.ts";
import { paintText } from "./paint_text.ts";
import type { TextStyle } from "./text_style.ts";

/** Anti-aliasing spreads ink this far, and scaling needs a clear pixel beyond it. */
const FRINGE = 2;

/** A text's box, and the part of it that is not clear. */
export interface RenderedText {
  width: number;
  height: number;
  /** Premultiplied, and only as large as the ink: fewer pixels to keep, and to blend over moving video. */
  ink?: { frame: Frame; x: number; y: number };
}

/** Shared by all texts, because a canvas's memory is otherwise freed only when it is collected. */
let contexts: [face: SKRSContext2D, edge: SKRSContext2D] | undefined;

/** Lays a text out and draws it. */
export function renderText(skia: Skia, text: string, style: TextStyle): RenderedText {
  const blank = (): SKRSContext2D => skia.createCanvas(1, 1).getContext("2d");
  const [face, edge] = contexts ??= [blank(), blank()];
  const layout = layOutText(face, text, style);
  const { left, top, right, bottom } = inkEdges(layout, style);
  const [width, height] = style.vertical ? [layout.height, layout.width] : [layout.width, layout.height];
  if (!(right > left && bottom > top)) return { width, height };

  const area = style.vertical
    ? { x: layout.height - bottom, y: left, width: bottom - top, height: right - left }
    : { x: left, y: top, width: right - left, height: bottom - top };
  checkImageSize(area.width, area.height);
  const open = (context: SKRSContext2D): SKRSContext2D => {
    context.canvas.width = area.width;
    context.canvas.height = area.height;
    context.translate(-area.x, -area.y);
    if (style.vertical) context.transform(0, 1, -1, 0, layout.height, 0);
    return context;
  };
  paintText(open(face), () => open(edge), layout, style);
  const frame = takeFrame(face.canvas);
  edge.canvas.width = edge.canvas.height = 1;
  return { width, height, ink: { frame, x: area.x, y: area.y } };
}

/** A box that follows its text lets a slanted letter or an outline stand out. A fixed one cuts them off. */
function inkEdges({ lines, width, height, em }: TextLayout, style: TextStyle): Rect {
  const reach = (style.outline?.reach ?? 0) + FRINGE;
  const fall = reach + (style.shadow ?? 0);
  const ruled = ((style.font.flags ?? 0) & (OBS_FONT_UNDERLINE | OBS_FONT_STRIKEOUT)) !== 0;
  let edges: Rect = style.background
    ? rect(width, height)
    : { left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity };
  for (const { text, x, baseline, advance, ink } of lines) {
    if (text.trim() === "") continue;
    const rule = ruled ? { left: 0, right: advance, up: em / 2, down: em / 4 } : ink;
    edges = hull(edges, {
      left: x - Math.max(ink.left, rule.left) - reach,
      top: baseline - Math.max(ink.up, rule.up) - reach,
      right: x + Math.max(ink.right, rule.right) + fall,
      bottom: baseline + Math.max(ink.down, rule.down) + fall,
    });
  }
  const within = (from: number, to: number, box: number, fixed: boolean): [number, number] =>
    fixed || to - from > LIMITS.pictureSide - 2
      ? [Math.max(0, Math.floor(from)), Math.min(box, Math.ceil(to))]
      : [Math.floor(from), Math.ceil(to)];
  const [left, right] = within(edges.left, edges.right, width, style.width !== undefined);
  const [top, bottom] = within(edges.top, edges.bottom, height, style.height !== undefined);
  return { left, top, right, bottom };
}
