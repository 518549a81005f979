import { extname } from "node:path";
import { Refusal } from "../../base/refusal.ts";
import { suggestion } from "../../base/suggestion.ts";

/** A file or stream format, and what it can hold. */
export interface Container {
  /** As users know it. */
  name: string;
  /** FFmpeg's muxer. */
  format: string;
  /** The codecs that fit, the usual one first. */
  video: readonly string[];
  audio: readonly string[];
  audioTracks: number;
  /** The muxer's options. They see to it that at most half a second waits in memory. */
  options: Readonly<Record<string, string>>;
}

const PCM = ["pcm_s16le", "pcm_s24le", "pcm_f32le"];
const MATROSKA = { audioTracks: 6, options: { cluster_time_limit: "500" } };
const OGG = { video: [], audioTracks: 1, options: { page_duration: "500000" } };
const ISO = {
  audioTracks: 6,
  options: {
    movflags: "empty_moov+delay_moov+default_base_moof+frag_keyframe+skip_trailer",
    frag_duration: "500000",
    min_frag_duration: "200000",
    movie_timescale: "48000",
    use_editlist: "1",
    // FFmpeg 5 asks for this before it puts FLAC in MP4.
    strict: "experimental",
  },
};

const mkv: Container = {
  ...MATROSKA,
  name: "MKV",
  format: "matroska",
  video: ["h264", "hevc", "av1", "vp9", "prores"],
  audio: ["aac", "opus", "flac", ...PCM],
};
const mp4: Container = {
  ...ISO,
  name: "MP4",
  format: "mp4",
  video: ["h264", "hevc", "av1", "vp9"],
  audio: ["aac", "opus", "flac"],
};
const ts: Container = {
  name: "MPEG-TS",
  format: "mpegts",
  video: ["h264", "hevc"],
  audio: ["aac", "opus"],
  audioTracks: 6,
  options: {},
};

/** By file extension. */
export const CONTAINERS = {
  mkv,
  mp4,
  m4v: mp4,
  mov: {
    ...ISO,
    name: "MOV",
    format: "mov",
    video: ["h264", "hevc", "prores"],
    audio: ["aac", ...PCM],
  },
  ts,
  flv: { name: "FLV", format: "flv", video: ["h264"], audio: ["aac"], audioTracks: 1, options: {} },
  webm: { ...MATROSKA, name: "WebM", format: "webm", video: ["vp9", "av1"], audio: ["opus"] },
  mka: { ...mkv, name: "MKA", video: [] },
  m4a: { ...mp4, name: "M4A", video: [], options: { ...ISO.options, brand: "M4A " } },
  aac: { name: "ADTS", format: "adts", video: [], audio: ["aac"], audioTracks: 1, options: {} },
  opus: { ...OGG, name: "Opus", format: "opus", audio: ["opus"] },
  ogg: { ...OGG, name: "Ogg", format: "ogg", audio: ["opus", "flac"] },
  flac: { name: "FLAC", format: "flac", video: [], audio: ["flac"], audioTracks: 1, options: {} },
  wav: { name: "WAV", format: "wav", video: [], audio: PCM, audioTracks: 1, options: { rf64: "auto" } },
} satisfies Record<string, Container>;

/** The container that a file's extension names. */
export function containerOf(path: string): Container {
  const extension = extname(path).slice(1).toLowerCase();
  if (Object.hasOwn(CONTAINERS, extension)) return CONTAINERS[extension as keyof typeof CONTAINERS];
  const known = Object.keys(CONTAINERS);
  const cause = extension ? `the extension "${extension}" is unknown` : "it has no extension";
  const wayOut = extension && suggestion(extension, known) || `: use one of ${known.join(", ")}`;
  throw new Refusal(`Cannot record to "${path}": ${cause}${wayOut}`);
}

/** Why a container cannot hold these tracks, or undefined if it can. */
export function misfit(
  container: Container,
  tracks: readonly { kind: "video" | "audio"; codec: string }[],
): string | undefined {
  for (const { kind, codec } of tracks) {
    const fitting = container[kind];
    if (fitting.length === 0) return `${container.name} holds no ${kind}`;
    if (!fitting.includes(codec)) return `${container.name} cannot hold ${codec}, only ${fitting.join(", ")}`;
  }
  const count = tracks.filter(({ kind }) => kind === "audio").length;
  if (count > container.audioTracks) return `${container.name} holds one audio track, not ${count}`;
}

/** Whether it is MP4 or one of its relatives. */
export function isIsoMedia({ format }: Container): boolean {
  return format === "mp4" || format === "mov";
}

/** Whether it is Matroska or WebM. */
export function isMatroska({ format }: Container): boolean {
  return format === "matroska" || format === "webm";
}

/** Whether it is Ogg. */
export function isOgg({ format }: Container): boolean {
  return format === "ogg" || format === "opus";
}
