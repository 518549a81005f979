import type { CDPSession, Page } from "npm:puppeteer-core@26.3.0";
import { messageOf } from "../../../base/log.ts";
import type { Frame } from "../../../media/frame.ts";
import { Chromium } from "./chromium.ts";
import { displayed } from "./page_address.ts";
import { type PageCamera, SteppedCamera, StreamingCamera } from "./page_camera.ts";

export interface WebPageOptions {
  url: URL;
  width: number;
  height: number;
  css: string;
  /** Whether the page runs on the offline clock, and without a network. */
  offline: boolean;
  /** The PulseAudio sink for its sound. */
  sink?: string;
  /** Gets each new picture. */
  show(frame: Frame): void;
  /** Hears that the page or Chromium has crashed. */
  lost(cause: string): void;
  /** Gives up a page that is still loading. */
  signal: AbortSignal;
}

/** A loaded page, whose pictures its `camera` takes. */
export interface WebPage {
  camera: PageCamera;
  session: CDPSession;
  close(): Promise<void>;
}

export async function openWebPage(options: WebPageOptions): Promise<WebPage> {
  const { url, width, height, css, offline, sink, signal } = options;
  // Looked for first, to spare starting Chromium.
  if (url.protocol === "file:" && !(await Deno.stat(url).catch(() => undefined))?.isFile) {
    throw new Error(`Cannot open the page "${displayed(url)}": there is no such file`);
  }
  signal.throwIfAborted();
  const { page, close } = await (sink ? new Chromium(sink) : Chromium.shared()).open(!offline);
  try {
    signal.throwIfAborted();
    page.on("dialog", (dialog) => dialog.dismiss().catch(() => {}));
    await page.setViewport({ width, height });
    await page.evaluateOnNewDocument(`(${ADD_STYLE})(${JSON.stringify(css)})`);
    const session = await page.createCDPSession();
    await session.send("Emulation.setFocusEmulationEnabled", { enabled: true });
    const camera = new (offline ? SteppedCamera : StreamingCamera)(page, session, options.show);
    await camera.start(() => navigate(page, options));
    page.once("error", () => options.lost("the page has crashed"));
    page.once("close", () => options.lost("the page has closed"));
    const ended = (): void => options.lost("Chromium has ended");
    page.browser().once("disconnected", ended);
    return {
      camera,
      session,
      close() {
        page.browser().off("disconnected", ended);
        return close();
      },
    };
  } catch (thrown) {
    await close();
    throw thrown;
  }
}

// An adopted sheet applies before the first paint and under any content policy, but only an element can @import.
const ADD_STYLE = `(css) => {
  if (window !== top) return;
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(css);
  document.adoptedStyleSheets.push(sheet);
  addEventListener("DOMContentLoaded", () =>
    document.head?.append(Object.assign(document.createElement("style"), { textContent: css })));
}`;

async function navigate(page: Page, { url, offline, signal }: WebPageOptions): Promise<void> {
  const refuse = (cause: string): never => {
    throw new Error(`Cannot open the page "${displayed(url)}": ${cause}`);
  };
  // A live page may never finish loading, and is worth showing before it has.
  const response = await page.goto(url.href, { waitUntil: offline ? "load" : "domcontentloaded", signal })
    .catch((thrown) => refuse(messageOf(thrown).replace(/ at .*/s, "")));
  if (response && response.status() >= 400) refuse(`the server answered with status ${response.status()}`);
}
