import type { OutputInfo } from "../../core/output/info.ts";
import type { ServiceInfo } from "../../core/service/info.ts";
import { ffmpegOutput, type FFmpegOutputSettings } from "./ffmpeg_output.ts";
import { ffmpegMuxer, flvOutput, mp4Output } from "./file_outputs.ts";
import type { FileOutputSettings } from "./file_session.ts";
import { hlsOutput, type HlsSettings } from "./hls_output.ts";
import { mpegtsOutput, type MpegtsSettings } from "./mpegts_output.ts";
import { nullOutput } from "./null_output.ts";
import { replayBuffer, type ReplayBufferSettings } from "./replay_buffer.ts";
import { rtmpOutput, type RtmpSettings } from "./rtmp_output.ts";
import { commonService, customService, type ServerSettings } from "./services.ts";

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

export const OUTPUT_TYPES: readonly OutputInfo[] = [
  ffmpegOutput,
  ffmpegMuxer,
  mp4Output,
  mpegtsOutput,
  hlsOutput,
  replayBuffer,
  rtmpOutput,
  nullOutput,
  flvOutput,
];

export const SERVICE_TYPES: readonly ServiceInfo[] = [commonService, customService];
