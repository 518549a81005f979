import { OBS_MEDIA_STATE_PLAYING } from "../core/source/media_controls.ts";
import type { Source } from "../core/source/source.ts";

const playing = ({ media }: Source): boolean => media.state === OBS_MEDIA_STATE_PLAYING;

/** What the hotkeys of the types that play something do. OBS gives them other names in each type. */
export const MEDIA_ACTIONS: Record<
  "play" | "pause" | "toggle" | "restart" | "stop" | "next" | "previous",
  (source: Source) => unknown
> = {
  play: (source) => !playing(source) && source.media.play(),
  pause: (source) => playing(source) && source.media.pause(),
  toggle: (source) => playing(source) ? source.media.pause() : source.media.play(),
  restart: ({ media }) => media.restart(),
  stop: ({ media }) => media.stop(),
  next: ({ media }) => media.next(),
  previous: ({ media }) => media.previous(),
};
