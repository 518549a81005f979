import { Affine } from "../../base/affine.ts";
import { isEmpty, rect, sameRect } from "../../base/geometry.ts";
import { BLENDS } from "../../graphics/blend.ts";
import { drawTransformed } from "../../graphics/draw.ts";
import { Recorder, type Replay } from "../../graphics/recorder.ts";
import { drawScaled } from "../../graphics/scaling.ts";
import { Texture } from "../../graphics/texture.ts";
import type { Source } from "../source/source.ts";
import type { SceneItem } from "./scene_item.ts";

/**
 * Draws an item where it belongs in its scene.
 * @ignore
 */
export class ItemDrawing {
  /** Its source on its own, where that must be cropped, filtered or blended as a whole. */
  readonly #texture = new Texture();
  /** What was drawn for a source that stands still. */
  #last?: Pick<SceneItem, "scaleFilter" | "blend" | "blendLinear"> & { version: unknown; replay: Replay };

  constructor(private readonly item: SceneItem) {}

  draw(): void {
    const { onAir, source, scaleFilter, blend, blendLinear } = this.item;
    if (!onAir) return this.forget();
    const [recorder, last] = [Recorder.current, this.#last];
    const version = onAir === source ? source.picture.version : undefined;
    const unchanged = last && last.version === version && last.scaleFilter === scaleFilter &&
      last.blend === blend &&
      last.blendLinear === blendLinear;
    if (unchanged && recorder.replay(last.replay)) return;
    const replay = recorder.capture(() => this.#drawAnew(onAir));
    this.#last = version === undefined ? undefined : { version, scaleFilter, blend, blendLinear, replay };
  }

  /** Follows a change of the item's place. */
  invalidate(): void {
    this.#last = undefined;
  }

  forget(): void {
    this.invalidate();
    this.#texture.show(null);
  }

  #drawAnew(onAir: Source): void {
    const { item } = this;
    const { source, layout: { shown, draw, scale } } = item;
    const whole = rect(source.width, source.height);
    for (const { playing } of [item.showTransition, item.hideTransition]) {
      if (playing) playing.layout.size = { width: whole.right, height: whole.bottom };
    }
    // A nested scene is cut off at its edges, and its items blend only with each other. A group's are free.
    const asAWhole = source.id === "scene" || !sameRect(shown, whole) || item.scaleFilter !== "disable" ||
      item.blend !== "normal" || !item.blendLinear;
    if (!asAWhole) {
      this.#texture.show(null);
      return drawTransformed(draw, () => onAir.picture.draw());
    }
    if (isEmpty(shown)) return;

    const recorder = Recorder.current;
    const cropped = Affine.IDENTITY.translated(-shown.left, -shown.top);
    const paint = (): void => drawTransformed(cropped, () => onAir.picture.draw());
    this.#texture.render(shown.right - shown.left, shown.bottom - shown.top, paint, recorder.space);
    drawTransformed(draw, () => {
      recorder.blend = BLENDS[item.blend];
      recorder.linear = item.blendLinear;
      drawScaled(this.#texture, item.scaleFilter, scale);
    });
  }
}
