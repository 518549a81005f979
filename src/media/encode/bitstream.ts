import { Buffer } from "node:buffer";
import { OBS_NAL_PRIORITY_DISPOSABLE, OBS_NAL_PRIORITY_HIGH } from "../packet.ts";

/** The unit types of H.264 and HEVC that matter here. */
const SYNTAX: Record<string, Record<"isSlice" | "isHeader" | "isDisposable", (first: number) => boolean>> = {
  h264: {
    isSlice: (first) => (first & 31) >= 1 && (first & 31) <= 5,
    isHeader: (first) => (first & 31) === 7 || (first & 31) === 8,
    isDisposable: (first) => first >> 5 === 0,
  },
  hevc: {
    isSlice: (first) => first >> 1 < 32,
    isHeader: (first) => first >> 1 >= 32 && first >> 1 <= 34,
    isDisposable: (first) => first >> 1 < 16 && (first >> 1) % 2 === 0,
  },
};

/** Whether a codec's headers are units that may also stand before a keyframe. */
export function isAnnexB(codec: string): boolean {
  return Object.hasOwn(SYNTAX, codec);
}

/** The headers within a keyframe, for an encoder that has no other way to give them. */
export function headersIn(codec: string, packet: Uint8Array): Uint8Array {
  if (codec === "av1") return av1SequenceHeader(packet);
  if (!isAnnexB(codec)) return new Uint8Array();
  const starts = [...unitStarts(packet), packet.length + 3];
  const headers = starts.slice(0, -1).flatMap((start, i) =>
    SYNTAX[codec].isHeader(packet[start]) ? [packet.subarray(start - 3, starts[i + 1] - 3)] : []
  );
  return joinBytes(...headers);
}

/** The `OBS_NAL_PRIORITY_*` of a picture that is no keyframe. */
export function priorityOf(codec: string, packet: Uint8Array): number {
  if (!isAnnexB(codec)) return OBS_NAL_PRIORITY_HIGH;
  const { isSlice, isDisposable } = SYNTAX[codec];
  const slice = unitStarts(packet).find((start) => isSlice(packet[start]));
  return slice && isDisposable(packet[slice]) ? OBS_NAL_PRIORITY_DISPOSABLE : OBS_NAL_PRIORITY_HIGH;
}

export function joinBytes(...parts: Uint8Array[]): Uint8Array {
  return new Uint8Array(Buffer.concat(parts));
}

function* unitStarts(packet: Uint8Array): Generator<number> {
  for (let one = packet.indexOf(1, 2); one >= 0; one = packet.indexOf(1, one + 1)) {
    if (packet[one - 1] === 0 && packet[one - 2] === 0) yield one + 1;
  }
}

function av1SequenceHeader(packet: Uint8Array): Uint8Array {
  for (let start = 0; start < packet.length;) {
    // A unit has a byte of type and flags, maybe one of extension, and its size at seven bits a byte.
    let [at, size, weight] = [start + (packet[start] & 4 ? 2 : 1), 0, 1];
    do {
      size += (packet[at] & 127) * weight;
      weight *= 128;
    } while (packet[at++] & 128);
    if (packet[start] >> 3 === 1) return packet.slice(start, at + size);
    start = at + size;
  }
  return new Uint8Array();
}
