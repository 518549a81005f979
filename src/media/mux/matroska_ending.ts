import { Buffer } from "node:buffer";
import type { Chapter } from "./chapter.ts";
import { element, elementAt, hex, size } from "./ebml.ts";
import { uint64 } from "./mp4_box.ts";
import type { RevisedFile } from "./revised_file.ts";

/** Element ids of Matroska (RFC 9559), in hexadecimal. */
const ID = {
  seekHead: "114d9b74",
  seek: "4dbb",
  seekId: "53ab",
  seekPosition: "53ac",
  void: "ec",
  chapters: "1043a770",
  edition: "45b9",
  atom: "b6",
  uid: "73c4",
  start: "91",
  end: "92",
  display: "80",
  name: "85",
} as const;

/**
 * Adds chapters to a finished Matroska file: FFmpeg takes them only before it starts. They are appended,
 * and entered in the table of contents, beside which FFmpeg leaves room.
 */
export async function addMatroskaChapters(
  file: RevisedFile,
  chapters: readonly Chapter[],
  duration: number,
): Promise<void> {
  const head = await file.read(0, 1024);
  const segment = elementAt(head, elementAt(head, 0).end);
  const contents = elementAt(head, segment.contentAt);
  const spare = elementAt(head, contents.end);
  const entries: Buffer[] = [];
  for (let at = contents.contentAt; at < contents.end;) {
    const entry = elementAt(head, at);
    // The checksum among them would be wrong now, and is optional.
    if (entry.id === ID.seek) entries.push(head.subarray(entry.start, entry.end));
    at = entry.end;
  }
  const position = element(ID.seekPosition, uint64([file.size - segment.contentAt]));
  const table = element(
    ID.seekHead,
    ...entries,
    element(ID.seek, element(ID.seekId, hex(ID.chapters)), position),
  );
  const room = spare.end - contents.start - table.length;
  if (contents.id !== ID.seekHead || spare.id !== ID.void || room < 2 || segment.end !== file.size) {
    throw new Error("its table of contents has no room for chapters");
  }

  const nanoseconds = (seconds: number): Buffer => uint64([Math.round(seconds * 1e9)]);
  const atoms = chapters.map(({ name, time }, i) =>
    element(
      ID.atom,
      element(ID.uid, uint64([i + 1])),
      element(ID.start, nanoseconds(time)),
      element(ID.end, nanoseconds(Math.max(time, chapters[i + 1]?.time ?? duration))),
      element(ID.display, element(ID.name, Buffer.from(name))),
    )
  );
  const list = element(ID.chapters, element(ID.edition, Buffer.concat(atoms)));
  await file.replaceEnd(file.size, list);
  const sizeWidth = room > 128 ? 8 : 1;
  const filler = room - 1 - sizeWidth;
  const segmentSize = size(file.size + list.length - segment.contentAt, segment.contentAt - segment.sizeAt);
  await file.write(
    segment.sizeAt,
    Buffer.concat([segmentSize, table, hex(ID.void), size(filler, sizeWidth), Buffer.alloc(filler)]),
  );
}

/** Cuts off the last element of a Matroska file whose writing failed, if that is torn. */
export async function trimMatroska(file: RevisedFile): Promise<void> {
  const head = await file.read(0, 1024);
  if (head.length === 0) return;
  for (let position = elementAt(head, elementAt(head, 0).end).contentAt; position < file.size;) {
    const { end } = elementAt(await file.read(position, 12), 0);
    if (!(position + end <= file.size)) return await file.replaceEnd(position, new Uint8Array());
    position += end;
  }
}
