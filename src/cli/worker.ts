import { ScheduleWorker } from "../schedule/cluster/schedule_worker.ts";
import { readArguments } from "../scripting/arguments.ts";
import { WrongCall } from "../scripting/wrong_call.ts";
import { countOption, REDIS_OPTIONS, redisAddress, untilSignal } from "./daemon.ts";

export const help = `  --redis URL        The server that the scheduler uses, as in redis://host:6379
  --redis-file FILE  The same, with the address in a file
  --capacity N       How many runs it records at once; 1 unless given
  --label NAME       Also take the runs that ask for this label; may be repeated
  --name NAME        What the history calls it
  --state DIR        Keep a history of its own, and apply the retention to its own files

On SIGINT or SIGTERM it finishes its files, and other workers record the rest.`;

export async function run(args: string[]): Promise<number> {
  const { values, positionals: [stray] } = readArguments(args, {
    ...REDIS_OPTIONS,
    capacity: { type: "string", default: "1" },
    label: { type: "string", multiple: true },
    name: { type: "string" },
    state: { type: "string" },
  });
  if (stray !== undefined) {
    throw new WrongCall(`Unexpected argument "${stray}": see showrunner worker --help`);
  }
  const { name, state, label: labels } = values;
  const [redis, capacity] = [await redisAddress(values), countOption("--capacity", values.capacity)];
  if (redis === undefined) {
    throw new WrongCall("Cannot start a worker: give --redis, as in redis://host:6379");
  }
  return await untilSignal(() => ScheduleWorker.start({ redis, capacity, labels, name, state }));
}
