import { setImmediate } from "node:timers/promises";
import { CallbackList } from "../base/callback_list.ts";
import { FrameGrid } from "../base/frame_grid.ts";
import { log, messageOf } from "../base/log.ts";
import { TIMED_OUT, within } from "../base/within.ts";
import { timed } from "../base/workload.ts";
import type { Core } from "./core.ts";
import type { Source } from "./source/source.ts";
import { StallGrace } from "./source/stall_grace.ts";

/** Up to this far behind the wall, the loop renders the frames that it owes. Beyond it, it repeats frames. */
const LAG_BOUND_NS = 2e9;
/** However far behind it is, the loop draws a frame this often, so that the picture never freezes for good. */
const LONGEST_FREEZE_NS = 5e8;
/** How long, in real time, a frame waits for a source that is in view. */
const PATIENCE_MS = 500;

/**
 * Makes one frame and its sound at a time, on either clock.
 * @ignore
 */
export class FrameLoop {
  readonly ticks: CallbackList<[seconds: number]> = new CallbackList("a tick callback");
  grid: FrameGrid;
  /** The index of the frame that is being made, or will be next. It is also how many there have been. */
  nextFrame = 0;
  laggedFrames = 0;
  /** Frames drawn in the last whole second. */
  activeFps = 0;
  #second = { start: 0, drawn: 0 };
  #lastDrawn = -Infinity;
  #pressure: Promise<unknown>[] = [];
  /** Sources that have used up the loop's patience, and are not waited for until they have caught up. */
  readonly #overdue = new Set<Source>();
  readonly #grace: StallGrace;
  #running?: Promise<void>;
  #stopped = false;
  readonly #interrupts = new Set<() => void>();

  constructor(private readonly core: Core) {
    this.grid = new FrameGrid(30, 1, core.clock.now());
    this.#grace = new StallGrace(core);
    this.#second.start = core.clock.now();
  }

  /** The time of the frame that is being made, or will be next. */
  get frameTime(): number {
    return this.grid.timeOf(this.nextFrame);
  }

  /** The first frame that is due at `time` or later, and has not been made. */
  firstFrameFrom(time: number): number {
    return Math.max(this.nextFrame, this.grid.indexAt(time));
  }

  setRate(numerator: number, denominator: number): void {
    this.grid = new FrameGrid(numerator, denominator, this.frameTime, this.nextFrame);
  }

  /** Holds back the next frame until `relief` settles.  Only the offline clock waits without end. */
  waitFor(relief: Promise<unknown>): void {
    this.#pressure.push(relief);
  }

  start(): void {
    this.#running = this.#run();
  }

  /** Resolves when the last step is over and its frames have been delivered. */
  async stop(): Promise<void> {
    this.#stopped = true;
    this.core.clock.stop();
    for (const interrupt of this.#interrupts) interrupt();
    await this.#running;
    for (const { video } of [...this.core.canvases]) await video?.drained();
  }

  /** Applies what was put off, and waits for the data that sources need for the next frame. */
  async ready(patient = true): Promise<void> {
    const { sources, clock } = this.core;
    const until = this.grid.timeOf(this.nextFrame + 1);
    sources.settle();
    const waits = new Map<Source, Promise<unknown>>();
    for (const source of sources) {
      const wait = source.info?.prepare && source.call("prepare", until + source.audio.lead);
      if (!(wait instanceof Promise)) continue;
      if (clock.offline || (patient && source.showing && !this.#overdue.has(source))) waits.set(source, wait);
    }
    if (waits.size === 0) return;
    const all = Promise.allSettled(waits.values());
    if (clock.offline) await this.#unlessStopped(all);
    else if (await within(PATIENCE_MS, all) === TIMED_OUT) {
      for (const [source, wait] of waits) {
        this.#overdue.add(source);
        wait.catch(() => {}).then(() => this.#overdue.delete(source));
      }
    }
  }

  async #run(): Promise<void> {
    const { clock } = this.core;
    while (await clock.reach(this.frameTime)) {
      const start = clock.now();
      const lagging = start - this.frameTime > LAG_BOUND_NS &&
        this.frameTime - this.#lastDrawn < LONGEST_FREEZE_NS;
      await this.ready(!lagging);
      this.#guarded(() => this.#tick());
      // What a script does about this frame's signals, such as `media_ended`, still shows in this frame.
      await setImmediate();
      if (!await clock.reach(this.frameTime)) break;
      await this.ready(!lagging);
      if (!lagging) await this.#grace.granted();
      if (this.#stopped) break;
      this.#render(lagging);
      for (const { video } of [...this.core.canvases]) await video?.drained(video.lead);
      await this.#relieved(start);
      // With time to spare, the wait for the next frame lets others run.
      if (clock.offline || clock.now() >= this.frameTime) await setImmediate();
    }
  }

  #tick(): void {
    const seconds = this.grid.interval / 1e9;
    this.ticks.call(seconds);
    for (const source of [...this.core.sources]) if (source.alive) source.tick(seconds);
  }

  #render(lagging: boolean): void {
    const { sources, canvases, audio, clock } = this.core;
    const tick = { index: this.nextFrame, timestamp: this.frameTime };
    this.#guarded(() => {
      sources.settle();
      for (const source of sources) source.video.advance(tick.timestamp);
    });
    for (const canvas of canvases) {
      this.#guarded(() => lagging ? canvas.repeat(tick) : canvas.render(tick));
    }
    this.#guarded(() => timed("mix", () => audio.mix(tick.timestamp, this.grid.timeOf(tick.index + 1))));
    if (!lagging) this.#lastDrawn = tick.timestamp;
    this.nextFrame++;
    clock.leaveInstant();
    this.#count(lagging);
  }

  #count(lagged: boolean): void {
    if (lagged) this.laggedFrames++;
    else this.#second.drawn++;
    const elapsed = this.frameTime - this.#second.start;
    if (elapsed < 1e9) return;
    this.activeFps = this.#second.drawn * 1e9 / elapsed;
    this.#second = { start: this.frameTime, drawn: 0 };
  }

  /** Real time waits only while it catches up, lest frames pile up, and never so long that it stops gaining. */
  async #relieved(stepStart: number): Promise<void> {
    const { clock } = this.core;
    while (this.#pressure.length > 0) {
      const reliefs = this.#pressure.splice(0);
      const spare = stepStart + this.grid.interval / 2 - clock.now();
      if (clock.offline) await this.#unlessStopped(Promise.allSettled(reliefs));
      else if (spare > 0 && clock.now() >= this.frameTime) {
        await within(spare / 1e6, Promise.allSettled(reliefs));
      }
    }
  }

  async #unlessStopped(work: Promise<unknown>): Promise<void> {
    if (this.#stopped) return;
    const { promise: interrupted, resolve: interrupt } = Promise.withResolvers<void>();
    this.#interrupts.add(interrupt);
    await Promise.race([work, interrupted]);
    this.#interrupts.delete(interrupt);
  }

  #guarded(work: () => void): void {
    try {
      work();
    } catch (thrown) {
      log.error(`Frame ${this.nextFrame} is incomplete: ${messageOf(thrown)}`);
    }
  }
}
