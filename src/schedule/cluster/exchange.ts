import type { Queue } from "npm:bullmq@6.7.12";
import type { Redis } from "npm:ioredis@6.2.0";
import { log, messageOf } from "../../base/log.ts";
import { loadPackage, type Packages } from "../../base/npm.ts";
import { Refusal } from "../../base/refusal.ts";
import { hideSecret } from "../../base/secrets.ts";
import { TIMED_OUT, within } from "../../base/within.ts";
import type { Order } from "../order.ts";
import type { Run } from "../run_record.ts";

/** Begins every key. The number is the version of what the keys hold. */
export const PREFIX = "showrunner-1";
/** A worker that has been silent for this long counts as dead. */
export const LEASE_MS = 4000;
/** How long a run's record stays in Redis, for a scheduler that was away. */
const RECORD_SECONDS = 30 * 86_400;
const CONNECTING_MS = 15_000;

/** Takes or renews a lease and stores the record, unless another holds the lease. */
const REPORT = `
  local holder = redis.call("GET", KEYS[1])
  if holder and holder ~= ARGV[1] then return 0 end
  redis.call("SET", KEYS[1], ARGV[1], "PX", ARGV[2])
  redis.call("SET", KEYS[2], ARGV[3], "EX", ARGV[4])
  return 1`;

/** A BullMQ job's data. The run is as its scheduler last saw it, in case Redis has lost the record. */
export interface Ticket {
  order: Order;
  run: Run;
}

/**
 * What schedulers and workers share in Redis. BullMQ's job gets a run to a worker, and back from a dead one.
 * The run's record and its lease are keys beside it, which a recording worker writes again every second: so
 * they are back at once when Redis has lost them, and a job that is added anew is not recorded twice.
 */
export class Exchange implements AsyncDisposable {
  readonly #queues = new Map<string, Queue<Ticket>>();
  #steadyFrom = 0;

  private constructor(readonly redis: Redis, readonly bullmq: Packages["bullmq"], host: string) {
    let lost = false;
    redis.on("reconnecting", () => {
      if (!lost) log.warning(`Lost Redis at ${host}; recordings go on while it is tried again`);
      lost = true;
    });
    redis.on("ready", () => {
      log.info(`Redis at ${host} is back`);
      [lost, this.#steadyFrom] = [false, performance.now() + LEASE_MS];
    });
  }

  static async open(address: string): Promise<Exchange> {
    const url = URL.parse(address);
    if (!url || !/^rediss?:$/.test(url.protocol) || !url.hostname) {
      throw new Refusal("Cannot use that address for Redis: write it as redis://host:6379");
    }
    hideSecret(url.password);
    const [{ Redis }, bullmq] = await Promise.all([loadPackage("ioredis"), loadPackage("bullmq")]);
    const redis = new Redis(address, {
      lazyConnect: true,
      maxRetriesPerRequest: null,
      retryStrategy: () => 500,
    });
    let cause: string | undefined;
    redis.on("error", (error) => cause ??= error.message);
    try {
      if (await within(CONNECTING_MS, redis.connect()) === TIMED_OUT) throw new Error("it does not answer");
    } catch (thrown) {
      redis.disconnect();
      throw new Refusal(`Cannot reach Redis at ${url.host}: ${cause ?? messageOf(thrown)}`);
    }
    return new Exchange(redis, bullmq, url.host);
  }

  get connected(): boolean {
    return this.redis.status === "ready";
  }

  /** Whether Redis has been there long enough that a missing lease means a dead worker. */
  get steady(): boolean {
    return this.connected && performance.now() >= this.#steadyFrom;
  }

  /** The queue of the runs that ask for a label, or for none. */
  queue(label?: string): Queue<Ticket> {
    const name = label === undefined ? "runs" : `runs-${encodeURIComponent(label)}`;
    let queue = this.#queues.get(name);
    if (!queue) {
      queue = new this.bullmq.Queue<Ticket>(name, { connection: this.redis, prefix: PREFIX });
      queue.on("error", (error) => log.debug(`Redis: ${error.message}`));
      this.#queues.set(name, queue);
    }
    return queue;
  }

  /** A run's record, and whether a worker holds its lease. */
  async read(id: string): Promise<{ run?: Run; held: boolean }> {
    const [lease, record] = await this.redis.mget(...keysOf(id));
    return { run: record ? JSON.parse(record) : undefined, held: lease !== null };
  }

  /** Stores a run's record under a lease. It is false, and stores nothing, if the lease is another's. */
  async report(run: Run, holder: string): Promise<boolean> {
    const values = [holder, LEASE_MS, JSON.stringify(run), RECORD_SECONDS];
    return await this.redis.eval(REPORT, 2, ...keysOf(run.id), ...values) === 1;
  }

  /** Gives up the lease that `report` has just confirmed. */
  async release(id: string): Promise<void> {
    await this.redis.del(keysOf(id)[0]);
  }

  async claim(key: string): Promise<boolean> {
    return await this.redis.set(`${PREFIX}:claim:${key}`, 1, "EX", RECORD_SECONDS, "NX") !== null;
  }

  async [Symbol.asyncDispose](): Promise<void> {
    await within(LEASE_MS, Promise.allSettled(this.#queues.values().map((queue) => queue.close())));
    this.redis.disconnect();
  }
}

function keysOf(id: string): [lease: string, record: string] {
  return [`${PREFIX}:lease:${id}`, `${PREFIX}:run:${id}`];
}
