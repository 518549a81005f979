import type { NutAudioStream, NutPacketInfo, NutVideoStream } from "./stream.ts";
import * as nut from "./syntax.ts";
import { FieldWriter, FLAG } from "./syntax.ts";
import { tagOf } from "./tags.ts";

const PTS_BITS = 15;
const PTS_RANGE = 2 ** PTS_BITS;
/** Says that no syncpoints follow the first. FFmpeg would remember each for as long as it runs. */
const PIPE_MODE = 2;
/** Every frame states all of its fields, and its first byte only tells a keyframe from another. */
const FRAME_FLAGS = FLAG.streamId | FLAG.codedPts | FLAG.sizeMsb | FLAG.checksum;
const [PLAIN_FRAME, KEYFRAME] = [1, 2];

/**
 * Frames packets as NUT. It does no I/O and copies no payload: send `header`,
 * then for each packet in decoding order what `packetHeader` returns, followed by the packet's bytes.
 */
export class NutWriter {
  /** What the stream opens with. */
  readonly header: Uint8Array;
  readonly #lastPts: number[];

  constructor(streams: readonly (NutVideoStream | NutAudioStream)[]) {
    this.#lastPts = streams.map(() => 0);
    const timeBases = [...new Set(streams.map(timeBaseKey))];
    const file = new FieldWriter().raw(nut.FILE_ID).raw(mainHeader(streams.length, timeBases));
    streams.forEach((stream, i) => file.raw(streamHeader(stream, i, timeBases.indexOf(timeBaseKey(stream)))));
    streams.forEach((stream, i) => {
      if (stream.type === "video" && stream.frameRate) file.raw(frameRateInfo(i, stream.frameRate.join("/")));
    });
    file.raw(framed(nut.SYNCPOINT, new FieldWriter().unsigned(0, 0)));
    this.header = Uint8Array.from(file.written);
  }

  /** What precedes a packet's bytes. A `pts` may lie a little below 0, as that of an encoder's lead-in does. */
  packetHeader({ stream, pts, keyframe, size }: NutPacketInfo): Uint8Array {
    const coded = pts + PTS_RANGE;
    const last = this.#lastPts[stream];
    const fits = pts >= 0 || coded >= 0 && nut.nearestPts(coded, last, PTS_RANGE) === pts;
    if (last === undefined || !Number.isSafeInteger(pts) || !fits) {
      throw new RangeError(`Cannot write a packet of stream ${stream} with the time ${pts} to NUT`);
    }
    this.#lastPts[stream] = pts;
    const fields = new FieldWriter().raw([keyframe ? KEYFRAME : PLAIN_FRAME]).unsigned(stream, coded, size);
    return Uint8Array.from(fields.seal().written);
  }
}

/** NUT wants each time base once, in lowest terms. */
function timeBaseKey({ timeBase }: NutVideoStream | NutAudioStream): string {
  let [divisor, rest] = timeBase;
  while (rest) [divisor, rest] = [rest, divisor % rest];
  return timeBase.map((part) => part / divisor).join("/");
}

function mainHeader(streamCount: number, timeBases: string[]): number[] {
  const [version, minorVersion, mostDistance] = [4, 1, 65536];
  const fields = new FieldWriter().unsigned(
    version,
    minorVersion,
    streamCount,
    mostDistance,
    timeBases.length,
  );
  for (const timeBase of timeBases) fields.unsigned(...timeBase.split("/").map(Number));
  // The byte that opens a header is not counted.
  const runs = [[FLAG.invalid, 1], [FRAME_FLAGS, 1], [FRAME_FLAGS | FLAG.key, 1], [FLAG.invalid, 252]];
  for (const [flags, count] of runs) fields.unsigned(flags, 6).signed(0).unsigned(1, 0, 0, 0, count);
  return framed(nut.MAIN_HEADER, fields.unsigned(0, PIPE_MODE));
}

function streamHeader(stream: NutVideoStream | NutAudioStream, index: number, timeBase: number): number[] {
  const video = stream.type === "video";
  const fields = new FieldWriter()
    .unsigned(index, video ? 0 : 1)
    .bytes([...tagOf(stream)].map((character) => character.charCodeAt(0)))
    .unsigned(timeBase, PTS_BITS, PTS_RANGE, video ? stream.decodeDelay ?? 0 : 0, 0)
    .bytes(stream.extraData ?? []);
  if (video) fields.unsigned(stream.width, stream.height, ...stream.pixelAspect ?? [0, 0], 0);
  else fields.unsigned(stream.sampleRate, 1, stream.channels);
  return framed(nut.STREAM_HEADER, fields);
}

function frameRateInfo(stream: number, rate: string): number[] {
  const text = new TextEncoder();
  const fields = new FieldWriter().unsigned(stream + 1).signed(0).unsigned(0, 0, 1);
  return framed(nut.INFO, fields.bytes(text.encode("r_frame_rate")).signed(-1).bytes(text.encode(rate)));
}

function framed(code: bigint, body: FieldWriter): number[] {
  const start = new Uint8Array(8);
  new DataView(start.buffer).setBigUint64(0, code);
  const { length } = body.seal().written;
  const fields = new FieldWriter().raw(start).unsigned(length);
  return (length > nut.LONG_HEADER ? fields.seal() : fields).raw(body.written).written;
}
