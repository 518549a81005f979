import { LIMITS } from "../../base/limits.ts";
import type { encoder_packet } from "../../media/packet.ts";

/** Holds an output's packets back for a while. It is told the time, in nanoseconds. */
export class DelayLine {
  /** From the last keyframe that was sent, so that a new connection can begin with it. */
  #packets: encoder_packet[] = [];
  #next = 0;
  #bytes = 0;
  #state: "waiting" | "connecting" | "connected" = "waiting";
  #delay: number;
  #resuming = false;

  /**
   * With `preserve`, what falls due while there is no connection waits, and the delay grows.
   * Without, it is dropped. So is the oldest of what exceeds the memory limit.
   */
  constructor(
    seconds: number,
    private readonly preserve: boolean,
    private readonly isEntryPoint: (packet: encoder_packet) => boolean,
    private readonly deliver: (packet: encoder_packet) => void,
  ) {
    this.#delay = seconds * 1e9;
  }

  /** The present delay. */
  get seconds(): number {
    return this.#delay / 1e9;
  }

  /** Whether every packet has been delivered. */
  get empty(): boolean {
    return this.#next === this.#packets.length;
  }

  push(packet: encoder_packet): void {
    this.#packets.push(packet);
    this.#bytes += packet.size;
    if (this.#bytes <= LIMITS.outputBacklogBytes) return;
    const second = this.#packets.findIndex((packet, i) => i > 0 && this.isEntryPoint(packet));
    if (second > 0) this.#forget(second);
  }

  /** Lets packets flow to an attempt to connect. */
  open(): void {
    this.#state = "connecting";
  }

  /** The attempt has succeeded, so what it was given counts as sent. */
  confirm(): void {
    this.#state = "connected";
    this.#resuming = false;
  }

  /** The connection, or the attempt, has failed. */
  close(): void {
    this.#state = "waiting";
    this.#resuming = true;
    this.#next = 0;
  }

  /** Delivers what is due at `now`. */
  pump(now: number): void {
    if (this.#resuming && this.#next === 0 && this.#packets.length > 0) this.#catchUp(now);
    while (this.#state !== "waiting" && !this.empty && this.#isDue(this.#packets[this.#next], now)) {
      const packet = this.#packets[this.#next];
      if (this.#state === "connected" && this.isEntryPoint(packet)) this.#forget(this.#next);
      this.#next++;
      this.deliver(packet);
    }
  }

  #catchUp(now: number): void {
    if (!this.preserve) {
      const entry = this.#packets.findLastIndex((packet) =>
        this.isEntryPoint(packet) && this.#isDue(packet, now)
      );
      if (entry > 0) this.#forget(entry);
    } else this.#delay = Math.max(this.#delay, now - this.#packets[0].sys_dts_usec * 1000);
  }

  #isDue(packet: encoder_packet, now: number): boolean {
    return packet.sys_dts_usec * 1000 + this.#delay <= now;
  }

  #forget(count: number): void {
    for (const { size } of this.#packets.splice(0, count)) this.#bytes -= size;
    this.#next = Math.max(0, this.#next - count);
  }
}
