import { core } from "../../../core/running.ts";
import { defineSource, type SourceDefinition, type SourceType } from "../../../core/source/define.ts";
import type { Source } from "../../../core/source/source.ts";
import type { LiveJob } from "../../../media/decode/live_connection.ts";
import { blank, dismiss } from "../player.ts";
import { StreamPlayer } from "../stream_player.ts";

/** How often a device that is missing is looked for, and a window that is captured is checked. */
const POLL_MS = 2000;

/** How to read a device that has been found. */
export interface CaptureJob extends LiveJob {
  /** Of a window: the parameters of `hooked`. */
  window?: Record<string, string>;
  /** Whether what was found is still as it was. If not, it is opened anew. */
  holds?(): Promise<boolean>;
}

type Described<Values extends object> = Pick<
  SourceDefinition<Values, unknown>,
  "id" | "version" | "name" | "icon_type" | "output_flags" | "defaults" | "properties"
>;

/** A type of source that FFmpeg reads from a device. */
export interface CaptureDefinition<Values extends object> extends Described<Values> {
  /** Captures only while it is in view, for a device that opens at once and is costly to read. */
  onlyInView?: boolean;
  /** Of a window capture: the names of the strings in `hooked` and `get_hooked`. */
  hook?: readonly string[];
  /** Names the device in messages. */
  describe(settings: Values): string;
  /** Finds the device, or throws the reason why not. `frameRate` is the engine's, as in "30/1". */
  job(settings: Values, frameRate: string): CaptureJob | Promise<CaptureJob>;
}

/** Defines a type of capture, which says once if its device is missing, and takes it up when it comes. */
export function defineCapture<Values extends object>(
  definition: CaptureDefinition<Values>,
): SourceType<Values> {
  const { id, version, name, icon_type, output_flags, defaults, properties } = definition;
  return defineSource<Values, Capture<Values>>({
    ...{ id, version, name, icon_type, output_flags, defaults, properties },
    create: (source) => new Capture(source, definition),
    update: (capture, settings) => capture.update(settings),
    show: (capture) => capture.setInView(true),
    hide: (capture) => capture.setInView(false),
    destroy: (capture) => capture.stop(),
  });
}

class Capture<Values extends object> {
  #settings?: Values;
  #inView = false;
  #player?: StreamPlayer;
  #window?: Record<string, string>;
  #watch?: ReturnType<typeof setTimeout>;

  constructor(
    private readonly source: Source<Values>,
    private readonly definition: CaptureDefinition<Values>,
  ) {
    const { hook } = definition;
    if (!hook) return;
    const strings = (direction: string): string =>
      hook.map((name) => `${direction}string ${name}`).join(", ");
    source.signals.declare(`void hooked(ptr source, ${strings("")})`);
    source.signals.declare("void unhooked(ptr source)");
    source.procedures.add(`void get_hooked(out bool hooked, ${strings("out ")})`, (call) => {
      call.set("hooked", this.#window !== undefined);
      for (const name of hook) call.set(name, this.#window?.[name] ?? "");
    });
  }

  update(settings: Values): void {
    if (JSON.stringify(settings) === JSON.stringify(this.#settings)) return;
    this.#settings = settings;
    this.#restart();
  }

  setInView(inView: boolean): void {
    this.#inView = inView;
    if (this.definition.onlyInView) this.#restart();
  }

  stop(): void {
    clearTimeout(this.#watch);
    dismiss(this.#player);
    this.#player = undefined;
  }

  #restart(): void {
    this.stop();
    blank(this.source);
    this.#unhook();
    this.#start();
  }

  #start(): void {
    const { source, definition } = this;
    const settings = this.#settings;
    if (!settings || !source.alive || this.#player || (definition.onlyInView && !this.#inView)) return;
    const name = definition.describe(settings);
    const fail = (cause: string): void => source.fail(`Cannot capture ${name}: ${cause}`);
    if (core().clock.offline) return fail("devices are not opened on the offline clock");
    const { grid } = core().loop;
    let found: CaptureJob;
    const job = async (): Promise<LiveJob> =>
      found = await definition.job(settings, `${grid.numerator}/${grid.denominator}`);
    this.#player = new StreamPlayer(source, { name, retryMs: POLL_MS, job }, 0, {
      opened: () => this.#opened(found),
      lost: (cause) => {
        clearTimeout(this.#watch);
        this.#unhook();
        fail(cause);
      },
    });
  }

  #opened(job: CaptureJob): void {
    this.#keepWatching(job);
    const { source } = this;
    const wasHooked = this.#window !== undefined;
    this.#window = job.window;
    source.recover();
    if (job.window && !wasHooked) {
      source.signals.emit("hooked", { source, name: "", class: "", ...job.window });
    }
  }

  #keepWatching(job: CaptureJob): void {
    const [player, { holds }] = [this.#player, job];
    if (!holds) return;
    const check = async (): Promise<void> => {
      const same = await holds();
      if (player !== this.#player || watch !== this.#watch) return;
      if (same) return this.#keepWatching(job);
      this.stop();
      this.#start();
    };
    const watch = this.#watch = setTimeout(() => core().finishBeforeShutdown(check()), POLL_MS);
  }

  #unhook(): void {
    if (!this.#window) return;
    this.#window = undefined;
    this.source.signals.emit("unhooked", { source: this.source });
  }
}
