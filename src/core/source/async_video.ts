import { Affine } from "../../base/affine.ts";
import { Refusal } from "../../base/refusal.ts";
import { drawTexture, drawTransformed } from "../../graphics/draw.ts";
import { Texture } from "../../graphics/texture.ts";
import { Frame } from "../../media/frame.ts";
import { FramePool } from "../../media/frame_pool.ts";
import { Deinterlacer } from "./deinterlacer.ts";
import { FrameQueue } from "./frame_queue.ts";
import type { Source } from "./source.ts";
import { frameOf, type SourceFrame, sourceFrameOf } from "./source_frame.ts";

const flipped = new WeakSet<Frame>();

/** The frames that a source hands over. Each is shown when its timestamp has come. */
export class AsyncVideo {
  /** How interlaced frames are shown. */
  readonly deinterlace: Deinterlacer = new Deinterlacer();
  /** The width of a pixel over its height. The picture is stretched by it. */
  pixelAspect = 1;
  readonly #texture = new Texture();
  #queue?: FrameQueue;
  #pool?: FramePool;
  #preloaded?: Frame;
  #rotation = 0;
  #flipped = false;

  /** @ignore */
  constructor(private readonly source: Source) {}

  /** Whether a frame is being shown. */
  get shown(): boolean {
    return this.#texture.width > 0;
  }

  /** How many frames wait for their time. */
  get queued(): number {
    return this.#queue?.length ?? 0;
  }

  /** The width as shown. */
  get width(): number {
    return this.#rotation % 180 ? this.#texture.height : this.#stretchedWidth;
  }

  /** The height as shown. */
  get height(): number {
    return this.#rotation % 180 ? this.#stretchedWidth : this.#texture.height;
  }

  /** The degrees by which frames are turned clockwise: a multiple of 90. */
  get rotation(): number {
    return this.#rotation;
  }

  set rotation(degrees: number) {
    if (degrees % 90 !== 0) {
      throw new Refusal(`Cannot turn ${this.source} by ${degrees}°: use a multiple of 90`);
    }
    this.#rotation = (degrees % 360 + 360) % 360;
  }

  /** Queues a frame, which it retains. Null clears the picture at once. */
  output(frame: Frame | null, timestamp: number): void;
  /** Queues a copy of a frame. Null clears the picture at once. */
  output(frame: SourceFrame | null): void;
  output(frame: Frame | SourceFrame | null, timestamp = 0): void {
    if (!frame) return this.#clear();
    if (!this.source.alive) return;
    this.#queue ??= new FrameQueue(this.source.timeline);
    this.#queue.push(this.#keep(frame), frame instanceof Frame ? timestamp : frame.timestamp);
  }

  /** Puts a frame aside, for `showPreloaded` to show without delay. */
  preload(frame: Frame | SourceFrame): void {
    const kept = this.#keep(frame);
    this.#preloaded?.release();
    this.#preloaded = kept;
  }

  /** Shows the frame that was put aside, until the next is due. */
  showPreloaded(): void {
    if (this.#preloaded) this.#show(this.#preloaded);
  }

  /**
   * Moves on to the frame that is due at `time`.
   * @ignore
   */
  advance(time: number): void {
    const due = this.#queue?.take(time);
    if (due) {
      using queued = due.frame;
      using frame = this.source.guard("filter_video", () => this.#filtered(queued, due.timestamp));
      if (frame) {
        this.deinterlace.arrive(this.#texture, due.timestamp, time);
        this.#show(frame);
      }
    }
    this.deinterlace.advance(time);
  }

  /** @ignore */
  colorSpace(): number {
    return this.#texture.space;
  }

  /** @ignore */
  draw(): void {
    const [width, height] = [this.#stretchedWidth, this.#texture.height];
    const upright = Affine.IDENTITY
      .translated(this.width / 2, this.height / 2)
      .rotated(this.#rotation)
      .scaled(1, this.#flipped ? -1 : 1)
      .translated(-width / 2, -height / 2);
    drawTransformed(upright, () => drawTexture(this.deinterlace.apply(this.#texture), { width, height }));
  }

  /** @ignore */
  close(): void {
    this.#clear();
    this.#preloaded?.release();
    this.#preloaded = undefined;
  }

  get #stretchedWidth(): number {
    return Math.round(this.#texture.width * this.pixelAspect);
  }

  #clear(): void {
    this.#queue?.clear();
    this.#texture.show(null);
    this.deinterlace.clear();
  }

  #show(frame: Frame): void {
    this.#texture.show(frame);
    this.#flipped = flipped.has(frame);
  }

  #keep(frame: Frame | SourceFrame): Frame {
    if (frame instanceof Frame) return frame.retain();
    const copy = (this.#pool ??= new FramePool()).copy(frameOf(frame));
    if (frame.flip) flipped.add(copy);
    return copy;
  }

  #filtered(frame: Frame, timestamp: number): Frame | null {
    const filters = [...this.source.filters].filter((filter) => filter.enabled && filter.info?.filter_video);
    if (filters.length === 0) return frame.retain();
    // A filter may change the frame and keep it, so it gets memory that no pool will take back.
    let struct: SourceFrame | null = {
      ...sourceFrameOf(new FramePool().copy(frame), timestamp),
      flip: flipped.has(frame),
    };
    for (const filter of filters) {
      const result: SourceFrame | null | undefined = struct && filter.call("filter_video", struct);
      if (result !== undefined) struct = result;
    }
    return struct && this.#keep(struct);
  }
}
