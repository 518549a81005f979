import { resolve } from "node:path";
import { messageOf } from "../base/log.ts";
import { slotsOfPlan } from "../schedule/plan/next_slots.ts";
import { ScheduleSource } from "../schedule/plan/schedule_source.ts";
import { parseInstant } from "../schedule/plan/zoned_time.ts";
import { runAsJson } from "../schedule/run_record.ts";
import { Scheduler } from "../schedule/scheduler.ts";
import { readHistory } from "../schedule/state/history.ts";
import { readArguments } from "../scripting/arguments.ts";
import { WrongCall } from "../scripting/wrong_call.ts";
import { countOption, REDIS_OPTIONS, redisAddress, untilSignal } from "./daemon.ts";
import { historyTable, slotTable } from "./schedule_tables.ts";

export const help = `  --state DIR        Where the history is kept; for talks.json, talks.state beside it
  --redis URL        Hand the runs to workers, rather than recording them here
  --redis-file FILE  The same, with the address in a file
  --next N           Check the file and list its next slots, and run nothing
  --from TIME        With --next: list from this time on, as in 2027-03-02T09:00
  --history          List what became of each slot, and run nothing
  --json             With --next or --history: print JSON

It runs until SIGINT or SIGTERM, and picks up edits of the file.`;

export async function run(args: string[]): Promise<number> {
  const { values, positionals } = readArguments(args, {
    ...REDIS_OPTIONS,
    state: { type: "string" },
    next: { type: "string" },
    from: { type: "string" },
    history: { type: "boolean" },
    json: { type: "boolean" },
  });
  const { state, next, from, history, json } = values;
  if (positionals.length !== 1) {
    throw new WrongCall("Cannot schedule: name one file, as in showrunner schedule talks.json");
  }
  if (next !== undefined && history) throw new WrongCall("Cannot use both --next and --history");
  if (from !== undefined && next === undefined) throw new WrongCall("Cannot use --from without --next");
  if (json && next === undefined && !history) {
    throw new WrongCall("Cannot use --json without --next or --history");
  }

  const [file] = positionals;
  if (next !== undefined) console.log("%s", await listNext(file, countOption("--next", next), from, json));
  else if (history) console.log("%s", await listHistory(file, state, json));
  else {
    const redis = await redisAddress(values);
    await untilSignal(() => Scheduler.start(file, { state, redis }));
  }
  return 0;
}

async function listNext(file: string, count: number, from?: string, json?: boolean): Promise<string> {
  const plan = await new ScheduleSource(file).read();
  const slots = slotsOfPlan(plan, count, from === undefined ? Date.now() : instantOption(from, plan.zone));
  if (!json) return slotTable(slots, plan.zone);
  const listed = slots.map(({ task, start, end }) => ({ task, start: new Date(start), end: new Date(end) }));
  return JSON.stringify(listed, null, 2);
}

async function listHistory(file: string, state?: string, json?: boolean): Promise<string> {
  const source = new ScheduleSource(file);
  const runs = await readHistory(resolve(state ?? source.state));
  // The history is wanted most when something is broken, so the file need only load where there is none.
  const zone = await source.read().then(({ zone }) => zone, (thrown) => {
    if (runs.length === 0) throw thrown;
    return Temporal.Now.timeZoneId();
  });
  return json ? JSON.stringify(runs.map(runAsJson), null, 2) : historyTable(runs, zone);
}

function instantOption(text: string, zone: string): number {
  try {
    return parseInstant(text, zone);
  } catch (thrown) {
    throw new WrongCall(`Cannot use --from: ${messageOf(thrown)}`);
  }
}
