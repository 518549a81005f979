import type { PropertySpecs } from "../../data/property_spec.ts";
import type { CodecOptions, VideoPlan } from "../../media/encode/codec_session.ts";
import { colorOptions } from "../../media/encode/codec_session.ts";
import type { VideoTraits } from "../../media/encode/video_codec.ts";
import type { FrameShape } from "../../media/frame.ts";
import { pixelLayout } from "../../media/pixel_layout.ts";
import { parseOptions } from "./option_text.ts";
import { type Rate, rateOf, type RateSettings } from "./rate_control.ts";

/** Without a setting, keyframes come this many frames apart at most, as with x264. */
const USUAL_KEYFRAME_DISTANCE = 250;

/** The settings that the built-in video encoders share. Each reads those that its codec has. */
export interface VideoSettings extends RateSettings {
  /** The most seconds from one keyframe to the next. With 0, it is 250 frames. */
  keyint_sec?: number;
  /** The most B-frames in a row. */
  bf?: number;
  /** Puts the headers before each keyframe too. */
  repeat_headers?: boolean;
  /** More of FFmpeg's options, which win over the rest: `"name=value name=value"`. */
  ffmpeg_opts?: string;
}

/** What an encoder is about to be used for. */
export interface Job {
  shape: FrameShape;
  frameRate: { num: number; den: number };
  /** The same frames must give the same packets, as on the offline clock. */
  reproducible: boolean;
  /** There are regions of interest. */
  regions: boolean;
}

/** How one of FFmpeg's video encoders is offered, and how OBS's settings become its options. */
export interface VideoRecipe<Values extends VideoSettings = VideoSettings> extends VideoTraits {
  id: string;
  /** Other ids under which OBS has stored it. */
  aliases?: readonly string[];
  name: string;
  /** FFmpeg's name for it. */
  encoder: string;
  defaults: Values;
  properties: PropertySpecs;
  /** The pixel formats that it may be given. The first that loses nothing of the canvas is chosen. */
  formats: readonly string[];
  /** It honours regions of interest. */
  regions?: boolean;
  hardware?: Hardware;
  options(settings: Values, rate: Rate, job: Job, format: string): CodecOptions;
  /** Overrides the choice from `formats`. */
  format?(settings: Values, job: Job): string;
  device?(settings: Values): VideoPlan["device"];
  /** Names the recipe that is to do the job in its place. */
  choose?(settings: Values, job: Job): Promise<VideoRecipe>;
}

/** A family of hardware encoders. */
export interface Hardware {
  /** What it needs, as in "NVIDIA device". */
  needs: string;
  /** The paths that show such hardware. It only looks, and so costs next to nothing. */
  find(): string[];
  /** The setting that picks one of those paths, if there is one. */
  setting?: string;
}

/** Works out how FFmpeg is to be set up. Settings that make no sense are refused. */
export function planVideo(recipe: VideoRecipe, settings: VideoSettings, job: Job): VideoPlan {
  const { shape, frameRate } = job;
  const format = recipe.format?.(settings, job) ?? closestFormat(recipe.formats, shape.format);
  const seconds = settings.keyint_sec ?? 0;
  const options = {
    flags: "+global_header+cgop",
    g: seconds > 0
      ? Math.max(1, Math.round(seconds * frameRate.num / frameRate.den))
      : USUAL_KEYFRAME_DISTANCE,
    ...colorOptions(shape.color),
    ...recipe.options(settings, rateOf(settings), job, format),
    ...parseOptions(settings.ffmpeg_opts),
  };
  const device = recipe.device?.(settings);
  return { kind: "video", encoder: recipe.encoder, options, shape, frameRate, format, device };
}

function closestFormat(formats: readonly string[], canvasFormat: number): string {
  const { ffmpeg = "", depth } = pixelLayout(canvasFormat);
  if (formats.includes(ffmpeg)) return ffmpeg;
  const chroma = (name: string): string =>
    name.match(/4[24][24]/)?.[0] ?? { p2: "422", p4: "444" }[name.slice(0, 2)] ?? "420";
  const deepEnough = formats.filter((name) => name.includes("10") === depth > 8);
  return deepEnough.find((name) => chroma(name) === chroma(ffmpeg)) ?? deepEnough[0] ?? formats[0];
}
