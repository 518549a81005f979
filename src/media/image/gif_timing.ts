const [EXTENSION, IMAGE, TRAILER] = [0x21, 0x2c, 0x3b];
const [GRAPHIC_CONTROL, APPLICATION] = [0xf9, 0xff];
/** Browsers play delays under 20 ms at this pace, and files are made for browsers. */
const USUAL_DELAY_MS = 100;

/** What a GIF's blocks say before any pixel is decoded. */
export interface GifTiming {
  width: number;
  height: number;
  /** How long each frame shows, in milliseconds. */
  delays: number[];
  /** How often it plays. */
  plays: number;
}

/** Walks the blocks of a GIF, as FFmpeg reports neither the number of plays nor that a file is cut short. */
export function gifTiming(bytes: Uint8Array): GifTiming {
  const word = (at: number): number => bytes[at] | bytes[at + 1] << 8;
  const paletteBytes = (flags: number): number => flags & 0x80 ? 3 << (flags & 7) + 1 : 0;
  const timing: GifTiming = { width: word(6), height: word(8), delays: [], plays: 1 };
  let delay = 0;
  let at = 13 + paletteBytes(bytes[10]);
  while (at < bytes.length && bytes[at] !== TRAILER) {
    if (bytes[at] === IMAGE) {
      timing.delays.push(delay < 20 ? USUAL_DELAY_MS : delay);
      delay = 0;
      at += 11 + paletteBytes(bytes[at + 9]);
    } else if (bytes[at] === EXTENSION) {
      if (bytes[at + 1] === GRAPHIC_CONTROL) delay = 10 * word(at + 4);
      const label = bytes[at + 1] === APPLICATION && String.fromCharCode(...bytes.subarray(at + 3, at + 14));
      if (label === "NETSCAPE2.0") timing.plays = word(at + 16) === 0 ? Infinity : word(at + 16) + 1;
      at += 2;
    } else break;
    while (bytes[at] > 0) at += bytes[at] + 1;
    at++;
  }
  if (at > bytes.length || timing.delays.length === 0) throw new Error("it is cut short");
  return timing;
}
