import { environment } from "../../../base/environment.ts";

const ANSWER_MS = 5000;

/** A rectangle of an X display. */
export interface Monitor {
  x: number;
  y: number;
  width: number;
  height: number;
}

export interface X11Window {
  id: number;
  name: string;
  /** The two parts of WM_CLASS. */
  instance: string;
  class: string;
}

/** The display that `server` names, or else this process's own. */
export function displayName(server = ""): string {
  const name = server || environment("DISPLAY");
  if (!name) throw new Error("DISPLAY is not set");
  return name;
}

/** The display's monitors, the primary one first. Without xdpyinfo, none are known. */
export async function listMonitors(display: string): Promise<Monitor[]> {
  const text = await ask("xdpyinfo", display, "-ext", "XINERAMA").catch(() => "");
  return [...text.matchAll(/head #\d+: (\d+)x(\d+) @ (-?\d+),(-?\d+)/g)].map((match) => {
    const [width, height, x, y] = match.slice(1).map(Number);
    return { x, y, width, height };
  });
}

/** The window that fits best: by its id while that lasts, else by its name, else by its class. */
export async function findWindow(display: string, id: number, name = "", kind = ""): Promise<X11Window> {
  const ofKind = (window: X11Window): boolean =>
    kind !== "" && [window.instance, window.class].includes(kind);
  const named = (window: X11Window): boolean => name !== "" && window.name === name;
  const windows = await listWindows(display);
  const candidates = new Set([
    ...windows.filter((window) => window.id === id && (ofKind(window) || named(window) || !(name || kind))),
    ...windows.filter((window) => named(window) && ofKind(window)),
    ...windows.filter(named),
    ...windows.filter(ofKind),
  ]);
  for (const window of candidates) if (await shownSize(display, window.id)) return window;
  throw new Error("no such window is on the screen");
}

/** A window's size, as in "640x480", or undefined if it is hidden or gone. */
export async function shownSize(display: string, id: number): Promise<string | undefined> {
  const text = await ask("xwininfo", display, "-id", `${id}`).catch(() => "");
  const [, width, height] = /^ {2}Width: (\d+)\n {2}Height: (\d+)$/m.exec(text) ?? [];
  return /^ {2}Map State: IsViewable$/m.test(text) ? `${width}x${height}` : undefined;
}

async function listWindows(display: string): Promise<X11Window[]> {
  const text = await ask("xwininfo", display, "-root", "-tree");
  const line = /^ +(0x[0-9a-f]+) (?:"(.*)"|\(.*?\)): \((?:"(.*?)" "(.*?)")?\) +\d+x\d+/gm;
  return [...text.matchAll(line)]
    .map(([, id, name = "", instance = "", kind = ""]) => ({ id: Number(id), name, instance, class: kind }));
}

async function ask(program: string, display: string, ...args: string[]): Promise<string> {
  const abort = new AbortController();
  const timer = setTimeout(() => abort.abort(), ANSWER_MS);
  try {
    const options = {
      args: ["-display", display, ...args],
      env: { LC_ALL: "C.UTF-8" },
      signal: abort.signal,
    };
    const { success, stdout } = await new Deno.Command(program, options).output();
    if (!success) throw new Error(`the display "${display}" does not answer`);
    return new TextDecoder().decode(stdout);
  } catch (thrown) {
    if (!(thrown instanceof Deno.errors.NotFound)) throw thrown;
    throw new Error(`${program} is not installed; apt-get install x11-utils`);
  } finally {
    clearTimeout(timer);
  }
}
