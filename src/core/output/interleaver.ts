import { dtsSeconds } from "../../media/mux/packet_time.ts";
import type { encoder_packet } from "../../media/packet.ts";

/** Minutes of packets. A track that is silent for longer no longer holds up the others. */
const MOST_WAITING_PACKETS = 8192;

/** Merges the packets of several tracks into the order of decoding. In a tie, the earlier track goes first. */
export class Interleaver {
  readonly #queues: encoder_packet[][];

  constructor(tracks: number, private readonly deliver: (packet: encoder_packet) => void) {
    this.#queues = Array.from({ length: tracks }, () => []);
  }

  /** Takes a track's next packet, and delivers those that no later one can precede. */
  push(track: number, packet: encoder_packet): void {
    const queues = this.#queues;
    queues[track].push(packet);
    while (queues.every((queue) => queue.length > 0) || queues[track].length > MOST_WAITING_PACKETS) {
      this.#deliverEarliest();
    }
  }

  /** Delivers all that waits. */
  flush(): void {
    while (this.#queues.some((queue) => queue.length > 0)) this.#deliverEarliest();
  }

  #deliverEarliest(): void {
    const next = ([packet]: encoder_packet[]): number => packet ? dtsSeconds(packet) : Infinity;
    this.deliver(this.#queues.reduce((best, queue) => next(queue) < next(best) ? queue : best).shift()!);
  }
}
