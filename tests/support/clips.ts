import { runFFmpeg } from "../../src/media/ffmpeg.ts";
import { scratch } from "./scratch.ts";

/** Makes a media file. `recipe` is FFmpeg's arguments between spaces, with `$1`, `$2`... for `inputs`. */
export async function clip(name, recipe, ...inputs) {
  const path = scratch(name);
  const args = recipe.trim().split(/\s+/).map((word) => word.replace(/^\$(\d)$/, (_, n) => inputs[n - 1]));
  await runFFmpeg("ffmpeg", [...args, `file:${path}`]);
  return path;
}

/** An input whose frame n is evenly grey, with the luma 16 + 3n. `numberOf` reads it back. */
export const counting = (seconds, fps = 30, size = "64x36") =>
  `-f lavfi -i color=black:${size}:r=${fps}:d=${seconds},format=yuv420p,geq=lum=16+3*mod(N\\,70):cb=128:cr=128`;

export const numberOf = (luma) => Math.round((luma - 16) / 3);

/** Inputs that are black and silent, but for a white flash and a beep from `at` seconds on, every `every`. */
export function flashAndBeep(seconds, { at = 0.5, every = 1, fps = 30, size = "64x36" } = {}) {
  const during = (t) => `between(mod(${t}+0.0001\\,${every})\\,${at}\\,${at + 0.2})`;
  return `-f lavfi -i color=black:${size}:r=${fps}:d=${seconds},format=yuv420p,` +
    `geq=lum=16+219*${during("T")}:cb=128:cr=128 ` +
    `-f lavfi -i aevalsrc=0.5*sin(2000*PI*t)*${during("t")}:s=48000:d=${seconds}`;
}

/** The seconds at which a series of `rate` values a second rises above `level`, after 0.1 s below it. */
export function onsets(values, rate, level) {
  const found = [];
  let last = -Infinity;
  values.forEach((value, i) => {
    if (!(Math.abs(value) > level)) return;
    if (i - last > rate / 10) found.push(i / rate);
    last = i;
  });
  return found;
}
