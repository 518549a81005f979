import { contains, intersection, isEmpty, type Rect, rect } from "../../base/geometry.ts";
import { type Frame, isPlainRgba, isPremultiplied } from "../../media/frame.ts";
import { pixelLayout, rowBytes, rowCount } from "../../media/pixel_layout.ts";
import { INTERLEAVE, runJobsHere } from "../../media/plane_jobs.ts";
import {
  VIDEO_FORMAT_I420,
  VIDEO_FORMAT_I422,
  VIDEO_FORMAT_I444,
  VIDEO_FORMAT_NV12,
} from "../../media/video_format.ts";
import { type Content, type DataContent, FrameContent } from "../display_list.ts";
import type { Batch } from "./batch.ts";
import type { Surface, TexturePool } from "./texture_pool.ts";
import { needsFloat, unpacking, wordFormat } from "./unpacking.ts";

const SAMPLED_FROM_PLANES = [VIDEO_FORMAT_I420, VIDEO_FORMAT_NV12, VIDEO_FORMAT_I422, VIDEO_FORMAT_I444];

/** Whether a shader can sample a content's planes as they are. */
export function hasPlainPlanes(content: Content | null): content is FrameContent {
  return content instanceof FrameContent && SAMPLED_FROM_PLANES.includes(content.frame.format) &&
    !needsFloat(content.frame) && !content.frame.color.limits;
}

/** The copies that contents have on the GPU. Each is made when first needed, and goes with its content. */
export class Residency {
  readonly #surfaces = new WeakMap<Content, Surface>();
  readonly #planes = new WeakMap<Content, { surfaces: Surface[]; uploaded: Rect[] }>();
  /** Surfaces that are needed only until the batch has been submitted. */
  readonly #borrowed: Surface[] = [];
  #pairs = new Uint8Array();

  constructor(
    private readonly queue: GPUQueue,
    private readonly pool: TexturePool,
    private readonly batch: Batch,
  ) {}

  find(content: Content): Surface | undefined {
    return this.#surfaces.get(content);
  }

  /** A new surface of a content's size, for the caller to fill. */
  allot(content: Content, format: GPUTextureFormat): Surface {
    const surface = this.pool.take(content.width, content.height, format);
    this.#surfaces.set(content, surface);
    content.whenReleased(() => this.pool.giveBack(surface));
    return surface;
  }

  borrow(width: number, height: number, format: GPUTextureFormat): Surface {
    const surface = this.pool.take(width, height, format);
    this.#borrowed.push(surface);
    return surface;
  }

  /** Follows the submission of a batch. */
  settle(): void {
    for (const surface of this.#borrowed.splice(0)) this.pool.giveBack(surface);
  }

  loadData(content: DataContent): Surface {
    const { width, height, texels } = content;
    const surface = this.allot(content, texels instanceof Uint8Array ? "rgba8unorm" : "rgba16float");
    const bytes = new Uint8Array(texels.buffer as ArrayBuffer, texels.byteOffset, texels.byteLength);
    this.queue.writeTexture({ texture: surface.texture }, bytes, { bytesPerRow: bytes.length / height }, [
      width,
      height,
    ]);
    return surface;
  }

  /** Fills the top left corner of a surface with a frame of premultiplied RGBA. */
  load(surface: Surface, frame: Frame): Surface {
    this.#write(surface, frame, 0, rect(frame.width, frame.height), 4);
    return surface;
  }

  /** Converts a frame to premultiplied RGBA. */
  unpack(content: FrameContent): Surface {
    const { frame } = content;
    if (isPlainRgba(frame) && isPremultiplied(frame.color)) {
      return this.load(this.allot(content, "rgba8unorm-srgb"), frame);
    }
    const planes = pixelLayout(frame.format).planes.map((plane, i) => {
      const [format, bytes] = wordFormat(plane);
      const texels = rect(rowBytes(plane, frame.width) / bytes, rowCount(plane, frame.height));
      const surface = this.borrow(texels.right, texels.bottom, format);
      this.#write(surface, frame, i, texels, bytes);
      return surface.stored;
    });
    const surface = this.allot(content, needsFloat(frame) ? "rgba16float" : "rgba8unorm-srgb");
    const [shader, values] = unpacking(frame);
    this.batch.fill(surface, shader, planes, values);
    return surface;
  }

  /** A frame's luma and its paired chroma, of which at least the `needed` pixels have been uploaded. */
  planes(content: FrameContent, needed: Rect): Surface[] {
    const { frame, width, height } = content;
    const [, { across, down }, separateV] = pixelLayout(frame.format).planes;
    let entry = this.#planes.get(content);
    if (!entry) {
      const surfaces = [
        this.pool.take(width, height, "r8unorm"),
        this.pool.take(Math.ceil(width / across), Math.ceil(height / down), "rg8unorm"),
      ];
      this.#planes.set(content, entry = { surfaces, uploaded: [] });
      content.whenReleased(() => surfaces.forEach((surface) => this.pool.giveBack(surface)));
    }
    const area = intersection(needed, rect(width, height));
    if (isEmpty(area) || entry.uploaded.some((done) => contains(done, area))) return entry.surfaces;
    entry.uploaded.push(area);
    const [left, top] = [Math.floor(area.left / across), Math.floor(area.top / down)];
    const chroma = {
      left,
      top,
      right: Math.ceil(area.right / across),
      bottom: Math.ceil(area.bottom / down),
    };
    this.#write(entry.surfaces[0], frame, 0, area, 1);
    if (separateV) this.#writePaired(entry.surfaces[1], frame, chroma);
    else this.#write(entry.surfaces[1], frame, 1, chroma, 2);
    return entry.surfaces;
  }

  /** Pairing U and V here costs far less than a software adapter takes to sample one more texture. */
  #writePaired({ texture }: Surface, { data, linesize }: Frame, { left, top, right, bottom }: Rect): void {
    const [width, height] = [right - left, bottom - top];
    if (this.#pairs.length < 2 * width * height) this.#pairs = new Uint8Array(2 * width * height);
    const pairs = { bytes: this.#pairs.subarray(0, 2 * width * height), stride: 2 * width };
    const apart = [1, 2].map((i) => ({
      bytes: data[i].subarray(top * linesize[i] + left),
      stride: linesize[i],
    }));
    runJobsHere([{ kind: INTERLEAVE, planes: [pairs, ...apart], width, height, pixelBytes: 2 }]);
    this.queue.writeTexture({ texture, origin: [left, top] }, pairs.bytes, { bytesPerRow: pairs.stride }, [
      width,
      height,
    ]);
  }

  #write(
    { texture }: Surface,
    frame: Frame,
    plane: number,
    { left, top, right, bottom }: Rect,
    bytes: number,
  ): void {
    const bytesPerRow = frame.linesize[plane];
    const data = frame.data[plane].subarray(
      top * bytesPerRow + left * bytes,
      (bottom - 1) * bytesPerRow + right * bytes,
    );
    this.queue.writeTexture({ texture, origin: [left, top] }, data as Uint8Array<ArrayBuffer>, {
      bytesPerRow,
    }, [right - left, bottom - top]);
  }
}
