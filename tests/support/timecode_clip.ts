import { clip } from "./clips.ts";
import { lumas } from "./inspect_media.ts";

/** Ten minutes at 10 frames a second, whose brightness tells the time in half seconds, modulo 35 s. */
export function timecodeClip() {
  const picture = "color=black:64x36:r=2:d=600,format=yuv420p,geq=lum=24+3*mod(N\\,70):cb=128:cr=128,fps=10";
  return clip("timecode.mkv", `-f lavfi -i ${picture} -c:v libx264 -preset ultrafast -qp 0 -g 10`);
}

/** For each frame of a recording of that clip, the second that it shows. A black frame is negative. */
export async function secondsShown(path) {
  return [...await lumas(path)].map((luma) => Math.round((luma - 24) / 3) / 2);
}

/** How far a second of the clip is ahead of another, the shorter way round its 35 s. */
export const ahead = (shown, of) => ((shown - of) % 35 + 52.5) % 35 - 17.5;
