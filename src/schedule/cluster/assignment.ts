import type { Job } from "npm:bullmq@6.7.12";
import { log, messageOf } from "../../base/log.ts";
import type { Order } from "../order.ts";
import { recordSlot } from "../run/record_slot.ts";
import { isSettled, type Run } from "../run_record.ts";
import { systemClock } from "../wall_clock.ts";
import { type Exchange, LEASE_MS, type Ticket } from "./exchange.ts";

const HEARTBEAT_MS = 1000;

/** A run that a worker has taken. The recording never waits for Redis, and never ends because of it. */
export class Assignment {
  /** Resolves when the files are finished. */
  readonly recorded: Promise<void>;
  /** Resolves when Redis has been told so. */
  readonly reported: Promise<void>;
  readonly order: Order;
  #recording = true;
  #news = new AbortController();

  /** `job` is replaced when Redis has lost it, and this worker gets its successor. */
  constructor(
    private readonly exchange: Exchange,
    public job: Job<Ticket>,
    readonly run: Run,
    private readonly worker: { name: string; token: string; signal: AbortSignal },
    changed: () => void,
  ) {
    this.order = job.data.order;
    this.recorded = recordSlot(this.order, run, {
      signal: worker.signal,
      worker: worker.name,
      changed: () => {
        changed();
        this.#news.abort();
      },
    }).finally(() => {
      this.#recording = false;
      this.#news.abort();
    });
    this.reported = this.#report();
  }

  get recording(): boolean {
    return this.#recording;
  }

  async #report(): Promise<void> {
    const { exchange, run, worker: { token, signal } } = this;
    for (let displaced = false;;) {
      const last = !this.#recording;
      this.#news = new AbortController();
      try {
        // Once another has taken over, the record is that worker's for good.
        if (!displaced && !await exchange.report(run, token)) {
          displaced = true;
          log.warning(`${run.task}: Another worker has taken over; the files here stay out of the history`);
        }
        if (last && displaced) return;
        if (last) return await this.#handBack();
        // It fails when Redis has lost the job or its lock, and the lease then protects the run.
        await this.job.extendLock(token, LEASE_MS).catch(() => {});
      } catch (thrown) {
        log.debug(`${run.task}: Cannot report to Redis: ${messageOf(thrown)}`);
        if (last && signal.aborted) return;
      }
      await systemClock.sleep(HEARTBEAT_MS, this.#news.signal);
    }
  }

  async #handBack(): Promise<void> {
    const { job, run, worker: { token } } = this;
    await this.exchange.release(run.id);
    await (isSettled(run) ? job.moveToCompleted(null, token, false) : job.moveToWait(token)).catch(() => {});
  }
}
