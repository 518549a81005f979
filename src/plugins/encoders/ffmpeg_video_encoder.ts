import { isDeepStrictEqual } from "node:util";
import { defineEncoder } from "../../core/encoder/define_encoder.ts";
import type { Encoder } from "../../core/encoder/encoder.ts";
import {
  type EncoderVideoInfo,
  OBS_ENCODER_CAP_DYN_BITRATE,
  OBS_ENCODER_CAP_ROI,
  type obs_encoder_info,
} from "../../core/encoder/encoder_info.ts";
import { RATE_SETTINGS } from "../../core/encoder/rate_settings.ts";
import { core } from "../../core/running.ts";
import { GatheredRepeats } from "../../media/encode/gathered_repeats.ts";
import { VideoCodec } from "../../media/encode/video_codec.ts";
import { frameColor } from "../../media/frame.ts";
import type { CodedPacket } from "../../media/packet.ts";
import { pixelLayout } from "../../media/pixel_layout.ts";
import { shimStatus } from "../../media/shim.ts";
import { VIDEO_FORMAT_I010, VIDEO_FORMAT_NV12, VIDEO_RANGE_PARTIAL } from "../../media/video_format.ts";
import { type Job, planVideo, type VideoRecipe, type VideoSettings } from "./video_recipe.ts";

interface State {
  settings: VideoSettings;
  encoder: Encoder;
  recipe: VideoRecipe;
  /** Set by `get_video_info`, which comes first. */
  job: Job;
  /** Set by `open`. */
  codec?: VideoCodec;
  /** Where pictures go. Offline a codec is never idle, and may be too slow for several frames in one call. */
  inlet?: VideoCodec | GatheredRepeats;
}

/** The encoder type that follows a recipe. What it can do depends on whether the shim is loaded. */
export function ffmpegVideoEncoder(recipe: VideoRecipe): obs_encoder_info {
  const { id, name, codec, defaults, properties } = recipe;
  const { problem } = shimStatus();
  const lack = problem && `that needs the shim, which is not in use: ${problem}`;

  return defineEncoder({
    id,
    name,
    codec,
    kind: "video",
    defaults,
    properties,
    caps: lack ? 0 : OBS_ENCODER_CAP_DYN_BITRATE | (recipe.regions ? OBS_ENCODER_CAP_ROI : 0),
    lacks: { bitrateChange: lack, regions: recipe.regions ? lack : undefined },
    create: (encoder, settings) => ({ settings, encoder, recipe }) as State,
    get_video_info(state, info) {
      const { settings, encoder } = state;
      state.job = jobFor(recipe, settings, info, encoder.regions.all.length > 0);
    },
    async open(state) {
      const { settings, job } = state;
      state.recipe = await recipe.choose?.(settings, job) ?? recipe;
      const traits = { ...state.recipe, repeatsHeaders: settings.repeat_headers };
      state.codec = new VideoCodec(planVideo(state.recipe, settings, job), traits);
      state.inlet = job.reproducible ? state.codec : new GatheredRepeats(state.codec);
      await state.codec.open();
    },
    update(state, settings) {
      const live = RATE_SETTINGS.map((key) => [key, settings[key]]);
      replan(state, { ...state.settings, ...Object.fromEntries(live) });
    },
    async encode(state, { picture, pts, keyframe, regions }) {
      if (regions.length > 0 && !state.job.regions) {
        state.job.regions = true;
        replan(state, state.settings);
      }
      const input = { content: picture!, pts: pts / state.job.frameRate.den, keyframe, regions };
      return retimed(await state.inlet!.encode(input), state.job);
    },
    flush: async ({ inlet, job }) => retimed(await inlet!.flush(), job),
    get_extra_data: ({ codec }) => codec?.header?.extraData,
    get_codec_tag: (state) => codec === "prores" ? state.codec?.header?.tag : undefined,
    destroy: ({ inlet }) => inlet?.close(),
  });
}

function replan(state: State, settings: VideoSettings): void {
  const plan = planVideo(state.recipe, settings, state.job);
  state.settings = settings;
  if (!isDeepStrictEqual(plan, state.codec!.plan)) state.codec!.plan = plan;
}

/** Asks for YUV, of a size that its chroma divides. Between YUV formats the session converts by itself. */
function jobFor(recipe: VideoRecipe, settings: VideoSettings, info: EncoderVideoInfo, regions: boolean): Job {
  const { rgb, ffmpeg, depth, planes } = pixelLayout(info.format);
  if (rgb || !ffmpeg || planes.length === 1) info.format = depth > 8 ? VIDEO_FORMAT_I010 : VIDEO_FORMAT_NV12;
  if (rgb) info.range = VIDEO_RANGE_PARTIAL;
  const { clock, loop: { grid } } = core();
  const job = (): Job => ({
    shape: {
      format: info.format,
      width: info.width,
      height: info.height,
      color: frameColor(info.format, info.colorspace, info.range),
    },
    frameRate: { num: grid.numerator, den: grid.denominator },
    reproducible: clock.offline,
    regions,
  });
  const { format } = planVideo(recipe, settings, job());
  const even = (side: number): number => Math.max(2, side - side % 2);
  if (!format.includes("444")) info.width = even(info.width);
  if (!/444|422/.test(format)) info.height = even(info.height);
  return job();
}

function retimed(packets: CodedPacket[], { frameRate: { den } }: Job): CodedPacket[] {
  return packets.map(({ pts, dts = pts, ...rest }) => ({ ...rest, pts: pts * den, dts: dts * den }));
}
