import { Buffer } from "node:buffer";

/** A box of an MP4 file (ISO/IEC 14496-12). */
export interface Box {
  type: string;
  /** What follows the size and the type. */
  body: Buffer;
}

/** The boxes that follow each other in `bytes`. */
export function boxesIn(bytes: Buffer): Box[] {
  const boxes: Box[] = [];
  for (let at = 0; at + 8 <= bytes.length;) {
    const size = bytes.readUInt32BE(at);
    if (size < 8) break;
    boxes.push({ type: bytes.toString("latin1", at + 4, at + 8), body: bytes.subarray(at + 8, at + size) });
    at += size;
  }
  return boxes;
}

/** The body of the first box down a path of types. */
export function findBox(bytes: Buffer | undefined, ...path: string[]): Buffer | undefined {
  return path.reduce((body, type) => body && boxesIn(body).find((box) => box.type === type)?.body, bytes);
}

export function box(type: string, ...parts: Uint8Array[]): Buffer {
  const size = parts.reduce((sum, part) => sum + part.length, 8);
  return Buffer.concat([uint32([size]), Buffer.from(type, "latin1"), ...parts]);
}

/** Copies boxes. A function in `changes` gives what stands in the place of each box of its type. */
export function rewrite(bytes: Buffer, changes: Record<string, (body: Buffer) => Buffer[]>): Buffer[] {
  return boxesIn(bytes).flatMap(({ type, body }) => changes[type]?.(body) ?? [box(type, body)]);
}

/** Big-endian words. A negative value is written in two's complement. */
export function uint32(values: readonly number[]): Buffer {
  const bytes = Buffer.alloc(4 * values.length);
  values.forEach((value, i) => bytes.writeUInt32BE(value >>> 0, 4 * i));
  return bytes;
}

export function uint64(values: readonly number[]): Buffer {
  const bytes = Buffer.alloc(8 * values.length);
  values.forEach((value, i) => bytes.writeBigInt64BE(BigInt(value), 8 * i));
  return bytes;
}
