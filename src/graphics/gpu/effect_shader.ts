import type { EffectSource } from "../effect_source.ts";
import { once, QUAD_SLOTS, type Shader } from "./shader.ts";

/**
 * How a texture of an effect is bound. Video is sampled straight from its planes (`planar`, `paired`), which
 * saves converting all of it first. `-nearest` takes chroma unfiltered, and `encode` is linear light that a
 * draw wants as sRGB.
 */
export type InputKind = "rgba" | "encode" | `${"planar" | "paired"}${"" | "-nearest"}`;

/** The slots that each input has: three rows of a matrix, and where its chroma lies. */
export const INPUT_SLOTS = 4;

export interface EffectVariant {
  technique: string;
  inputs: readonly InputKind[];
  linear: boolean;
  /** Whether what it returns is sRGB-encoded while its target holds linear light. */
  decode: boolean;
}

const shaders = new WeakMap<EffectSource, Map<string, Shader>>();
const sampledOnly = new WeakMap<EffectSource, boolean[]>();

const sampling = (texture: string): RegExp => new RegExp(`\\bsample\\(\\s*${texture}\\s*,`, "g");

/** Whether an effect reads a texture through `sample` alone, so that anything can stand behind that. */
export function isSampledOnly(effect: EffectSource, input: number): boolean {
  if (!sampledOnly.has(effect)) {
    const only = (name: string): boolean =>
      !new RegExp(`\\b${name}\\b`).test(effect.body.replace(sampling(name), ""));
    sampledOnly.set(effect, effect.textures.map(only));
  }
  return sampledOnly.get(effect)![input];
}

/** An effect as a shader. Its slots are those of the inputs, and then the effect's uniforms. */
export function effectShader(effect: EffectSource, variant: EffectVariant): Shader {
  if (!shaders.has(effect)) shaders.set(effect, new Map());
  const key = `${variant.technique} ${variant.inputs} ${variant.linear} ${variant.decode}`;
  return once(shaders.get(effect)!, key, () => assemble(effect, variant));
}

function assemble(effect: EffectSource, { technique, inputs, linear, decode }: EffectVariant): Shader {
  let body = effect.body;
  const textures: string[] = [];
  const samplers = effect.textures.map((name, i) => {
    const kind = inputs[i];
    textures.push(
      name,
      ...kind.startsWith("planar")
        ? [`${name}_u_`, `${name}_v_`]
        : kind.startsWith("paired")
        ? [`${name}_u_`]
        : [],
    );
    if (kind === "rgba") return "";
    body = body.replace(sampling(name), `sample_${name}_(`);
    return `fn sample_${name}_(uv: vec2f) -> vec4f { ${
      sampler(name, kind, QUAD_SLOTS + INPUT_SLOTS * i, linear && !effect.encoded.has(name))
    } }`;
  });
  const first = QUAD_SLOTS + INPUT_SLOTS * inputs.length;
  const assignments = [...effect.uniforms].map(([name, { slot, read }]) =>
    `${name} = ${read.replace(/\$(\d)/g, (_, offset) => `slots_[${first + slot + Number(offset)}]`)};`
  );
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

function sampler(name: string, kind: InputKind, slot: number, linear: boolean): string {
  if (kind === "encode") {
    return `let color = straight(sample(${name}, uv)); return premultiplied(vec4f(to_srgb(color.rgb), color.a));`;
  }
  const chroma = (plane: string): string =>
    `textureSampleLevel(${name}_${plane}_, ${
      kind.endsWith("-nearest") ? "point_clamp" : "linear_clamp"
    }, at, 0.0)`;
  return `
    let at = uv * slots_[${slot + 3}].xy + slots_[${slot + 3}].zw;
    let chroma = ${
    kind.startsWith("paired") ? `${chroma("u")}.xy` : `vec2f(${chroma("u")}.x, ${chroma("v")}.x)`
  };
    let rgb = saturate(by_matrix_(${slot}, vec3f(sample(${name}, uv).x, chroma)));
    return vec4f(${linear ? "to_linear(rgb)" : "rgb"}, 1.0);`;
}
