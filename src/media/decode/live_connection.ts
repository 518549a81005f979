import { LIMITS } from "../../base/limits.ts";
import { messageOf } from "../../base/log.ts";
import { TIMED_OUT, unlessHung } from "../../base/within.ts";
import { Backlog } from "./backlog.ts";
import { Continuity } from "./continuity.ts";
import { type DecodingJob, DecodingProcess } from "./decoding_process.ts";
import { PacedQueue } from "./paced_queue.ts";
import { discard, type Picture, type Sound } from "./track.ts";

/** A paced stream without an end has no reason for a longer gap, in nanoseconds. */
const LONGEST_GAP = 1.5e9;
/** A download may end this many nanoseconds before its stated duration. */
const SHORTFALL = 500e6;
/** FFmpeg numbers the pictures of these formats, whatever their real rate. */
const UNSTAMPED = /^(mpjpeg|mjpeg)$/;

/** A network stream or a device. */
export interface LiveJob extends DecodingJob {
  /** A device has no backlog. A web server sends as fast as it is read. A listener waits for its caller. */
  nature: "device" | "stream" | "web" | "listener";
}

export interface LiveClient {
  /** The first data is here. */
  opened(): void;
  /** An item of a stream that sets its own pace, with its own timestamp. The client releases it. */
  deliver(item: Picture | Sound): void;
}

/** One connection to a live input, from the start of its FFmpeg until it is lost. */
export class LiveConnection implements AsyncDisposable {
  /** Resolves with the cause of the loss, or with undefined if it had an end and has been played to it. */
  readonly ended: Promise<string | undefined>;
  /** Where the items are, if the stream does not set its own pace. */
  paced?: PacedQueue;
  readonly #process: DecodingProcess;
  #closed = false;

  constructor(private readonly job: LiveJob, private readonly client: LiveClient) {
    this.#process = new DecodingProcess(job);
    this.ended = this.#run().catch(messageOf).finally(() => this.#process[Symbol.asyncDispose]());
  }

  /** In nanoseconds, or 0 for an input without an end. */
  get duration(): number {
    return this.#process.report.duration;
  }

  /** FFmpeg takes a broken download for the end. This gives the cause, if it stopped well short at `position`. */
  cutOffAt(position: number): string | undefined {
    return position < this.duration - SHORTFALL && this.#process.report.troubled ? "it broke off" : undefined;
  }

  async [Symbol.asyncDispose](): Promise<void> {
    this.#closed = true;
    this.paced?.clear();
    await Promise.all([this.#process[Symbol.asyncDispose](), this.ended]);
  }

  async #run(): Promise<string | undefined> {
    const { nature } = this.job;
    const first = await this.#read(
      nature === "listener" ? undefined : LIMITS.streamOpeningMs,
      "gave no answer",
    );
    const { report } = this.#process;
    if (first) {
      const fetched = nature === "web" || this.duration > 0 || /^(hls|dash|lavfi)$/.test(report.format);
      const paced = fetched && nature !== "device" && !UNSTAMPED.test(report.format);
      await (paced ? this.#pace(first) : this.#forward(first));
    }
    if (first && this.duration > 0) return;
    return nature === "device" && report.complaint || "it has stopped sending";
  }

  async #pace(first: Picture | Sound): Promise<void> {
    const queue = this.paced = new PacedQueue();
    const mend = mender(this.duration > 0 ? Infinity : LONGEST_GAP);
    this.client.opened();
    for (
      let item: Picture | Sound | undefined = first;
      item;
      item = await this.#read(LIMITS.downloadSilenceMs)
    ) {
      await queue.push(mend(item));
    }
    await queue.end();
  }

  async #forward(first: Picture | Sound): Promise<void> {
    const unstamped = UNSTAMPED.test(this.#process.report.format);
    const backlog = this.job.nature === "device" || unstamped ? undefined : new Backlog();
    const mend = mender(Infinity);
    let opened = false;
    for (
      let item: Picture | Sound | undefined = first;
      item;
      item = await this.#read(LIMITS.streamSilenceMs)
    ) {
      if (unstamped) item.time = 1e6 * performance.now();
      else mend(item);
      if (backlog?.includes(item.time, performance.now())) {
        discard(item);
        continue;
      }
      if (!opened) this.client.opened();
      opened = true;
      if (this.#closed) discard(item);
      else this.client.deliver(item);
    }
  }

  async #read(ms: number | undefined, what = "has been silent"): Promise<Picture | Sound | undefined> {
    if (this.#closed) return;
    const item = await (ms ? unlessHung(ms, this.#process.read()) : this.#process.read());
    if (item === TIMED_OUT) throw new Error(`it ${what} for ${ms! / 1000} s`);
    if (!this.#closed) return item;
    if (item) discard(item);
  }
}

function mender(longestGap: number): (item: Picture | Sound) => Picture | Sound {
  const [video, audio] = [new Continuity(longestGap), new Continuity(longestGap)];
  return (item) => {
    ("frame" in item ? video : audio).mend(item);
    return item;
  };
}
