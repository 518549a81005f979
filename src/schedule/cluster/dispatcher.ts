import { log, messageOf } from "../../base/log.ts";
import { within } from "../../base/within.ts";
import type { Order, Runner } from "../order.ts";
import { abandon, isSettled, type Run } from "../run_record.ts";
import { measureParts } from "../state/retention.ts";
import { aborted, systemClock } from "../wall_clock.ts";
import { Exchange, LEASE_MS } from "./exchange.ts";

const POLL_MS = 500;
/** A run that no worker has taken by this long after its due time raises the alarm. */
const PATIENCE_MS = 15_000;

/** Hands runs to workers through Redis, and follows them. */
export class Dispatcher implements Runner {
  readonly cancels = false;
  readonly #name = crypto.randomUUID();

  private constructor(private readonly exchange: Exchange) {}

  static async open(address: string): Promise<Dispatcher> {
    return new Dispatcher(await Exchange.open(address));
  }

  async run(order: Order, run: Run, signal: AbortSignal, changed: () => void): Promise<void> {
    const worriedAt = Math.max(order.from, Date.now()) + PATIENCE_MS;
    const alarm = setInterval(() => {
      if (run.attempts > 0 || run.error || Date.now() < worriedAt) return;
      run.error = this.exchange.connected ? nobodyFor(order) : "Redis cannot be reached";
      changed();
    }, POLL_MS);
    // A command waits for as long as Redis is away.
    await Promise.race([this.#follow(order, run, signal, changed), aborted(signal)]);
    clearInterval(alarm);
  }

  /** Without Redis, a hook that is called twice is better than none. */
  async claim(key: string): Promise<boolean> {
    return await within(LEASE_MS, this.exchange.claim(key).catch(() => true)) !== false;
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.exchange[Symbol.asyncDispose]();
  }

  async #follow(order: Order, run: Run, signal: AbortSignal, changed: () => void): Promise<void> {
    let [seen, complaint] = ["", ""];
    while (!signal.aborted) {
      try {
        const latest = await this.#poll(order, run);
        if (signal.aborted) return;
        if (latest && JSON.stringify(latest) !== seen) {
          seen = JSON.stringify(latest);
          Object.assign(run, { error: undefined }, latest);
          changed();
        }
        if (isSettled(run)) return;
      } catch (thrown) {
        if (messageOf(thrown) !== complaint && !signal.aborted) {
          log.warning(`${run.task}: Cannot use Redis: ${complaint = messageOf(thrown)}`);
        }
      }
      await systemClock.sleep(POLL_MS, signal);
    }
  }

  /** Sees to it that an open run has its job, and gives its record if there is one. */
  async #poll(order: Order, known: Run): Promise<Run | undefined> {
    const { run, held } = await this.exchange.read(order.id);
    if (run && isSettled(run)) return run;
    // The same on every scheduler, so that BullMQ keeps one job for the slot.
    const [queue, jobId] = [this.exchange.queue(order.label), encodeURIComponent(order.id)];
    if (Date.now() < order.until) {
      if (!await queue.getJob(jobId)) {
        await queue.add(order.task, { order, run: known }, {
          jobId,
          removeOnComplete: true,
          removeOnFail: true,
        });
      }
    } else if (!held && this.exchange.steady) {
      const left = structuredClone(run ?? known);
      measureParts(left);
      abandon(left, left.attempts > 0 ? "Its worker was lost" : nobodyFor(order));
      await queue.remove(jobId);
      if (await this.exchange.report(left, this.#name)) return left;
    }
    return run;
  }
}

function nobodyFor({ label }: Order): string {
  return `No worker${label === undefined ? "" : ` with the label "${label}"`} has taken it`;
}
