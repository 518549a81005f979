import { Clock, type ClockKind } from "../base/clock.ts";
import { Owner } from "../base/owner.ts";
import { Refusal } from "../base/refusal.ts";
import { resetTimeSpent } from "../base/workload.ts";
import { Core } from "../core/core.ts";
import { assertNoOtherEngine, core, isRunning, setRunning } from "../core/running.ts";
import { DEFAULT_LEVELS, levels } from "../graphics/color_space.ts";
import { planning } from "../graphics/compositor.ts";
import { Gpu } from "../graphics/gpu/gpu.ts";
import { loadShim } from "../media/shim.ts";
import { probeEncoders } from "../plugins/encoders/mod.ts";
import { registerBuiltinTypes } from "../plugins/mod.ts";
import { guardExit } from "./exit_guard.ts";

/** How the engine is started. */
export interface EngineOptions {
  /** `"realtime"` unless given. The offline clock runs as fast as it can, but only while a script waits. */
  clock?: ClockKind;
  /** Whether SIGINT, SIGTERM and an uncaught error finish the outputs and end the process; true unless given. */
  handleExit?: boolean;
  /** Whether the C shim is used where it can be built; true unless given. */
  shim?: boolean;
  /** Whether only what changes is composited; true unless given. The picture is the same either way. */
  planner?: boolean;
  /** What the clock reads at start-up, in nanoseconds: for testing a show that has run for months. */
  startTime?: number;
}

/** Starts and stops take turns. */
let turn: Promise<unknown> = Promise.resolve();
let exitGuard: Disposable | undefined;

/** Starts the engine. Resolves with false if it was running already. */
export function startEngine(options: EngineOptions = {}): Promise<boolean> {
  return inTurn(async () => {
    const { clock = "realtime", handleExit = true, shim = true, planner = true, startTime = 0 } = options;
    if (isRunning()) return false;
    assertNoOtherEngine();
    if (clock !== "realtime" && clock !== "offline") {
      throw new Refusal(`Unknown clock "${clock}": use "realtime" or "offline"`);
    }
    const [probes] = await Promise.all([loadShim(shim).then(() => probeEncoders()), Gpu.open()]);
    planning.enabled = planner;
    resetTimeSpent();
    Object.assign(levels, DEFAULT_LEVELS);
    const started = new Core(new Clock(clock, startTime));
    setRunning(started);
    Clock.running = started.clock;
    registerBuiltinTypes(started, probes);
    if (handleExit) exitGuard = guardExit(stopEngine);
    started.loop.start();
    return true;
  });
}

/** Finishes every output, and leaves nothing that keeps the process alive. The engine can then start again. */
export function stopEngine(): Promise<void> {
  return inTurn(async () => {
    if (!isRunning()) return;
    try {
      await core().close();
    } finally {
      setRunning(undefined);
      Clock.running = undefined;
      exitGuard?.[Symbol.dispose]();
      exitGuard = undefined;
      Gpu.current.renderer.trim();
    }
  });
}

function inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
  // The engine belongs to no script, whichever starts it.
  const result = Owner.run(undefined, () => turn.then(work));
  turn = result.catch(() => {});
  return result;
}
