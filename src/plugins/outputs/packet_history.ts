import { dtsSeconds, ptsSeconds } from "../../media/mux/packet_time.ts";
import { type encoder_packet, OBS_ENCODER_VIDEO } from "../../media/packet.ts";

/** Packets that can be decoded by themselves. They start at `origin`, in seconds. */
export interface Clip {
  origin: number;
  packets: encoder_packet[];
}

/** The latest packets of an output. It forgets from keyframe to keyframe, so what it keeps always plays. */
export class PacketHistory {
  readonly #groups: Clip[] = [{ origin: 0, packets: [] }];
  #bytes = 0;

  /** Keeps at least `seconds`, unless that takes more than `mostBytes`. */
  constructor(
    private readonly isEntryPoint: (packet: encoder_packet) => boolean,
    private readonly seconds: number,
    private readonly mostBytes: number,
  ) {}

  /** Whether it is over its size, and needs a keyframe to be able to forget. */
  get overfull(): boolean {
    return this.#bytes > this.mostBytes;
  }

  push(packet: encoder_packet): void {
    const groups = this.#groups;
    if (this.isEntryPoint(packet) && packet.pts > 0) {
      groups.push({ origin: ptsSeconds(packet), packets: [] });
    }
    groups.at(-1)!.packets.push(packet);
    this.#bytes += packet.size;
    while (groups.length > 1 && (this.overfull || groups[1].origin <= dtsSeconds(packet) - this.seconds)) {
      for (const { size } of groups.shift()!.packets) this.#bytes -= size;
    }
  }

  /** Forgets all. */
  clear(): void {
    this.#groups.splice(0, Infinity, { origin: 0, packets: [] });
    this.#bytes = 0;
  }

  /** From the last keyframe at or before `from`, or the oldest one, up to `to`. */
  clip(from: number, to = Infinity): Clip {
    const groups = this.#groups.slice(
      Math.max(0, this.#groups.findLastIndex(({ origin }) => origin <= from + 1e-6)),
    );
    // Pictures end in the order of decoding, so that none lacks a picture that it depends on.
    let picturesEnded = false;
    const packets = groups.flatMap((group) => group.packets).filter((packet) => {
      const late = ptsSeconds(packet) >= to - 1e-6;
      return !(packet.type === OBS_ENCODER_VIDEO ? picturesEnded ||= late : late);
    });
    return { origin: groups[0].origin, packets };
  }
}
