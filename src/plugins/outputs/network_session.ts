import { log, messageOf } from "../../base/log.ts";
import { TIMED_OUT, within } from "../../base/within.ts";
import {
  OBS_OUTPUT_CONNECT_FAILED,
  OBS_OUTPUT_DISCONNECTED,
  OBS_OUTPUT_INVALID_STREAM,
} from "../../core/output/constants.ts";
import type { Output } from "../../core/output/output.ts";
import { OutputError } from "../../core/output/output_error.ts";
import { core } from "../../core/running.ts";
import { requireFFmpeg } from "../../media/mux/mux_arguments.ts";
import { Muxer, type MuxTarget } from "../../media/mux/muxer.ts";
import { ptsSeconds } from "../../media/mux/packet_time.ts";
import type { encoder_packet } from "../../media/packet.ts";
import { FrameDropper } from "./frame_dropper.ts";
import { NullSession } from "./null_output.ts";
import { assertFit } from "./output_files.ts";
import { type Session, stallTimeout } from "./session_output.ts";

/** How a stream deals with a slow or silent server. */
export interface NetworkSettings {
  /** When packets have waited for this long, the least needed pictures are dropped. */
  drop_threshold_ms?: number;
  /** When they have waited for this long, all pictures up to the next keyframe are. */
  pframe_drop_threshold_ms?: number;
  /** For how long a stop may try to send what is left. */
  max_shutdown_time_sec?: number;
  /** For how long the server may not answer, or take nothing, before the connection counts as lost. 15 unless set. */
  stall_timeout_sec?: number;
}

export const NETWORK_DEFAULTS = {
  drop_threshold_ms: 700,
  pframe_drop_threshold_ms: 900,
  max_shutdown_time_sec: 30,
};
export const IMPLIED_NETWORK_SETTINGS = { ...NETWORK_DEFAULTS, stall_timeout_sec: 15 };

type Destination = Omit<MuxTarget, "timeout">;

/** Begins to stream. On the offline clock nothing is sent, so that a rehearsal never goes on air. */
export function openStream(
  destination: Destination,
  settings: Required<NetworkSettings>,
  output: Output,
): Session {
  assertFit(`stream to ${serverOf(destination.url)}`, destination.container, output);
  const timeout = stallTimeout(settings, output);
  if (!core().clock.offline) return new NetworkSession({ ...destination, timeout }, settings, output);
  log.info(`The ${output} does not connect to ${serverOf(destination.url)}: the clock is offline`);
  return new NullSession();
}

/** An address without the parts that may be secret. */
export function serverOf(url: string): string {
  const [, scheme = "", authority] = url.trim().match(/^([\w+.-]+:\/\/)?([^/?#]*)/)!;
  const host = authority.slice(authority.lastIndexOf("@") + 1);
  // What is no host and port is the start of a login whose password holds a / or the like.
  return scheme + (/^(\[.*\]|[^:]*)(:\d+)?$/.test(host) ? host : "***");
}

/** One connection to a server. FFmpeg connects once it has seen the first packets, so capture begins before. */
class NetworkSession implements Session {
  readonly capture = { connecting: true };
  connectTime = -1;
  readonly #ffmpegFound = requireFFmpeg();
  #link?: { muxer: Muxer; dropper: FrameDropper; outcome: Promise<OutputError | undefined> };

  constructor(
    private readonly destination: MuxTarget,
    private readonly settings: Required<NetworkSettings>,
    private readonly output: Output,
  ) {}

  get bytes(): number {
    return this.connectTime < 0 ? 0 : this.#link!.muxer.sentBytes;
  }

  get dropped(): number {
    return this.#link?.dropper.dropped ?? 0;
  }

  get congestion(): number {
    return this.#link?.dropper.congestion ?? 0;
  }

  packet(packet: encoder_packet): void {
    try {
      // A delayed stream that reconnects goes on with a keyframe from its middle.
      if (!this.#link) this.#connect(Math.max(0, ptsSeconds(packet)));
    } catch (thrown) {
      return this.output.fail(this.#error(messageOf(thrown)));
    }
    this.#link!.dropper.send(packet);
  }

  async close(immediately: boolean): Promise<void> {
    await this.#ffmpegFound;
    if (!this.#link) return;
    const { muxer, outcome } = this.#link;
    const patience = this.settings.max_shutdown_time_sec;
    if (immediately) muxer.abort();
    else if (await within(patience * 1000, muxer.finish()) === TIMED_OUT) {
      muxer.abort(`the server did not take the end of the stream in ${patience} s`);
    }
    const failure = await outcome;
    if (failure) throw failure;
  }

  #connect(origin: number): void {
    const { drop_threshold_ms: minor, pframe_drop_threshold_ms } = this.settings;
    // FFmpeg has a limit of its own too, lest it wait for ever after this process was killed.
    const options = { rw_timeout: String(2000 * this.destination.timeout), ...this.destination.options };
    const muxer = new Muxer(this.output.tracks, { ...this.destination, options }, origin);
    const dropper = new FrameDropper(muxer, {
      minor,
      major: Math.max(minor + 200, pframe_drop_threshold_ms),
    });
    this.#link = { muxer, dropper, outcome: this.#watch(muxer, dropper) };
  }

  async #watch(muxer: Muxer, dropper: FrameDropper): Promise<OutputError | undefined> {
    const began = performance.now();
    const opened = await within(this.destination.timeout, muxer.opened);
    if (opened === TIMED_OUT) muxer.abort(`no answer came in ${this.settings.stall_timeout_sec} s`);
    else if (opened) {
      this.connectTime = Math.round(performance.now() - began);
      dropper.connected();
      this.output.confirmConnection();
    }
    const cause = await muxer.ended;
    if (!cause) return;
    const error = this.#error(cause);
    this.output.fail(error);
    return error;
  }

  #error(complaint: string): OutputError {
    const { url } = this.destination;
    const cause = complaint.replaceAll(url, serverOf(url));
    if (this.connectTime >= 0) {
      return new OutputError(OBS_OUTPUT_DISCONNECTED, `Lost the connection to ${serverOf(url)}: ${cause}`);
    }
    const code = /Server error|Incorrect username/.test(cause)
      ? OBS_OUTPUT_INVALID_STREAM
      : OBS_OUTPUT_CONNECT_FAILED;
    return new OutputError(code, `Cannot stream to ${serverOf(url)}: ${cause}`);
  }
}
