import { delimiter, join } from "node:path";
import type { Browser, BrowserContextOptions, Page } from "npm:puppeteer-core@26.3.0";
import { environment } from "../../../base/environment.ts";
import { exists } from "../../../base/exists.ts";
import { messageOf } from "../../../base/log.ts";
import { loadPackage } from "../../../base/npm.ts";
import { within } from "../../../base/within.ts";

const PROGRAMS = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "microsoft-edge"];
const USUAL_PLACES = [
  "/Applications/Chromium.app/Contents/MacOS/Chromium",
  "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
  "C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe",
  "C:\\Program Files (x86)\\Microsoft\\Edge\\Application\\msedge.exe",
];
const START_MS = 90_000;
const CLOSE_MS = 5000;

const FLAGS = [
  "--autoplay-policy=no-user-gesture-required",
  // Local pages load their own modules and data, as they can in OBS.
  "--allow-file-access-from-files",
  "--disable-background-networking",
  "--disable-component-update",
  // Chromium calls home despite those two. So it gets a proxy that does not exist, and only pages get past it.
  "--proxy-server=http://nowhere.invalid",
  "--proxy-bypass-list=<-loopback>",
  "--host-resolver-rules=MAP nowhere.invalid ~NOTFOUND",
];

/** A Chromium process, which lives while it has pages. */
export class Chromium {
  static #shared: Chromium | undefined;

  readonly #browser: Promise<Browser>;
  #users = 0;

  /** The process that all pages share, bar those whose sound is taken. */
  static shared(): Chromium {
    return Chromium.#shared ??= new Chromium();
  }

  /** Starts a process that plays into the PulseAudio `sink`, or else on the default device. */
  constructor(sink?: string) {
    this.#browser = launch(sink);
    this.#browser.then((browser) => browser.once("disconnected", () => this.#retire()), () => this.#retire());
  }

  /** A blank page in a window of its own, which `close` closes. Unless `online`, it can reach no address. */
  async open(online: boolean): Promise<{ page: Page; close(): Promise<void> }> {
    this.#users++;
    try {
      const context = await (await this.#browser).createBrowserContext({
        downloadBehavior: { policy: "deny" },
        ...online && usersProxy(),
      });
      return { page: await context.newPage(), close: () => this.#leave(() => context.close()) };
    } catch (thrown) {
      await this.#leave(() => Promise.resolve());
      throw thrown;
    }
  }

  async #leave(closeWindow: () => Promise<void>): Promise<void> {
    // Closing fails only where there is nothing left to close.
    if (--this.#users > 0) return void await within(CLOSE_MS, closeWindow().catch(() => {}));
    this.#retire();
    const browser = await this.#browser.catch(() => undefined);
    if (!browser) return;
    const closed = browser.close().catch(() => {});
    await within(CLOSE_MS, closed);
    browser.process()?.kill("SIGKILL");
    await within(CLOSE_MS, closed);
  }

  #retire(): void {
    if (Chromium.#shared === this) Chromium.#shared = undefined;
  }
}

async function launch(sink?: string): Promise<Browser> {
  const executablePath = findChromium();
  const puppeteer = await loadPackage("puppeteer-core");
  return await puppeteer.launch({
    executablePath,
    // Chromium ends when this pipe does, even after a SIGKILL, and no port is open to other users.
    pipe: true,
    // The sandbox refuses to start as root.
    args: [...FLAGS, ...Deno.uid() === 0 ? ["--no-sandbox"] : []],
    ignoreDefaultArgs: ["--mute-audio", "--disable-popup-blocking"],
    env: { ...Deno.env.toObject(), ...sink && { PULSE_SINK: sink } },
    defaultViewport: null,
    timeout: START_MS,
    // The engine handles signals, and finishes its outputs first.
    handleSIGINT: false,
    handleSIGTERM: false,
    handleSIGHUP: false,
  }).catch((thrown) => {
    throw new Error(`Cannot start "${executablePath}": ${messageOf(thrown).split("\n")[0]}`);
  });
}

export function findChromium(): string {
  const folders = environment("PATH")?.split(delimiter) ?? [];
  const candidates = PROGRAMS.flatMap((program) => folders.map((folder) => join(folder, program)));
  const found = environment("SHOWRUNNER_CHROMIUM") ?? [...candidates, ...USUAL_PLACES].find(exists);
  if (found) return found;
  if (Deno.permissions.querySync({ name: "env", variable: "PATH" }).state !== "granted") {
    throw new Error("Cannot find Chromium: Deno may not read the PATH; run with --allow-env");
  }
  const install = Deno.build.os === "darwin"
    ? "brew install --cask google-chrome"
    : "apt-get install chromium";
  throw new Error(`Cannot find Chromium: install it (${install}), or set SHOWRUNNER_CHROMIUM to its path`);
}

function usersProxy(): BrowserContextOptions {
  const variable = (name: string): string | undefined => environment(name) ?? environment(name.toUpperCase());
  return {
    proxyServer: (variable("https_proxy") ?? variable("http_proxy"))?.replace(/\/$/, "") ?? "direct://",
    proxyBypassList: variable("no_proxy")?.split(",") ?? [],
  };
}
