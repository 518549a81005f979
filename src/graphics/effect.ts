import type { Matrix4, Vec2, Vec3, Vec4 } from "../base/geometry.ts";
import { Refusal } from "../base/refusal.ts";
import { suggestion } from "../base/suggestion.ts";
import { type DrawOptions, drawQuad } from "./draw.ts";
import { EffectSource } from "./effect_source.ts";
import { Gpu } from "./gpu/gpu.ts";
import { Texture } from "./texture.ts";

/** What a parameter of an effect can be given. A matrix is 16 numbers, column by column. */
export type EffectValue =
  | number
  | boolean
  | readonly number[]
  | Vec2
  | Vec3
  | Vec4
  | Matrix4
  | Texture
  | null;

/** Values by parameter name. One that is left out is zero, or transparent. */
export type EffectParameters = Readonly<Record<string, EffectValue>>;

/** Where and how an effect is drawn. */
export interface EffectOptions extends DrawOptions {
  /** The WGSL function that gives each pixel; `"Draw"` unless given. */
  technique?: string;
}

/**
 * A pixel shader in WGSL. It is compiled when a frame first needs it, so it can be made at any time.
 *
 * @example
 * ```ts
 * const dim = new Effect(`
 *   var<uniform> amount: f32;
 *   fn Draw(uv: vec2f) -> vec4f { return sample(image, uv) * amount; }
 * `);
 * console.log(dim.parameters); // ["image", "amount"]
 * ```
 */
export class Effect {
  readonly #source: EffectSource;

  /** `name` stands in messages about it. */
  constructor(wgsl: string, name?: string);
  /** @ignore */
  constructor(source: EffectSource);
  constructor(wgsl: string | EffectSource, name = "unnamed") {
    this.#source = typeof wgsl === "string" ? new EffectSource(wgsl, name) : wgsl;
  }

  /** The names of its textures and uniforms. */
  get parameters(): string[] {
    return [...this.#source.textures, ...this.#source.uniforms.keys()];
  }

  /** Compiles it now. Rejects with the compiler's complaint, which is otherwise logged at the first draw. */
  check(technique = "Draw"): Promise<void> {
    return Gpu.current.pipelines.check(this.#source, this.#known(technique));
  }

  /** Draws a rectangle with it, from inside `video_render`. It is as large as `image` unless a size is given. */
  draw(parameters: EffectParameters, options: EffectOptions = {}): void {
    const { textures, uniforms, slots } = this.#source;
    const values = new Array<number>(4 * slots).fill(0);
    const inputs = textures.map((name) => {
      const texture = parameters[name] ?? null;
      if (texture === null || texture instanceof Texture) return texture?.content ?? null;
      this.#refuse(`"${name}" takes a Texture`);
    });
    for (const [name, value] of Object.entries(parameters)) {
      const uniform = uniforms.get(name);
      if (uniform) {
        const numbers = numbersOf(value).slice(0, 4 * uniform.slots);
        numbers.forEach((number, i) => values[4 * uniform.slot + i] = number);
      } else if (!textures.includes(name)) {
        this.#refuse(`it has no parameter "${name}"${suggestion(name, this.parameters)}`);
      }
    }
    drawQuad(this.#source, this.#known(options.technique ?? "Draw"), values, inputs, options);
  }

  #known(technique: string): string {
    const { techniques } = this.#source;
    if (techniques.has(technique)) return technique;
    this.#refuse(`it has no technique "${technique}"${suggestion(technique, techniques)}`);
  }

  #refuse(reason: string): never {
    throw new Refusal(`Cannot draw with the effect "${this.#source.name}": ${reason}`);
  }
}

function numbersOf(value: EffectValue): readonly number[] {
  if (value === null || value instanceof Texture) return [];
  if (typeof value !== "object") return [Number(value)];
  if ("length" in value) return value;
  if ("t" in value) return [value.x, value.y, value.z, value.t].flatMap(numbersOf);
  return [value.x, value.y, "z" in value ? value.z : 0, "w" in value ? value.w : 0];
}
