import { log } from "../../base/log.ts";
import { Refusal } from "../../base/refusal.ts";
import { CANVAS_FORMATS } from "../../graphics/gpu/packing.ts";
import { OBS_SCALE_BICUBIC } from "../../graphics/scaling.ts";
import { checkPictureSize } from "../../media/frame.ts";
import { pixelLayout } from "../../media/pixel_layout.ts";
import { VIDEO_CS_709, VIDEO_FORMAT_NV12, VIDEO_RANGE_DEFAULT } from "../../media/video_format.ts";

const HIGHEST_FRAME_RATE = 1000;

/** The video of a canvas: `obs_video_info`. */
export interface VideoInfo {
  /** This many frames take `fps_den` seconds. */
  fps_num: number;
  /** This many seconds hold `fps_num` frames. */
  fps_den: number;
  /** The width that scenes are laid out and drawn in. */
  base_width: number;
  /** The height that scenes are laid out and drawn in. */
  base_height: number;
  /** The width that outputs get. */
  output_width: number;
  /** The height that outputs get. */
  output_height: number;
  /** The `VIDEO_FORMAT_*` that outputs get. */
  output_format: number;
  /** A `VIDEO_CS_*`. */
  colorspace: number;
  /** A `VIDEO_RANGE_*`. */
  range: number;
  /** The `OBS_SCALE_*` from the base size to the output size. */
  scale_type: number;
}

/** Video settings of which only the base size must be given. The rest is 30 fps of NV12 in Rec. 709. */
export type VideoRequest = Pick<VideoInfo, "base_width" | "base_height"> & Partial<VideoInfo>;

/** Fills in the defaults and checks the result. The output size is rounded down where the format needs it. */
export function completeVideoInfo(request: VideoRequest): VideoInfo {
  const { base_width, base_height, output_width = base_width, output_height = base_height } = request;
  const { fps_num = 30, fps_den = 1, output_format = VIDEO_FORMAT_NV12, colorspace = VIDEO_CS_709 } = request;
  const { range = VIDEO_RANGE_DEFAULT, scale_type = OBS_SCALE_BICUBIC } = request;
  checkPictureSize("a canvas", base_width, base_height);
  checkPictureSize("an output", output_width, output_height);
  if (
    ![fps_num, fps_den].every((part) => Number.isInteger(part) && part > 0) ||
    fps_num / fps_den > HIGHEST_FRAME_RATE
  ) {
    throw new Refusal(
      `Cannot run at ${fps_num}/${fps_den} frames a second: the rate must be above 0 and at most ${HIGHEST_FRAME_RATE}`,
    );
  }
  const { name, planes } = pixelLayout(output_format);
  if (!CANVAS_FORMATS.includes(output_format)) {
    const names = CANVAS_FORMATS.map((format) => pixelLayout(format).name).join(", ");
    throw new Refusal(`Cannot make a canvas in ${name}: use one of ${names}`);
  }
  const { across, down } = planes.at(-1)!;
  const [width, height] = [roundDown(output_width, across), roundDown(output_height, down)];
  if (width !== output_width || height !== output_height) {
    log.info(
      `The output is ${width}×${height}, not ${output_width}×${output_height}, because ${name} needs even sides`,
    );
  }
  const sizes = { base_width, base_height, output_width: width, output_height: height };
  return { fps_num, fps_den, ...sizes, output_format, colorspace, range, scale_type };
}

function roundDown(side: number, step: number): number {
  return Math.max(step, side - side % step);
}
