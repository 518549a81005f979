import { isAddress, locationOf } from "../../base/location.ts";
import { defineSource, type SourceType } from "../../core/source/define.ts";
import { missingFileIn } from "../../core/source/missing_file.ts";
import * as flags from "../../core/source/source_flags.ts";
import { MediaFile } from "../../media/decode/media_file.ts";
import { VIDEO_RANGE_DEFAULT, VIDEO_RANGE_FULL, VIDEO_RANGE_PARTIAL } from "../../media/video_format.ts";
import { MEDIA_ACTIONS } from "../media_hotkeys.ts";
import { Deck, DECK_CALLBACKS, type Lineup } from "./deck.ts";
import { networkStream } from "./network_stream.ts";
import type { Medium } from "./transport.ts";

/** The settings of `ffmpeg_source`. */
export interface MediaSettings {
  /** Whether `local_file` is played, rather than `input`. */
  is_local_file: boolean;
  /** The path of a file. */
  local_file?: string;
  /** The address of a stream. */
  input?: string;
  /** FFmpeg's name for the format of `input`, where it cannot tell it. */
  input_format?: string;
  /** Starts again at the end, without a gap. */
  looping: boolean;
  /** Starts when it goes on air, and stops when it leaves. Otherwise it plays from its creation on. */
  restart_on_activate: boolean;
  /** Shows nothing after the end, rather than the last picture. */
  clear_on_media_end: boolean;
  /** Saves memory while it is off air, by opening the file only when it is played. */
  close_when_inactive?: boolean;
  /** A file's speed, from 1 to 200. The pitch follows it. */
  speed_percent: number;
  /** Seconds from the loss of a stream to the next attempt. */
  reconnect_delay_sec: number;
  /** The megabytes of the socket's buffer, for streams over UDP. */
  buffering_mb: number;
  /** Decodes on the GPU, where that is possible. */
  hw_decode?: boolean;
  /** A `VIDEO_RANGE_*` that overrides the one that the video is tagged with. */
  color_range?: number;
  /** Applies alpha in linear light. */
  linear_alpha: boolean;
  /** Has no effect: any stream that has an end can seek. */
  seekable?: boolean;
  /** Options of FFmpeg's protocols, demuxers and decoders, as in `rtsp_transport=tcp probesize=100000`. */
  ffmpeg_options?: string;
}

/** Plays a file or a network stream. */
export const ffmpegSource: SourceType<MediaSettings> = defineSource<MediaSettings, Deck>({
  id: "ffmpeg_source",
  name: "Media source",
  icon_type: flags.OBS_ICON_TYPE_MEDIA,
  output_flags: flags.OBS_SOURCE_ASYNC_VIDEO | flags.OBS_SOURCE_AUDIO | flags.OBS_SOURCE_DO_NOT_DUPLICATE |
    flags.OBS_SOURCE_CONTROLLABLE_MEDIA,
  defaults: {
    buffering_mb: 2,
    clear_on_media_end: true,
    is_local_file: true,
    linear_alpha: false,
    looping: false,
    reconnect_delay_sec: 10,
    restart_on_activate: true,
    speed_percent: 100,
  },
  properties: {
    is_local_file: { type: "bool", label: "Local file" },
    local_file: { type: "path", label: "File" },
    looping: { type: "bool", label: "Loop" },
    restart_on_activate: { type: "bool", label: "Start anew on going on air" },
    buffering_mb: { type: "int", label: "Network buffer", min: 0, max: 16, suffix: " MB" },
    input: { type: "text", label: "Address" },
    input_format: { type: "text", label: "Format" },
    reconnect_delay_sec: { type: "int", label: "Reconnect after", min: 1, max: 60, suffix: " s" },
    hw_decode: { type: "bool", label: "Decode on the GPU" },
    clear_on_media_end: { type: "bool", label: "Show nothing after the end" },
    close_when_inactive: { type: "bool", label: "Close the file while off air" },
    speed_percent: { type: "int", label: "Speed", min: 1, max: 200, suffix: "%", slider: true },
    color_range: {
      type: "list",
      label: "Colour range",
      options: [["As tagged", VIDEO_RANGE_DEFAULT], ["Limited", VIDEO_RANGE_PARTIAL], [
        "Full",
        VIDEO_RANGE_FULL,
      ]],
    },
    linear_alpha: { type: "bool", label: "Apply alpha in linear light" },
    seekable: { type: "bool", label: "Seekable" },
    ffmpeg_options: { type: "text", label: "FFmpeg options" },
  },
  hotkeys: {
    "MediaSource.Play": MEDIA_ACTIONS.play,
    "MediaSource.Pause": MEDIA_ACTIONS.pause,
    "MediaSource.Restart": MEDIA_ACTIONS.restart,
    "MediaSource.Stop": MEDIA_ACTIONS.stop,
  },
  create(source) {
    const deck = new Deck(source, () => lineupOf(source.values));
    const frames = (): number =>
      deck.transport.medium instanceof MediaFile && deck.transport.medium.facts?.frames || 0;
    source.procedures.add("void restart()", () => source.media.restart());
    source.procedures.add(
      "void get_duration(out int duration)",
      (call) => call.set("duration", deck.transport.duration),
    );
    source.procedures.add(
      "void get_nb_frames(out int num_frames)",
      (call) => call.set("num_frames", frames()),
    );
    return deck;
  },
  ...DECK_CALLBACKS,
  missing_files: ({ source }) =>
    source.settings.getBool("is_local_file") ? missingFileIn(source, "local_file") : [],
});

function lineupOf(settings: MediaSettings): Lineup {
  const { is_local_file: local, speed_percent: percent, color_range: range } = settings;
  const input = local ? settings.local_file ?? "" : locationOf(settings.input?.trim() ?? "");
  const speed = percent >= 1 && percent <= 200 ? percent / 100 : 1;
  const retryMs = 1000 * Math.max(1, settings.reconnect_delay_sec);
  const options = {
    speed,
    hardware: settings.hw_decode ?? false,
    fullRange: range ? range === VIDEO_RANGE_FULL : undefined,
    linearAlpha: settings.linear_alpha,
    ffmpegOptions: settings.ffmpeg_options ?? "",
    format: !local && settings.input_format || undefined,
    bufferBytes: local ? 0 : settings.buffering_mb * 2 ** 20,
  };
  const live = !local && (isAddress(input) || options.format || /\.sdp$/i.test(input));
  const medium = (): Medium => live ? networkStream(input, retryMs, options) : new MediaFile(input, options);
  return {
    identity: [input, options, live && retryMs],
    media: () => input ? [medium()] : [],
    speed,
    loop: settings.looping,
    clearAtEnd: settings.clear_on_media_end,
    behavior: settings.restart_on_activate ? "stop_restart" : "always_play",
    keepOpen: !settings.close_when_inactive,
  };
}
