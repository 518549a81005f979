import { resolve } from "node:path";
import type { Subscription } from "../base/callback.ts";
import { exists } from "../base/exists.ts";
import { isAddress } from "../base/location.ts";
import { log, messageOf } from "../base/log.ts";
import { type OnceOptions, SignalHandler } from "../callback/signal_handler.ts";
import { Agenda } from "./agenda.ts";
import { Dispatcher } from "./cluster/dispatcher.ts";
import type { Runner } from "./order.ts";
import type { Plan, RetentionRule, Task } from "./plan/plan.ts";
import { ScheduleSource } from "./plan/schedule_source.ts";
import { recordSlot } from "./run/record_slot.ts";
import type { Run } from "./run_record.ts";
import { Runs } from "./runs.ts";
import type { Schedule } from "./schedule.ts";
import { SCHEDULER_SIGNALS, type SchedulerSignals } from "./scheduler_signals.ts";
import { History } from "./state/history.ts";
import { lockState } from "./state/lock_state.ts";
import { applyRetention } from "./state/retention.ts";
import { systemClock, type WallClock } from "./wall_clock.ts";

/** The longest sleep: an edit, a clock that was set and a machine that woke are noticed within it. */
const TICK_MS = 1000;
const RETENTION_EVERY_MS = 60_000;

/** How a scheduler runs. */
export interface SchedulerOptions {
  /** The state folder; for `talks.json` it is `talks.state` beside it, unless given. */
  state?: string;
  /** The address of a Redis server, through which workers get the runs. Without it they are recorded here. */
  redis?: string;
  /** @ignore */
  clock?: WallClock;
  /** @ignore */
  runner?: Runner;
}

/**
 * Records the tasks of a schedule, each run in a process of its own. It needs no running engine.
 *
 * @example
 * ```ts
 * const task = { name: "news", cron: "0 7 * * *", duration: "15m", input: "rtsp://camera/stream" };
 * const options: SchedulerOptions = { state: "news.state" };
 * await using scheduler = await Scheduler.start({ tasks: [task] }, options);
 * const { run } = await scheduler.once("run_end");
 * console.log(run.status, run.parts);
 * ```
 */
export class Scheduler implements AsyncDisposable {
  readonly #signals = new SignalHandler<SchedulerSignals>(SCHEDULER_SIGNALS);
  readonly #stop = new AbortController();
  readonly #runs: Runs;
  readonly #loop: Promise<void>;
  #agenda!: Agenda;
  #rules = new Map<string, RetentionRule>();
  #retentionDue = 0;
  #retention?: Promise<void>;
  #closing?: Promise<void>;

  private constructor(
    private readonly source: ScheduleSource,
    plan: Plan,
    private readonly database: History,
    runner: Runner,
    private readonly clock: WallClock,
    private readonly resources: AsyncDisposableStack,
  ) {
    this.#runs = new Runs(runner, database, this.#signals, clock);
    this.#signals.on("run_end", () => this.#retentionDue = 0);
    this.#adopt(plan);
    this.#loop = this.#run();
  }

  /** Checks a schedule and starts to follow it: a JSON file, a module, or an object. A file may be edited later. */
  static async start(schedule: string | URL | Schedule, options: SchedulerOptions = {}): Promise<Scheduler> {
    const source = new ScheduleSource(schedule);
    const plan = await source.read();
    const { clock = systemClock, redis } = options;
    const state = resolve(options.state ?? source.state);
    await using resources = new AsyncDisposableStack();
    resources.use(lockState(state));
    const history = resources.use(await History.open(state));
    const runner = options.runner ??
      (redis === undefined ? localRunner(clock) : await Dispatcher.open(redis));
    resources.use(runner);
    if (redis === undefined) warnOfMissingFiles(plan.tasks);
    return new Scheduler(source, plan, history, runner, clock, resources.move());
  }

  /** All runs so far, oldest first. */
  history(): Run[] {
    return this.database.runs();
  }

  /** Calls `listener` with the parameters of each such signal. */
  on<Name extends keyof SchedulerSignals>(
    name: Name,
    listener: (parameters: SchedulerSignals[Name]) => unknown,
  ): Subscription {
    return this.#signals.on(name, listener);
  }

  /** Resolves with the parameters of the next such signal. */
  once<Name extends keyof SchedulerSignals>(
    name: Name,
    options?: OnceOptions,
  ): Promise<SchedulerSignals[Name]> {
    return this.#signals.once(name, options);
  }

  /** Finishes the files that are being recorded here, and stops. Workers go on with theirs. */
  close(): Promise<void> {
    return this.#closing ??= (async () => {
      this.#stop.abort();
      await this.#loop;
      await Promise.all([this.#runs.close(), this.#retention]);
      await this.resources.disposeAsync();
    })();
  }

  /** The same as `close`. */
  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  async #run(): Promise<void> {
    const { signal } = this.#stop;
    // The caller gets to add its listeners before the first signal.
    await systemClock.sleep(0);
    for (let first = true; !signal.aborted; first = false) {
      try {
        if (this.source.edited) await this.#reload();
        this.#runs.launch(this.#agenda.takeDue());
        if (first) this.#runs.settleOrphans();
        this.#tidy();
      } catch (thrown) {
        log.error(`Cannot follow the schedule: ${messageOf(thrown)}`);
      }
      const untilNext = (this.#agenda.next?.launch ?? Infinity) - this.clock.now();
      await this.clock.sleep(Math.min(TICK_MS, untilNext), signal);
    }
  }

  #adopt({ tasks }: Plan): void {
    const cursors = this.database.enrol(tasks, this.clock.now());
    // A task's only slot is accounted for, however long ago it was.
    this.#agenda = new Agenda(tasks, ({ name, once }) => once ? -Infinity : cursors.get(name)!, this.clock);
    this.#rules = new Map(tasks.flatMap(({ name, retention }) => retention ? [[name, retention]] : []));
    this.#retentionDue = 0;
    log.info(`Following ${tasks.length} ${tasks.length === 1 ? "task" : "tasks"}`);
  }

  async #reload(): Promise<void> {
    let plan: Plan;
    try {
      plan = await this.source.read();
    } catch (thrown) {
      log.error(`${messageOf(thrown)}\nThe previous plan stays in force.`);
      this.#signals.emit("reload_error", { message: messageOf(thrown) });
      return;
    }
    await this.#runs.callOffChanged(plan.tasks);
    this.#adopt(plan);
    this.#signals.emit("reload", { tasks: plan.tasks.map(({ name }) => name) });
  }

  #tidy(): void {
    if (this.#retention || this.clock.now() < this.#retentionDue) return;
    this.#retentionDue = this.clock.now() + RETENTION_EVERY_MS;
    this.#retention = applyRetention(this.database, this.#rules, this.clock.now())
      .then((paths) => paths.forEach((path) => this.#signals.emit("file_delete", { path })))
      .catch((thrown) => log.error(`Cannot apply the retention: ${messageOf(thrown)}`))
      .finally(() => this.#retention = undefined);
  }
}

function localRunner(clock: WallClock): Runner {
  return {
    cancels: true,
    run: (order, run, signal, changed) => recordSlot(order, run, { signal, changed, clock }),
    claim: () => Promise.resolve(true),
    [Symbol.asyncDispose]: () => Promise.resolve(),
  };
}

/** Not an error, as a file may well arrive before its slot does. */
function warnOfMissingFiles(tasks: Task[]): void {
  for (const { name, subject } of tasks) {
    for (const path of [subject.input, subject.script, subject.profile]) {
      if (path && !isAddress(path) && !exists(path)) log.warning(`${name}: There is no "${path}" yet`);
    }
  }
}
