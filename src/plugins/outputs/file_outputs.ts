import { messageOf } from "../../base/log.ts";
import {
  OBS_OUTPUT_AV,
  OBS_OUTPUT_CAN_PAUSE,
  OBS_OUTPUT_ENCODED,
  OBS_OUTPUT_MULTI_TRACK,
} from "../../core/output/constants.ts";
import type { OutputInfo } from "../../core/output/info.ts";
import type { Output } from "../../core/output/output.ts";
import { type Container, CONTAINERS } from "../../media/mux/containers.ts";
import { type FileOutputSettings, FileSession, IMPLIED_FILE_SETTINGS } from "./file_session.ts";
import { defineSessionOutput } from "./session_output.ts";

/** Records to the container that the file's extension names. */
export const ffmpegMuxer = fileOutput("ffmpeg_muxer", "File output");

/** Records to MP4, or to MOV if the extension says so. */
export const mp4Output = fileOutput(
  "mp4_output",
  "MP4 file output",
  (path) => /\.mov$/i.test(path) ? CONTAINERS.mov : CONTAINERS.mp4,
);

/** Records to FLV, whatever the extension. */
export const flvOutput = fileOutput("flv_output", "FLV file output", () => CONTAINERS.flv);

function fileOutput(id: string, name: string, containerFor?: (path: string) => Container): OutputInfo {
  const container = containerFor?.("");
  const multiTrack = container?.audioTracks === 1 ? 0 : OBS_OUTPUT_MULTI_TRACK;
  return defineSessionOutput<FileOutputSettings, FileSession>({
    id,
    name,
    flags: OBS_OUTPUT_AV | OBS_OUTPUT_ENCODED | OBS_OUTPUT_CAN_PAUSE | multiTrack,
    properties: { path: { type: "text", label: "File path" } },
    encoded_video_codecs: container?.video.join(";"),
    encoded_audio_codecs: container?.audio.join(";"),
    implied: { ...IMPLIED_FILE_SETTINGS, extension: container?.format ?? "" },
    open: (settings, output) => new FileSession(settings, output, containerFor),
    declare,
  });
}

function declare(output: Output, latest: () => FileSession | undefined): void {
  const running = (): FileSession | undefined => output.capturing ? latest() : undefined;
  let unnamed = 0;
  output.signals.declare("void file_changed(string next_file)");
  output.procedures.add("void get_last_file(out string path)", (call) => call.set("path", latest()?.path));
  output.procedures.add("void split_file(out bool split_file_enabled)", (call) => {
    running()?.split();
    call.set("split_file_enabled", Boolean(running()));
  });
  output.procedures.add("void add_chapter(string chapter_name)", (call) => {
    running()?.chapter(call.string("chapter_name") || `Unnamed ${++unnamed}`);
  });
  output.procedures.add("void commit(string path, out string error)", (call) => {
    try {
      if (running()) running()!.commit(call.string("path") ?? "");
      else call.set("error", `Cannot commit ${output}: it is not running`);
    } catch (thrown) {
      call.set("error", messageOf(thrown));
    }
  });
}
