import { attempt } from "../../base/owner.ts";
import { priorityOf } from "../../media/encode/bitstream.ts";
import { type CodedPacket, OBS_NAL_PRIORITY_HIGHEST, type StreamParameters } from "../../media/packet.ts";
import { Coverage } from "./coverage.ts";
import type { EncoderRun } from "./encoder_run.ts";
import type { EncoderTap, PacketSink } from "./encoder_tap.ts";

/** The end of a run at which one output's packets leave. */
export class Tap implements EncoderTap {
  readonly coverage: Coverage;
  readonly #over = Promise.withResolvers<void>();
  #sink: PacketSink | undefined;
  #lastDts = -Infinity;

  constructor(private readonly run: EncoderRun, sink: PacketSink, from: number) {
    this.coverage = new Coverage(from);
    this.#sink = sink;
  }

  get opened(): Promise<boolean> {
    return this.run.opened;
  }

  get parameters(): StreamParameters {
    return this.run.parameters;
  }

  pause(index: number): void {
    this.coverage.pause(index);
  }

  resume(index: number): void {
    this.coverage.resume(index);
  }

  finish(index: number): Promise<void> {
    if (this.#sink && this.coverage.end === Infinity) {
      this.coverage.finish(index);
      void this.run.finish(this);
    }
    return this.#over.promise;
  }

  cancel(): void {
    this.end();
  }

  /** Leaves the run, and tells the sink if that is for a failure. */
  end(failure?: string): void {
    const sink = this.#sink;
    if (!sink) return;
    this.#sink = undefined;
    this.#over.resolve(this.run.remove(this));
    if (failure) attempt(undefined, "an output", () => sink.failed(failure));
  }

  /** Hands on a packet whose timestamps are the output's already. */
  deliver({ data, pts, dts = pts, keyframe = false }: CodedPacket, duration: number): void {
    const { encoder, grid, timebase } = this.run;
    // Frames skipped beside a pause could otherwise make it step back.
    dts = this.#lastDts = Math.max(dts, this.#lastDts + 1);
    const nanoseconds = dts / timebase * 1e9;
    const index = this.coverage.indexOf(nanoseconds / grid.interval + 1e-9);
    const priority = keyframe ? OBS_NAL_PRIORITY_HIGHEST : priorityOf(encoder.codec, data);
    const packet = {
      data,
      size: data.length,
      pts,
      dts,
      duration,
      timebase_num: 1,
      timebase_den: timebase,
      type: encoder.info.type,
      keyframe,
      dts_usec: Math.round(nanoseconds / 1000),
      sys_dts_usec: Math.round(grid.timeOf(index) / 1000),
      priority,
      drop_priority: priority,
      track_idx: 0,
      encoder,
    };
    attempt(undefined, "an output", () => this.#sink?.packet(packet));
  }
}
