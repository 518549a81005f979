import type { OutputInfo } from "../../core/output/info.ts";
import type { ServiceInfo } from "../../core/service/info.ts";
import { ffmpegOutput } from "./ffmpeg_output.ts";
import { ffmpegMuxer, flvOutput, mp4Output } from "./file_outputs.ts";
import { hlsOutput } from "./hls_output.ts";
import { mpegtsOutput } from "./mpegts_output.ts";
import { nullOutput } from "./null_output.ts";
import { replayBuffer } from "./replay_buffer.ts";
import { rtmpOutput } from "./rtmp_output.ts";
import { commonService, customService } from "./services.ts";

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
