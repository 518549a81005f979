import type { Subscription } from "../../base/callback.ts";
import { log } from "../../base/log.ts";
import { Owner } from "../../base/owner.ts";
import { core } from "../running.ts";
import * as bits from "./constants.ts";
import type { Output } from "./output.ts";
import { OutputError } from "./output_error.ts";
import { OutputFlow } from "./output_flow.ts";
import { TypeLink } from "./type_link.ts";

const LONGEST_RETRY_SECONDS = 15 * 60;

/** An output from a start to its stop signal, through its delay and its reconnections. */
export class OutputRun {
  flow?: OutputFlow;
  link?: TypeLink;
  frames = 0;
  stopping = false;
  /** Sends what is delayed without waiting, as at shutdown. */
  hurried = false;
  #retries = 0;
  #retryTimer?: Subscription;
  #connected = false;
  /** When a delayed output is to start its type. */
  #startsAt = Infinity;
  /** The time of the stop, once all before it has been captured. */
  #capturedUntil?: number;
  #secondsAtClose = 0;
  #over = false;

  constructor(private readonly output: Output, private readonly onEnd: (failure?: OutputError) => void) {}

  get reconnecting(): boolean {
    return this.#retries > 0;
  }

  get seconds(): number {
    return this.flow?.position ?? this.#secondsAtClose;
  }

  /** If it throws, the run is over without a stop signal. */
  start(): void {
    const { flags, delay, media } = this.output;
    try {
      if (delay.seconds > 0 && flags & bits.OBS_OUTPUT_ENCODED) {
        this.#startsAt = core().clock.now() + delay.seconds * 1e9;
        this.#openFlow(media.available, true);
      } else this.#startType();
    } catch (thrown) {
      this.#over = true;
      this.#closeFlow();
      throw thrown;
    }
  }

  /** Lets data flow to the type. False if it flows already. */
  beginCapture(flags: number, connecting: boolean): boolean {
    const { link } = this;
    if (!link || link.stopping || link.capturing) return false;
    if (!this.flow) this.#openFlow(flags, false);
    link.capturing = true;
    this.flow?.delay?.open();
    if (!connecting) this.confirmConnection();
    return true;
  }

  confirmConnection(): void {
    if (!this.link?.capturing || this.#connected) return;
    const { output, reconnecting } = this;
    [this.#connected, this.#retries, output.lastError] = [true, 0, null];
    this.flow?.delay?.confirm();
    if (reconnecting) log.info(`The ${output} has reconnected`);
    output.signals.emit(reconnecting ? "reconnect_success" : "start", { output });
  }

  stop(): void {
    if (this.stopping) return;
    const { flow } = this;
    if (!flow || this.reconnecting) return this.forceStop();
    const time = Math.max(1, core().clock.now());
    const finished = flow.finish().then(() => {
      this.#capturedUntil = time;
      this.#advance();
    });
    core().clock.hold(finished);
    this.#announceStopping();
  }

  forceStop(): void {
    this.#announceStopping();
    this.flow?.cancel();
    this.#retries = 0;
    this.#capturedUntil = 0;
    if (this.link) this.link.stop(0);
    else this.#end();
  }

  /** Has the type stop, and then reconnects or ends. */
  fail(error: OutputError): void {
    if (!this.link) return this.#end(error);
    if (this.flow?.delay) this.flow.delay.close();
    else this.flow?.cancel();
    this.link.stop(0, error);
  }

  #announceStopping(): void {
    if (this.stopping) return;
    this.stopping = true;
    this.output.signals.emit("stopping", { output: this.output });
  }

  #startType(): void {
    this.link = new TypeLink(this.output, (failure) => this.#typeEnded(failure));
    this.link.start();
  }

  #startTypeLate(): void {
    try {
      this.#startType();
    } catch (thrown) {
      this.#typeEnded(thrown as OutputError);
    }
  }

  #openFlow(flags: number, delayed: boolean): void {
    const { output } = this;
    output.media.assertReady(flags);
    this.flow = new OutputFlow(output, output.media.kinds(flags), delayed, {
      frame: () => void this.frames++,
      tick: () => this.#advance(),
      encoderFailed: (message) => {
        const error = new OutputError(bits.OBS_OUTPUT_ENCODE_ERROR, output.lastError = message);
        this.flow?.cancel();
        if (this.link?.capturing) output.call("encoded_packet", null);
        this.fail(error);
      },
    });
    output.signals.emit("activate", { output });
  }

  #closeFlow(): void {
    const { flow, output } = this;
    [this.#secondsAtClose, this.flow] = [this.seconds, undefined];
    flow?.cancel();
    if (flow) output.signals.emit("deactivate", { output });
  }

  /** Does what is due: the delayed start, delayed packets, and the stop once nothing is left. */
  #advance(): void {
    if (this.#over) return;
    const now = this.hurried ? Number.MAX_VALUE : core().clock.now();
    if (this.#startsAt <= now) {
      this.#startsAt = Infinity;
      this.#startTypeLate();
    }
    const delay = this.flow?.delay;
    delay?.pump(now);
    if (this.#capturedUntil && (delay?.empty ?? true)) this.link?.stop(this.#capturedUntil);
  }

  #typeEnded(failure?: OutputError): void {
    const { output, flow } = this;
    [this.link, this.#connected] = [undefined, false];
    const lost = failure?.code === bits.OBS_OUTPUT_DISCONNECTED ||
      failure && this.reconnecting && failure.code !== bits.OBS_OUTPUT_ENCODE_ERROR;
    if (!failure || !lost) return this.#end(failure);
    const { retries, seconds } = output.reconnection;
    const moreToSend = !this.stopping ||
      flow?.delay?.empty === false && this.#capturedUntil !== 0 && !this.hurried;
    if (this.#retries >= retries || !moreToSend) {
      return this.#end(new OutputError(bits.OBS_OUTPUT_DISCONNECTED, failure.message));
    }

    const timeout_sec = Math.min(seconds * 2 ** this.#retries++, LONGEST_RETRY_SECONDS);
    output.lastError = failure.message;
    log.warning(`${failure.message}; trying again in ${timeout_sec} s`);
    this.#retryTimer = Owner.run(
      undefined,
      () => core().clock.after(timeout_sec * 1000, () => this.#startTypeLate()),
    );
    if (flow?.delay) flow.delay.close();
    else this.#closeFlow();
    if (!this.#over) output.signals.emit("reconnect", { output, timeout_sec });
  }

  #end(failure?: OutputError): void {
    if (this.#over) return;
    this.#over = true;
    this.#retries = 0;
    this.#retryTimer?.cancel();
    this.#closeFlow();
    this.onEnd(failure);
  }
}
