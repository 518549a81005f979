import type { SourceType } from "../../../core/source/define.ts";
import * as flags from "../../../core/source/source_flags.ts";
import { deviceJob } from "../../../media/decode/stream_job.ts";
import { VIDEO_RANGE_FULL } from "../../../media/video_format.ts";
import { type CaptureJob, defineCapture } from "./define_capture.ts";

/** The settings of `v4l2_input`. -1 leaves a choice to the device. */
export interface V4l2Settings {
  /** The device's path; /dev/video0 unless given. */
  device_id?: string;
  /** Which of its connectors is used. */
  input: number;
  /** The four characters of a V4L2 format, as a little-endian number. */
  pixelformat: number;
  /** `width * 2 ** 32 + height`. */
  resolution: number;
  /** A frame lasts n/d seconds: `n * 2 ** 32 + d`. */
  framerate: number;
  /** A `VIDEO_RANGE_*` that overrides the device's. */
  color_range: number;
  /** Has no effect: the device keeps its TV standard. */
  standard: number;
  /** Has no effect: the device keeps its timing. */
  dv_timing: number;
  /** Has no effect: it is buffered as much as it needs. */
  buffering: boolean;
  /** Has no effect: a device that stops is always opened anew. */
  auto_reset: boolean;
  /** Has no effect. */
  timeout_frames: number;
}

const FIRST_DEVICE = "/dev/video0";
/** FFmpeg's names. Other formats, such as those that only libv4l makes up, are left to the device. */
const FORMATS: Record<string, string> = {
  MJPG: "mjpeg",
  H264: "h264",
  YUYV: "yuyv422",
  UYVY: "uyvy422",
  NV12: "nv12",
  GREY: "gray",
};

/** Captures a camera or a capture card on Linux. */
export const v4l2Input: SourceType<V4l2Settings> = defineCapture<V4l2Settings>({
  id: "v4l2_input",
  name: "Camera (V4L2)",
  icon_type: flags.OBS_ICON_TYPE_CAMERA,
  output_flags: flags.OBS_SOURCE_ASYNC_VIDEO | flags.OBS_SOURCE_DO_NOT_DUPLICATE,
  defaults: {
    auto_reset: false,
    buffering: true,
    color_range: 0,
    dv_timing: -1,
    framerate: -1,
    input: -1,
    pixelformat: -1,
    resolution: -1,
    standard: -1,
    timeout_frames: 5,
  },
  properties: { device_id: { type: "path", label: "Device", defaultPath: "/dev" } },
  describe: ({ device_id }) => `the camera "${device_id || FIRST_DEVICE}"`,
  job: v4l2Job,
});

export function v4l2Job(settings: V4l2Settings): CaptureJob {
  const { device_id, input, pixelformat, resolution, framerate, color_range: range } = settings;
  const format = FORMATS[String.fromCharCode(...[0, 8, 16, 24].map((shift) => pixelformat >> shift & 255))];
  const options = [
    ...input >= 0 ? ["-channel", `${input}`] : [],
    ...format ? ["-input_format", format] : [],
    ...resolution > 0 ? ["-video_size", pair(resolution).join("x")] : [],
    ...framerate > 0 ? ["-framerate", pair(framerate).reverse().join("/")] : [],
  ];
  const fullRange = range ? range === VIDEO_RANGE_FULL : undefined;
  return { ...deviceJob("v4l2", device_id || FIRST_DEVICE, options), fullRange };
}

/** Older collections give each half 16 bits. */
function pair(packed: number): number[] {
  const base = packed >= 2 ** 32 ? 2 ** 32 : 2 ** 16;
  return [Math.floor(packed / base), packed % base];
}
