import type { Clock } from "../base/clock.ts";
import { log } from "../base/log.ts";
import type { RefCounted } from "../base/ref_counted.ts";
import { ProcHandler } from "../callback/proc_handler.ts";
import { SignalHandler } from "../callback/signal_handler.ts";
import { Mixer } from "./audio/mixer.ts";
import { Canvases } from "./canvas/canvases.ts";
import { CORE_SIGNALS, type CoreSignals } from "./core_signals.ts";
import { Directory } from "./directory.ts";
import type { Encoder } from "./encoder/encoder.ts";
import { EncoderTypes } from "./encoder/encoder_types.ts";
import { FrameLoop } from "./frame_loop.ts";
import { Hotkeys } from "./hotkeys/hotkeys.ts";
import { Outputs } from "./output/outputs.ts";
import { Services } from "./service/services.ts";
import { Sources } from "./source/sources.ts";

const MOST_LEAKS_NAMED = 20;

/**
 * All that a running engine has.
 * @ignore
 */
export class Core {
  readonly signals: SignalHandler<CoreSignals> = new SignalHandler(CORE_SIGNALS);
  readonly procedures: ProcHandler = new ProcHandler();
  readonly sources: Sources = new Sources();
  readonly canvases: Canvases = new Canvases();
  readonly encoders: Directory<Encoder> = new Directory();
  readonly encoderTypes: EncoderTypes = new EncoderTypes();
  readonly outputs: Outputs = new Outputs();
  readonly services: Services = new Services();
  readonly hotkeys: Hotkeys = new Hotkeys();
  /** What shutdown awaits first, newest first, while the whole engine still works. */
  readonly farewells: Set<() => Promise<void>> = new Set();
  readonly loop: FrameLoop;
  readonly audio: Mixer;
  locale = "en-US";
  readonly #unfinished = new Set<Promise<unknown>>();

  constructor(readonly clock: Clock) {
    this.loop = new FrameLoop(this);
    this.audio = new Mixer(this);
  }

  /** Has shutdown wait for work that goes on in the background, such as a process that is ending. */
  finishBeforeShutdown(work: Promise<unknown>): void {
    const settled: Promise<unknown> = work.catch(() => {}).then(() => this.#unfinished.delete(settled));
    this.#unfinished.add(settled);
  }

  /** Finishes the outputs, stops the loop and destroys every object, naming those that scripts never released. */
  async close(): Promise<void> {
    for (const farewell of [...this.farewells].reverse()) await farewell();
    await this.outputs.finish();
    await this.loop.stop();
    const objects: RefCounted[] = [
      ...this.outputs,
      ...this.services,
      ...this.encoders,
      ...this.canvases,
      ...this.sources,
    ];
    for (const object of objects) if (object.references === 0) object.destroyNow();
    const leaks = objects.filter((object) => object.alive && object.references > 0);
    if (leaks.length > 0) {
      const rest = leaks.length > MOST_LEAKS_NAMED ? ` and ${leaks.length - MOST_LEAKS_NAMED} more` : "";
      log.warning(`Never released: ${leaks.slice(0, MOST_LEAKS_NAMED).join(", ")}${rest}`);
    }
    for (const object of objects) object.destroyNow();
    for (const { types } of [this.outputs, this.services, this.sources]) types.clear();
    for (const hotkey of this.hotkeys) hotkey.cancel();
    await this.audio.close();
    for (const callbacks of [this.signals, this.procedures, this.loop.ticks]) callbacks.clear();
    while (this.#unfinished.size > 0) await Promise.all(this.#unfinished);
    this.encoderTypes.clear();
  }
}
