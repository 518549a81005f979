import { Affine } from "../../base/affine.ts";
import { DArray } from "../../base/darray.ts";
import { type Rect, rect } from "../../base/geometry.ts";
import { type Blend, BLENDS } from "../blend.ts";
import { WHOLE } from "../plain_draw.ts";
import type { Pipeline, Pipelines } from "./pipelines.ts";
import { FIRST_TEXTURE, once, QUAD_SLOTS, type Shader } from "./shader.ts";
import type { Surface, View } from "./texture_pool.ts";

/** Uniform offsets are multiples of 256 bytes. */
const BLOCK_FLOATS = 64;
const MOST_BIND_GROUPS = 256;

export interface Quad {
  shader: Shader;
  blend: Blend;
  /** From the unit square to the target's pixels. */
  transform: Affine;
  uv: Rect;
  scissor: Rect;
  views: readonly View[];
  values: readonly number[];
}

interface Pass {
  surface: Surface;
  target: View;
  clear: boolean;
  quads: (Quad & { pipeline: Pipeline; offset: number })[];
}

/** Collects render passes, and encodes them once their pipelines are known to be sound. */
export class Batch {
  readonly #samplers: GPUSampler[];
  readonly #uniforms = new DArray(Float32Array);
  readonly #bindGroups = new Map<string, GPUBindGroup>();
  #buffer?: GPUBuffer;
  #passes: Pass[] = [];

  constructor(private readonly device: GPUDevice, private readonly pipelines: Pipelines) {
    const linear = { magFilter: "linear", minFilter: "linear" } as const;
    this.#samplers = [linear, {}, { ...linear, addressModeU: "repeat", addressModeV: "repeat" } as const]
      .map((descriptor) => device.createSampler(descriptor));
  }

  /** Makes a surface transparent. */
  clear(surface: Surface): void {
    this.#passes.push({ surface, target: surface.linear, clear: true, quads: [] });
  }

  draw(surface: Surface, target: View, quad: Quad): void {
    const { width, height } = surface.texture;
    let pass = this.#passes.at(-1);
    // A pass that has only cleared can go on through either view.
    if (pass?.surface === surface && pass.quads.length === 0) pass.target = target;
    if (pass?.target !== target) this.#passes.push(pass = { surface, target, clear: false, quads: [] });
    const { xx, xy, yx, yy, tx, ty } = new Affine(2 / width, 0, 0, -2 / height, -1, 1).times(quad.transform);
    const { left, top, right, bottom } = quad.uv;
    const offset = this.#uniforms.num;
    this.#uniforms.append([xx, xy, yx, yy, tx, ty, 0, 0, left, top, right, bottom, ...quad.values]);
    this.#uniforms.resize(
      offset + BLOCK_FLOATS * Math.ceil(4 * (QUAD_SLOTS + quad.shader.slots) / BLOCK_FLOATS),
    );
    pass.quads.push({
      ...quad,
      offset,
      pipeline: this.pipelines.get(quad.shader, target.format, quad.blend),
    });
  }

  /** Replaces the pixels of a surface, or of its top left corner, with what a shader gives. */
  fill(surface: Surface, shader: Shader, views: View[], values: readonly number[], area?: Rect): void {
    const { width, height } = surface.texture;
    const transform = Affine.IDENTITY.scaled(width, height);
    const scissor = area ?? rect(width, height);
    this.draw(surface, surface.stored, {
      shader,
      blend: BLENDS.replace,
      transform,
      uv: WHOLE,
      scissor,
      views,
      values,
    });
  }

  /** Encodes all that has been collected, and starts afresh. */
  async encode(): Promise<GPUCommandEncoder> {
    const passes = this.#passes;
    this.#passes = [];
    for (const { quads } of passes) {
      for (const { pipeline } of quads) if (pipeline.valid === undefined) await pipeline.checked;
    }
    this.#upload();
    const encoder = this.device.createCommandEncoder();
    for (const { target, clear, quads } of passes) {
      const pass = encoder.beginRenderPass({
        colorAttachments: [{ view: target.view, loadOp: clear ? "clear" : "load", storeOp: "store" }],
      });
      for (const { pipeline, shader, views, offset, scissor: { left, top, right, bottom } } of quads) {
        if (!pipeline.valid) continue;
        pass.setPipeline(pipeline.pipeline);
        pass.setBindGroup(0, this.#bindGroup(pipeline, shader, views), [4 * offset]);
        pass.setScissorRect(left, top, right - left, bottom - top);
        pass.draw(4);
      }
      pass.end();
    }
    return encoder;
  }

  #upload(): void {
    const floats = this.#uniforms.view();
    // Deno panics over an empty write.
    if (floats.length === 0) return;
    if (!this.#buffer || this.#buffer.size < floats.byteLength) {
      this.#buffer?.destroy();
      const usage = GPUBufferUsage.UNIFORM | GPUBufferUsage.COPY_DST;
      this.#buffer = this.device.createBuffer({ size: 2 * floats.byteLength + 4096, usage });
      this.#bindGroups.clear();
    }
    this.device.queue.writeBuffer(this.#buffer, 0, floats);
    this.#uniforms.resize(0);
  }

  #bindGroup({ layout }: Pipeline, { slots }: Shader, views: readonly View[]): GPUBindGroup {
    if (this.#bindGroups.size > MOST_BIND_GROUPS) this.#bindGroups.clear();
    return once(this.#bindGroups, `${slots} ${views.map(({ id }) => id)}`, () =>
      this.device.createBindGroup({
        layout,
        entries: [
          { binding: 0, resource: { buffer: this.#buffer!, size: 16 * (QUAD_SLOTS + slots) } },
          ...this.#samplers.map((resource, i) => ({ binding: 1 + i, resource })),
          ...views.map(({ view }, i) => ({ binding: FIRST_TEXTURE + i, resource: view })),
        ],
      }));
  }
}
