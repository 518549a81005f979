import { Affine } from "../base/affine.ts";
import { contains, isEmpty, type Rect, rect, sameRect } from "../base/geometry.ts";
import { Refusal } from "../base/refusal.ts";
import { type Blend, BLENDS } from "./blend.ts";
import { type Draw, FrameContent, Layer } from "./display_list.ts";
import { isWholeShift, pixelBounds, plainContent, texelTransform } from "./plain_draw.ts";

let current: Recorder | undefined;

/** Draws, and the state that they were made in. Whoever keeps one sees to it that their inputs last. */
export interface Replay extends Pick<Recorder, "transform" | "blend" | "linear" | "target" | "space"> {
  readonly draws: readonly Draw[];
}

/** Collects what `video_render` callbacks draw into a display list. */
export class Recorder {
  transform: Affine = Affine.IDENTITY;
  blend: Blend = BLENDS.normal;
  linear = true;
  /** What `gs_matrix_push` and `gs_blend_state_push` have put aside. */
  readonly transforms: Affine[] = [];
  readonly blends: Blend[] = [];
  readonly #draws: Draw[] = [];

  private constructor(readonly target: Rect, readonly space: number) {}

  /** The recording under way. */
  static get current(): Recorder {
    if (!current) throw new Refusal("Cannot draw now: drawing is only possible inside a render callback");
    return current;
  }

  static get recording(): boolean {
    return current !== undefined;
  }

  /** Returns what `draw` draws. The caller releases the layer. */
  static record(width: number, height: number, space: number, draw: () => void): Layer {
    const outer = current;
    const recorder = current = new Recorder(rect(width, height), space);
    const layer = new Layer(width, height, space, recorder.#draws);
    try {
      draw();
    } catch (thrown) {
      layer.release();
      throw thrown;
    } finally {
      current = outer;
    }
    return layer;
  }

  /** Runs `draw`, and then puts the state back, whatever it did. */
  isolated(draw: () => void): void {
    const { transform, blend, linear, transforms: { length: transforms }, blends: { length: blends } } = this;
    try {
      draw();
    } finally {
      this.transform = transform;
      this.blend = blend;
      this.linear = linear;
      if (this.transforms.length > transforms) this.transforms.length = transforms;
      if (this.blends.length > blends) this.blends.length = blends;
    }
  }

  /** Runs `draw`, and returns what it has added. */
  capture(draw: () => void): Replay {
    const [{ transform, blend, linear, target, space }, start] = [this, this.#draws.length];
    draw();
    return { transform, blend, linear, target, space, draws: this.#draws.slice(start) };
  }

  /** Adds the same draws again, unless the state has changed so that they would come out differently. */
  replay({ transform, blend, linear, target, space, draws }: Replay): boolean {
    const same = blend === this.blend && linear === this.linear && space === this.space &&
      transform.equals(this.transform) && sameRect(target, this.target);
    if (same) { for (const draw of draws) this.#keep(draw); }
    return same;
  }

  add(draw: Draw): void {
    if (isEmpty(draw.bounds)) return;
    const content = plainContent(draw);
    if (!(content instanceof Layer && this.#unfold(draw, content))) this.#keep(draw);
  }

  #keep(draw: Draw): void {
    for (const input of draw.inputs) input?.retain();
    this.#draws.push(draw);
  }

  /** Adds a layer's draws in its place, where that looks the same, so that the planner can see its videos. */
  #unfold(outer: Draw, layer: Layer): boolean {
    if (layer.space !== this.space || !outer.linear || !outer.transform.axisAligned) return false;
    const placed = texelTransform(outer, layer);
    // Scaled, edges come out a little crisper. That is worth it only where each frame would redraw the layer.
    if (!isWholeShift(placed) && !layer.draws.some(showsVideo)) return false;
    if (layer.draws.some(({ blend }) => blend !== BLENDS.normal)) return false;
    if (!layer.draws.every((draw, i) => draw.linear || liesOnVideo(draw, layer.draws.slice(0, i)))) {
      return false;
    }
    for (const draw of layer.draws) {
      const { left, top, right, bottom } = draw.bounds;
      const clip = pixelBounds(placed.translated(left, top).scaled(right - left, bottom - top), outer.bounds);
      const transform = placed.times(draw.transform);
      this.add({ ...draw, transform, bounds: pixelBounds(transform, clip) });
    }
    return true;
  }
}

function showsVideo({ inputs: [image] }: Draw): boolean {
  return image instanceof FrameContent && image.yuv;
}

/** Whether opaque video of its own layer is all that a draw blends with. */
function liesOnVideo({ bounds }: Draw, below: readonly Draw[]): boolean {
  return below.some((draw) => {
    const content = plainContent(draw);
    return content instanceof FrameContent && content.opaque && draw.transform.axisAligned &&
      contains(draw.bounds, bounds);
  });
}
