import { Refusal } from "../../base/refusal.ts";
import { PIXEL_LAYOUTS, pixelLayout } from "../pixel_layout.ts";
import type { NutStream } from "./stream.ts";

/** The first tag of each is the one to write. */
const CODEC_TAGS: Record<string, readonly string[]> = {
  h264: ["H264", "h264", "avc1"],
  hevc: ["HEVC", "hvc1", "hev1"],
  av1: ["AV01", "av01"],
  vp8: ["VP80"],
  vp9: ["VP90", "vp09"],
  prores: ["apcn", "apco", "apcs", "apch", "ap4h", "ap4x"],
  aac: ["\xff\0\0\0"],
  mp3: ["U\0\0\0", "MP3 "],
  opus: ["Opus"],
  flac: ["\xac\xf1\0\0"],
  pcm_u8: ["PUD\x08"],
  pcm_s16le: ["PSD\x10"],
  pcm_s24le: ["PSD\x18"],
  pcm_s32le: ["PSD\x20"],
  pcm_f32le: ["PFD\x20"],
};

/** By FFmpeg's name of the pixel format. It has no tag for P010, P216 and P416. */
const RAW_TAGS: Record<string, readonly string[]> = {
  yuv420p: ["I420", "IYUV"],
  nv12: ["NV12"],
  yvyu422: ["YVYU"],
  yuyv422: ["YUY2"],
  uyvy422: ["UYVY"],
  rgba: ["RGBA"],
  bgra: ["BGRA"],
  bgr0: ["BGR\0"],
  gray: ["Y800", "Y1\0\x08"],
  yuv444p: ["444P", "I444"],
  bgr24: ["BGR\x18"],
  yuv422p: ["Y42B", "422P", "I422"],
  yuva420p: ["Y4\x0b\x08"],
  yuva422p: ["Y4\x0a\x08"],
  yuva444p: ["Y4\0\x08"],
  yuv420p10le: ["Y3\x0b\x0a"],
  yuv422p10le: ["Y3\x0a\x0a"],
  yuv444p12le: ["Y3\0\x0c"],
  yuva444p12le: ["Y4\0\x0c"],
};

/** The `VIDEO_FORMAT_*` values that NUT can carry as raw video. Any other must be converted first. */
export const NUT_VIDEO_FORMATS: readonly number[] = [...PIXEL_LAYOUTS.keys()].filter((format) =>
  rawTags(format).length > 0
);

/** The tag under which a stream is written. */
export function tagOf(stream: NutStream): string {
  const raw = stream.type === "video" && stream.codec === "rawvideo";
  const tag = stream.tag ?? (raw ? rawTags(stream.format ?? 0) : CODEC_TAGS[stream.codec])?.[0];
  if (tag) return tag;
  const what = raw ? `raw ${pixelLayout(stream.format ?? 0).name} video` : `the codec "${stream.codec}"`;
  throw new Refusal(`Cannot hand ${what} to FFmpeg: the NUT container has no name for it`);
}

/** What a tag stands for. */
export function codecOf(tag: string): { codec: string; format?: number } {
  const format = NUT_VIDEO_FORMATS.find((format) => rawTags(format).includes(tag));
  if (format) return { codec: "rawvideo", format };
  return { codec: Object.keys(CODEC_TAGS).find((codec) => CODEC_TAGS[codec].includes(tag)) ?? "" };
}

function rawTags(format: number): readonly string[] {
  return RAW_TAGS[pixelLayout(format).ffmpeg ?? ""] ?? [];
}
