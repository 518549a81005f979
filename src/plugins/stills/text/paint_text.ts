import type { SKRSContext2D } from "npm:@napi-rs/canvas@1.2.1";
import { OBS_FONT_STRIKEOUT, OBS_FONT_UNDERLINE } from "./font_flags.ts";
import type { TextLayout } from "./lay_out_text.ts";
import type { TextStyle } from "./text_style.ts";

type Paint = SKRSContext2D["fillStyle"];

/** How far below the baseline each rule lies, and how thick it is, in ems. */
const RULES = [[OBS_FONT_UNDERLINE, 0.1], [OBS_FONT_STRIKEOUT, -0.3]];
const RULE_THICKNESS = 1 / 16;

/** Paints from front to back: letters, outline, shadow, background. `openLayer` gives a second, clear canvas. */
export function paintText(
  face: SKRSContext2D,
  openLayer: () => SKRSContext2D,
  layout: TextLayout,
  style: TextStyle,
): void {
  const paint = letterPaint(face, layout, style);
  if (style.antialias) {
    face.fillStyle = paint;
    drawLetters(face, layout, style);
  } else {
    // Dark letters are drawn thinner than light ones.
    face.fillStyle = "white";
    drawLetters(face, layout, style);
    tint(face, paint, false);
  }

  face.globalCompositeOperation = "destination-over";
  const behind = (color: string, reach: number, offset: number): void => {
    // Tinted on a layer, so that emoji cast a plain shape, and translucent strokes do not add up.
    const layer = openLayer();
    layer.translate(offset, offset);
    drawLetters(layer, layout, style, reach);
    tint(layer, color, style.antialias);
    face.save();
    face.resetTransform();
    face.drawImage(layer.canvas, 0, 0);
    face.restore();
  };
  if (style.outline) behind(style.outline.color, style.outline.reach, 0);
  if (style.shadow) behind("black", 0, style.shadow);
  if (style.background) {
    face.fillStyle = style.background;
    face.fillRect(0, 0, layout.width, layout.height);
  }
}

/** Fills the letters, or with a `reach`, strokes them. */
function drawLetters(context: SKRSContext2D, layout: TextLayout, style: TextStyle, reach = 0): void {
  const { font, em, lines, height } = layout;
  context.font = font;
  context.textAlign = "left";
  context.lineJoin = "round";
  context.lineWidth = 2 * reach;
  for (const { text, direction, x, baseline, advance } of lines) {
    if (baseline < -em || baseline > height + 2 * em) continue;
    context.direction = direction;
    context[reach ? "strokeText" : "fillText"](text, x, baseline);
    for (const [flag, depth] of RULES) {
      if (!((style.font.flags ?? 0) & flag) || text.trim() === "") continue;
      const [y, thickness] = [Math.round(baseline + depth * em), Math.ceil(RULE_THICKNESS * em)];
      context[reach ? "strokeRect" : "fillRect"](x, y, advance, thickness);
    }
  }
}

/** Gives all that is drawn one paint. Unless `smooth`, each pixel is first made clear or solid. */
function tint(context: SKRSContext2D, paint: Paint, smooth: boolean): void {
  const { width, height } = context.canvas;
  if (!smooth) {
    const image = context.getImageData(0, 0, width, height);
    for (let at = 3; at < image.data.length; at += 4) image.data[at] = image.data[at] < 128 ? 0 : 255;
    context.putImageData(image, 0, 0);
  }
  const everywhere = 1e5;
  context.globalCompositeOperation = "source-in";
  context.fillStyle = paint;
  context.fillRect(-everywhere, -everywhere, 2 * everywhere, 2 * everywhere);
}

function letterPaint(context: SKRSContext2D, layout: TextLayout, { color, gradient }: TextStyle): Paint {
  if (!gradient) return color;
  const { width, height, lines } = layout;
  if (gradient.direction === "each line") {
    const paint = context.createLinearGradient(0, 0, 0, height);
    const share = (y: number): number => Math.min(Math.max(y / height, 0), 1);
    for (const { baseline, ink } of lines.filter(({ text }) => text.trim() !== "")) {
      paint.addColorStop(share(baseline - ink.up), color);
      paint.addColorStop(share(baseline + ink.down), gradient.to);
    }
    return paint;
  }
  // Long enough that the two colours are pure at opposite corners.
  const angle = gradient.direction * Math.PI / 180;
  const half = (Math.abs(width * Math.cos(angle)) + Math.abs(height * Math.sin(angle))) / 2;
  const [dx, dy] = [half * Math.cos(angle), half * Math.sin(angle)];
  const paint = context.createLinearGradient(
    width / 2 - dx,
    height / 2 - dy,
    width / 2 + dx,
    height / 2 + dy,
  );
  paint.addColorStop(0, color);
  paint.addColorStop(1, gradient.to);
  return paint;
}
