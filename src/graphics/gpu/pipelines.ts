import { log } from "../../base/log.ts";
import { Refusal } from "../../base/refusal.ts";
import { type Blend, BLENDS } from "../blend.ts";
import type { EffectSource } from "../effect_source.ts";
import { effectShader } from "./effect_shader.ts";
import { FIRST_TEXTURE, moduleCode, once, type Shader } from "./shader.ts";

export interface Pipeline {
  readonly layout: GPUBindGroupLayout;
  readonly pipeline: GPURenderPipeline;
  /** Resolves with the compiler's complaint, if it has one. */
  readonly checked: Promise<string | undefined>;
  /** Unknown until `checked` has resolved. One invalid pipeline would void every draw submitted with it. */
  valid?: boolean;
}

/** Compiles each shader once for each target format and blend. */
export class Pipelines {
  readonly #pipelines = new WeakMap<Shader, Map<string, Pipeline>>();
  readonly #layouts = new Map<string, GPUBindGroupLayout>();

  constructor(private readonly device: GPUDevice) {}

  get(shader: Shader, format: GPUTextureFormat, blend: Blend): Pipeline {
    if (!this.#pipelines.has(shader)) this.#pipelines.set(shader, new Map());
    return once(this.#pipelines.get(shader)!, `${format} ${blend.key}`, () => {
      const pipeline = this.#compile(shader, format, blend);
      pipeline.checked.then((complaint) => complaint && log.error(complaint));
      return pipeline;
    });
  }

  /** Rejects if an effect does not compile. */
  async check(effect: EffectSource, technique: string): Promise<void> {
    const inputs = effect.textures.map(() => "rgba" as const);
    const shader = effectShader(effect, { technique, inputs, linear: true, decode: false, values: [] });
    const complaint = await this.#compile(shader, "rgba8unorm-srgb", BLENDS.normal).checked;
    if (complaint) throw new Refusal(complaint);
  }

  #compile(shader: Shader, format: GPUTextureFormat, blend: Blend): Pipeline {
    const { device } = this;
    const layout = this.#layout(shader);
    device.pushErrorScope("validation");
    const module = device.createShaderModule({ code: moduleCode(shader) });
    const pipeline = device.createRenderPipeline({
      layout: device.createPipelineLayout({ bindGroupLayouts: [layout] }),
      vertex: { module, entryPoint: "vertex_" },
      primitive: { topology: "triangle-strip" },
      fragment: {
        module,
        entryPoint: "fragment_",
        targets: [
          blend === BLENDS.replace
            ? { format }
            : { format, blend: { color: blend.color, alpha: blend.alpha } },
        ],
      },
    });
    const checked = device.popErrorScope().then((error) => {
      compiled.valid = !error;
      return error ? `Cannot compile ${shader.name}: ${error.message.trim()}` : undefined;
    });
    const compiled: Pipeline = { layout, pipeline, checked };
    return compiled;
  }

  #layout({ textures, sampleType }: Shader): GPUBindGroupLayout {
    const { VERTEX, FRAGMENT: visibility } = GPUShaderStage;
    return once(this.#layouts, `${textures.length} ${sampleType}`, () =>
      this.device.createBindGroupLayout({
        entries: [
          { binding: 0, visibility: VERTEX | visibility, buffer: { hasDynamicOffset: true } },
          ...[1, 2, 3].map((binding) => ({ binding, visibility, sampler: {} })),
          ...textures.map((_, i) => ({ binding: FIRST_TEXTURE + i, visibility, texture: { sampleType } })),
        ],
      }));
  }
}
