import type { FFmpegOutputSettings } from "./ffmpeg_output.ts";
import type { FileOutputSettings } from "./file_session.ts";
import type { HlsSettings } from "./hls_output.ts";
import type { MpegtsSettings } from "./mpegts_output.ts";
import type { ReplayBufferSettings } from "./replay_buffer.ts";
import type { RtmpSettings } from "./rtmp_output.ts";
import type { ServerSettings } from "./services.ts";

export type { NetworkSettings } from "./network_session.ts";
export type { FileNamingSettings } from "./output_files.ts";
export type {
  FFmpegOutputSettings,
  FileOutputSettings,
  HlsSettings,
  MpegtsSettings,
  ReplayBufferSettings,
  RtmpSettings,
  ServerSettings,
};

/** The settings of each built-in type of output, by its id. */
export interface OutputSettings {
  /** Any encoder and container of FFmpeg's. */
  ffmpeg_output: FFmpegOutputSettings;
  /** A file, in the container that its extension names. */
  ffmpeg_muxer: FileOutputSettings;
  /** An MP4 or MOV file. */
  mp4_output: FileOutputSettings;
  /** An FLV file. */
  flv_output: FileOutputSettings;
  /** A stream over SRT, UDP, TCP or RIST. */
  ffmpeg_mpegts_muxer: MpegtsSettings;
  /** HLS in a folder. */
  ffmpeg_hls_muxer: HlsSettings;
  /** The last seconds, saved on request. */
  replay_buffer: ReplayBufferSettings;
  /** A stream over RTMP or RTMPS. */
  rtmp_output: RtmpSettings;
  /** Nowhere. */
  null_output: Record<never, never>;
}
