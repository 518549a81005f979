import { defineFilter, type SourceType } from "../../core/source/define.ts";
import { filterInput } from "../../core/source/filter_drawing.ts";
import type { Source } from "../../core/source/source.ts";
import { OBS_SOURCE_VIDEO } from "../../core/source/source_flags.ts";
import { drawTexture } from "../../graphics/draw.ts";
import { Texture } from "../../graphics/texture.ts";
import { inputSpace, passInput } from "./input_space.ts";

/** The settings of `gpu_delay`. */
export interface RenderDelaySettings {
  /** Up to 500. It is rounded to whole frames. */
  delay_ms?: number;
}

const LONGEST_MS = 500;

class RenderDelay {
  delayMs = 0;
  /** A picture for each frame, the oldest first. They are display lists, so no pixel is copied. */
  readonly #pictures: Texture[] = [];
  #drawn = false;

  constructor(readonly source: Source) {}

  advance(seconds: number): void {
    // After frames in which nobody drew it, what it holds is too old to show.
    this.keep(this.#drawn && seconds > 0 ? Math.round(this.delayMs / 1000 / seconds) : 0);
    this.#drawn = false;
  }

  keep(count: number): void {
    while (this.#pictures.length > count) this.#pictures.shift()!.show(null);
  }

  draw(): void {
    const input = this.delayMs > 0 && filterInput(this.source);
    if (!input) return passInput(this.source);
    if (!this.#drawn) this.#pictures.push(new Texture().copy(input));
    this.#drawn = true;
    drawTexture(this.#pictures[0], { width: input.width, height: input.height });
  }
}

/** Shows any source's picture some frames late. */
export const renderDelayFilter: SourceType<RenderDelaySettings> = defineFilter<
  RenderDelaySettings,
  RenderDelay
>({
  id: "gpu_delay",
  name: "Render delay",
  output_flags: OBS_SOURCE_VIDEO,
  properties: { delay_ms: { type: "int", label: "Delay", min: 0, max: LONGEST_MS, suffix: " ms" } },
  create: (source) => new RenderDelay(source),
  update: (delay, { delay_ms = 0 }) => delay.delayMs = Math.min(delay_ms, LONGEST_MS),
  destroy: (delay) => delay.keep(0),
  video_tick: (delay, seconds) => delay.advance(seconds),
  video_get_color_space: ({ source }, preferred) => inputSpace(source, preferred),
  video_render: (delay) => delay.draw(),
});
