import type { EffectSource } from "../effect_source.ts";
import { once, QUAD_SLOTS, type Shader } from "./shader.ts";

/**
 * How a texture of an effect is bound. Video is sampled straight from its luma and its chroma (`yuv`), which
 * saves converting all of it first. `yuv-nearest` is unfiltered, and `encode` is linear light that a draw wants
 * as sRGB.
 */
export type InputKind = "rgba" | "encode" | "yuv" | "yuv-nearest";

/** The slots that each input has: three rows that give RGB, where its chroma lies, and two rows that give that. */
export const INPUT_SLOTS = 6;

export interface EffectVariant {
  technique: string;
  inputs: readonly InputKind[];
  linear: boolean;
  /** Whether what it returns is sRGB-encoded while its target holds linear light. */
  decode: boolean;
  /** The values of its uniforms. Those of type `bool` are compiled in, as lavapipe runs both sides of a branch. */
  values: readonly number[];
}

const shaders = new WeakMap<EffectSource, Map<string, Shader>>();
const readings = new WeakMap<EffectSource, Reading[]>();

const sampling = (texture: string, rest = ""): RegExp =>
  new RegExp(`\\b(sample|sample_chroma)\\(\\s*${texture}\\s*,${rest}`, "g");

/**
 * How an effect reads a texture. Anything can stand behind one that is only `sampled`, through `sample` and
 * `sample_chroma`. One that is read `in place` is sampled at the pixel's own coordinates alone.
 */
export type Reading = "freely" | "sampled" | "in place";

export function readingOf(effect: EffectSource, input: number): Reading {
  return once(readings, effect, () => {
    const { body, techniques, textures } = effect;
    // Declared once, as the one technique's parameter, `uv` can only be what the engine passes.
    const ownUv = techniques.size === 1 && body.match(/\buv\s*:|\b(?:let|var|const)\s+uv\b/g)?.length === 1 &&
      new RegExp(`\\bfn\\s+${[...techniques]}\\s*\\(\\s*uv\\b`).test(body);
    return textures.map((name): Reading => {
      const only = (calls: RegExp): boolean => !new RegExp(`\\b${name}\\b`).test(body.replace(calls, ""));
      return ownUv && only(sampling(name, "\\s*uv\\s*\\)"))
        ? "in place"
        : only(sampling(name))
        ? "sampled"
        : "freely";
    });
  })[input];
}

/** An effect as a shader. Its slots are those of the inputs, and then the effect's uniforms. */
export function effectShader(effect: EffectSource, variant: EffectVariant): Shader {
  if (!shaders.has(effect)) shaders.set(effect, new Map());
  const { technique, inputs, linear, decode, values } = variant;
  const switches = Array.from(effect.switches.values(), (slot) => Boolean(values[4 * slot]));
  const key = `${technique} ${inputs} ${linear} ${decode} ${switches}`;
  return once(shaders.get(effect)!, key, () => assemble(effect, variant));
}

function assemble(
  effect: EffectSource,
  { technique, inputs, linear, decode, values }: EffectVariant,
): Shader {
  let body = effect.body;
  const textures: string[] = [];
  const samplers = effect.textures.map((name, i) => {
    const kind = inputs[i];
    textures.push(name, ...kind.startsWith("yuv") ? [`${name}_chroma_`] : []);
    if (kind === "rgba") return "";
    body = body.replace(sampling(name), `$1_${name}_(`);
    return samplersOf(name, kind, QUAD_SLOTS + INPUT_SLOTS * i, linear && !effect.encoded.has(name));
  });
  const first = QUAD_SLOTS + INPUT_SLOTS * inputs.length;
  const assignments = [...effect.uniforms].map(([name, { slot, read }]) => {
    const value = read?.replace(/\$(\d)/g, (_, offset) => `slots_[${first + slot + Number(offset)}]`);
    return `${name} = ${value ?? Boolean(values[4 * slot])};`;
  });
  const entry = `@fragment fn fragment_(corner_: Corner_) -> @location(0) vec4f {
    ${assignments.join("\n")}
    let color_ = ${technique}(corner_.uv);
    return ${decode ? "premultiplied(vec4f(to_linear(straight(color_).rgb), color_.a))" : "color_"};
  }`;
  return {
    name: `the effect "${effect.name}"`,
    code: [body, ...samplers, entry].join("\n"),
    slots: INPUT_SLOTS * inputs.length + effect.slots,
    textures,
    sampleType: "float",
  };
}

/** What stands in for `sample` and `sample_chroma` on one texture. */
function samplersOf(name: string, kind: InputKind, slot: number, linear: boolean): string {
  const both = (color: string, chroma: string): string =>
    `fn sample_${name}_(uv: vec2f) -> vec4f { ${color} }
     fn sample_chroma_${name}_(uv: vec2f) -> vec2f { return ${chroma}; }`;
  if (kind === "encode") {
    const encoded = "premultiplied(vec4f(to_srgb(color.rgb), color.a))";
    return both(
      `let color = straight(sample(${name}, uv)); return ${encoded};`,
      `chroma_of(sample_${name}_(uv).rgb)`,
    );
  }
  const read = (plane: string, at: string): string =>
    `textureSampleLevel(${plane}, ${kind === "yuv-nearest" ? "point_clamp" : "linear_clamp"}, ${at}, 0.0)`;
  const chroma = `${read(`${name}_chroma_`, `uv * slots_[${slot + 3}].xy + slots_[${slot + 3}].zw`)}.xy`;
  const rgb = `saturate(by_matrix_(${slot}, vec3f(${read(name, "uv")}.x, ${chroma})))`;
  return both(
    `return vec4f(${linear ? `sdr_to_linear(${rgb})` : rgb}, 1.0);`,
    `vec3f(${chroma}, 1.0) * mat2x3f(slots_[${slot + 4}].xyz, slots_[${slot + 5}].xyz)`,
  );
}
