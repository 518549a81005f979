import { type Rect, rect } from "../../base/geometry.ts";
import { Frame, type FrameShape } from "../../media/frame.ts";
import { pixelLayout, rowBytes, rowCount } from "../../media/pixel_layout.ts";
import type { Surface } from "./texture_pool.ts";

/** WebGPU copies rows to multiples of this many bytes. */
const ROW_ALIGNMENT = 256;
const MOST_SPARE_BUFFERS = 8;

/** Brings planes from the GPU into memory, through buffers that are used again. */
export class Readback {
  #spare: GPUBuffer[] = [];

  constructor(private readonly device: GPUDevice) {}

  /** Submits the encoder, and resolves with a frame over the mapped buffer, to be released soon. */
  async read(encoder: GPUCommandEncoder, surfaces: readonly Surface[], shape: FrameShape): Promise<Frame> {
    const { planes } = pixelLayout(shape.format);
    const linesize = planes.map((plane) =>
      ROW_ALIGNMENT * Math.ceil(rowBytes(plane, shape.width) / ROW_ALIGNMENT)
    );
    const sizes = planes.map((plane, i) => linesize[i] * rowCount(plane, shape.height));
    const offsets = sizes.map((_, i) => sizes.slice(0, i).reduce((sum, size) => sum + size, 0));
    const total = offsets.at(-1)! + sizes.at(-1)!;
    const buffer = this.#take(total);
    planes.forEach((plane, i) => {
      const { right, bottom } = planeArea(shape, i);
      const destination = {
        buffer,
        offset: offsets[i],
        bytesPerRow: linesize[i],
        rowsPerImage: rowCount(plane, shape.height),
      };
      encoder.copyTextureToBuffer({ texture: surfaces[i].texture }, destination, [right, bottom]);
    });
    this.device.queue.submit([encoder.finish()]);
    await buffer.mapAsync(GPUMapMode.READ, 0, total);
    const memory = buffer.getMappedRange(0, total);
    return new Frame(
      shape,
      sizes.map((size, i) => new Uint8Array(memory, offsets[i], size)),
      linesize,
      () => {
        buffer.unmap();
        this.#spare.push(buffer);
        if (this.#spare.length > MOST_SPARE_BUFFERS) this.#spare.shift()!.destroy();
      },
    );
  }

  trim(): void {
    for (const buffer of this.#spare.splice(0)) buffer.destroy();
  }

  #take(bytes: number): GPUBuffer {
    const index = this.#spare.findIndex(({ size }) => size >= bytes && size <= 4 * bytes);
    if (index >= 0) return this.#spare.splice(index, 1)[0];
    return this.device.createBuffer({
      size: bytes,
      usage: GPUBufferUsage.MAP_READ | GPUBufferUsage.COPY_DST,
    });
  }
}

/** A plane's extent, in its own texels. */
export function planeArea({ format, width, height }: FrameShape, index: number): Rect {
  const plane = pixelLayout(format).planes[index];
  return rect(Math.ceil(width / plane.across), rowCount(plane, height));
}
