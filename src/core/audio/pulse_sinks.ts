import { runFFmpegSync } from "../../media/ffmpeg.ts";

/** A device that can play sound. */
export interface MonitoringDevice {
  /** What people call it. */
  name: string;
  /** What PulseAudio calls it, or `"default"`. */
  id: string;
}

/** The sinks of the PulseAudio server: none if there is no server, or FFmpeg was built without it. */
export function pulseSinks(): MonitoringDevice[] {
  const listing = runFFmpegSync("ffmpeg", ["-sinks", "pulse"]);
  return [...listing.matchAll(/^[* ] (\S+) \[(.*)\](?: \(.*\))?$/gm)].map(([, id, name]) => ({ name, id }));
}
