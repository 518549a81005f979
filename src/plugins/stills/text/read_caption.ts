import { Buffer } from "node:buffer";
import { LIMITS } from "../../../base/limits.ts";
import { fileProblem } from "../../../base/file_problem.ts";
import { decodeText } from "../../../base/text_file.ts";

/** Enough for all that can be drawn, in any encoding. */
const MOST_BYTES = 4 * LIMITS.textCharacters;

/** Reads a text file. Of a long one it reads only the start, or for a log, the end. */
export async function readCaption(path: string, fromEnd: boolean): Promise<string> {
  try {
    const { isFile, size } = await Deno.stat(path);
    if (!isFile) throw new Error("it is not a file");
    using file = await Deno.open(path);
    const head = await readUpTo(file, Math.min(size, MOST_BYTES));
    if (!fromEnd || size <= MOST_BYTES) return decodeText(head);
    // An even offset keeps UTF-16 in step, and its mark keeps it known.
    await file.seek(2 * Math.ceil((size - MOST_BYTES) / 2), Deno.SeekMode.Start);
    const tail = await readUpTo(file, MOST_BYTES);
    if (head[0] + head[1] === 0xff + 0xfe) return decodeText(Buffer.concat([head.subarray(0, 2), tail]));
    const insideCharacter = (byte: number): boolean => byte >> 6 === 0b10;
    return decodeText(tail.subarray(tail.findIndex((byte) => !insideCharacter(byte))));
  } catch (thrown) {
    throw new Error(`Cannot read the text "${path}": ${fileProblem(thrown)}`, { cause: thrown });
  }
}

async function readUpTo(file: Deno.FsFile, length: number): Promise<Uint8Array> {
  const bytes = new Uint8Array(length);
  let filled = 0;
  while (filled < length) {
    const count = await file.read(bytes.subarray(filled));
    if (!count) break;
    filled += count;
  }
  return bytes.subarray(0, filled);
}
