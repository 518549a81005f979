import { log, messageOf } from "../../base/log.ts";
import { redact } from "../../base/secrets.ts";
import type { Order } from "../order.ts";
import { partPath } from "../plan/output_pattern.ts";
import { abandon, type Run } from "../run_record.ts";
import { measureParts } from "../state/retention.ts";
import { systemClock, type WallClock } from "../wall_clock.ts";
import type { Outcome } from "./messages.ts";
import { runProcess } from "./run_process.ts";

/** The pauses after failures in a row. The last is repeated. */
const PAUSES_MS = [0, 1000, 2000, 5000];
/** After a process has lasted this long, its failure counts as the first. */
const STEADY_MS = 30_000;
/** A run that begins later than this is not whole. */
const LATE_MS = 30_000;
/** No retry is begun with less than this left. */
const SHORTEST_PART_MS = 500;

export interface SlotContext {
  /** Finishes the files and leaves the run interrupted. */
  signal: AbortSignal;
  changed(): void;
  clock?: WallClock;
  worker?: string;
}

/** Records what is left of a slot, with as many processes as that takes, and keeps `run` up to date. */
export async function recordSlot(order: Order, run: Run, context: SlotContext): Promise<void> {
  const { signal, changed, clock = systemClock } = context;
  if (run.parts.length > 0) run.error ??= "It was interrupted";
  run.status = "running";
  let failures = 0;
  while (run.status === "running") {
    measureParts(run);
    if (clock.now() >= order.until - (failures > 0 ? SHORTEST_PART_MS : 0)) {
      abandon(run, "The slot passed while nothing was there to record it");
    } else if (signal.aborted) run.status = "interrupted";
    else {
      const [began, earlierParts] = [clock.now(), run.parts.length];
      const { error, final, empty } = await attempt(order, run, context);
      measureParts(run);
      const due = clock.now() >= order.from - SHORTEST_PART_MS;
      // What fails during the warm-up has cost nothing yet.
      if (error && due) run.error = redact(error);
      if (error && !signal.aborted) log.warning(`${run.task}: ${error}`);
      if (!error) run.status = run.error ? "partial" : "done";
      else if (final || empty) run.status = earlierParts > 0 ? "partial" : "failed";
      else if (!signal.aborted) {
        changed();
        if (clock.now() - began > STEADY_MS) failures = 0;
        const pause = PAUSES_MS[Math.min(failures++, PAUSES_MS.length - 1)];
        await clock.sleep(Math.min(pause, (due ? order.until : order.from) - clock.now()), signal);
      }
    }
  }
  changed();
}

async function attempt(order: Order, run: Run, { signal, changed, worker }: SlotContext): Promise<Outcome> {
  run.attempts++;
  changed();
  const earlierParts = run.parts.length;
  try {
    return await runProcess(
      { ...order, output: partPath(order.output, earlierParts + 1) },
      signal,
      (message) => {
        if (message.type === "trouble") run.error = redact(message.error);
        else {
          const late = message.started - order.from;
          if (run.parts.length === 0 && late > LATE_MS && !order.subject.script) {
            run.error ??= `It began ${Math.round(late / 1000)} s late`;
          }
          run.parts.push({ path: message.path, started: message.started, ...worker ? { worker } : {} });
        }
        changed();
      },
    );
  } catch (thrown) {
    return { error: `Cannot start its process: ${messageOf(thrown)}` };
  }
}
