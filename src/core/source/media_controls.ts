import type { Source } from "./source.ts";

/** It has no media. */
export const OBS_MEDIA_STATE_NONE = 0;
/** It is playing. */
export const OBS_MEDIA_STATE_PLAYING = 1;
/** It is opening its media. */
export const OBS_MEDIA_STATE_OPENING = 2;
/** It is waiting for data. */
export const OBS_MEDIA_STATE_BUFFERING = 3;
/** It is paused. */
export const OBS_MEDIA_STATE_PAUSED = 4;
/** It has been stopped. */
export const OBS_MEDIA_STATE_STOPPED = 5;
/** It has played to the end. */
export const OBS_MEDIA_STATE_ENDED = 6;
/** Its media is missing or broken. */
export const OBS_MEDIA_STATE_ERROR = 7;

/** Plays, pauses and seeks a source. One without media ignores all of it. */
export class MediaControls {
  /** @ignore */
  constructor(private readonly source: Source) {}

  /** An `OBS_MEDIA_STATE_*`. */
  get state(): number {
    return this.source.call("media_get_state") ?? OBS_MEDIA_STATE_NONE;
  }

  /** The length in milliseconds. */
  get duration(): number {
    return this.source.call("media_get_duration") ?? 0;
  }

  /** The position in milliseconds. Setting it seeks. */
  get time(): number {
    return this.source.call("media_get_time") ?? 0;
  }

  set time(milliseconds: number) {
    this.source.call("media_set_time", milliseconds);
  }

  /** Goes on after a pause. */
  play(): void {
    this.source.call("media_play_pause", false);
    this.#signal("media_play_pause", "media_play");
  }

  /** Holds the picture, and is silent. */
  pause(): void {
    this.source.call("media_play_pause", true);
    this.#signal("media_play_pause", "media_pause");
  }

  /** Plays from the start. */
  restart(): void {
    this.source.call("media_restart");
    this.#signal("media_restart", "media_restart");
  }

  /** Stops playing. */
  stop(): void {
    this.source.call("media_stop");
    this.#signal("media_stop", "media_stopped");
  }

  /** Goes to the next entry of a playlist or slide show. */
  next(): void {
    this.source.call("media_next");
    this.#signal("media_next", "media_next");
  }

  /** Goes to the entry before. */
  previous(): void {
    this.source.call("media_previous");
    this.#signal("media_previous", "media_previous");
  }

  /** For a type's own code: signals `media_started`. */
  started(): void {
    this.source.signals.emit("media_started", { source: this.source });
  }

  /** For a type's own code: signals `media_ended`. */
  ended(): void {
    this.source.signals.emit("media_ended", { source: this.source });
  }

  #signal(
    callback: `media_${"play_pause" | "restart" | "stop" | "next" | "previous"}`,
    signal: `media_${"play" | "pause" | "restart" | "stopped" | "next" | "previous"}`,
  ): void {
    if (this.source.info?.[callback]) this.source.signals.emit(signal, { source: this.source });
  }
}
