import { exists } from "../../base/exists.ts";
import { isAddress, locationOf } from "../../base/location.ts";
import { log } from "../../base/log.ts";
import { core } from "../../core/running.ts";
import { defineSource, type SourceType } from "../../core/source/define.ts";
import type { Source } from "../../core/source/source.ts";
import * as flags from "../../core/source/source_flags.ts";
import { MediaFile } from "../../media/decode/media_file.ts";
import { probeMedia } from "../../media/probe_media.ts";
import { dice } from "../dice.ts";
import { filesAt, missingFilesInList } from "../file_list.ts";
import { MEDIA_ACTIONS } from "../media_hotkeys.ts";
import { Deck, DECK_CALLBACKS, type Lineup, type PlaybackBehavior } from "./deck.ts";
import { networkStream } from "./network_stream.ts";
import type { Medium } from "./transport.ts";

/** What is taken from a folder. */
const MEDIA_EXTENSIONS = `
  3gp aac ac3 aif aiff avi flac flv gif m2ts m4a m4v mka mkv mov mp2 mp3 mp4 mpeg mpg mts mxf oga ogg ogv opus
  ts wav webm wma wmv
`.trim().split(/\s+/);
/** How long after the loss of a stream the playlist goes on. */
const RETRY_MS = 2000;

/** The settings of `vlc_source`. */
export interface PlaylistSettings {
  /** Files, folders and addresses. */
  playlist?: { value: string }[];
  /** Starts again after the last entry. */
  loop: boolean;
  /** Plays the entries in a random order. Offline it is the same on every run. */
  shuffle: boolean;
  /** What it does as it goes on and off air. */
  playback_behavior: PlaybackBehavior;
}

/** Plays a list of files and streams, without a gap between files. It needs no VLC. */
export const vlcSource: SourceType<PlaylistSettings> = defineSource<PlaylistSettings, Deck>({
  id: "vlc_source",
  name: "Playlist",
  icon_type: flags.OBS_ICON_TYPE_MEDIA,
  output_flags: flags.OBS_SOURCE_ASYNC_VIDEO | flags.OBS_SOURCE_AUDIO | flags.OBS_SOURCE_DO_NOT_DUPLICATE |
    flags.OBS_SOURCE_CONTROLLABLE_MEDIA,
  defaults: { loop: true, shuffle: false, playback_behavior: "stop_restart" },
  properties: {
    loop: { type: "bool", label: "Loop" },
    shuffle: { type: "bool", label: "Shuffle" },
    playback_behavior: {
      type: "list",
      label: "While off air",
      options: [["Stop", "stop_restart"], ["Pause", "pause_unpause"], ["Play on", "always_play"]],
    },
    playlist: { type: "editable_list", label: "Playlist", entries: "files_and_urls" },
  },
  hotkeys: {
    "VLCSource.PlayPause": MEDIA_ACTIONS.toggle,
    "VLCSource.Restart": MEDIA_ACTIONS.restart,
    "VLCSource.Stop": MEDIA_ACTIONS.stop,
    "VLCSource.PlaylistNext": MEDIA_ACTIONS.next,
    "VLCSource.PlaylistPrev": MEDIA_ACTIONS.previous,
  },
  create(source) {
    const deck = new Deck(source, () => lineupOf(source));
    offerMetadata(deck);
    return deck;
  },
  ...DECK_CALLBACKS,
  media_next: (deck) => deck.settled().skip(1),
  media_previous: (deck) => deck.settled().skip(-1),
  missing_files: ({ source }) =>
    missingFilesInList(
      source,
      "playlist",
      (entry) => isAddress(entry) || exists(locationOf(entry)),
    ),
});

function lineupOf(source: Source<PlaylistSettings>): Lineup {
  const { playlist = [], loop, shuffle, playback_behavior: behavior } = source.values;
  const entries = playlist.map(({ value }) => value).filter(Boolean);
  const media = (): Medium[] => {
    const inputs = playable(source, entries.flatMap(expand));
    return (shuffle ? shuffled(inputs) : inputs)
      .map((input) => isAddress(input) ? networkStream(input, RETRY_MS, {}) : new MediaFile(input));
  };
  return { identity: [entries, shuffle], media, speed: 1, loop, clearAtEnd: true, behavior, keepOpen: true };
}

/** A folder stands for its media files, in the order of their names. */
function expand(entry: string): string[] {
  return isAddress(entry) ? [entry] : filesAt(locationOf(entry), MEDIA_EXTENSIONS);
}

/** Offline, the files play without the streams between them. */
function playable(source: Source, inputs: string[]): string[] {
  const files = inputs.filter((input) => !isAddress(input));
  if (!core().clock.offline || files.length === 0 || files.length === inputs.length) return inputs;
  log.warning(`Source "${source.name}": its streams are not opened on the offline clock`);
  return files;
}

function shuffled(inputs: string[]): string[] {
  const [roll, left] = [dice(), [...inputs]];
  return inputs.flatMap(() => left.splice(roll(left.length), 1));
}

/** A procedure answers at once, so the tags of each file are read as it starts. */
function offerMetadata({ source, transport }: Deck): void {
  let tags: Record<string, string> = {};
  transport.onStart = (medium) => {
    tags = {};
    if (!(medium instanceof MediaFile)) return;
    const read = probeMedia(medium.path).then((info) => medium === transport.medium && (tags = info.tags));
    core().finishBeforeShutdown(core().clock.hold(read));
  };
  source.procedures.add("void get_metadata(in string tag_id, out string tag_data)", (call) => {
    const { medium } = transport;
    const name = call.string("tag_id")?.toLowerCase() ?? "";
    const url = medium instanceof MediaFile ? medium.path : undefined;
    const known = new Map(Object.entries({ ...tags, url, track_number: tags.track }));
    call.set("tag_data", known.get(name) ?? "");
  });
}
