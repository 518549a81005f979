import { LIMITS } from "../../base/limits.ts";
import { ByteSource } from "./byte_source.ts";
import { type MainHeader, parseMainHeader, parseStreamHeader, type StreamHeader } from "./headers.ts";
import type { NutPacket, NutPacketInfo, NutStream } from "./stream.ts";
import * as nut from "./syntax.ts";
import { FieldReader, FLAG, NutError } from "./syntax.ts";

/** Makes FFmpeg write NUT without the index that would grow for as long as it runs. The target follows. */
export const NUT_OUTPUT_ARGUMENTS: readonly string[] =
  "-f nut -syncpoints none -write_index 0 -f_strict experimental".split(" ");

const LONGEST_HEADER = 16 * 1024 * 1024;

/**
 * Reads packets from a NUT stream as they arrive. `read` gives each in memory of its own;
 * `next` and then `readInto` put it where the caller wants it. Damage is a {@linkcode NutError}.
 */
export class NutReader implements AsyncIterable<NutPacket>, AsyncDisposable {
  readonly #source: ByteSource;
  readonly #headers: StreamHeader[] = [];
  readonly #lastPts: number[] = [];
  #main?: MainHeader;
  #prefix: Uint8Array = new Uint8Array();
  #unread = 0;

  private constructor(stream: ReadableStream<Uint8Array>) {
    this.#source = new ByteSource(stream);
  }

  /** Takes over `stream` and reads its headers. If that fails, as when it is empty, it is cancelled. */
  static async open(stream: ReadableStream<Uint8Array>): Promise<NutReader> {
    const reader = new NutReader(stream);
    try {
      const id = await reader.#bytes(nut.FILE_ID.length);
      if (id.some((byte, i) => byte !== nut.FILE_ID[i])) throw new NutError("it is not NUT");
      while (reader.streams.length !== reader.#main?.streamCount) await reader.#readHeader();
      return reader;
    } catch (thrown) {
      await reader.cancel();
      throw thrown;
    }
  }

  get streams(): NutStream[] {
    return this.#headers.map(({ stream }) => stream);
  }

  /** Describes the next packet, or gives undefined at the end. What is unread of the last one is skipped. */
  async next(): Promise<NutPacketInfo | undefined> {
    await this.#take(this.#unread);
    this.#unread = 0;
    while (true) {
      if (this.#source.pending.length === 0) {
        if (!await this.#source.more()) return;
      } else if (this.#source.pending[0] === nut.START_BYTE) await this.#readHeader();
      else return await this.#parse((fields) => this.#parseFrame(fields));
    }
  }

  /** Fills `targets`, one after the other, with the packet that `next` described: a frame's planes, say. */
  async readInto(...targets: Uint8Array[]): Promise<void> {
    for (const target of targets) {
      const known = this.#prefix.subarray(0, target.length);
      target.set(known);
      this.#prefix = this.#prefix.subarray(known.length);
      const length = Math.min(this.#unread, target.length - known.length);
      this.#unread -= length;
      await this.#take(length, target.subarray(known.length));
    }
  }

  /** The next packet with its bytes, or undefined at the end. */
  async read(): Promise<NutPacket | undefined> {
    const info = await this.next();
    if (!info) return;
    const data = new Uint8Array(info.size);
    await this.readInto(data);
    return { ...info, data };
  }

  async *[Symbol.asyncIterator](): AsyncIterator<NutPacket> {
    for (let packet; (packet = await this.read());) yield packet;
  }

  /** Closes the stream. */
  cancel(): Promise<void> {
    return this.#source.cancel();
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.cancel();
  }

  async #readHeader(): Promise<void> {
    const { code, length } = await this.#parse((fields) => {
      const code = new DataView(fields.bytes(8).buffer).getBigUint64(0);
      const length = fields.unsigned();
      if (length > nut.LONG_HEADER) this.#verify(fields);
      return { code, length };
    });
    if (code !== nut.MAIN_HEADER && code !== nut.STREAM_HEADER && code !== nut.SYNCPOINT) {
      return await this.#take(length);
    }
    if (length < 4 || length > LONGEST_HEADER) throw new NutError(`a header claims ${length} bytes`);
    const body = await this.#bytes(length);
    if (nut.checksum(body) !== 0) throw new NutError("a header's checksum is wrong");
    const fields = new FieldReader(body.subarray(0, -4));
    if (code === nut.MAIN_HEADER) this.#main ??= parseMainHeader(fields);
    else if (!this.#main) throw new NutError("its main header is missing");
    else if (code === nut.SYNCPOINT) this.#synchronize(fields.unsigned(), this.#main);
    else {
      // Headers are repeated along the stream.
      const header = parseStreamHeader(fields, this.#main);
      if (header.index === this.#headers.length) this.#headers.push(header);
    }
  }

  #synchronize(time: number, { timeBases }: MainHeader): void {
    const [numerator, denominator] = timeBases[time % timeBases.length].map(BigInt);
    const ticks = BigInt(Math.floor(time / timeBases.length));
    this.#headers.forEach(({ stream: { timeBase } }, i) => {
      this.#lastPts[i] = Number(
        ticks * numerator * BigInt(timeBase[1]) / (denominator * BigInt(timeBase[0])),
      );
    });
  }

  #parseFrame(fields: FieldReader): NutPacketInfo {
    const { frameCodes, prefixes } = this.#main!;
    const code = frameCodes[fields.byte()];
    if (code.flags & FLAG.invalid) throw new NutError("a frame opens with an invalid code");
    const flags = code.flags & FLAG.coded ? code.flags ^ fields.unsigned() : code.flags;
    const stream = flags & FLAG.streamId ? fields.unsigned() : code.stream;
    const codedPts = flags & FLAG.codedPts ? fields.unsigned() : undefined;
    const size = code.sizeRest + (flags & FLAG.sizeMsb ? code.sizeFactor * fields.unsigned() : 0);
    if (flags & FLAG.matchTime) fields.signed();
    const prefixIndex = flags & FLAG.headerIndex ? fields.unsigned() : code.prefix;
    for (let left = flags & FLAG.reserved ? fields.unsigned() : code.reserved; left > 0; left--) {
      fields.unsigned();
    }
    if (flags & FLAG.checksum) this.#verify(fields);

    const prefix = prefixes[size > nut.LONG_HEADER ? 0 : prefixIndex];
    if (stream >= this.#headers.length) throw new NutError(`a frame belongs to the unknown stream ${stream}`);
    if (!prefix || size < prefix.length || size > LIMITS.packetBytes) {
      throw new NutError(`a frame claims ${size} bytes`);
    }
    // FFmpeg understates the size of a packet that holds nothing but side data, as its last of FLAC does.
    const payload = Math.max(prefix.length, size - (flags & FLAG.sideData ? skipSideData(fields) : 0));
    const [last, { ptsRange }] = [this.#lastPts[stream] ?? 0, this.#headers[stream]];
    let pts = last + code.ptsDelta;
    if (codedPts !== undefined) {
      pts = codedPts < ptsRange ? nut.nearestPts(codedPts, last, ptsRange) : codedPts - ptsRange;
    }
    this.#lastPts[stream] = pts;
    this.#prefix = prefix;
    this.#unread = payload - prefix.length;
    return { stream, pts, keyframe: Boolean(flags & FLAG.key), size: payload };
  }

  #verify(fields: FieldReader): void {
    fields.bytes(4);
    const covered = this.#source.pending.subarray(0, fields.position);
    if (nut.checksum(covered) !== 0) throw new NutError("a header's checksum is wrong");
  }

  /** Parses a header of unknown length, without waiting for a byte more than it has. */
  async #parse<Result>(parse: (fields: FieldReader) => Result): Promise<Result> {
    while (true) {
      const fields = new FieldReader(this.#source.pending);
      try {
        const result = parse(fields);
        this.#source.consume(fields.position);
        return result;
      } catch (thrown) {
        const hopeful = fields.starved && this.#source.pending.length < LONGEST_HEADER;
        if (!hopeful || !await this.#source.more()) throw thrown;
      }
    }
  }

  async #bytes(length: number): Promise<Uint8Array> {
    const bytes = new Uint8Array(length);
    await this.#take(length, bytes);
    return bytes;
  }

  async #take(length: number, target?: Uint8Array): Promise<void> {
    if (!await this.#source.take(length, target)) throw new NutError("it ends too early");
  }
}

/** Passes the two lists of named values that may open a frame. Returns their length in bytes. */
function skipSideData(fields: FieldReader): number {
  const start = fields.position;
  for (let list = 0; list < 2; list++) {
    for (let count = fields.unsigned(); count > 0; count--) {
      fields.bytes();
      // A negative number is the type of a value that follows: text, typed bytes, or a kind of number.
      const type = fields.signed();
      if (type === -2) fields.bytes();
      if (type === -1 || type === -2) fields.bytes();
      else if (type < -2) fields.unsigned();
    }
  }
  return fields.position - start;
}
