import { messageOf } from "../../base/log.ts";
import { within } from "../../base/within.ts";
import type { Source } from "../../core/source/source.ts";
import { LiveConnection, type LiveJob } from "../../media/decode/live_connection.ts";
import { discard, type Picture, type Sound } from "../../media/decode/track.ts";
import { blank, outputSound, type Player, type Step } from "./player.ts";

/** A listener opens its port again this soon, since its caller may not try twice. */
const RELISTEN_MS = 250;
/** Nanoseconds of latency, against data that comes unevenly through a network or just through a pipe. */
const CUSHION = { network: 150e6, device: 30e6 };

/** A network stream or a device. */
export interface Stream {
  /** Names it in messages. */
  readonly name: string;
  /** How many milliseconds after a loss it is tried again. */
  readonly retryMs: number;
  /** How to read it, from a position in nanoseconds. It may throw the reason why that cannot be done. */
  job(from: number): LiveJob | Promise<LiveJob>;
}

export interface StreamEvents {
  /** Data has begun to come, for the first time or again. */
  opened(): void;
  /** It could not be opened, or was lost. Its picture is gone by now. */
  lost(cause: string): void;
  /** It is about to be tried again. */
  retrying?(): void;
  /** It had an end, and has been played to it. */
  ended?(): void;
}

/** Plays a live input, and connects again whenever it is lost. */
export class StreamPlayer implements Player {
  readonly #done: Promise<void>;
  #connection?: LiveConnection;
  #wake?: () => void;
  #closed = false;
  #paused = false;
  #playedLive = 0;

  constructor(
    private readonly source: Source,
    private readonly stream: Stream,
    private from: number,
    private readonly events: StreamEvents,
  ) {
    this.#done = this.#run();
  }

  get duration(): number {
    return this.#connection?.duration ?? 0;
  }

  get position(): number {
    return this.from + (this.#connection?.paced?.played ?? this.#playedLive);
  }

  missing({ span }: Step): Promise<void> | undefined {
    return this.#paused ? undefined : this.#connection?.paced?.missing(span);
  }

  play({ time, span }: Step): void {
    this.#paused = false;
    if (this.#connection) this.#playedLive += span;
    for (const item of this.#connection?.paced?.step(span) ?? []) this.#output(item, time + item.time);
  }

  /** A stream that sets its own pace goes on unseen. */
  rest(): void {
    this.#paused = true;
  }

  [Symbol.asyncDispose](): Promise<void> {
    this.#closed = true;
    this.#wake?.();
    this.#connection?.[Symbol.asyncDispose]();
    return this.#done;
  }

  async #run(): Promise<void> {
    while (!this.#closed) {
      const { cause, retryMs } = await this.#connect();
      if (this.#closed) return;
      if (cause === undefined) return this.events.ended?.();
      blank(this.source);
      const { promise: woken, resolve } = Promise.withResolvers<void>();
      this.#wake = resolve;
      this.events.lost(cause);
      await within(retryMs, woken);
      if (!this.#closed) this.events.retrying?.();
    }
  }

  async #connect(): Promise<{ cause?: string; retryMs: number }> {
    let { retryMs } = this.stream;
    try {
      const job = await this.stream.job(this.from);
      if (this.#closed) return { retryMs };
      await using connection: LiveConnection = new LiveConnection(job, {
        opened: () => {
          if (job.nature === "listener") retryMs = RELISTEN_MS;
          this.source.timeline.cushion = job.nature === "device" ? CUSHION.device : CUSHION.network;
          this.source.timeline.flush();
          this.source.timeline.exact = connection.paced !== undefined;
          this.events.opened();
        },
        deliver: (item) => this.#paused ? discard(item) : this.#output(item, item.time),
      });
      this.#connection = connection;
      const cause = await connection.ended;
      // What has an end goes on where it broke off, also after attempts that failed.
      if (connection.duration > 0) this.from = this.position;
      return { cause: cause ?? connection.cutOffAt(this.from), retryMs };
    } catch (thrown) {
      return { cause: messageOf(thrown), retryMs };
    } finally {
      this.#connection = undefined;
      this.#playedLive = 0;
    }
  }

  #output(item: Picture | Sound, timestamp: number): void {
    if ("data" in item) return outputSound(this.source, item, timestamp);
    using frame = item.frame;
    this.source.video.output(frame, timestamp);
  }
}
