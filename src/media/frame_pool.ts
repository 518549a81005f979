import { checkPictureSize, Frame, type FrameShape } from "./frame.ts";
import { pixelLayout, rowBytes, rowCount } from "./pixel_layout.ts";

/** Vector code may read this far past the last row. */
const SLACK_BYTES = 64;
const MOST_SPARE_BUFFERS = 4;

/** Makes frames out of the memory of released ones, so that a steady stream of them allocates nothing. */
export class FramePool {
  #spare: ArrayBuffer[] = [];
  #bytes = 0;

  /** A frame with undefined pixels. Its planes follow each other in one buffer, without padding. */
  take(shape: FrameShape): Frame {
    checkPictureSize("a frame", shape.width, shape.height);
    const { planes } = pixelLayout(shape.format);
    const linesize = planes.map((plane) => rowBytes(plane, shape.width));
    const sizes = planes.map((plane, i) => linesize[i] * rowCount(plane, shape.height));
    const total = sizes.reduce((sum, size) => sum + size, SLACK_BYTES);
    if (total !== this.#bytes) [this.#spare, this.#bytes] = [[], total];
    const buffer = this.#spare.pop() ?? new ArrayBuffer(total);
    let end = 0;
    const data = sizes.map((size) => new Uint8Array(buffer, (end += size) - size, size));
    return new Frame(shape, data, linesize, () => {
      if (total === this.#bytes && this.#spare.length < MOST_SPARE_BUFFERS) this.#spare.push(buffer);
    });
  }

  /** A frame with the same pixels as `original`, in the pool's own memory. */
  copy(original: Frame): Frame {
    const frame = this.take(original);
    frame.data.forEach((plane, i) => {
      const [from, stride, bytes] = [original.data[i], original.linesize[i], frame.linesize[i]];
      if (stride === bytes) return plane.set(from.subarray(0, plane.length));
      for (let row = 0; row * bytes < plane.length; row++) {
        plane.set(from.subarray(row * stride, row * stride + bytes), row * bytes);
      }
    });
    return frame;
  }
}
