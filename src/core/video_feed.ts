import { Callback, type Subscription } from "../base/callback.ts";
import { log, messageOf } from "../base/log.ts";
import { Compositor } from "../graphics/compositor.ts";
import { FrameConverter, spaceFor } from "../graphics/frame_converter.ts";
import { SCALE_FILTERS } from "../graphics/scaling.ts";
import type { Texture } from "../graphics/texture.ts";
import { type Frame, frameColor, type FrameShape } from "../media/frame.ts";
import { pixelLayout } from "../media/pixel_layout.ts";
import type { VideoInfo } from "./canvas/video_info.ts";
import { core } from "./running.ts";

/** Reading back from the GPU is slow unless several frames are under way, but large ones hold much memory. */
const LEAD = { fewest: 2, most: 4, pixels: 2 * 1920 * 1080 };

/** Which frame of the engine a picture is. */
export interface FrameTick {
  /** Its number, counted from start-up. */
  index: number;
  /** Its time, in nanoseconds. */
  timestamp: number;
}

/** Takes a frame, which it must `retain` to keep. While nothing changes, it is given the same frame again. */
export type FrameSink = (frame: Frame, tick: FrameTick) => unknown;

interface Sink {
  callback: Callback<[Frame, FrameTick]>;
  conversion: Partial<FrameShape>;
  /** Whether it copes with a change of size or rate. */
  adapts?: boolean;
  /** Looked up anew after a reset. */
  converter?: FrameConverter;
}

/** The frames of a canvas: `video_t`. Nothing is composited while nobody subscribes. */
export class VideoFeed {
  readonly #sinks = new Set<Sink>();
  readonly #converters = new Map<string, FrameConverter>();
  readonly #inFlight: Promise<void>[] = [];
  #info: VideoInfo;
  #compositor?: Compositor;
  #failure?: string;

  /** @ignore */
  constructor(info: VideoInfo) {
    this.#info = info;
  }

  /** Its settings. */
  get info(): VideoInfo {
    const { numerator: fps_num, denominator: fps_den } = core().loop.grid;
    return { ...this.#info, fps_num, fps_den };
  }

  /** What its frames are like, unless a subscriber asks for others. */
  get shape(): FrameShape {
    const { output_format: format, output_width: width, output_height: height, colorspace, range } =
      this.#info;
    return { format, width, height, color: frameColor(format, colorspace, range) };
  }

  /** The `GS_CS_*` that the canvas is drawn in. */
  get space(): number {
    return spaceFor(this.shape);
  }

  /** Whether anything subscribes. */
  get inUse(): boolean {
    return this.#sinks.size > 0;
  }

  /** Whether a sink relies on its size and rate staying as they are. */
  get pinned(): boolean {
    return [...this.#sinks].some(({ adapts }) => !adapts);
  }

  /** Subscribes to frames of whatever shape, so that the video can be reset meanwhile. */
  watch(sink: FrameSink): Subscription {
    const callback = new Callback("a video callback", sink, () => this.#leave(entry));
    const entry: Sink = { callback, conversion: {}, adapts: true };
    this.#sinks.add(entry);
    return callback;
  }

  /** How many frames have been recorded and not yet delivered. */
  get backlog(): number {
    return this.#inFlight.length;
  }

  /**
   * How many of them the loop may be ahead.
   * @ignore
   */
  get lead(): number {
    const fitting = Math.floor(LEAD.pixels / this.#info.base_width / this.#info.base_height);
    return Math.max(LEAD.fewest, Math.min(LEAD.most, fitting));
  }

  /** Hands `sink` every frame from the next on, in order, and converted as far as `conversion` asks. */
  subscribe(sink: FrameSink, conversion: Partial<FrameShape> = {}): Subscription {
    const entry: Sink = {
      conversion,
      converter: this.#converterFor(conversion),
      callback: new Callback("a video callback", sink, () => this.#leave(entry)),
    };
    this.#sinks.add(entry);
    return entry.callback;
  }

  /** Resolves when all frames recorded so far have been delivered, but for the `spared` newest. */
  async drained(spared = 0): Promise<void> {
    await this.#inFlight.at(-1 - spared);
  }

  /**
   * Composites a picture for the subscribers.
   * @ignore
   */
  send({ content }: Texture, tick: FrameTick): void {
    if (!content || !this.inUse) return;
    const { base_width: width, base_height: height } = this.#info;
    this.#compositor ??= new Compositor({ ...this.shape, width, height }, this.space);
    const sinks = [...this.#sinks].map((sink) => ({
      callback: sink.callback,
      converter: sink.converter ??= this.#converterFor(sink.conversion),
    }));
    const composed = this.#compositor.compose(content);
    const delivered = this.#deliver(composed, sinks, tick, this.#inFlight.at(-1));
    this.#inFlight.push(delivered.finally(() => void this.#inFlight.shift()));
  }

  /** @ignore */
  reset(info: VideoInfo): void {
    this.#rest();
    this.#info = info;
  }

  /** @ignore */
  close(): void {
    for (const { callback } of this.#sinks) callback.cancel();
  }

  async #deliver(
    composed: Promise<Frame>,
    sinks: Required<Pick<Sink, "callback" | "converter">>[],
    tick: FrameTick,
    earlier: Promise<void> | undefined,
  ): Promise<void> {
    try {
      using frame = (await Promise.all([composed, earlier]))[0];
      for (const { callback, converter } of sinks) {
        using converted = await converter.convert(frame);
        callback.call(converted, tick);
      }
    } catch (thrown) {
      if (this.#failure !== messageOf(thrown)) log.error(`Cannot composite a frame: ${messageOf(thrown)}`);
      this.#failure = messageOf(thrown);
      await earlier;
    }
  }

  /** Subscribers that want the same frames share the work. */
  #converterFor(conversion: Partial<FrameShape>): FrameConverter {
    const { shape } = this;
    const { format = shape.format, width = shape.width, height = shape.height } = conversion;
    const rgb = pixelLayout(format).rgb;
    const color = conversion.color ??
      (rgb === pixelLayout(shape.format).rgb ? shape.color : { ...shape.color, fullRange: rgb });
    const key = [format, width, height, color.matrix, color.fullRange, color.transfer].join();
    let converter = this.#converters.get(key);
    if (!converter) {
      converter = new FrameConverter({ format, width, height, color }, SCALE_FILTERS[this.#info.scale_type]);
      this.#converters.set(key, converter);
    }
    return converter;
  }

  #leave(sink: Sink): void {
    this.#sinks.delete(sink);
    if (!this.inUse) this.#rest();
  }

  /** Gives back the memory of compositing, once the frames under way are done with it. */
  #rest(): void {
    const parts = [this.#compositor, ...this.#converters.values()];
    this.#compositor = undefined;
    this.#converters.clear();
    for (const sink of this.#sinks) sink.converter = undefined;
    this.drained().then(() => parts.forEach((part) => part?.close()));
  }
}
