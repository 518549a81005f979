import { Refusal } from "../base/refusal.ts";

/** How each type of uniform is read out of `vec4f` slots, of which `$0` is its first. */
const UNIFORM_TYPES: Record<string, Omit<Uniform, "slot">> = {
  f32: { slots: 1, read: "$0.x" },
  i32: { slots: 1, read: "i32($0.x)" },
  u32: { slots: 1, read: "u32($0.x)" },
  bool: { slots: 1 },
  vec2f: { slots: 1, read: "$0.xy" },
  vec3f: { slots: 1, read: "$0.xyz" },
  vec4f: { slots: 1, read: "$0" },
  mat4x4f: { slots: 4, read: "mat4x4f($0, $1, $2, $3)" },
};
const UNIFORM = /\bvar\s*<\s*uniform\s*>\s*(\w+)\s*:\s*([\w<>]+)\s*;/g;
const TEXTURE = /\bvar\s+(\w+)\s*:\s*texture_2d\s*<\s*f32\s*>\s*;/g;
const TECHNIQUE = /\bfn\s+(\w+)\s*\(\s*\w+\s*:\s*(?:vec2f|vec2<f32>)\s*,?\s*\)\s*->\s*(?:vec4f|vec4<f32>)/g;
const ENCODED = /\bsample(?:_encoded|(_chroma))\(\s*(\w+)/g;
/** A frame binds two planes, and WebGPU promises 16 textures. */
const MOST_TEXTURES = 5;

export interface Uniform {
  slot: number;
  slots: number;
  /** The WGSL that reads it, with `$0`, `$1`, ... for its slots. A `bool` has none: it is compiled in. */
  read?: string;
}

/** An effect's WGSL, taken apart into what it declares. docs/effects.md gives the convention. */
export class EffectSource {
  readonly uniforms: ReadonlyMap<string, Uniform>;
  /** The slots of its `bool` uniforms, by name. */
  readonly switches: ReadonlyMap<string, number>;
  readonly textures: readonly string[];
  /** The textures that it reads as sRGB-encoded values, even while it draws in linear light. */
  readonly encoded: ReadonlySet<string>;
  readonly techniques: ReadonlySet<string>;
  readonly slots: number;
  /** The code without comments and texture declarations, and with uniforms made private. Lines keep their numbers. */
  readonly body: string;

  constructor(wgsl: string, readonly name: string) {
    const uniforms = new Map<string, Uniform>();
    const switches = this.switches = new Map<string, number>();
    const textures = new Set(["image"]);
    const encoded = this.encoded = new Set<string>();
    let slot = 0;
    this.body = wgsl
      .replace(/\/\/.*|\/\*[^]*?(?:\*\/|$)/g, (comment) => comment.replace(/[^\n]+/g, " "))
      .replace(TEXTURE, (all, texture: string) => (textures.add(texture), lineEnds(all)))
      .replace(ENCODED, (all, suffix = "", texture: string) => {
        encoded.add(texture);
        return `sample${suffix}(${lineEnds(all)}${texture}`;
      })
      .replace(UNIFORM, (all, uniform: string, written: string) => {
        const type = written.replace("<f32>", "f");
        if (!Object.hasOwn(UNIFORM_TYPES, type)) {
          this.#refuse(
            `"${uniform}" is a ${written}; a uniform is one of ${Object.keys(UNIFORM_TYPES).join(", ")}`,
          );
        }
        if (type === "bool") switches.set(uniform, slot);
        uniforms.set(uniform, { slot, ...UNIFORM_TYPES[type] });
        slot += UNIFORM_TYPES[type].slots;
        return `var<private> ${uniform}: ${type};${lineEnds(all)}`;
      });
    [this.uniforms, this.textures, this.slots] = [uniforms, [...textures], slot];
    this.techniques = new Set(this.body.matchAll(TECHNIQUE).map(([, technique]) => technique));
    if (this.techniques.size === 0) {
      this.#refuse("it has no technique, such as `fn Draw(uv: vec2f) -> vec4f`");
    }
    if (textures.size > MOST_TEXTURES) this.#refuse(`it has more than ${MOST_TEXTURES} textures`);
  }

  #refuse(reason: string): never {
    throw new Refusal(`Cannot use the effect "${this.name}": ${reason}`);
  }
}

function lineEnds(code: string): string {
  return code.replace(/[^\n]/g, "");
}
