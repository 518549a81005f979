import { basename, dirname, join, resolve } from "node:path";
import { isAddress, locationOf } from "../../base/location.ts";
import {
  OBS_OUTPUT_AV,
  OBS_OUTPUT_BAD_PATH,
  OBS_OUTPUT_CAN_PAUSE,
  OBS_OUTPUT_ENCODED,
  OBS_OUTPUT_MULTI_TRACK,
} from "../../core/output/constants.ts";
import { OutputError } from "../../core/output/output_error.ts";
import { asFile } from "../../media/ffmpeg.ts";
import { CONTAINERS } from "../../media/mux/containers.ts";
import { type FileOutputSettings, FileSession, IMPLIED_FILE_SETTINGS } from "./file_session.ts";
import { defineSessionOutput } from "./session_output.ts";

/** The settings of `ffmpeg_hls_muxer`. */
export interface HlsSettings
  extends Pick<FileOutputSettings, "allow_overwrite" | "muxer_settings" | "stall_timeout_sec"> {
  /** The playlist, ending in `.m3u8`, or a folder for `index.m3u8`. The segments lie beside it. */
  path?: string;
  /** The length of a segment. 2 unless set. */
  segment_sec?: number;
  /** How many segments the playlist keeps; older ones are deleted. 0, the default, keeps all. */
  list_size?: number;
}

/** Writes a playlist and its segments to a folder, for any web server to serve. */
export const hlsOutput = defineSessionOutput<HlsSettings, FileSession>({
  id: "ffmpeg_hls_muxer",
  name: "HLS output",
  flags: OBS_OUTPUT_AV | OBS_OUTPUT_ENCODED | OBS_OUTPUT_MULTI_TRACK | OBS_OUTPUT_CAN_PAUSE,
  encoded_video_codecs: CONTAINERS.ts.video.join(";"),
  encoded_audio_codecs: "aac",
  implied: { ...IMPLIED_FILE_SETTINGS, segment_sec: 2, list_size: 0 },
  open({ segment_sec, list_size, ...rest }, output) {
    const path = locationOf(rest.path);
    if (!path || isAddress(path)) {
      throw new OutputError(
        OBS_OUTPUT_BAD_PATH,
        `Cannot start ${output}: its "path" must name a playlist or a folder`,
      );
    }
    const playlist = /\.m3u8$/i.test(path) ? path : join(path, "index.m3u8");
    const placeholder = resolve(playlist).match(/%\d*[dv]/i);
    if (placeholder) {
      throw new OutputError(
        OBS_OUTPUT_BAD_PATH,
        `Cannot write HLS to "${playlist}": FFmpeg would fill in "${placeholder}"; choose another name`,
      );
    }
    // Fit for an address, and new for each run, so that neither an old file nor a cached one is mistaken for it.
    const stem = `${basename(playlist).slice(0, -5).replace(/[^\w-]+/g, "_")}-${
      crypto.randomUUID().slice(0, 8)
    }`;
    const options = {
      hls_time: String(segment_sec),
      hls_list_size: String(list_size),
      hls_flags: `independent_segments+temp_file${list_size > 0 ? "+delete_segments" : ""}`,
      hls_segment_filename: asFile(`${resolve(dirname(playlist), stem)}-%05d.ts`),
    };
    const settings = { ...IMPLIED_FILE_SETTINGS, ...rest, path: playlist, split_file: false };
    const container = { ...CONTAINERS.ts, name: "HLS", format: "hls", options };
    const session = new FileSession(settings, output, () => container);
    output.keyframePeriod = segment_sec;
    return session;
  },
  declare(output, latest) {
    output.procedures.add("void get_last_file(out string path)", (call) => call.set("path", latest()?.path));
  },
});
