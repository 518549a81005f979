import { Buffer } from "node:buffer";
import type { Chapter } from "./chapter.ts";
import { box, boxesIn, findBox, rewrite, uint32, uint64 } from "./mp4_box.ts";
import { SampleTable } from "./mp4_sample_table.ts";
import type { Span } from "./muxer.ts";
import type { RevisedFile } from "./revised_file.ts";

/** The chapter list counts its entries, and the bytes of each name, in one byte. */
export const MOST_MP4_CHAPTERS = 255;
const LONGEST_CHAPTER_NAME = 255;

/** What the fragments do not say of a track. */
export interface IndexedTrack {
  span?: Span;
  /** For PCM, the bytes of one sample of all channels. */
  pcmBytes?: number;
}

/**
 * Turns a fragmented MP4, which plays at any moment but which editors dislike, into an ordinary one.
 * No media moves: a whole index is appended, and then one header of 16 bytes makes all between the file type
 * and that index a single box of data. The file is valid before and after. A torn last fragment is cut off.
 */
export async function indexMp4(
  file: RevisedFile,
  tracks: readonly IndexedTrack[],
  chapters: readonly Chapter[],
): Promise<void> {
  const tables = tracks.map(({ pcmBytes }) => new SampleTable(pcmBytes));
  let movie: { position: number; body: Buffer } | undefined;
  let fragment: { position: number; body: Buffer } | undefined;
  let end = 0;
  for (let position = 0; position + 8 <= file.size;) {
    const header = await file.read(position, 8);
    const [size, type] = [header.readUInt32BE(0), header.toString("latin1", 4)];
    if (size < 8 || position + size > file.size) break;
    if (type === "moov") movie = { position, body: await file.read(position + 8, size - 8) };
    if (type === "moof") fragment = { position, body: await file.read(position + 8, size - 8) };
    position += size;
    if (type !== "mdat" || !fragment) continue;
    for (const { body } of boxesIn(fragment.body).filter(({ type }) => type === "traf")) {
      tables[findBox(body, "tfhd")!.readUInt32BE(4) - 1].addFragment(body, fragment.position);
    }
    [end, fragment] = [position, undefined];
  }
  // A script's own muxer options may have asked for something else than fragments.
  if (!movie || end === 0) return;
  await file.replaceEnd(end, movieBox(movie.body, tables, tracks, chapters));
  await file.write(
    movie.position,
    Buffer.concat([uint32([1]), Buffer.from("mdat"), uint64([end - movie.position])]),
  );
}

function movieBox(
  movie: Buffer,
  tables: SampleTable[],
  tracks: readonly IndexedTrack[],
  chapters: readonly Chapter[],
): Buffer {
  const movieScale = timeScale(findBox(movie, "mvhd")!);
  let [next, longest] = [0, 0];
  const rest = rewrite(movie, {
    mvhd: () => [],
    mvex: () => [],
    udta: () => [],
    trak(trak) {
      const [table, { span }] = [tables[next], tracks[next++]];
      if (!span || table.duration === 0) return [];
      const scale = timeScale(findBox(trak, "mdia", "mdhd")!);
      // The lead-in of sound and the delay of B-frames lie before the start, and a late track after a gap.
      const skipped = table.firstCompositionOffset + Math.round(Math.max(0, -span.start) * scale);
      const gap = Math.round(Math.max(0, span.start) * movieScale);
      const end = Math.round(Math.min(span.end, span.start + table.duration / scale) * movieScale);
      longest = Math.max(longest, end);
      return [
        trackBox(trak, table, end, editBox([...gap ? [[gap, -1]] : [], [Math.max(0, end - gap), skipped]])),
      ];
    },
  });
  const userData = [...rewrite(findBox(movie, "udta") ?? Buffer.alloc(0), {}), ...chapterBoxes(chapters)];
  return box(
    "moov",
    withDuration("mvhd", findBox(movie, "mvhd")!, longest),
    ...rest,
    box("udta", ...userData),
  );
}

function trackBox(trak: Buffer, table: SampleTable, duration: number, edits: Buffer): Buffer {
  const stbl = (
    body: Buffer,
  ): Buffer[] => [box("stbl", box("stsd", findBox(body, "stsd")!), ...table.toBoxes())];
  const minf = (body: Buffer): Buffer[] => [box("minf", ...rewrite(body, { stbl }))];
  const mdhd = (body: Buffer): Buffer[] => [withDuration("mdhd", body, table.duration)];
  const mdia = (body: Buffer): Buffer[] => [box("mdia", ...rewrite(body, { mdhd, minf }))];
  const tkhd = (body: Buffer): Buffer[] => [withDuration("tkhd", body, duration), edits];
  return box("trak", ...rewrite(trak, { tkhd, edts: () => [], mdia }));
}

/** Each edit is a duration, and the time in the media at which it starts (-1 for a gap). */
function editBox(edits: number[][]): Buffer {
  const wide = edits.flat().some((value) => value >= 2 ** 31);
  const entries = edits.flatMap((edit) => [wide ? uint64(edit) : uint32(edit), uint32([1 << 16])]);
  return box("edts", box("elst", uint32([Number(wide) << 24, edits.length]), ...entries));
}

function timeScale(header: Buffer): number {
  return header.readUInt32BE(header[0] ? 20 : 12);
}

/** A header with another duration. Its times take 64 bits if they must, as after a day. */
function withDuration(type: "mvhd" | "tkhd" | "mdhd", body: Buffer, duration: number): Buffer {
  const width = body[0] ? 8 : 4;
  const dates = [0, 1].map((i) => body.readUInt32BE((i + 1) * width));
  const from = 4 + 2 * width;
  const to = from + (type === "tkhd" ? 8 : 4);
  const wide = duration >= 2 ** 31;
  const times = wide ? uint64 : uint32;
  const [version, flags] = [Buffer.of(Number(wide)), body.subarray(1, 4)];
  return box(
    type,
    version,
    flags,
    times(dates),
    body.subarray(from, to),
    times([duration]),
    body.subarray(to + width),
  );
}

function chapterBoxes(chapters: readonly Chapter[]): Buffer[] {
  const entries = chapters.slice(0, MOST_MP4_CHAPTERS).map(({ name, time }) => {
    const text = Buffer.alloc(LONGEST_CHAPTER_NAME);
    const length = text.write(name);
    return Buffer.concat([uint64([Math.round(time * 1e7)]), Buffer.of(length), text.subarray(0, length)]);
  });
  return entries.length ? [box("chpl", uint32([1 << 24, 0]), Buffer.of(entries.length), ...entries)] : [];
}
