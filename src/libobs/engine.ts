import { type Duration, milliseconds } from "../base/duration.ts";
import type { ProcHandler } from "../callback/proc_handler.ts";
import type { SignalHandler } from "../callback/signal_handler.ts";
import type { CoreSignals } from "../core/core_signals.ts";
import { core, isRunning } from "../core/running.ts";
import { type EngineOptions, startEngine, stopEngine } from "../engine/engine.ts";
import { log } from "../base/log.ts";

/** The libobs whose behaviour this follows. */
const [MAJOR, MINOR, PATCH] = [32, 2, 2];

/** Starts the engine. Resolves with false if it runs already, and rejects if it cannot start. */
export async function obs_startup(options?: EngineOptions): Promise<boolean> {
  const started = await startEngine(options);
  if (!started) log.debug("obs_startup found the engine running already");
  return started;
}

/** Finishes every output and stops the engine, which can then be started again. */
export function obs_shutdown(): Promise<void> {
  return stopEngine();
}

/** Whether the engine is running. */
export function obs_initialized(): boolean {
  return isRunning();
}

/** The libobs version that this follows: major, minor and patch in 8, 8 and 16 bits. */
export function obs_get_version(): number {
  return MAJOR << 24 | MINOR << 16 | PATCH;
}

/** The libobs version that this follows, as text. */
export function obs_get_version_string(): string {
  return `${MAJOR}.${MINOR}.${PATCH}`;
}

/** Sets the locale by which scripts can choose their texts. The built-in texts are English. */
export function obs_set_locale(locale: string): void {
  core().locale = locale;
}

/** The locale; at first "en-US". */
export function obs_get_locale(): string {
  return core().locale;
}

/** The engine's own signals. */
export function obs_get_signal_handler(): SignalHandler<CoreSignals> {
  return core().signals;
}

/** Procedures that scripts offer each other. */
export function obs_get_proc_handler(): ProcHandler {
  return core().procedures;
}

/** Calls `tick` before each frame, with the time since the last. */
export function obs_add_tick_callback(tick: (seconds: number) => unknown): void {
  core().loop.ticks.add(tick);
}

/** Removes a tick callback. */
export function obs_remove_tick_callback(tick: (seconds: number) => unknown): void {
  core().loop.ticks.remove(tick);
}

/** How many frames there have been, lagged ones included. */
export function obs_get_total_frames(): number {
  return core().loop.nextFrame;
}

/** How many frames were repeats, because the engine was too far behind to draw them. */
export function obs_get_lagged_frames(): number {
  return core().loop.laggedFrames;
}

/** The frames drawn in the last whole second. */
export function obs_get_active_fps(): number {
  return core().loop.activeFps;
}

/** The engine's time, in nanoseconds from start-up. */
export function os_gettime_ns(): number {
  return Math.round(core().clock.now());
}

/** Resolves after some milliseconds of the engine's time. On the offline clock, this makes time pass. */
export function sleep(duration: Duration): Promise<void> {
  return core().clock.sleep(milliseconds(duration));
}
