import type { NutStream, Ratio } from "./stream.ts";
import { type FieldReader, FLAG, NutError, START_BYTE } from "./syntax.ts";
import { codecOf } from "./tags.ts";

const MOST_STREAMS = 256;

/** What the first byte of a frame implies. */
export interface FrameCode {
  flags: number;
  stream: number;
  ptsDelta: number;
  sizeFactor: number;
  sizeRest: number;
  reserved: number;
  prefix: number;
}

export interface MainHeader {
  streamCount: number;
  timeBases: Ratio[];
  frameCodes: FrameCode[];
  /** Openings that small frames leave out. */
  prefixes: Uint8Array[];
}

export interface StreamHeader {
  index: number;
  stream: NutStream;
  /** A coded time below this gives only the low bits. */
  ptsRange: number;
}

export function parseMainHeader(fields: FieldReader): MainHeader {
  const version = fields.unsigned();
  if (version < 3 || version > 4) throw new NutError(`its version is ${version}, not 3 or 4`);
  if (version > 3) fields.unsigned();
  const streamCount = fields.unsigned();
  if (streamCount > MOST_STREAMS) throw new NutError(`it claims ${streamCount} streams`);
  fields.unsigned();
  const timeBases: Ratio[] = [];
  for (let count = fields.unsigned(); count > 0; count--) {
    const timeBase: Ratio = [fields.unsigned(), fields.unsigned()];
    if (!timeBase.every((part) => part > 0 && part < 2 ** 31)) throw new NutError("a time base is invalid");
    timeBases.push(timeBase);
  }
  if (timeBases.length === 0) throw new NutError("it has no time base");
  const frameCodes = parseFrameCodes(fields);
  const prefixes: Uint8Array[] = [new Uint8Array()];
  for (let count = fields.left ? fields.unsigned() : 0; count > 0; count--) prefixes.push(fields.bytes());
  return { streamCount, timeBases, frameCodes, prefixes };
}

export function parseStreamHeader(fields: FieldReader, main: MainHeader): StreamHeader {
  const [index, kind] = [fields.unsigned(), fields.unsigned()];
  const tag = String.fromCharCode(...fields.bytes().subarray(0, 4)).padEnd(4, "\0");
  const timeBase = main.timeBases[fields.unsigned()];
  const ptsBits = fields.unsigned();
  if (index >= main.streamCount || !timeBase || ptsBits > 48) {
    throw new NutError("a stream header is invalid");
  }
  const [_mostPtsDistance, decodeDelay, _flags] = [fields.unsigned(), fields.unsigned(), fields.unsigned()];
  const common = { ...codecOf(tag), tag, timeBase, extraData: fields.bytes() };
  let stream: NutStream = { type: "other", ...common };
  if (kind === 0) {
    const [width, height] = [fields.unsigned(), fields.unsigned()];
    const aspect: Ratio = [fields.unsigned(), fields.unsigned()];
    const pixelAspect = aspect[0] && aspect[1] ? aspect : undefined;
    stream = { type: "video", ...common, width, height, decodeDelay, pixelAspect };
  } else if (kind === 1) {
    const sampleRate = fields.unsigned() / (fields.unsigned() || 1);
    stream = { type: "audio", ...common, sampleRate, channels: fields.unsigned() };
  }
  return { index, stream, ptsRange: 2 ** ptsBits };
}

/** The table is coded in runs, each of which inherits from the one before. */
function parseFrameCodes(fields: FieldReader): FrameCode[] {
  const codes: FrameCode[] = [];
  let [ptsDelta, sizeFactor, stream, prefix] = [0, 1, 0, 0];
  while (codes.length < 256) {
    const [flags, given] = [fields.unsigned(), fields.unsigned()];
    if (given > 0) ptsDelta = fields.signed();
    if (given > 1) sizeFactor = fields.unsigned();
    if (given > 2) stream = fields.unsigned();
    const firstSize = given > 3 ? fields.unsigned() : 0;
    const reserved = given > 4 ? fields.unsigned() : 0;
    const count = given > 5 ? fields.unsigned() : sizeFactor - firstSize;
    if (given > 6) fields.signed();
    if (given > 7) prefix = fields.unsigned();
    for (let field = 8; field < given; field++) fields.unsigned();
    for (let i = 0; i < count && codes.length < 256; i++) {
      const code = { flags, stream, ptsDelta, sizeFactor, sizeRest: firstSize + i, reserved, prefix };
      if (codes.length === START_BYTE) codes.push({ ...code, flags: FLAG.invalid });
      codes.push(code);
    }
  }
  return codes;
}
