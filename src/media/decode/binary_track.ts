import { LIMITS } from "../../base/limits.ts";
import { TIMED_OUT, unlessHung } from "../../base/within.ts";
import { asFile } from "../ffmpeg.ts";
import { frameRateOf, mainStream, type Probe, type ProbedStream, ratioOf } from "../ffprobe.ts";
import { DecodingProcess } from "./decoding_process.ts";
import type { Decoded, DecodeOptions, FileFacts, Track, TrackKind } from "./track.ts";

/** Seconds that decoding starts early. Transport streams have no index of keyframes. */
const RUN_UP = { usual: 0.25, unindexed: 10 };
/** FFmpeg's own VP8 and VP9 decoders leave the alpha channel out. */
const ALPHA_DECODERS: Record<string, string> = { vp8: "libvpx", vp9: "libvpx-vp9" };

/** A stream that the ffmpeg binary decodes, for machines without the shim. */
export class BinaryTrack<Kind extends TrackKind> implements Track<Decoded[Kind]> {
  readonly facts: FileFacts;
  readonly #process?: DecodingProcess;
  readonly #origin: number;
  readonly #interval: number;

  /** Starts at `from` or earlier. `extra` are arguments for the input. */
  constructor(path: string, probe: Probe, kind: Kind, from: number, options: DecodeOptions, extra: string[]) {
    const stream = mainStream(probe, kind);
    const stated = Number(probe.format.start_time ?? 0);
    // A start just below 0 is an encoder's run-up, which the decoder drops.
    const start = stated < 0 && stated > -0.1 ? 0 : stated;
    this.#origin = Math.round(1e9 * start);
    this.#interval = 1e9 / (ratioOf(stream && frameRateOf(stream)) || 25);
    this.facts = factsOf(probe, start);
    if (!stream) return;
    const { format_name: format } = probe.format;
    const seek = from / 1e9 - (/^(mpegts|mpeg|ogg|hls)$/.test(format) ? RUN_UP.unindexed : RUN_UP.usual);
    const alpha = (stream.tags?.alpha_mode ?? stream.tags?.ALPHA_MODE) === "1";
    const decoder = alpha && ALPHA_DECODERS[stream.codec_name ?? ""];
    this.#process = new DecodingProcess({
      ...options,
      input: [
        ...extra,
        ...["-protocol_whitelist", "file", "-copyts"],
        ...format === "image2" ? ["-pattern_type", "none"] : [],
        ...decoder ? ["-c:v", decoder] : [],
        ...seek > 0 ? ["-noaccurate_seek", "-ss", seek.toFixed(6)] : [],
        ...["-i", asFile(path), "-map", `0:${stream.index}`],
      ],
      rgb: /rgb|bgr|gbr|pal8/.test(stream.pix_fmt ?? ""),
      peakNits: peakNitsOf(stream),
    });
  }

  async read(): Promise<Decoded[Kind] | undefined> {
    if (!this.#process) return;
    const item = await unlessHung(LIMITS.decodeCallMs, this.#process.read());
    if (item === TIMED_OUT) throw new Error(`reading it has hung for ${LIMITS.decodeCallMs / 1000} s`);
    if (!item) return;
    return {
      ...item,
      time: item.time - this.#origin,
      duration: item.duration || this.#interval,
    } as Decoded[Kind];
  }

  async [Symbol.asyncDispose](): Promise<void> {
    await this.#process?.[Symbol.asyncDispose]();
  }
}

function factsOf(probe: Probe, start: number): FileFacts {
  const [video, audio] = [mainStream(probe, "video"), mainStream(probe, "audio")];
  const duration = Number(probe.format.duration ?? 0);
  const stated = probe.format.format_name.startsWith("mov") && audio?.duration;
  return {
    duration: Math.round(1e9 * duration),
    estimated: probe.estimated,
    frames: Number(video?.nb_frames ?? Math.round(duration * ratioOf(video?.avg_frame_rate))),
    soundEnd: stated ? 1e9 * (Number(audio.start_time ?? 0) + Number(stated) - start) : 0,
    has: { video: video !== undefined, audio: audio !== undefined },
  };
}

function peakNitsOf({ side_data_list: list = [] }: ProbedStream): number {
  return list.find((side) => side.max_content)?.max_content ??
    ratioOf(list.find((side) => side.max_luminance)?.max_luminance);
}
