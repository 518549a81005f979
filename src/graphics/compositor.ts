import { rect } from "../base/geometry.ts";
import { timed } from "../base/workload.ts";
import type { Frame, FrameShape } from "../media/frame.ts";
import { FramePool } from "../media/frame_pool.ts";
import { PlaneWork } from "../media/plane_work.ts";
import { type Content, type Draw, Layer } from "./display_list.ts";
import { Gpu } from "./gpu/gpu.ts";
import { plainDraw } from "./plain_draw.ts";
import { HARDWARE_COSTS, SOFTWARE_COSTS } from "./planner/costs.ts";
import { type Plan, Planner } from "./planner/planner.ts";
import { evenAround } from "./planner/region.ts";
import { Shading } from "./planner/shading.ts";

/** Whether new compositors plan. Without that they shade every pixel of every frame, to the same picture. */
export const planning = { enabled: true };

/** Turns the display lists of one canvas into frames. Several may be under way at once. */
export class Compositor {
  readonly #pool = new FramePool();
  readonly #grounds = new FramePool();
  readonly #planner?: Planner;
  /** The newest frame, of which the compositor has a reference. Undefined if it failed. */
  #last: Promise<Frame | undefined> = Promise.resolve(undefined);
  #lastContent?: Content;
  #prepared: Promise<unknown> = Promise.resolve();

  /** `space` is the `GS_CS_*` that is drawn in. */
  constructor(private readonly shape: FrameShape, private readonly space: number, plan = planning.enabled) {
    if (plan) this.#planner = new Planner(shape, Gpu.current.software ? SOFTWARE_COSTS : HARDWARE_COSTS);
  }

  /** The frame that shows `content`. The caller releases it. */
  compose(content: Content): Promise<Frame> {
    Gpu.current.renderer.age();
    const preparation = new PlaneWork();
    const plan = timed("plan", () => this.#plan(content, preparation));
    const before = this.#last;
    const made = plan ? this.#make(plan, preparation, before) : before.then(required);
    const handed = made.then((frame) => frame.retain());
    this.#last = handed.catch(() => {
      this.#planner?.forget();
      return this.#lastContent = undefined;
    });
    return handed;
  }

  close(): void {
    this.#planner?.close();
    this.#last.then((frame) => frame?.release());
  }

  #plan(content: Content, preparation: PlaneWork): Plan | null {
    const draws: readonly Draw[] = content instanceof Layer ? content.draws : [plainDraw(content)];
    if (!this.#planner) {
      const shaded = [evenAround(rect(this.shape.width, this.shape.height))];
      return { kept: [], copied: [], shaded, draws, videos: [], converts: false };
    }
    if (content === this.#lastContent) return null;
    this.#lastContent = content;
    return this.#planner.plan(draws, preparation);
  }

  async #make(plan: Plan, preparation: PlaneWork, before: Promise<Frame | undefined>): Promise<Frame> {
    const { shape, space } = this;
    using _inputs = Layer.of(shape.width, shape.height, space, plan.draws);
    using shading = plan.shaded.length > 0 ? new Shading(plan) : undefined;
    shading?.layGround(this.#grounds, preparation);
    // In order, because a later frame may use what was scaled for an earlier one.
    const prepared = this.#prepared.then(() => preparation.run());
    this.#prepared = prepared.catch(() => {});
    await prepared;

    const overlays = plan.copied.flatMap(({ overlays }) => overlays);
    await Promise.all([shading?.shade(shape, space), ...overlays.map((overlay) => overlay.flatten())]);
    using previous = await before;

    const frame = this.#pool.take(shape);
    const assembly = new PlaneWork();
    for (const region of plan.kept) assembly.copy(frame, region, required(previous), region.left, region.top);
    for (const { video, region: pieces, overlays } of plan.copied) {
      for (const piece of pieces) {
        assembly.copy(frame, piece, video.content.frame, piece.left - video.x, piece.top - video.y);
        for (const overlay of overlays) overlay.layOver(frame, piece, assembly);
      }
    }
    shading?.putInto(frame, assembly);
    await assembly.run();
    return frame;
  }
}

function required(frame: Frame | undefined): Frame {
  if (!frame) throw new Error("the frame before it failed");
  return frame;
}
