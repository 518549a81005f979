import { GS_CS_SRGB } from "../../graphics/color_space.ts";
import { Recorder } from "../../graphics/recorder.ts";
import { drawConverted, needsConversion } from "../../graphics/space_conversion.ts";
import { Texture } from "../../graphics/texture.ts";
import type { Source } from "./source.ts";
import { OBS_SOURCE_SRGB } from "./source_flags.ts";

/**
 * What a source looks like before its filters.
 * @ignore
 */
export interface Drawing {
  readonly width: number;
  readonly height: number;
  colorSpace(preferred: readonly number[]): number;
  draw(): void;
}

/** A source's picture, before and after its filters. */
export class Picture {
  /**
   * Takes the place of the type's callbacks, for the engine's own kinds of source.
   * @ignore
   */
  drawing: Drawing | undefined;
  #filtering = false;
  #drawing = false;
  #textures?: Map<string, Texture>;

  /** @ignore */
  constructor(private readonly source: Source) {}

  /** The width after the filters. */
  get width(): number {
    return this.#outermost.baseWidth;
  }

  /** The height after the filters. */
  get height(): number {
    return this.#outermost.baseHeight;
  }

  /** The width before the filters. */
  get baseWidth(): number {
    return this.#baseSize("width", "get_width");
  }

  /** The height before the filters. */
  get baseHeight(): number {
    return this.#baseSize("height", "get_height");
  }

  /**
   * A value that stays the same while the picture does, or undefined if that cannot be told.
   * @ignore
   */
  get version(): unknown {
    const { source } = this;
    return source.enabled && source.filters.length === 0 ? source.call("video_version") : undefined;
  }

  /** The `GS_CS_*` that it draws in after its filters, given those that the caller prefers. */
  colorSpace(preferred: readonly number[] = []): number {
    return this.#outermost.baseColorSpace(preferred);
  }

  /** The `GS_CS_*` that it draws in before its filters. */
  baseColorSpace(preferred: readonly number[] = []): number {
    const passedTo = this.#passedTo("video_render");
    if (passedTo) return passedTo.baseColorSpace(preferred);
    return this.source.call("video_get_color_space", preferred) ?? this.#own?.colorSpace(preferred) ??
      GS_CS_SRGB;
  }

  /** Draws it through its filters, from inside a render callback. */
  draw(): void {
    const outermost = this.#outermost;
    if (outermost === this) return this.drawUnfiltered();
    // The innermost filter draws this source in turn, and must then get it bare.
    this.#filtering = true;
    try {
      outermost.drawUnfiltered();
    } finally {
      this.#filtering = false;
    }
  }

  /** Draws it without its filters, from inside a render callback. */
  drawUnfiltered(): void {
    const passedTo = this.#passedTo("video_render");
    if (passedTo) return passedTo.drawUnfiltered();
    // A source that draws itself, however indirectly, would never finish.
    if (!this.source.enabled || !this.source.alive || this.#drawing) return;
    const target = Recorder.current.space;
    const space = this.baseColorSpace([target]);
    this.#drawing = true;
    try {
      if (!needsConversion(space, target)) return this.#drawInOwnSpace();
      const { baseWidth, baseHeight } = this;
      if (baseWidth === 0 || baseHeight === 0) return;
      drawConverted(
        this.texture("converted").render(baseWidth, baseHeight, () => this.#drawInOwnSpace(), space),
      );
    } finally {
      this.#drawing = false;
    }
  }

  /**
   * A texture that lasts as long as the source.
   * @ignore
   */
  texture(purpose: string): Texture {
    this.#textures ??= new Map();
    if (!this.#textures.has(purpose)) this.#textures.set(purpose, new Texture());
    return this.#textures.get(purpose)!;
  }

  /** @ignore */
  close(): void {
    for (const texture of this.#textures?.values() ?? []) texture[Symbol.dispose]();
  }

  get #outermost(): Picture {
    return this.#filtering ? this : this.source.filters.last?.picture ?? this;
  }

  get #own(): Drawing | undefined {
    return this.drawing ?? (this.source.video.shown ? this.source.video : undefined);
  }

  /** For a filter that is off or lacks a callback: the picture that stands in for its own. */
  #passedTo(callback: "get_width" | "get_height" | "video_render"): Picture | undefined {
    const { source } = this;
    if (!source.filters.parent || (source.enabled && source.hasState && source.info?.[callback])) return;
    return source.filters.target?.picture;
  }

  #baseSize(side: "width" | "height", callback: "get_width" | "get_height"): number {
    const passedTo = this.#passedTo(callback);
    if (passedTo) return passedTo.#baseSize(side, callback);
    const size = this.drawing?.[side] ?? this.source.call(callback) ?? this.#own?.[side] ?? 0;
    return size > 0 ? Math.trunc(size) : 0;
  }

  #drawInOwnSpace(): void {
    const { source } = this;
    const recorder = Recorder.current;
    recorder.isolated(() => {
      const own = this.drawing ?? (source.info?.video_render ? undefined : this.#own);
      recorder.linear = Boolean(own || source.outputFlags & OBS_SOURCE_SRGB);
      if (own) own.draw();
      else source.call("video_render", null);
    });
  }
}
