import { Affine } from "../../base/affine.ts";
import { isEmpty, rect, sameRect } from "../../base/geometry.ts";
import { BLENDS } from "../../graphics/blend.ts";
import { drawTransformed } from "../../graphics/draw.ts";
import { Recorder } from "../../graphics/recorder.ts";
import { drawScaled } from "../../graphics/scaling.ts";
import type { SceneItem } from "./scene_item.ts";

/** Draws an item where it belongs in its scene. */
export function drawItem(item: SceneItem): void {
  const { onAir, source } = item;
  if (!onAir) return void item.texture.show(null);
  const { shown, draw, scale } = item.layout;
  const whole = rect(source.width, source.height);
  for (const { playing } of [item.showTransition, item.hideTransition]) {
    if (playing) playing.layout.size = { width: whole.right, height: whole.bottom };
  }
  // A nested scene is cut off at its edges, and its items blend only with each other. A group's are free.
  const asAWhole = source.id === "scene" || !sameRect(shown, whole) || item.scaleFilter !== "disable" ||
    item.blend !== "normal" || !item.blendLinear;
  if (!asAWhole) {
    item.texture.show(null);
    return drawTransformed(draw, () => onAir.picture.draw());
  }
  if (isEmpty(shown)) return;

  const recorder = Recorder.current;
  const cropped = Affine.IDENTITY.translated(-shown.left, -shown.top);
  const paint = (): void => drawTransformed(cropped, () => onAir.picture.draw());
  item.texture.render(shown.right - shown.left, shown.bottom - shown.top, paint, recorder.space);
  drawTransformed(draw, () => {
    recorder.blend = BLENDS[item.blend];
    recorder.linear = item.blendLinear;
    drawScaled(item.texture, item.scaleFilter, scale);
  });
}
