import type { SourceType } from "../../../core/source/define.ts";
import * as flags from "../../../core/source/source_flags.ts";
import { deviceJob } from "../../../media/decode/stream_job.ts";
import { defineCapture } from "./define_capture.ts";

/** The settings of a microphone, or of a capture of what is being played. */
export interface AudioDeviceSettings {
  /** The system's name for the device, or "default". */
  device_id: string;
}

/** 20 ms of 16-bit stereo at 48 kHz. Left to itself, the server sends two seconds at a time. */
const FRAGMENT_BYTES = 3840;

function pulseCapture(
  id: string,
  name: string,
  usual: string,
  icon: number,
  more = 0,
): SourceType<AudioDeviceSettings> {
  return defineCapture<AudioDeviceSettings>({
    id,
    name,
    icon_type: icon,
    output_flags: flags.OBS_SOURCE_AUDIO | flags.OBS_SOURCE_DO_NOT_DUPLICATE | more,
    defaults: { device_id: "default" },
    properties: { device_id: { type: "list", list: "editable", label: "Device", options: ["default"] } },
    describe: ({ device_id }) => `the PulseAudio source "${device_id}"`,
    job: ({ device_id }) =>
      deviceJob("pulse", device_id === "default" ? usual : device_id, [
        ...["-name", "Showrunner", "-fragment_size", `${FRAGMENT_BYTES}`],
      ]),
  });
}

/** Captures a microphone through PulseAudio or PipeWire. */
export const pulseInputCapture: SourceType<AudioDeviceSettings> = pulseCapture(
  "pulse_input_capture",
  "Microphone (PulseAudio)",
  "@DEFAULT_SOURCE@",
  flags.OBS_ICON_TYPE_AUDIO_INPUT,
);

/** Captures what PulseAudio or PipeWire plays. Its devices are the sinks' monitors. */
export const pulseOutputCapture: SourceType<AudioDeviceSettings> = pulseCapture(
  "pulse_output_capture",
  "Desktop sound (PulseAudio)",
  "@DEFAULT_MONITOR@",
  flags.OBS_ICON_TYPE_AUDIO_OUTPUT,
  flags.OBS_SOURCE_DO_NOT_SELF_MONITOR,
);
