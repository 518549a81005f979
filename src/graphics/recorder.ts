import { Affine } from "../base/affine.ts";
import { contains, isEmpty, type Rect, rect } from "../base/geometry.ts";
import { Refusal } from "../base/refusal.ts";
import { type Blend, BLENDS } from "./blend.ts";
import { type Draw, FrameContent, Layer } from "./display_list.ts";
import { isWholeShift, pixelBounds, plainContent, texelTransform } from "./plain_draw.ts";

let current: Recorder | undefined;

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

  add(draw: Draw): void {
    if (isEmpty(draw.bounds)) return;
    const content = plainContent(draw);
    if (content instanceof Layer && this.#unfold(draw, content)) return;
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
