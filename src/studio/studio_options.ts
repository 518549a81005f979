import type { VideoInfo, VideoRequest } from "../core/canvas/video_info.ts";
import { core } from "../core/running.ts";
import type { EngineOptions } from "../engine/engine.ts";
import { frameRate, type VideoOptions, videoRequest } from "./video_options.ts";

/** How a studio is opened. Where it joins a running engine, the engine's own options have no effect. */
export interface StudioOptions extends VideoOptions, EngineOptions {
  /** Frames a second; 30 unless given. 29.97 and its like stand for the NTSC rates. */
  fps?: number;
  /** Samples a second; 48000 unless given. */
  sampleRate?: number;
  /** A `SPEAKERS_*`; stereo unless given. */
  speakers?: number;
}

/** Gives the running engine the sound and the picture that the options name. What they leave out stays. */
export function configureEngine(options: StudioOptions): void {
  const { audio, canvases: { main } } = core();
  const { sampleRate = audio.sampleRate, speakers = audio.speakers } = options;
  if (sampleRate !== audio.sampleRate || speakers !== audio.speakers) {
    audio.reset({ samples_per_sec: sampleRate, speakers });
  }

  const video = main.video?.info;
  const { width = video?.base_width, height = video?.base_height, fps } = options;
  const { fps_num, fps_den } = fps === undefined ? video ?? frameRate(30) : frameRate(fps);
  const reformats =
    (options.output ?? options.colorSpace ?? options.fullRange ?? options.format) !== undefined;
  // An output may be running, and would refuse even a reset to the same.
  const unchanged = video && !reformats && width === video.base_width && height === video.base_height &&
    fps_num * video.fps_den === fps_den * video.fps_num;
  if (unchanged) return;
  const request = videoRequest({ ...options, width, height });
  main.resetVideo({ ...request, ...video && leftOut(video, request, options), fps_num, fps_den });
}

/** Those of the present settings that the options say nothing of. */
function leftOut(video: VideoInfo, request: VideoRequest, options: VideoOptions): Partial<VideoInfo> {
  const { output_width, output_height, output_format, colorspace, range, scale_type } = video;
  const sameSize = request.base_width === video.base_width && request.base_height === video.base_height;
  return {
    scale_type,
    ...sameSize && !options.output && { output_width, output_height },
    ...options.colorSpace === undefined && { colorspace, output_format: options.format ?? output_format },
    ...options.fullRange === undefined && { range },
  };
}
