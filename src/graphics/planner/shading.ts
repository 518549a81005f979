import { contains, type Rect, rect } from "../../base/geometry.ts";
import type { Frame, FrameShape } from "../../media/frame.ts";
import type { FramePool } from "../../media/frame_pool.ts";
import { pixelLayout } from "../../media/pixel_layout.ts";
import type { PlaneWork } from "../../media/plane_work.ts";
import { Gpu } from "../gpu/gpu.ts";
import type { Tile } from "../gpu/renderer.ts";
import { type Atlas, packRegions, RGBA } from "./atlas.ts";
import type { Plan } from "./planner.ts";

/** The shaded regions of one frame, on their way through the GPU. */
export class Shading implements Disposable {
  readonly #atlas: Atlas;
  #tiles: Tile[];
  #ground?: Frame;
  #shaded?: Frame;

  constructor(private readonly plan: Plan) {
    this.#atlas = packRegions(plan.shaded);
    this.#tiles = this.#atlas.places.map((place) => ({ ...place, draws: plan.draws }));
  }

  /** Where video fills a region, has the shim convert it, so that only what lies above it is shaded. */
  layGround(pool: FramePool, work: PlaneWork): void {
    const { videos, draws, converts } = this.plan;
    const filling = (region: Rect): number =>
      videos.findLastIndex((video) => video && contains(video.area, region));
    if (!converts || this.#tiles.every(({ region }) => filling(region) < 0)) return;
    const ground = this.#ground = pool.take({
      ...RGBA,
      width: this.#atlas.width,
      height: this.#atlas.height,
    });
    this.#tiles = this.#atlas.places.map(({ region, x, y }) => {
      const index = filling(region);
      const [video, place] = [
        videos[index],
        rect(region.right - region.left, region.bottom - region.top, x, y),
      ];
      if (video) work.unpack(ground, place, video.content.frame, region.left - video.x, region.top - video.y);
      else work.clear(ground, place);
      return { region, x, y, draws: draws.slice(index + 1) };
    });
  }

  /** Follows the work of `layGround`. `space` is the canvas's `GS_CS_*`. */
  async shade(canvas: FrameShape, space: number): Promise<void> {
    const { width, height } = this.#atlas;
    this.#shaded = await Gpu.current.renderer.render(this.#tiles, {
      shape: { ...this.plan.converts ? RGBA : canvas, width, height },
      space,
      subsampled: pixelLayout(canvas.format).planes.at(-1)!.down === 2,
      ground: this.#ground,
    });
  }

  /** Follows `shade`. */
  putInto(frame: Frame, work: PlaneWork): void {
    for (const { region, x, y } of this.#tiles) {
      if (this.plan.converts) work.pack(frame, region, this.#shaded!, x, y);
      else work.copy(frame, region, this.#shaded!, x, y);
    }
  }

  [Symbol.dispose](): void {
    this.#ground?.release();
    this.#shaded?.release();
  }
}
