import { Buffer } from "node:buffer";
import type { CDPSession, HTTPRequest, Page, Protocol } from "npm:puppeteer-core@26.3.0";
import { TIMED_OUT, within } from "../../../base/within.ts";
import type { Frame } from "../../../media/frame.ts";
import { decodePng } from "../../../media/image/decode_png.ts";
import { type AlphaKind, rgbaFrame } from "../../../media/image/rgba_frame.ts";
import PAGE_CLOCK from "./page_clock.js" with { type: "text" };

/** How long a page may take over a picture that is waited for. */
const STEP_MS = 60_000;

/** Takes the pictures of a page. */
export interface PageCamera {
  /** Sets up around the page's loading. */
  start(load: () => Promise<void>): Promise<void>;
  /** Shows the picture for `ms` of engine time, if it has changed. Not to be called again before it settles. */
  take(ms: number): Promise<void> | undefined;
  /** Tells it that something from outside, such as a click, may have changed the picture. */
  touch(): void;
}

type Show = (frame: Frame) => void;

async function decode(png: string, alpha: AlphaKind = "straight"): Promise<Frame> {
  const { data, width, height } = await decodePng(Buffer.from(png, "base64"), Infinity);
  return rgbaFrame(data[0], width, height, alpha);
}

function setBackdrop(session: CDPSession, level: number, a: number): Promise<void> {
  return session.send("Emulation.setDefaultBackgroundColorOverride", {
    color: { r: level, g: level, b: level, a },
  });
}

/** In real time, Chromium sends a picture when the page has painted, and the next when that one was taken. */
export class StreamingCamera implements PageCamera {
  #waiting: Protocol.Page.ScreencastFrameEvent[] = [];
  #shown = "";
  #alpha: AlphaKind = "straight";

  constructor(_page: Page, private readonly session: CDPSession, private readonly show: Show) {}

  async start(load: () => Promise<void>): Promise<void> {
    this.#alpha = await this.#findAlphaKind();
    await setBackdrop(this.session, 0, 0);
    await load();
    this.session.on("Page.screencastFrame", (picture) => this.#waiting.push(picture));
    await this.session.send("Page.startScreencast", {
      format: "png",
      maxFramesInFlight: 1,
      sendLastFrame: true,
    });
  }

  take(): Promise<void> | undefined {
    if (this.#waiting.length === 0) return;
    const pictures = this.#waiting.splice(0);
    const acknowledged = pictures.map(({ sessionId }) =>
      this.session.send("Page.screencastFrameAck", { sessionId })
    );
    const { data } = pictures.at(-1)!;
    const shown = data === this.#shown ? undefined : decode(data, this.#alpha).then(this.show);
    this.#shown = data;
    return Promise.all([shown, ...acknowledged]).then(() => {});
  }

  touch(): void {}

  /** Chromium 156 premultiplies the PNGs that it streams, though PNG is straight. Half-clear white tells. */
  async #findAlphaKind(): Promise<AlphaKind> {
    await setBackdrop(this.session, 255, 0.5);
    await this.session.send("Page.captureScreenshot", { optimizeForSpeed: true });
    const first = new Promise<{ data: string }>((resolve) =>
      this.session.once("Page.screencastFrame", resolve)
    );
    await this.session.send("Page.startScreencast", { format: "png", maxWidth: 64, maxHeight: 64 });
    const picture = await within(STEP_MS, first);
    if (picture === TIMED_OUT) throw new Error("Chromium sends no pictures");
    await this.session.send("Page.stopScreencast");
    return (await decode(picture.data)).data[0][0] < 192 ? "premultiplied" : "straight";
  }
}

/** On the offline clock, the page's time is moved a frame on, and a picture is taken if anything happened. */
export class SteppedCamera implements PageCamera {
  readonly #loads = new Map<HTTPRequest, PromiseWithResolvers<void>>();
  #touched = true;
  #shown = "";

  constructor(
    private readonly page: Page,
    private readonly session: CDPSession,
    private readonly show: Show,
  ) {}

  async start(load: () => Promise<void>): Promise<void> {
    const finish = (request: HTTPRequest): void => {
      this.#loads.get(request)?.resolve();
      this.#loads.delete(request);
      this.touch();
    };
    this.page.on("requestfinished", finish).on("requestfailed", finish).on("request", (request) => {
      // Media is read for as long as it plays.
      if (request.resourceType() !== "media") this.#loads.set(request, Promise.withResolvers());
    });
    await setBackdrop(this.session, 0, 0);
    await this.page.evaluateOnNewDocument(PAGE_CLOCK);
    await this.session.send("Animation.setPlaybackRate", { playbackRate: 0 });
    await load();
  }

  async take(ms: number): Promise<void> {
    if (await within(STEP_MS, this.#step(ms)) === TIMED_OUT) throw new Error("the page does not respond");
  }

  touch(): void {
    this.#touched = true;
  }

  async #step(ms: number): Promise<void> {
    // A frame that is navigating away cannot answer, and its successor loads.
    const advanced = this.page.frames().map((frame) =>
      frame.evaluate(`showrunnerAdvance(${ms})`).catch(() => true)
    );
    if ((await Promise.all(advanced)).includes(true)) this.touch();
    while (this.#loads.size > 0) {
      await Promise.all([...this.#loads.values()].map(({ promise }) => promise));
      await this.page.evaluate("document.fonts.ready.then(() => {})").catch(() => {});
    }
    if (!this.#touched) return;
    this.#touched = false;
    const { data } = await this.session.send("Page.captureScreenshot", {
      format: "png",
      optimizeForSpeed: true,
    });
    if (data !== this.#shown) this.show(await decode(data));
    this.#shown = data;
  }
}
