/** The constants and number codes of the NUT container (https://ffmpeg.org/nut.html). */

export const FILE_ID = new TextEncoder().encode("nut/multimedia container\0");

/** Each header opens with eight bytes, of which the first is this one. No frame does. */
export const START_BYTE = 0x4e;
export const MAIN_HEADER = 0x4e4d7a561f5f04adn;
export const STREAM_HEADER = 0x4e5311405bf2f9dbn;
export const SYNCPOINT = 0x4e4be4adeeca4569n;
export const INFO = 0x4e49ab68b596ba78n;

/** A header longer than this has a second checksum, after its length. */
export const LONG_HEADER = 4096;

export const FLAG = {
  key: 1,
  codedPts: 8,
  streamId: 16,
  sizeMsb: 32,
  checksum: 64,
  reserved: 128,
  sideData: 256,
  headerIndex: 1024,
  matchTime: 2048,
  coded: 4096,
  invalid: 8192,
} as const;

/** A stream that breaks the format, or ends too early. */
export class NutError extends Error {
  override name = "NutError";

  constructor(cause: string) {
    super(`Cannot read the NUT stream: ${cause}`);
  }
}

const CRC_TABLE = Uint32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte << 24;
  for (let bit = 0; bit < 8; bit++) crc = crc << 1 ^ (crc < 0 ? 0x04c11db7 : 0);
  return crc;
});

/** NUT's CRC-32. That of some bytes followed by their checksum is 0. */
export function checksum(bytes: Iterable<number>): number {
  let crc = 0;
  for (const byte of bytes) crc = crc << 8 ^ CRC_TABLE[crc >>> 24 ^ byte];
  return crc >>> 0;
}

/** The time whose low bits are `low` and that lies nearest to `last`. */
export function nearestPts(low: number, last: number, range: number): number {
  const lowest = last - Math.floor((range - 1) / 2);
  return lowest + ((low - lowest) % range + range) % range;
}

/** Reads the fields of a header in turn. */
export class FieldReader {
  position = 0;
  /** Whether a read failed for want of bytes. */
  starved = false;

  constructor(private readonly source: Uint8Array) {}

  get left(): number {
    return this.source.length - this.position;
  }

  byte(): number {
    this.#need(1);
    return this.source[this.position++];
  }

  unsigned(): number {
    for (let value = 0, length = 0; length < 10; length++) {
      const byte = this.byte();
      value = value * 128 + (byte & 127);
      if (byte < 128) return value;
    }
    throw new NutError("a number is longer than 64 bits");
  }

  signed(): number {
    const code = this.unsigned();
    return code % 2 ? (code + 1) / 2 : 0 - code / 2;
  }

  bytes(length: number = this.unsigned()): Uint8Array {
    this.#need(length);
    return this.source.slice(this.position, this.position += length);
  }

  #need(length: number): void {
    this.starved = this.left < length;
    if (this.starved) throw new NutError("a header is cut short");
  }
}

/** Collects the fields of a header. */
export class FieldWriter {
  readonly written: number[] = [];

  raw(bytes: Iterable<number>): this {
    for (const byte of bytes) this.written.push(byte);
    return this;
  }

  unsigned(...values: number[]): this {
    for (const value of values) {
      const groups = [value % 128];
      for (let rest = Math.floor(value / 128); rest > 0; rest = Math.floor(rest / 128)) {
        groups.unshift(rest % 128 + 128);
      }
      this.raw(groups);
    }
    return this;
  }

  signed(value: number): this {
    return this.unsigned(value > 0 ? 2 * value - 1 : -2 * value);
  }

  bytes(bytes: ArrayLike<number> & Iterable<number>): this {
    return this.unsigned(bytes.length).raw(bytes);
  }

  /** Appends the checksum of all that is written. */
  seal(): this {
    const crc = checksum(this.written);
    return this.raw([crc >>> 24, crc >>> 16 & 255, crc >>> 8 & 255, crc & 255]);
  }
}
