import type { SourceType } from "../../../core/source/define.ts";
import * as flags from "../../../core/source/source_flags.ts";
import { deviceJob } from "../../../media/decode/stream_job.ts";
import { type CaptureJob, defineCapture } from "./define_capture.ts";
import type { AudioDeviceSettings } from "./pulse_sources.ts";

/** The settings of a camera on macOS. */
export interface MacCameraSettings {
  /** The camera's name; the default camera unless given. */
  device_name?: string;
  /** A preset that names a size, as `AVCaptureSessionPreset1280x720` does. */
  preset?: string;
}

/** The settings of a screen capture on macOS. */
export interface MacScreenSettings {
  /** The screen, counted from 0. */
  display: number;
  /** Draws the mouse pointer. */
  show_cursor: boolean;
}

const PICTURE = flags.OBS_SOURCE_ASYNC_VIDEO | flags.OBS_SOURCE_DO_NOT_DUPLICATE;

export function macCameraJob({ device_name, preset = "" }: MacCameraSettings): CaptureJob {
  const size = /\d+x\d+$/.exec(preset)?.[0];
  // FFmpeg's default of 29.97 is one that most cameras refuse.
  const options = ["-framerate", "30", ...size ? ["-video_size", size] : []];
  return deviceJob("avfoundation", `${device_name || "default"}:none`, options);
}

export function macScreenJob({ display, show_cursor }: MacScreenSettings, frameRate: string): CaptureJob {
  const options = [
    "-framerate",
    frameRate,
    "-capture_cursor",
    show_cursor ? "1" : "0",
    "-pixel_format",
    "bgr0",
  ];
  return deviceJob("avfoundation", `Capture screen ${display}:none`, options);
}

const camera = (id: string, version?: number): SourceType =>
  defineCapture<MacCameraSettings>({
    id,
    version,
    name: "Camera (macOS)",
    icon_type: flags.OBS_ICON_TYPE_CAMERA,
    output_flags: PICTURE,
    properties: { device_name: { type: "text", label: "Camera" }, preset: { type: "text", label: "Preset" } },
    describe: ({ device_name }) => `the camera "${device_name || "default"}"`,
    job: macCameraJob,
  });

const screen = (id: string): SourceType =>
  defineCapture<MacScreenSettings>({
    id,
    name: "Screen (macOS)",
    icon_type: flags.OBS_ICON_TYPE_DESKTOP_CAPTURE,
    output_flags: PICTURE,
    defaults: { display: 0, show_cursor: true },
    properties: {
      display: { type: "int", label: "Screen", min: 0, max: 63 },
      show_cursor: { type: "bool", label: "Show the pointer" },
    },
    onlyInView: true,
    describe: ({ display }) => `screen ${display}`,
    job: macScreenJob,
  });

const sound = (id: string): SourceType =>
  defineCapture<AudioDeviceSettings>({
    id,
    name: "Sound device (macOS)",
    icon_type: flags.OBS_ICON_TYPE_AUDIO_INPUT,
    output_flags: flags.OBS_SOURCE_AUDIO | flags.OBS_SOURCE_DO_NOT_DUPLICATE,
    defaults: { device_id: "default" },
    properties: { device_id: { type: "text", label: "Device" } },
    describe: ({ device_id }) => `the sound device "${device_id}"`,
    job: macSoundJob,
  });

/** FFmpeg goes by names. The id of a USB device holds its name, as in `driver:maker:name:serial:1`. */
export function macSoundJob({ device_id }: AudioDeviceSettings): CaptureJob {
  return deviceJob("avfoundation", `none:${device_id.split(":")[2] ?? device_id}`);
}

/** The captures of macOS, through AVFoundation. */
export const MACOS_CAPTURES: readonly SourceType[] = [
  camera("av_capture_input"),
  camera("av_capture_input", 2),
  camera("macos-avcapture"),
  camera("macos-avcapture-fast"),
  screen("display_capture"),
  screen("screen_capture"),
  sound("coreaudio_input_capture"),
];
