import type { NutAudioStream, NutPacket, NutVideoStream } from "../nut/stream.ts";
import { type encoder_packet, OBS_ENCODER_VIDEO, type StreamParameters } from "../packet.ts";
import { type Container, isIsoMedia, isMatroska, isOgg } from "./containers.ts";
import { colorArguments, optionArguments } from "./mux_arguments.ts";
import { NutPipe, type NutPipeOptions } from "./nut_pipe.ts";

/** One of an output's encoded streams. */
export interface Track {
  /** The `track_idx` of its packets. */
  index: number;
  /** Its codec, headers and format. */
  parameters: StreamParameters;
}

export interface MuxTarget extends Pick<NutPipeOptions, "timeout" | "unwatched" | "grace"> {
  container: Container;
  /** An address, or what `asFile` gives. */
  url: string;
  /** Options of the muxer or the protocol, over those of the container. */
  options?: Readonly<Record<string, string>>;
}

/** A packet as it waits for FFmpeg. */
export interface QueuedPacket extends NutPacket {
  original: encoder_packet;
}

/** From when to when a track is presented, in seconds of the file. */
export interface Span {
  /** The time of its first packet. */
  start: number;
  end: number;
}

/** Puts encoded packets into a container, by way of an FFmpeg that copies them. */
export class Muxer extends NutPipe<QueuedPacket> {
  /** What each track covers so far, if it has had a packet. */
  readonly spans: (Span | undefined)[];

  /** The packets' time `origin`, in seconds, becomes 0. */
  constructor(
    readonly tracks: readonly Track[],
    private readonly target: MuxTarget,
    private readonly origin: number,
  ) {
    const streams = tracks.map(({ parameters }) => parameters);
    super({
      streams: streams.map(nutStream),
      output: outputArguments(streams, target),
      timeout: target.timeout,
      unwatched: target.unwatched,
      grace: target.grace,
    });
    this.spans = tracks.map(() => undefined);
  }

  /** Queues a packet. They must come in the order of decoding. */
  send(packet: encoder_packet): void {
    const kind = packet.type === OBS_ENCODER_VIDEO ? "video" : "audio";
    const stream = this.tracks.findIndex(({ index, parameters }) =>
      index === packet.track_idx && parameters.kind === kind
    );
    const { parameters } = this.tracks[stream];
    const { container } = this.target;
    const rate = packet.timebase_den / packet.timebase_num;
    let pts = packet.pts - Math.round(this.origin * rate);
    if (parameters.kind === "audio") {
      // These have no time before 0, and FFmpeg would delay the picture to make room for the lead-in of the
      // sound. That of Opus is named in its header, and is skipped by the decoder.
      const fromZero = isMatroska(container) || isOgg(container);
      if (fromZero && parameters.codec === "opus") pts += parameters.priming;
      if (pts + (fromZero ? 0 : packet.duration) < 0) return;
    }
    const span = this.spans[stream] ??= { start: pts / rate, end: 0 };
    span.end = Math.max(span.end, (pts + packet.duration) / rate);
    const keyframe = packet.keyframe || kind === "audio";
    this.write({ stream, pts, keyframe, size: packet.data.length, data: packet.data, original: packet });
  }
}

function nutStream(parameters: StreamParameters): NutVideoStream | NutAudioStream {
  const { codec, extraData, timebase } = parameters;
  const common = { codec, extraData, timeBase: [timebase.num, timebase.den] } as const;
  if (parameters.kind === "audio") {
    return { ...common, type: "audio", sampleRate: parameters.sampleRate, channels: parameters.channels };
  }
  const { width, height, tag, reorderDelay: decodeDelay, frameRate: { num, den } } = parameters;
  return {
    ...common,
    type: "video",
    width,
    height,
    tag,
    decodeDelay,
    pixelAspect: [1, 1],
    frameRate: [num, den],
  };
}

function outputArguments(streams: StreamParameters[], { container, url, options }: MuxTarget): string[] {
  const args = ["-c", "copy"];
  for (const stream of streams) {
    if (stream.kind !== "video") continue;
    args.push("-r", `${stream.frameRate.num}/${stream.frameRate.den}`, ...colorArguments(stream.color));
    // Apple's players take HEVC under this name only.
    if (stream.codec === "hevc" && isIsoMedia(container)) args.push("-tag:v", "hvc1");
  }
  // An edit list says where an MP4 begins, so its packets keep their times.
  if (isIsoMedia(container)) args.push("-avoid_negative_ts", "disabled");
  const all = { flush_packets: "1", max_interleave_delta: "500000", ...container.options, ...options };
  return [...args, ...optionArguments(all), "-f", container.format, url];
}
