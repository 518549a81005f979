import { Buffer } from "node:buffer";
import { LIMITS } from "../../base/limits.ts";
import { TIMED_OUT, unlessHung, within } from "../../base/within.ts";
import { watchQueue } from "../../base/workload.ts";
import { isAnnexB } from "../encode/bitstream.ts";
import { FFmpegProcess } from "../ffmpeg.ts";
import type { NutAudioStream, NutPacket, NutVideoStream } from "../nut/stream.ts";
import { NutWriter } from "../nut/writer.ts";

/** Packets are joined until they fill a pipe. Beyond that they wait here, where they can still be dropped. */
const BATCH_BYTES = 64 * 1024;
/** Past this size, another write costs less than the copy that joins. */
const MOST_JOINED_BYTES = 1024 * 1024;
/** FFmpeg 5 exits with 0 when it cannot write the end of a file. */
const LATE_FAILURE = /Error (writing trailer|closing file)|No space left|quota exceeded/i;

export interface NutPipeOptions {
  streams: readonly (NutVideoStream | NutAudioStream)[];
  /** FFmpeg's arguments after the input. */
  output: readonly string[];
  /** For how many milliseconds FFmpeg may take no data, or take to finish, before it is given up. */
  timeout: number;
  /** Spares both sides FFmpeg's reports, without which `opened` and `writtenBytes` say nothing. */
  unwatched?: boolean;
  /** For how many milliseconds the target stays open after the last packet. */
  grace?: number;
}

/** An FFmpeg that is fed packets. They queue while it is busy, up to a limit at which it is given up. */
export class NutPipe<Packet extends NutPacket = NutPacket> {
  /** True once FFmpeg has opened its target and written a header; false if it ends before that. */
  readonly opened: Promise<boolean>;
  /** Resolves when the process is gone: with the cause, unless it finished as asked or was aborted. */
  readonly ended: Promise<string | undefined>;
  /** The bytes of the packets that FFmpeg has taken. */
  sentBytes = 0;
  /** The bytes that FFmpeg has last said it wrote. */
  writtenBytes = 0;
  queuedBytes = 0;

  readonly #process: FFmpegProcess;
  readonly #writer: NutWriter;
  readonly #timeout: number;
  readonly #grace: number;
  #queue: Packet[] = [];
  #state: "open" | "finishing" | "over" = "open";
  #verdict?: { cause?: string };
  #wake = (): void => {};
  #emptied?: PromiseWithResolvers<void>;

  constructor({ streams, output, timeout, unwatched, grace = 0 }: NutPipeOptions) {
    this.#writer = new NutWriter(streams);
    this.#timeout = timeout;
    this.#grace = grace;
    this.#process = new FFmpegProcess("ffmpeg", [
      // The headers say all, so FFmpeg need not study seconds of the stream before it writes.
      ...["-analyzeduration", "100000", "-fpsprobesize", "0"],
      // Nor need it decode a picture, for which it would take 10 MB. These codecs' headers are copied whole.
      ...streams.flatMap(({ codec }, i) => isAnnexB(codec) ? [`-skip_frame:${i}`, "all"] : []),
      ...["-f", "nut", "-i", "pipe:0"],
      ...unwatched ? [] : ["-progress", "pipe:1", "-stats_period", "0.1"],
      ...["-y", "-copyts", "-map", "0", ...output],
    ]);
    const opened = Promise.withResolvers<boolean>();
    this.opened = opened.promise;
    this.ended = this.#run(opened.resolve);
  }

  /** The packets that FFmpeg has not taken yet, the oldest first. */
  get queue(): readonly Packet[] {
    return this.#queue;
  }

  /** Queues a packet, whose bytes must not change afterwards. */
  write(packet: Packet): void {
    if (this.#state !== "open") return;
    this.#queue.push(packet);
    this.queuedBytes += packet.size;
    if (this.queuedBytes <= LIMITS.outputBacklogBytes) return this.#wake();
    this.abort(`more than ${LIMITS.outputBacklogBytes / 2 ** 20} MiB were waiting to be written`);
  }

  /** Takes packets out of the queue, and returns them. */
  drop(unwanted: (packet: Packet) => boolean): Packet[] {
    const dropped: Packet[] = [];
    this.#queue = this.#queue.filter((packet) => !(unwanted(packet) && dropped.push(packet)));
    for (const { size } of dropped) this.queuedBytes -= size;
    return dropped;
  }

  /** Resolves when the queue is next empty. */
  emptied(): Promise<void> {
    if (this.#queue.length === 0) return Promise.resolve();
    return (this.#emptied ??= Promise.withResolvers()).promise;
  }

  /** Sends what is queued and lets FFmpeg close its target. */
  finish(): Promise<string | undefined> {
    if (this.#state === "open") this.#state = "finishing";
    this.#wake();
    return this.ended;
  }

  /** Ends FFmpeg at once. `ended` gives `cause`. */
  abort(cause?: string): void {
    this.#verdict ??= { cause };
    this.#close();
    this.#process.kill();
  }

  async #run(onOpened: (opened: boolean) => void): Promise<string | undefined> {
    const reports = this.#readReports(onOpened);
    const fed = this.#feed();
    const name = `the muxer in process ${this.#process.pid}`;
    const unwatch = watchQueue(() => ({
      name,
      used: this.queuedBytes,
      limit: LIMITS.outputBacklogBytes,
      unit: "bytes",
    }));
    const { success, errors } = await this.#process.exited.finally(unwatch);
    const asked = this.#state === "finishing" && this.#queue.length === 0;
    this.#close();
    await Promise.allSettled([reports, fed]);
    onOpened(false);
    if (this.#verdict) return this.#verdict.cause;
    if (!asked || !success || LATE_FAILURE.test(errors)) return complaint(errors);
  }

  /** FFmpeg reports no progress before it has written its header. */
  async #readReports(onOpened: (opened: boolean) => void): Promise<void> {
    for await (const report of this.#process.stdout.pipeThrough(new TextDecoderStream())) {
      this.writtenBytes = Number(report.match(/.*total_size=(\d+)\n/s)?.[1] ?? this.writtenBytes);
      onOpened(true);
    }
  }

  async #feed(): Promise<void> {
    const pipe = this.#process.stdin.getWriter();
    try {
      await this.#patiently(pipe.write(this.#writer.header), "took no data");
      while (this.#state === "open" || this.#queue.length > 0) {
        if (this.#queue.length === 0) await this.#idle();
        else await this.#sendBatch(pipe);
      }
      if (this.#grace) await within(this.#grace, this.#process.exited);
      await pipe.close();
      await this.#patiently(this.#process.exited, "did not finish");
    } catch (thrown) {
      // A broken pipe is explained by the exit, which follows. A packet that NUT refuses is not.
      if (thrown instanceof RangeError) this.abort(thrown.message);
      await pipe.abort().catch(() => {});
    }
  }

  /** A script that has ended offline sends nothing more, and must get as far as finishing its outputs. */
  async #idle(): Promise<void> {
    this.#process.keepProgramAlive(false);
    await new Promise<void>((resolve) => this.#wake = resolve);
    this.#process.keepProgramAlive(true);
  }

  async #sendBatch(pipe: WritableStreamDefaultWriter<Uint8Array>): Promise<void> {
    let [count, bytes] = [0, 0];
    do bytes += this.#queue[count++].size; while (bytes < BATCH_BYTES && count < this.#queue.length);
    const parts = this.#queue.splice(0, count).flatMap((packet) => [
      this.#writer.packetHeader(packet),
      packet.data,
    ]);
    this.queuedBytes -= bytes;
    for (const part of bytes > MOST_JOINED_BYTES ? parts : [Buffer.concat(parts)]) {
      await this.#patiently(pipe.write(part), "took no data");
    }
    this.sentBytes += bytes;
    if (this.#queue.length === 0) this.#tellEmptied();
  }

  async #patiently(work: Promise<unknown>, failing: string): Promise<void> {
    if (await unlessHung(this.#timeout, work) !== TIMED_OUT) return;
    this.abort(`FFmpeg ${failing} for ${this.#timeout / 1000} s`);
  }

  #close(): void {
    this.#state = "over";
    this.drop(() => true);
    this.#tellEmptied();
    this.#wake();
  }

  #tellEmptied(): void {
    this.#emptied?.resolve();
    this.#emptied = undefined;
  }
}

/** The first complaints, which name the cause, without the places in FFmpeg that they come from. */
function complaint(errors: string): string {
  const places =
    /^(\[.*? @ \w+\] |av_interleaved_write_frame\(\): |Error (writing trailer|closing file) .*: )+/;
  const lines = errors.split("\n").map((line) => line.replace(places, "").trim());
  return [...new Set(lines)].filter(Boolean).slice(0, 3).join("; ") || "FFmpeg ended unexpectedly";
}
