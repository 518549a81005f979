import { fileProblem } from "../../base/file_problem.ts";
import { LIMITS } from "../../base/limits.ts";
import { Refusal } from "../../base/refusal.ts";
import { readTextFile } from "../../base/text_file.ts";
import { srgbToLinear } from "../../graphics/color.ts";
import { readImage } from "../../media/image/read_image.ts";
import { type Lut, parseCube } from "./parse_cube.ts";

/** A look-up table laid out for a texture. A lattice is a grid of tiles: red across, green down, blue by tile. */
export interface LutSheet extends Omit<Lut, "entries"> {
  width: number;
  height: number;
  /** In linear light, as that is what entries are interpolated in. */
  texels: Float32Array;
}

/** Every GPU has textures this wide, and half floats tell no finer steps apart. */
const CURVE_TEXELS = 4096;

/** Reads a .cube file, or an image that holds a lattice. */
export async function readLut(path: string, signal: AbortSignal): Promise<LutSheet> {
  if (!/\.cube$/i.test(path)) return await readLattice(path, signal);
  try {
    const { size } = await Deno.stat(path);
    if (size > LIMITS.lutFileBytes) throw new Refusal(`it is over ${LIMITS.lutFileBytes} bytes long`);
    const lut = parseCube(await readTextFile(path));
    lut.entries = lut.entries.map(srgbToLinear);
    return lut.dimensions === 1 ? curveSheet(lut) : latticeSheet(lut);
  } catch (thrown) {
    throw new Refusal(`Cannot read the LUT "${path}": ${fileProblem(thrown)}`, { cause: thrown });
  }
}

async function readLattice(path: string, signal: AbortSignal): Promise<LutSheet> {
  const { width, height, data: [bytes] } = await readImage(path, signal);
  const size = Math.round(Math.cbrt(width * height));
  if (size < 2 || size ** 3 !== width * height || width % size !== 0 || height % size !== 0) {
    throw new Refusal(
      `Cannot read the LUT "${path}": it is ${width}×${height}, and not n tiles of n×n pixels, as 512×512 is`,
    );
  }
  const light = Float32Array.from({ length: 256 }, (_, byte) => srgbToLinear(byte / 255));
  const texels = new Float32Array(bytes).map((byte) => light[byte]);
  return { dimensions: 3, size, min: [0, 0, 0], max: [1, 1, 1], width, height, texels };
}

function curveSheet({ entries, ...lut }: Lut): LutSheet {
  const size = Math.min(lut.size, CURVE_TEXELS);
  const texels = new Float32Array(4 * size);
  for (let i = 0; i < size; i++) {
    const entry = Math.round(i * (lut.size - 1) / (size - 1));
    texels.set(entries.subarray(3 * entry, 3 * entry + 3), 4 * i);
  }
  return { ...lut, size, width: size, height: 1, texels };
}

function latticeSheet({ entries, ...lut }: Lut): LutSheet {
  const { size } = lut;
  const columns = Math.ceil(Math.sqrt(size));
  const [width, height] = [columns * size, Math.ceil(size / columns) * size];
  const texels = new Float32Array(4 * width * height);
  for (let entry = 0; entry < size ** 3; entry++) {
    const [red, green, blue] = [entry % size, Math.floor(entry / size) % size, Math.floor(entry / size ** 2)];
    const [x, y] = [blue % columns * size + red, Math.floor(blue / columns) * size + green];
    texels.set(entries.subarray(3 * entry, 3 * entry + 3), 4 * (y * width + x));
  }
  return { ...lut, width, height, texels };
}
