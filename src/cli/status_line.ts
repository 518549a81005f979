import { measureLevels } from "../audio/levels.ts";
import { environment } from "../base/environment.ts";
import type { Output } from "../core/output/output.ts";
import { core } from "../core/running.ts";
import { statusText } from "./status_text.ts";

const REDRAW_MS = 250;
/** The frame rate is that of the last so many redraws. */
const RATE_WINDOW = 8;
const ERASE = "\r\x1b[K";

/** On a terminal, keeps one live line about the running output, which ends after `total` seconds. */
export function showStatus(total = Infinity): Disposable {
  const stack = new DisposableStack();
  if (!Deno.stderr.isTerminal() || environment("TERM") === "dumb") return stack;
  const { outputs, audio, loop } = core();
  let [shown, levels] = [false, [] as number[]];
  const history: { time: number; frames: number }[] = [];

  const draw = (text: string): void => {
    if (shown || text) Deno.stderr.writeSync(new TextEncoder().encode(ERASE + text));
    shown = text !== "";
  };
  const describe = (output: Output): string => {
    const { seconds, bytes, droppedFrames } = output.statistics;
    const [first, last] = [history[0], history.at(-1)!];
    const fps = 1000 * (last.frames - first.frames) / (last.time - first.time);
    const lagged = loop.laggedFrames + droppedFrames;
    return statusText({ seconds, total, bytes, fps, lagged, levels, paused: output.paused }, columns());
  };
  const sample = (): void => {
    history.push({ time: performance.now(), frames: loop.nextFrame - loop.laggedFrames });
    if (history.length > RATE_WINDOW + 1) history.shift();
  };

  sample();
  const timer = setInterval(() => {
    sample();
    const output = [...outputs].find(({ active }) => active);
    draw(output ? describe(output) : "");
    levels = levels.map(() => -Infinity);
  }, REDRAW_MS);
  Deno.unrefTimer(timer);
  stack.defer(() => clearInterval(timer));
  stack.defer(() => draw(""));
  stack.use(audio.subscribe(0, ({ data, frames }) => {
    levels = measureLevels(data, frames, 1).peak.map((peak, channel) =>
      Math.max(peak, levels[channel] ?? peak)
    );
  }));
  // The log and the scripts print through the console, and must find the line empty.
  for (const method of ["log", "info", "warn", "error"] as const) {
    const print = console[method];
    console[method] = (...values) => {
      draw("");
      print(...values);
    };
    stack.defer(() => console[method] = print);
  }
  return stack;
}

function columns(): number {
  return Deno.consoleSize().columns || 80;
}
