import { log } from "../../base/log.ts";
import { core } from "../../core/running.ts";
import * as states from "../../core/source/media_controls.ts";
import type { Source } from "../../core/source/source.ts";
import { MediaFile } from "../../media/decode/media_file.ts";
import type { Playback } from "../../media/decode/playback.ts";
import { FilePlayer } from "./file_player.ts";
import { blank, currentStep, dismiss, prepared } from "./player.ts";
import { type Stream, StreamPlayer } from "./stream_player.ts";

/** Something that can be played. */
export type Medium = MediaFile | Stream;

/** How a transport plays. */
export interface Program {
  /** 1 is as it was recorded. It applies to files. */
  speed: number;
  /** Whether the last picture goes when it stops. */
  clearAtEnd: boolean;
  /** What is played after a medium. */
  following(medium: Medium): Medium | undefined;
}

/** The play, pause, stop and seek of a media source, with its state and its signals. Times are in nanoseconds. */
export class Transport {
  state: number = states.OBS_MEDIA_STATE_NONE;
  medium?: Medium;
  program: Program = { speed: 1, clearAtEnd: true, following: () => undefined };
  /** Hears of each medium as it begins to play. */
  onStart?: (medium: Medium) => void;
  #player?: FilePlayer | StreamPlayer;
  #running = false;
  #paused = false;
  #announced = false;
  /** The times of the last frame that was ticked, and of the last that the player has served. */
  #ticked = NaN;
  #served = NaN;
  readonly #warned = new WeakSet<Medium>();

  constructor(private readonly source: Source) {}

  /** Whether it plays or is paused. */
  get running(): boolean {
    return this.#running;
  }

  get duration(): number {
    return this.#player?.duration || (this.medium instanceof MediaFile && this.medium.facts?.duration) || 0;
  }

  get position(): number {
    if (this.state === states.OBS_MEDIA_STATE_ENDED) return this.duration;
    return Math.min(this.#player?.position ?? 0, this.duration || Infinity);
  }

  /** Stops, and makes `medium` the one to play. With `cue`, a file is opened and its first frame decoded. */
  load(medium: Medium | undefined, cue: boolean): void {
    const changed = medium !== this.medium;
    if (this.#running) this.source.timeline.flush();
    if (changed || this.program.clearAtEnd) blank(this.source);
    if (changed) this.source.recover();
    this.medium = medium;
    this.#halt(changed ? states.OBS_MEDIA_STATE_NONE : states.OBS_MEDIA_STATE_STOPPED);
    if (cue && medium instanceof MediaFile) this.#open(0);
  }

  /** Plays a medium from its start. The last picture stays until its first replaces it. */
  start(medium: Medium | undefined = this.medium): void {
    if (!medium) return;
    const player = this.#player;
    const cued = medium === this.medium && player instanceof FilePlayer && player.fresh &&
      player.position === 0;
    this.medium = medium;
    [this.#running, this.#paused, this.#announced] = [true, false, false];
    this.state = medium instanceof MediaFile
      ? states.OBS_MEDIA_STATE_PLAYING
      : states.OBS_MEDIA_STATE_OPENING;
    if (!cued || player.playback.failure) this.#open(0);
  }

  /** Playing what has stopped or ended starts it again. */
  pause(paused: boolean): void {
    if (!this.#running) return paused ? undefined : this.start();
    this.#paused = paused;
    if (paused) this.state = states.OBS_MEDIA_STATE_PAUSED;
    else if (this.state === states.OBS_MEDIA_STATE_PAUSED) this.state = states.OBS_MEDIA_STATE_PLAYING;
  }

  /** Only what runs and has an end can seek. */
  seek(position: number): void {
    const seekable = this.medium instanceof MediaFile || this.duration > 0;
    if (!this.#running || !seekable || Number.isNaN(position)) return;
    this.#open(Math.max(0, Math.min(position, this.duration || Number.MAX_SAFE_INTEGER)));
  }

  /** Has the program asked again what follows. */
  reconsider(): void {
    if (this.#player instanceof FilePlayer) this.#player.playback.reconsider();
  }

  /** The source's `prepare`. What was started after this frame's tick is served here, and so shows in it. */
  prepare(): Promise<void> | undefined {
    const step = currentStep();
    if (this.#served === step.time) return;
    const wait = prepared(this.#player, step);
    // The player may be replaced meanwhile, and in real time the frame may pass.
    if (wait) {
      return wait.then(() =>
        this.source.alive && currentStep().time === step.time ? this.prepare() : undefined
      );
    }
    if (this.#ticked === step.time) this.#serve();
  }

  tick(): void {
    this.#ticked = currentStep().time;
    this.#serve();
  }

  close(): void {
    this.#halt(states.OBS_MEDIA_STATE_NONE);
  }

  #serve(): void {
    const [step, player] = [currentStep(), this.#player];
    if (!player) return;
    // A slow disk delays the start, rather than cutting it off.
    if (player instanceof FilePlayer && player.fresh && player.missing(step)) return;
    this.#served = step.time;
    if (this.#running) return this.#paused ? player.rest(step) : player.play(step);
    const failure = player instanceof FilePlayer && player.playback.failure;
    if (!failure) return;
    this.#halt(this.state);
    this.#fail(player.playback.file, failure);
  }

  #open(from: number): void {
    const { source, medium } = this;
    dismiss(this.#player);
    [this.#player, this.#served] = [undefined, NaN];
    if (this.#running) source.timeline.flush();
    if (medium instanceof MediaFile) this.#player = this.#read(medium, from);
    else if (medium && core().clock.offline) {
      this.#fail(medium, "streams are not opened on the offline clock");
    } else if (medium) this.#player = this.#connect(medium, from);
  }

  #read(first: MediaFile, from: number): FilePlayer {
    const player: FilePlayer = new FilePlayer(this.source, first, from, this.program.speed, {
      following: (file) => {
        const next = this.program.following(file);
        return next instanceof MediaFile ? next : undefined;
      },
      finished: (file, problem, barren) => this.#finished(player.playback, file, problem, barren),
      played: () => this.#announced || this.#started(),
      // A listener to `error` may have replaced the player in the middle of its step.
      ended: () => this.#player === player && this.#ended(),
    });
    return player;
  }

  #connect(stream: Stream, from: number): StreamPlayer {
    return new StreamPlayer(this.source, stream, from, {
      opened: () => this.#announced || this.#started(),
      lost: (cause) => {
        const wasOn = this.#announced;
        this.#announced = false;
        this.#fail(stream, cause);
        if (wasOn) this.source.media.ended();
      },
      retrying: () => {
        const next = this.program.following(stream);
        if (next && next !== stream) this.start(next);
      },
      ended: () => this.#ended(),
    });
  }

  #started(): void {
    this.state = this.#paused ? states.OBS_MEDIA_STATE_PAUSED : states.OBS_MEDIA_STATE_PLAYING;
    this.#announced = true;
    this.onStart?.(this.medium!);
    this.source.recover();
    this.source.media.started();
  }

  #finished(playback: Playback, file: MediaFile, problem: string | undefined, barren: boolean): void {
    if (playback.file !== file) [this.medium, this.#announced] = [playback.file, false];
    if (!problem) return;
    if (barren && playback.over) return this.#fail(file, problem);
    const what = `${barren ? "" : "all of "}"${file.path}"`;
    if (!this.#warned.has(file)) log.warning(`Source "${this.source.name}": Cannot play ${what}: ${problem}`);
    this.#warned.add(file);
  }

  #ended(): void {
    const next = this.medium && this.program.following(this.medium);
    // From file to file, the player would have gone on by itself if it could.
    if (next && !(next instanceof MediaFile && this.medium instanceof MediaFile)) return this.start(next);
    const failed = this.state === states.OBS_MEDIA_STATE_ERROR;
    if (failed || this.program.clearAtEnd) this.source.video.output(null, 0);
    this.#halt(failed ? this.state : states.OBS_MEDIA_STATE_ENDED);
    this.source.media.ended();
  }

  #fail(medium: Medium, cause: string): void {
    this.state = states.OBS_MEDIA_STATE_ERROR;
    this.source.fail(`Cannot play "${medium instanceof MediaFile ? medium.path : medium.name}": ${cause}`);
  }

  #halt(state: number): void {
    dismiss(this.#player);
    [this.#player, this.#running, this.#paused, this.state] = [undefined, false, false, state];
  }
}
