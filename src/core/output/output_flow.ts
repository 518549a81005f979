import type { Subscription } from "../../base/callback.ts";
import { Owner } from "../../base/owner.ts";
import { type encoder_packet, OBS_ENCODER_VIDEO } from "../../media/packet.ts";
import { core } from "../running.ts";
import type { Capture } from "./capture.ts";
import { OBS_OUTPUT_ENCODED } from "./constants.ts";
import { Coverage } from "../encoder/coverage.ts";
import { DelayLine } from "./delay_line.ts";
import { EncodedCapture } from "./encoded_capture.ts";
import type { Output } from "./output.ts";
import { RawCapture } from "./raw_capture.ts";

/** What a flow tells the run that it belongs to. */
export interface FlowListener {
  frame(): void;
  encoderFailed(message: string): void;
  tick(): void;
}

/** A capture on the engine's time: what it covers, its pauses, its keyframes and its delay. */
export class OutputFlow {
  readonly capture: Capture;
  readonly coverage: Coverage = new Coverage(nextFrame());
  readonly delay?: DelayLine;
  readonly #ticks: Subscription;
  #period = 0;

  /** `kinds` has the bits for video and audio. */
  constructor(private readonly output: Output, kinds: number, delayed: boolean, listener: FlowListener) {
    const deliver = (packet: encoder_packet): void => {
      if (packet.type === OBS_ENCODER_VIDEO) listener.frame();
      output.call("encoded_packet", packet);
    };
    const { seconds, preserve } = output.delay;
    const delay = this.delay = delayed
      ? new DelayLine(seconds, preserve, (packet) => output.media.isEntryPoint(packet, kinds), deliver)
      : undefined;
    const sink = { packet: delay ? delay.push.bind(delay) : deliver, failed: listener.encoderFailed };
    // An output outlives the script that started it.
    this.capture = Owner.run(
      undefined,
      () =>
        output.flags & OBS_OUTPUT_ENCODED
          ? new EncodedCapture(output.media, kinds, this.coverage.start, sink)
          : new RawCapture(output, kinds, this.coverage, listener.frame),
    );
    this.#ticks = Owner.run(undefined, () =>
      core().loop.ticks.add(() => {
        this.#keepKeyframePeriod();
        listener.tick();
      }));
    core().clock.hold(this.capture.opened);
  }

  /** The seconds covered before the next frame. */
  get position(): number {
    return this.#positionOf(nextFrame());
  }

  pause(paused: boolean): void {
    const [index, action] = [nextFrame(), paused ? "pause" : "resume"] as const;
    this.coverage[action](index);
    this.capture[action](index);
  }

  requestKeyframe(): void {
    this.output.media.videoEncoder?.requestKeyframe(nextFrame());
  }

  /** Resolves when all up to now has been captured. */
  finish(): Promise<void> {
    this.coverage.finish(nextFrame());
    return Owner.run(undefined, () => this.capture.finish(this.coverage.end));
  }

  cancel(): void {
    this.#ticks.cancel();
    this.capture.cancel();
  }

  #keepKeyframePeriod(): void {
    const { nextFrame: index } = core().loop;
    const period = Math.floor((this.#positionOf(index) + 1e-6) / this.output.keyframePeriod);
    if (period <= this.#period || !this.coverage.covers(index)) return;
    this.#period = period;
    this.output.media.videoEncoder?.requestKeyframe(index);
  }

  #positionOf(index: number): number {
    const { numerator, denominator } = core().loop.grid;
    return this.coverage.positionOf(Math.min(index, this.coverage.end)) * denominator / numerator;
  }
}

function nextFrame(): number {
  const { loop, clock } = core();
  return loop.firstFrameFrom(clock.now());
}
