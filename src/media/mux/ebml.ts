import { Buffer } from "node:buffer";
import { uint64 } from "./mp4_box.ts";

/** An element of EBML, which Matroska is made of. Ids are in hexadecimal. */
export interface Element {
  id: string;
  /** Where the element, its size and its content begin, and where it ends. */
  start: number;
  sizeAt: number;
  contentAt: number;
  end: number;
}

/** An id and a size each tell their own length, by the zeros that they open with. */
export function elementAt(bytes: Buffer, start: number): Element {
  const lengthAt = (at: number): number => Math.clz32(bytes[at]) - 23;
  const sizeAt = start + lengthAt(start);
  const contentAt = sizeAt + lengthAt(sizeAt);
  let length = bytes[sizeAt] & 0xff >> lengthAt(sizeAt);
  for (const byte of bytes.subarray(sizeAt + 1, contentAt)) length = length * 256 + byte;
  return { id: bytes.toString("hex", start, sizeAt), start, sizeAt, contentAt, end: contentAt + length };
}

export function element(id: string, ...parts: Uint8Array[]): Buffer {
  const content = Buffer.concat(parts);
  return Buffer.concat([hex(id), size(content.length, content.length < 127 ? 1 : 8), content]);
}

export function size(value: number, width: number): Buffer {
  const bytes = uint64([value]).subarray(8 - width);
  bytes[0] |= 0x100 >> width;
  return bytes;
}

export function hex(id: string): Buffer {
  return Buffer.from(id, "hex");
}
