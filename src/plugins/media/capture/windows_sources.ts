import type { SourceType } from "../../../core/source/define.ts";
import * as flags from "../../../core/source/source_flags.ts";
import { deviceJob } from "../../../media/decode/stream_job.ts";
import { FFmpegProcess } from "../../../media/ffmpeg.ts";
import { type CaptureJob, defineCapture } from "./define_capture.ts";
import type { AudioDeviceSettings } from "./pulse_sources.ts";

/** The settings of `dshow_input`. */
export interface WindowsCameraSettings {
  /** The camera's name, which a colon and its path may follow. */
  video_device_id?: string;
  /** 1 asks for `resolution` and `frame_interval`; 0 leaves them to the device. */
  res_type?: number;
  /** As in "1280x720". */
  resolution?: string;
  /** The length of a frame, in units of 100 ns. */
  frame_interval?: number;
  /** Whether `audio_device_id` is captured too. */
  use_custom_audio_device?: boolean;
  /** The sound device's name, which a colon and its path may follow. */
  audio_device_id?: string;
}

/** The settings of `monitor_capture`. */
export interface WindowsScreenSettings {
  /** Draws the mouse pointer. */
  capture_cursor: boolean;
}

/** The settings of `window_capture`. */
export interface WindowsWindowSettings {
  /** The window, as `title:class:program`. It is found by its title. */
  window?: string;
  /** Draws the mouse pointer. */
  cursor: boolean;
}

const PICTURE = flags.OBS_SOURCE_ASYNC_VIDEO | flags.OBS_SOURCE_DO_NOT_DUPLICATE;
/** DirectShow's category of sound inputs. */
const SOUND_INPUTS = "{33D9A762-90C8-11D0-BD43-00A0C911CE86}";
/** Milliseconds. DirectShow's default is half a second. */
const SOUND_BUFFER = ["-audio_buffer_size", "20"];

/** The fields of an id, in which `#3A` stands for a colon and `#22` for `#`. */
function fields(id = ""): string[] {
  return id.split(":").map((field) => field.replaceAll("#3A", ":").replaceAll("#22", "#"));
}

export function windowsCameraJob(settings: WindowsCameraSettings): CaptureJob {
  const { res_type: custom, resolution, frame_interval: interval = 0 } = settings;
  const sound = settings.use_custom_audio_device && fields(settings.audio_device_id)[0];
  return deviceJob("dshow", `video=${fields(settings.video_device_id)[0]}${sound ? `:audio=${sound}` : ""}`, [
    ...custom && resolution ? ["-video_size", resolution] : [],
    ...custom && interval > 0 ? ["-framerate", `10000000/${interval}`] : [],
    ...sound ? SOUND_BUFFER : [],
  ]);
}

export function windowsWindowJob({ window, cursor }: WindowsWindowSettings, frameRate: string): CaptureJob {
  const [title, kind = "", executable = ""] = fields(window);
  return { ...grab(`title=${title}`, cursor, frameRate), window: { title, class: kind, executable } };
}

export async function windowsSoundJob({ device_id }: AudioDeviceSettings): Promise<CaptureJob> {
  const endpoint = /\.(\{[0-9a-f-]+\})$/i.exec(device_id)?.[1].toUpperCase();
  const name = endpoint
    ? `@device_cm_${SOUND_INPUTS}\\wave_${endpoint}`
    : device_id === "default"
    ? await firstMicrophone()
    : device_id;
  return deviceJob("dshow", `audio=${name}`, SOUND_BUFFER);
}

async function firstMicrophone(): Promise<string> {
  await using process = new FFmpegProcess("ffmpeg", [
    "-v",
    "info",
    "-list_devices",
    "1",
    "-f",
    "dshow",
    "-i",
    "none",
  ]);
  const name = /"(.+)" \(audio\)/.exec((await process.exited).errors)?.[1];
  if (!name) throw new Error("there is none");
  return name;
}

function grab(target: string, cursor: boolean, frameRate: string): CaptureJob {
  const job = deviceJob("gdigrab", target, ["-framerate", frameRate, "-draw_mouse", cursor ? "1" : "0"]);
  // GDI leaves the alpha channel undefined.
  return { ...job, videoFilters: ["format=bgr0"] };
}

/** The captures of Windows, through DirectShow and GDI. */
export const WINDOWS_CAPTURES: readonly SourceType[] = [
  defineCapture<WindowsCameraSettings>({
    id: "dshow_input",
    name: "Camera (Windows)",
    icon_type: flags.OBS_ICON_TYPE_CAMERA,
    output_flags: PICTURE | flags.OBS_SOURCE_AUDIO,
    properties: { video_device_id: { type: "text", label: "Camera" } },
    describe: ({ video_device_id }) => `the camera "${fields(video_device_id)[0]}"`,
    job: windowsCameraJob,
  }),
  defineCapture<WindowsScreenSettings>({
    id: "monitor_capture",
    name: "Desktop (Windows)",
    icon_type: flags.OBS_ICON_TYPE_DESKTOP_CAPTURE,
    output_flags: PICTURE,
    defaults: { capture_cursor: true },
    properties: { capture_cursor: { type: "bool", label: "Show the pointer" } },
    onlyInView: true,
    describe: () => "the desktop",
    job: ({ capture_cursor }, frameRate) => grab("desktop", capture_cursor, frameRate),
  }),
  defineCapture<WindowsWindowSettings>({
    id: "window_capture",
    name: "Window (Windows)",
    icon_type: flags.OBS_ICON_TYPE_WINDOW_CAPTURE,
    output_flags: PICTURE,
    defaults: { cursor: true },
    properties: {
      window: { type: "text", label: "Window" },
      cursor: { type: "bool", label: "Show the pointer" },
    },
    onlyInView: true,
    hook: ["title", "class", "executable"],
    describe: ({ window }) => `the window "${fields(window)[0]}"`,
    job: windowsWindowJob,
  }),
  defineCapture<AudioDeviceSettings>({
    id: "wasapi_input_capture",
    name: "Microphone (Windows)",
    icon_type: flags.OBS_ICON_TYPE_AUDIO_INPUT,
    output_flags: flags.OBS_SOURCE_AUDIO | flags.OBS_SOURCE_DO_NOT_DUPLICATE,
    defaults: { device_id: "default" },
    properties: { device_id: { type: "text", label: "Device" } },
    describe: ({ device_id }) => `the microphone "${device_id}"`,
    job: windowsSoundJob,
  }),
];
