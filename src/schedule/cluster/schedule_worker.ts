import { hostname } from "node:os";
import type { Job, Queue, Worker } from "npm:bullmq@6.7.12";
import { log, messageOf } from "../../base/log.ts";
import { Refusal } from "../../base/refusal.ts";
import { within } from "../../base/within.ts";
import type { Order } from "../order.ts";
import type { RetentionRule } from "../plan/plan.ts";
import { isSettled } from "../run_record.ts";
import { History } from "../state/history.ts";
import { applyRetention } from "../state/retention.ts";
import { systemClock } from "../wall_clock.ts";
import { Assignment } from "./assignment.ts";
import { Exchange, LEASE_MS, PREFIX, type Ticket } from "./exchange.ts";

const POLL_MS = 500;

/** How a worker runs. */
export interface ScheduleWorkerOptions {
  /** The address of the Redis server, as in `redis://host:6379`. */
  redis: string;
  /** How many runs it records at once; 1 unless given. */
  capacity?: number;
  /** It takes the runs that ask for one of these, and those that ask for none. */
  labels?: readonly string[];
  /** Names it in the history; the host's name and the process id unless given. */
  name?: string;
  /** A folder for a history of its own, by which it applies the retention to files that only it can see. */
  state?: string;
}

/** Records the runs that schedulers hand over through Redis. */
export class ScheduleWorker implements AsyncDisposable {
  readonly #stop = new AbortController();
  readonly #token = crypto.randomUUID();
  readonly #assignments = new Map<string, Assignment>();
  readonly #rules = new Map<string, RetentionRule>();
  readonly #intakes: { queue: Queue<Ticket>; taker: Worker<Ticket> }[];
  readonly #loop: Promise<void>;
  #retention: Promise<unknown> = Promise.resolve();
  #closing?: Promise<void>;

  private constructor(
    /** Names it in the history. */
    readonly name: string,
    private readonly capacity: number,
    labels: readonly string[],
    private readonly exchange: Exchange,
    private readonly history: History | undefined,
    private readonly resources: AsyncDisposableStack,
  ) {
    // Jobs are fetched by hand, since BullMQ's own limit would count each label's queue apart.
    this.#intakes = [...new Set(labels), undefined].map((label) => {
      const queue = exchange.queue(label);
      const taker = new exchange.bullmq.Worker<Ticket>(queue.name, null, {
        connection: exchange.redis,
        prefix: PREFIX,
        lockDuration: LEASE_MS,
        stalledInterval: 1000,
        maxStalledCount: 1_000_000,
      });
      taker.on("error", (error) => log.debug(`Redis: ${error.message}`));
      taker.startStalledCheckTimer();
      return { queue, taker };
    });
    this.#loop = this.#run();
    log.info(`Worker ${name} is ready, with capacity ${capacity} and labels: ${labels.join(", ") || "none"}`);
  }

  /** Connects to Redis, and takes runs until it is closed. */
  static async start(options: ScheduleWorkerOptions): Promise<ScheduleWorker> {
    const { redis, capacity = 1, labels = [], name = `${hostname()}:${Deno.pid}`, state } = options;
    if (!Number.isInteger(capacity) || capacity < 1) {
      throw new Refusal(`Cannot start a worker with capacity ${capacity}: give a whole number from 1 up`);
    }
    await using resources = new AsyncDisposableStack();
    const history = state === undefined ? undefined : resources.use(await History.open(state));
    const exchange = resources.use(await Exchange.open(redis));
    return new ScheduleWorker(name, capacity, labels, exchange, history, resources.move());
  }

  /** Finishes its files, hands the rest of their slots to other workers, and stops. */
  close(): Promise<void> {
    return this.#closing ??= (async () => {
      this.#stop.abort();
      await within(LEASE_MS, this.#loop);
      const assignments = [...this.#assignments.values()];
      await Promise.all(assignments.map(({ recorded }) => recorded));
      await within(LEASE_MS, Promise.all(assignments.map(({ reported }) => reported)));
      await within(LEASE_MS, Promise.allSettled(this.#intakes.map(({ taker }) => taker.close(true))));
      await this.#retention;
      await this.resources.disposeAsync();
    })();
  }

  /** The same as `close`. */
  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  async #run(): Promise<void> {
    const { signal } = this.#stop;
    while (!signal.aborted) {
      try {
        for (const { queue, taker } of this.#intakes) {
          while (this.exchange.steady && !signal.aborted) {
            const [first] = await queue.getJobs(["waiting", "delayed"], 0, 0, true);
            const job = first && this.#hasRoom(first.data.order) &&
              await taker.getNextJob(this.#token, { block: false });
            if (!job) break;
            await this.#consider(job);
          }
        }
      } catch (thrown) {
        if (!signal.aborted) log.warning(`Cannot take a run from Redis: ${messageOf(thrown)}`);
      }
      await systemClock.sleep(POLL_MS, signal);
    }
  }

  /** A warm-up takes no room, so that one slot can follow another without a gap. */
  #hasRoom({ id, from }: Order): boolean {
    const rivals = [...this.#assignments.values()].filter(({ order, recording }) =>
      recording && order.until > from
    );
    return this.#assignments.has(id) || rivals.length < this.capacity;
  }

  async #consider(job: Job<Ticket>): Promise<void> {
    const { order } = job.data;
    const own = this.#assignments.get(order.id);
    if (own) return void (own.job = job);
    const { run = job.data.run, held } = await this.exchange.read(order.id);
    if (isSettled(run)) return void await job.moveToCompleted(null, this.#token, false);
    const free = !held && this.exchange.steady && !this.#stop.signal.aborted && this.#hasRoom(order);
    if (free && await this.exchange.report(run, this.#token)) this.#take(job, run);
    else await job.moveToDelayed(Date.now() + 2 * POLL_MS, this.#token);
  }

  #take(job: Job<Ticket>, run: Ticket["run"]): void {
    const { id, task, retention } = job.data.order;
    log.info(`${task}: Taking the run of ${new Date(run.start).toISOString()}`);
    const worker = { name: this.name, token: this.#token, signal: this.#stop.signal };
    const assignment = new Assignment(this.exchange, job, run, worker, () => this.history?.save(run));
    this.#assignments.set(id, assignment);
    assignment.reported.finally(() => this.#assignments.delete(id));
    if (retention) this.#rules.set(task, retention);
    else this.#rules.delete(task);
    assignment.recorded.then(() => {
      log.info(`${task}: The run is ${run.status}`);
      this.#retention = this.#retention
        .then(() => this.history && applyRetention(this.history, this.#rules, Date.now()))
        .catch((thrown) => log.error(`Cannot apply the retention: ${messageOf(thrown)}`));
    });
  }
}
