import { LIMITS } from "../../../base/limits.ts";
import { readImageSize } from "../../../media/image/read_image_size.ts";

type Size = { width: number; height: number };

/** Reads a size such as `1280x720`. */
export function fixedSize(setting: string): Size | undefined {
  const [, width, height] = setting.match(/^\s*([1-9]\d*)\s*x\s*([1-9]\d*)\s*$/i)?.map(Number) ?? [];
  return width ? bounded(width, height) : undefined;
}

/** The smallest box that holds every slide, widened or heightened if the setting is a shape such as `16:9`. */
export async function automaticSize(
  setting: string,
  slides: readonly string[],
  signal: AbortSignal,
): Promise<Size> {
  let [width, height] = [0, 0];
  for (const path of slides) {
    if (signal.aborted) break;
    const size = await readImageSize(path).catch(() => ({ width: 0, height: 0 }));
    [width, height] = [Math.max(width, size.width), Math.max(height, size.height)];
  }
  const [, across, down] = setting.match(/^\s*([1-9]\d*)\s*:\s*([1-9]\d*)\s*$/)?.map(Number) ?? [];
  if (!across) return { width, height };
  return bounded(Math.max(width, height * across / down), Math.max(height, width * down / across));
}

function bounded(width: number, height: number): Size {
  const side = (length: number): number => Math.min(Math.floor(length), LIMITS.pictureSide);
  return { width: side(width), height: side(height) };
}
