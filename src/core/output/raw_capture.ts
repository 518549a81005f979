import type { Subscription } from "../../base/callback.ts";
import type { Track } from "../../media/mux/muxer.ts";
import { core } from "../running.ts";
import type { VideoFeed } from "../video_feed.ts";
import type { Capture } from "./capture.ts";
import { OBS_OUTPUT_AUDIO, OBS_OUTPUT_MULTI_TRACK, OBS_OUTPUT_VIDEO } from "./constants.ts";
import type { Coverage } from "../encoder/coverage.ts";
import type { Output } from "./output.ts";

/** Pictures and sound for an output that takes them raw. The coverage says which. */
export class RawCapture implements Capture {
  readonly tracks: Track[] = [];
  readonly opened: Promise<boolean> = Promise.resolve(true);
  readonly #subscriptions: Subscription[] = [];
  readonly #feed: VideoFeed | null;
  readonly #caughtUp = Promise.withResolvers<void>();

  constructor(output: Output, kinds: number, coverage: Coverage, onFrame: () => void) {
    const { media } = output;
    const { loop } = core();
    const closedUp = (timestamp: number, index: number): number =>
      Math.round(timestamp - (index - coverage.start - coverage.positionOf(index)) * loop.grid.interval);
    this.#feed = kinds & OBS_OUTPUT_VIDEO ? media.video : null;
    try {
      if (this.#feed) {
        this.#subscriptions.push(this.#feed.subscribe((picture, { index, timestamp }) => {
          if (!coverage.covers(index)) return;
          onFrame();
          const [data, linesize] = [[...picture.data], [...picture.linesize]];
          output.call("raw_video", { data, linesize, picture, timestamp: closedUp(timestamp, index) });
        }, media.rawConversion));
      }
      for (const mix of kinds & OBS_OUTPUT_AUDIO ? media.mixes : []) {
        this.#subscriptions.push(media.audio!.subscribe(mix, ({ data, frames, timestamp }) => {
          if (!coverage.covers(loop.nextFrame)) return;
          const audio = { data, frames, timestamp: closedUp(timestamp, loop.nextFrame) };
          if (output.flags & OBS_OUTPUT_MULTI_TRACK && output.info?.raw_audio2) {
            output.call("raw_audio2", mix, audio);
          } else output.call("raw_audio", audio);
        }, media.audioConversion));
      }
    } catch (thrown) {
      this.cancel();
      throw thrown;
    }
  }

  pause(): void {}

  resume(): void {}

  async finish(index: number): Promise<void> {
    const { loop } = core();
    // In real time, the loop may still owe frames.
    if (loop.nextFrame < index) {
      this.#subscriptions.push(loop.ticks.add(() => loop.nextFrame >= index && this.#caughtUp.resolve()));
      await this.#caughtUp.promise;
    }
    await this.#feed?.drained();
  }

  cancel(): void {
    for (const subscription of this.#subscriptions) subscription.cancel();
    this.#caughtUp.resolve();
  }
}
