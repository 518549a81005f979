import { isAddress } from "../../base/location.ts";
import { asFile } from "../ffmpeg.ts";
import { ROUNDING } from "./continuity.ts";
import { inputOptions } from "./input_options.ts";
import type { LiveJob } from "./live_connection.ts";
import type { DecodeOptions } from "./track.ts";

/** FFmpeg reads on a thread of its own, into a queue of this many packets, while nobody takes its frames. */
const QUEUED_PACKETS = { compressed: 1024, raw: 64 };
const DEVICES = /^(v4l2|video4linux2|x11grab|fbdev|pulse|alsa|jack|oss|avfoundation|dshow|gdigrab|decklink)$/;

export interface StreamOptions extends DecodeOptions {
  /** The demuxer, where FFmpeg cannot tell it. */
  format?: string;
  /** Where to start, in nanoseconds. */
  from?: number;
  /** The size of the socket's buffer, for protocols over UDP. */
  bufferBytes?: number;
}

/** How to read a network address, or anything else that FFmpeg takes as an input. */
export async function streamJob(input: string, options: StreamOptions): Promise<LiveJob> {
  const { format, from = 0, bufferBytes, ffmpegOptions = "" } = options;
  const extra = await inputOptions(ffmpegOptions);
  if (format && DEVICES.test(format)) return { ...options, ...deviceJob(format, input, extra) };
  // FFmpeg drops all before the start, and the time of the frame that is meant may have been rounded down.
  const start = from - 2 * ROUNDING;
  const listens = /(^|[?&\s])(mode=listener|listen=[12]|rtsp_flags=listen)\b/.test(
    `${input} ${ffmpegOptions}`,
  );
  return {
    ...options,
    nature: listens || /^(udp|rtp):/i.test(input) ? "listener" : /^https?:/i.test(input) ? "web" : "stream",
    input: [
      ...["-thread_queue_size", `${format === "lavfi" ? 1 : QUEUED_PACKETS.compressed}`],
      // By default it would examine a stream for five seconds before the first frame.
      ...["-analyzeduration", "1000000", "-fpsprobesize", "0"],
      ...bufferBytes && /^(udp|rtp|rtsps?):/i.test(input) ? ["-buffer_size", `${bufferBytes}`] : [],
      ...extra,
      ...format ? ["-f", format] : [],
      ...start > 0 ? ["-ss", (start / 1e9).toFixed(6)] : [],
      ...["-i", isAddress(input) || format === "lavfi" ? input : asFile(input)],
    ],
  };
}

/** How to read one of FFmpeg's input devices. */
export function deviceJob(format: string, name: string, options: readonly string[] = []): LiveJob {
  const quickly = ["-probesize", "32", "-fpsprobesize", "0", "-thread_queue_size", `${QUEUED_PACKETS.raw}`];
  return { nature: "device", input: [...quickly, "-f", format, ...options, "-i", name] };
}
