import { log, messageOf } from "../../../base/log.ts";
import { AUDIO_FORMAT_FLOAT, SPEAKERS_STEREO } from "../../../audio/audio_format.ts";
import type { Source } from "../../../core/source/source.ts";
import type { Frame } from "../../../media/frame.ts";
import { displayed } from "./page_address.ts";
import type { PageEvent } from "./page_input.ts";
import { PageSound, SAMPLE_RATE } from "./page_sound.ts";
import type { WebPage, WebPageOptions } from "./web_page.ts";

/** Events beyond these, for a page that does not take them, are dropped. */
const MOST_QUEUED_EVENTS = 1000;

export type VisitOptions = Pick<WebPageOptions, "url" | "width" | "height" | "css" | "offline"> & {
  /** Whether the page's sound becomes the source's. */
  sound: boolean;
};

export interface VisitListener {
  show(frame: Frame): void;
  fail(reason: string): void;
}

/** One stay on a page, from opening to closing. Once it is closed, its listener hears nothing more. */
export class PageVisit {
  readonly #abort = new AbortController();
  readonly #opened: Promise<void>;
  #page: WebPage | undefined;
  #sound: PageSound | undefined;
  #events: Promise<void>;
  #queued = 0;
  #taking: Promise<void> | undefined;

  constructor(
    private readonly source: Source,
    private readonly options: VisitOptions,
    private readonly listener: VisitListener,
  ) {
    this.#events = this.#opened = this.#open().catch((thrown) => this.#fail(messageOf(thrown)));
  }

  /** Sends an event after those before it, once the page has loaded. */
  send(event: PageEvent): void {
    if (this.#queued >= MOST_QUEUED_EVENTS) return;
    this.#queued++;
    this.#events = this.#events.then(async () => {
      if (!this.#page) return;
      // An event for a page that is going away is lost with it.
      await event(this.#page.session).catch((thrown) => log.debug(messageOf(thrown)));
      this.#page.camera.touch();
    }).finally(() => this.#queued--);
  }

  /** In real time: takes the newest picture, if there is one and the last has been dealt with. */
  poll(): void {
    this.#taking ??= this.#take(0)?.finally(() => this.#taking = undefined);
  }

  /** On the offline clock: resolves when the picture for `ms` is there, with all events in it. */
  async step(ms: number): Promise<void> {
    await this.#events;
    await this.#take(ms);
  }

  /** Resolves when the page, and any process that only it needed, is gone. */
  async close(): Promise<void> {
    this.#abort.abort();
    await this.#opened;
    await this.#page?.close();
    await this.#sound?.[Symbol.asyncDispose]();
  }

  async #open(): Promise<void> {
    const { signal } = this.#abort;
    const { openWebPage } = await import("./web_page.ts");
    this.#page = await openWebPage({
      ...this.options,
      signal,
      sink: this.options.sound ? await this.#openSound() : undefined,
      show: (frame) => signal.aborted || this.listener.show(frame),
      lost: (cause) => this.#lose(cause),
    });
  }

  async #openSound(): Promise<string | undefined> {
    const { source } = this;
    if (Deno.build.os !== "windows") {
      this.#sound = new PageSound((samples, position) => {
        if (this.#abort.signal.aborted) return;
        const shape = { format: AUDIO_FORMAT_FLOAT, speakers: SPEAKERS_STEREO, samples_per_sec: SAMPLE_RATE };
        source.audio.output({
          ...shape,
          data: [samples],
          frames: samples.length / 2,
          timestamp: position / SAMPLE_RATE * 1e9,
        });
      });
      if (await this.#sound.ready) return this.#sound.sink;
    }
    log.warning(`Source "${source.name}" has no sound: that needs a PulseAudio server, pactl and parec`);
  }

  #take(ms: number): Promise<void> | undefined {
    if (this.#abort.signal.aborted) return;
    return this.#page?.camera.take(ms)?.catch((thrown) => this.#lose(messageOf(thrown)));
  }

  #lose(cause: string): void {
    this.#fail(`Cannot show the page "${displayed(this.options.url)}": ${cause}`);
  }

  #fail(reason: string): void {
    if (!this.#abort.signal.aborted) this.listener.fail(reason);
  }
}
