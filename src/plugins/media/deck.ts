import type { Source } from "../../core/source/source.ts";
import type { SourceInfo } from "../../core/source/source_info.ts";
import { type Medium, Transport } from "./transport.ts";

/** What a media source does as it goes on and off air. */
export type PlaybackBehavior = "stop_restart" | "pause_unpause" | "always_play";

/** What a media source's settings come to. */
export interface Lineup {
  /** The settings that `media` and `speed` come from. Playing starts anew only when these change. */
  identity: unknown;
  media(): Medium[];
  speed: number;
  loop: boolean;
  clearAtEnd: boolean;
  behavior: PlaybackBehavior;
  /** Whether a file that waits to go on air is kept open. */
  keepOpen: boolean;
}

/** Plays a list of media as a source's settings and its being on air demand. */
export class Deck {
  readonly transport: Transport;
  #media: Medium[] = [];
  #lineup?: Lineup;
  #onAir = false;

  /** `read` gives the lineup that the source's settings describe now. */
  constructor(readonly source: Source, private readonly read: () => Lineup) {
    this.transport = new Transport(source);
  }

  update(): void {
    const [previous, lineup] = [this.#lineup, this.#lineup = this.read()];
    const { speed, clearAtEnd, loop, behavior, keepOpen } = lineup;
    this.transport.program = { speed, clearAtEnd, following: (medium) => this.#neighbour(medium, 1, loop) };
    const changed = JSON.stringify(lineup.identity) !== JSON.stringify(previous?.identity);
    const due = this.#onAir || behavior === "always_play";
    if (changed) {
      this.#media = lineup.media();
      this.transport.load(this.#media[0], keepOpen && !due);
    } else this.transport.reconsider();
    const awakened = !this.transport.running &&
      ((loop && !previous?.loop) || (behavior === "always_play" && behavior !== previous?.behavior));
    if (due && (changed || awakened)) this.restart();
  }

  setOnAir(onAir: boolean): void {
    if (onAir === this.#onAir || !this.#lineup) return;
    this.#onAir = onAir;
    const { behavior, keepOpen } = this.#lineup;
    if (behavior === "pause_unpause") this.transport.pause(!onAir);
    else if (behavior === "stop_restart" && onAir) this.restart();
    else if (behavior === "stop_restart") this.transport.load(this.#media[0], keepOpen);
  }

  /** Takes up now what it would hear at the next frame, so that this cannot undo a command that follows it. */
  settled(): this {
    this.update();
    this.setOnAir(this.source.active);
    return this;
  }

  tick(): void {
    // A command may have started it on a visit on air that was too short for the engine to tell of.
    if (!this.source.active) this.setOnAir(false);
    this.transport.tick();
  }

  restart(): void {
    this.transport.start(this.#media[0]);
  }

  stop(): void {
    this.transport.load(this.#media[0], false);
  }

  /** Goes to the next medium, or with -1 to the one before, if there is one. */
  skip(step: 1 | -1): void {
    const { medium } = this.transport;
    const next = medium && this.#neighbour(medium, step, this.#lineup?.loop);
    if (next) this.transport.start(next);
  }

  #neighbour(medium: Medium, step: number, loop = false): Medium | undefined {
    const index = this.#media.indexOf(medium) + step;
    return loop ? this.#media.at(index % this.#media.length) : this.#media[index];
  }
}

/** The callbacks of a type whose state is a deck. */
export const DECK_CALLBACKS = {
  update: (deck: Deck): void => deck.update(),
  destroy: (deck: Deck): void => deck.transport.close(),
  activate: (deck: Deck): void => deck.setOnAir(true),
  deactivate: (deck: Deck): void => deck.setOnAir(false),
  prepare: (deck: Deck): Promise<void> | undefined => deck.transport.prepare(),
  video_tick: (deck: Deck): void => deck.tick(),
  media_play_pause: (deck: Deck, pause: boolean): void => deck.settled().transport.pause(pause),
  media_restart: (deck: Deck): void => deck.settled().restart(),
  media_stop: (deck: Deck): void => deck.settled().stop(),
  media_set_time: (deck: Deck, ms: number): void => deck.settled().transport.seek(1e6 * ms),
  media_get_time: (deck: Deck): number => Math.round(deck.transport.position / 1e6),
  media_get_duration: (deck: Deck): number => Math.round(deck.transport.duration / 1e6),
  media_get_state: (deck: Deck): number => deck.transport.state,
} satisfies Partial<SourceInfo<Deck>>;
