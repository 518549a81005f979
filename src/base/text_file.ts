import { Buffer, isUtf8 } from "node:buffer";
import { LIMITS } from "./limits.ts";
import { log } from "./log.ts";

/**
 * The text in a file's bytes, with `\n` for every line end. It may be UTF-8 or UTF-16, with or without a
 * byte order mark. What is neither is read as Windows-1252, and `onGuess` hears of it.
 */
export function decodeText(bytes: Uint8Array, onGuess?: (guess: string) => void): string {
  return decode(bytes, onGuess).replace(/\r\n?/g, "\n");
}

/** Reads a text file as {@linkcode decodeText} does. It throws what `Deno.readFile` throws. */
export async function readTextFile(path: string | URL): Promise<string> {
  return decodeText(await Deno.readFile(path));
}

/** Reads a file whose names matter, and so warns if its letters may have been misread. Its length is limited. */
export function readDocument(path: string): string {
  return decodeText(
    readWithinLimit(path),
    (guess) => log.warning(`"${path}" ${guess}; if names look wrong, save it as UTF-8`),
  );
}

/** In pieces, because a pipe or a device does not tell its length. */
function readWithinLimit(path: string): Uint8Array {
  using file = Deno.openSync(path);
  const [pieces, buffer, { size }] = [[] as Uint8Array[], new Uint8Array(2 ** 16), file.statSync()];
  for (let length = 0; Math.max(length, size) <= LIMITS.documentBytes;) {
    const count = file.readSync(buffer);
    if (count === null) return Buffer.concat(pieces);
    pieces.push(buffer.slice(0, count));
    length += count;
  }
  throw new RangeError(`it is larger than the limit of ${LIMITS.documentBytes / 2 ** 20} MiB`);
}

function decode(bytes: Uint8Array, onGuess?: (guess: string) => void): string {
  const marked = markedEncoding(bytes) ?? unmarkedUtf16(bytes);
  if (marked) return new TextDecoder(marked).decode(bytes);
  // As a stream, a file that is cut inside its last character still counts as UTF-8.
  const text = new TextDecoder().decode(bytes, { stream: true });
  const letters = text.match(/\P{ASCII}/gu) ?? [];
  const broken = isUtf8(bytes) ? 0 : letters.filter((letter) => letter === "\ufffd").length;
  if (broken === 0 && (letters.length > 0 || text.length === bytes.length)) return text;
  // Another code page hardly ever forms UTF-8's sequences by chance.
  if (letters.length > 4 * broken) {
    onGuess?.("has bytes that are not UTF-8");
    return text;
  }
  onGuess?.("is not UTF-8, and is read as Windows-1252");
  return new TextDecoder("windows-1252").decode(bytes);
}

function markedEncoding([first, second, third]: Uint8Array): string | undefined {
  if (first === 0xff && second === 0xfe) return "utf-16le";
  if (first === 0xfe && second === 0xff) return "utf-16be";
  if (first === 0xef && second === 0xbb && third === 0xbf) return "utf-8";
}

/** Other encodings have no zero bytes. In UTF-16, spaces, digits and Latin letters all have one on one side. */
function unmarkedUtf16(bytes: Uint8Array): string | undefined {
  const length = Math.min(bytes.length, 4096);
  let [little, big] = [0, 0];
  for (let at = 0; at + 1 < length; at += 2) {
    if (bytes[at] !== 0 && bytes[at + 1] === 0) little++;
    if (bytes[at] === 0 && bytes[at + 1] !== 0) big++;
  }
  // A lone zero at the end of a text is a C string's terminator.
  const needed = bytes.indexOf(0) === bytes.length - 1 && length > 2 ? 2 : 1;
  if (Math.abs(little - big) >= Math.max(needed, length / 50)) return little > big ? "utf-16le" : "utf-16be";
}
