/** A spare texture is destroyed after this many frames without use. */
const SPARE_FOR_FRAMES = 40;

let nextId = 0;

/** A view of a texture, with a number by which bind groups are looked up. */
export interface View {
  readonly id: number;
  readonly view: GPUTextureView;
  readonly format: GPUTextureFormat;
}

/** A texture on the GPU. */
export class Surface {
  /** Gives the numbers as they are stored. */
  readonly stored: View;
  /** Gives linear light: for sRGB, it decodes on reading and encodes on writing. */
  readonly linear: View;
  idleSince = 0;

  constructor(readonly texture: GPUTexture, readonly key: string, format: GPUTextureFormat) {
    const view = (format: GPUTextureFormat): View => ({
      id: nextId++,
      view: texture.createView({ format }),
      format,
    });
    this.linear = view(format);
    this.stored = format === "rgba8unorm-srgb" ? view("rgba8unorm") : this.linear;
  }
}

/** Lends textures, so that a steady show makes none. */
export class TexturePool {
  /** How many textures exist, lent or spare. */
  count = 0;
  readonly #spare = new Map<string, Surface[]>();
  #frame = 0;

  constructor(private readonly device: GPUDevice) {}

  /** A texture with undefined contents. */
  take(width: number, height: number, format: GPUTextureFormat): Surface {
    const key = `${width} ${height} ${format}`;
    const spare = this.#spare.get(key)?.pop();
    if (spare) return spare;
    const { TEXTURE_BINDING, RENDER_ATTACHMENT, COPY_SRC, COPY_DST } = GPUTextureUsage;
    this.count++;
    const texture = this.device.createTexture({
      size: [width, height],
      format,
      usage: TEXTURE_BINDING | RENDER_ATTACHMENT | COPY_SRC | COPY_DST,
      viewFormats: format === "rgba8unorm-srgb" ? ["rgba8unorm"] : [],
    });
    return new Surface(texture, key, format);
  }

  giveBack(surface: Surface): void {
    surface.idleSince = this.#frame;
    if (!this.#spare.get(surface.key)?.push(surface)) this.#spare.set(surface.key, [surface]);
  }

  /** Comes once a frame. Destroys the textures that have been spare for long, or with 0 all that are. */
  trim(patience = SPARE_FOR_FRAMES): void {
    this.#frame++;
    for (const [key, surfaces] of this.#spare) {
      while (surfaces.length > 0 && this.#frame - surfaces[0].idleSince > patience) {
        surfaces.shift()!.texture.destroy();
        this.count--;
      }
      if (surfaces.length === 0) this.#spare.delete(key);
    }
  }
}
