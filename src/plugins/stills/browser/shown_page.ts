import { SAME_INSTANT } from "../../../base/clock.ts";
import { messageOf } from "../../../base/log.ts";
import { core } from "../../../core/running.ts";
import type { Source } from "../../../core/source/source.ts";
import { Texture } from "../../../graphics/texture.ts";
import { checkPictureSize } from "../../../media/frame.ts";
import type { BrowserSettings } from "./browser_source.ts";
import { displayed, isRemote, pageAddress } from "./page_address.ts";
import type { PageEvent } from "./page_input.ts";
import { PageVisit, type VisitOptions } from "./page_visit.ts";

/** The wait before a page that failed is opened again, which doubles each time. In nanoseconds. */
const [FIRST_RETRY, LONGEST_RETRY] = [2e9, 60e9];

/** The state of a browser source: whether its page should be open, and opening it again after a failure. */
export class ShownPage {
  readonly texture = new Texture();
  #options: VisitOptions | undefined;
  #visit: PageVisit | undefined;
  #retry = { at: Infinity, wait: FIRST_RETRY };
  #nextPicture = 0;
  #step: { until: number; done: Promise<void> } | undefined;
  /** Whether a frame has passed since the page was opened. */
  #used = false;

  constructor(readonly source: Source, public settings: BrowserSettings) {}

  /** Opens or closes the page, as the settings and being in view demand. */
  refresh(): void {
    const options = this.#wanted();
    if (JSON.stringify(options) === JSON.stringify(this.#options)) return;
    this.#options = options;
    this.#retry.wait = FIRST_RETRY;
    this.#reopen();
  }

  /** Loads the page again, unless it has only just been opened. */
  reload(): void {
    if (this.#used) this.#reopen();
  }

  send(event: PageEvent): void {
    this.#visit?.send(event);
    this.#step = undefined;
  }

  /** Offline, has the page catch up with the frame that ends at `until`. */
  prepare(until: number): Promise<void> | undefined {
    const { clock, loop } = core();
    if (!clock.offline || !this.#visit) return;
    if (this.#step?.until === until) return this.#step.done;
    if (!this.#pictureIsDue()) return;
    this.#step = { until, done: this.#visit.step(loop.frameTime / 1e6) };
    return this.#step.done;
  }

  tick(): void {
    const { clock, loop } = core();
    this.#used = true;
    if (loop.frameTime >= this.#retry.at) return this.#reopen();
    if (!this.#pictureIsDue()) return;
    if (!clock.offline) this.#visit?.poll();
    const period = this.settings.fps_custom ? 1e9 / Math.max(1, this.settings.fps) : 0;
    const onTime = loop.frameTime - this.#nextPicture < period;
    this.#nextPicture = (onTime ? this.#nextPicture : loop.frameTime) + period;
  }

  close(): void {
    this.#options = undefined;
    this.#reopen();
  }

  #pictureIsDue(): boolean {
    return this.source.showing && core().loop.frameTime + SAME_INSTANT >= this.#nextPicture;
  }

  #wanted(): VisitOptions | undefined {
    const { is_local_file = false, local_file = "", url: address, width, height, css, shutdown } =
      this.settings;
    const { offline } = core().clock;
    try {
      const url = pageAddress(is_local_file ? local_file : address, is_local_file);
      if (!url) return void this.source.recover();
      checkPictureSize("a page", width, height);
      if (offline && isRemote(url)) {
        throw new Error(`Cannot open the page "${displayed(url)}": the offline clock opens no addresses`);
      }
      if (shutdown && !this.source.showing) return;
      return { url, width, height, css, offline, sound: this.settings.reroute_audio && !offline };
    } catch (thrown) {
      this.source.fail(messageOf(thrown));
    }
  }

  #reopen(): void {
    const previous = this.#visit;
    this.#visit = this.#options && new PageVisit(this.source, this.#options, {
      show: (frame) => {
        this.texture.show(frame);
        this.#retry.wait = FIRST_RETRY;
        this.source.recover();
      },
      fail: (reason) => this.#fail(reason),
    });
    [this.#retry.at, this.#step, this.#used, this.#nextPicture] = [Infinity, undefined, false, 0];
    this.#leave(previous);
  }

  #fail(reason: string): void {
    this.#leave(this.#visit);
    this.#visit = undefined;
    const { wait } = this.#retry;
    this.#retry = { at: core().loop.frameTime + wait, wait: Math.min(2 * wait, LONGEST_RETRY) };
    this.source.fail(reason);
  }

  #leave(visit: PageVisit | undefined): void {
    this.texture.show(null);
    if (visit) core().finishBeforeShutdown(visit.close());
  }
}
