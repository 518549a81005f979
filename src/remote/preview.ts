import { Buffer } from "node:buffer";
import type { Subscription } from "../base/callback.ts";
import { within } from "../base/within.ts";
import type { Canvas } from "../core/canvas/canvas.ts";
import type { Frame } from "../media/frame.ts";
import { JpegEncoder } from "./jpeg_encoder.ts";

/** At most twelve pictures a second, however many watch. */
const PERIOD_MS = 80;
/** How long a viewer is kept waiting for the picture to change. */
const PATIENCE_MS = 1000;
/** After so long without a viewer, all of it stops. */
const IDLE_MS = 3000;

/** A JPEG of the programme as a `data:` address, and its number. */
export interface Picture {
  serial: number;
  imageData: string;
}

/**
 * Small pictures of a canvas. Viewers ask for one at a time, so a slow viewer only sees fewer, and nothing is
 * queued, drawn or encoded for one that has left.
 */
export class Preview {
  #subscription?: Subscription;
  #encoder?: JpegEncoder;
  #idle?: ReturnType<typeof setTimeout>;
  #latest?: Picture;
  /** What the latest picture shows. A canvas that stands still hands over this same frame again. */
  #shown?: Frame;
  #serial = 0;
  #waiting?: PromiseWithResolvers<void>;
  #encoding?: Promise<void>;
  #startedAt = -Infinity;

  constructor(private readonly canvas: Canvas) {}

  /** The first picture other than the one with that number, or none if it does not change soon. */
  async after(serial: number): Promise<Picture | undefined> {
    clearTimeout(this.#idle);
    this.#idle = setTimeout(() => this.stop(), IDLE_MS);
    this.#subscription ??= this.canvas.video?.watch((frame) => this.#offer(frame));
    const changed = (): boolean => this.#latest !== undefined && this.#latest.serial !== serial;
    if (!changed()) await within(PATIENCE_MS, (this.#waiting ??= Promise.withResolvers()).promise);
    return changed() ? this.#latest : undefined;
  }

  /** Lets go of everything, until somebody asks again. */
  async stop(): Promise<void> {
    clearTimeout(this.#idle);
    const encoder = this.#encoder;
    this.#subscription?.cancel();
    this.#shown?.release();
    this.#waiting?.resolve();
    this.#subscription =
      this.#encoder =
      this.#shown =
      this.#latest =
      this.#waiting =
        undefined;
    await Promise.all([encoder?.close(), this.#encoding]);
  }

  #offer(frame: Frame): void {
    if (!this.#waiting || this.#encoding || frame === this.#shown) return;
    if (performance.now() - this.#startedAt < PERIOD_MS) return;
    this.#startedAt = performance.now();
    this.#shown?.release();
    this.#shown = frame.retain();
    this.#encoding = this.#encode(frame).finally(() => this.#encoding = undefined);
  }

  async #encode(borrowed: Frame): Promise<void> {
    using frame = borrowed.retain();
    let encoder: JpegEncoder | undefined;
    try {
      encoder = this.#encoder ??= new JpegEncoder();
      const jpeg = Buffer.from(await encoder.encode(frame)).toString("base64");
      if (encoder !== this.#encoder) return;
      this.#latest = { serial: ++this.#serial, imageData: `data:image/jpeg;base64,${jpeg}` };
      this.#waiting?.resolve();
    } catch (thrown) {
      if (encoder && encoder !== this.#encoder) return;
      // The viewers hear of it, if any are left, and their next request tries again.
      this.#waiting?.promise.catch(() => {});
      this.#waiting?.reject(thrown);
      this.#shown?.release();
      this.#shown = undefined;
    }
    this.#waiting = undefined;
  }
}
