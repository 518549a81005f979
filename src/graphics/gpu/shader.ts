import prelude from "./prelude.wgsl" with { type: "text" };

/** The slots that the vertex stage takes, before a shader's own. */
export const QUAD_SLOTS = 3;
/** The bindings of the uniforms and the three samplers, before the textures. */
export const FIRST_TEXTURE = 4;

/** A fragment shader, whose entry point is `fragment_`. Names that end in "_" are the engine's own. */
export interface Shader {
  /** What it is called in messages. */
  readonly name: string;
  readonly code: string;
  /** The `vec4f` slots that it reads from `slots_`, after the quad's. */
  readonly slots: number;
  /** The names of its textures, in the order in which they are bound. */
  readonly textures: readonly string[];
  readonly sampleType: "float" | "uint";
}

/** The whole module. The shader's own code comes first, so that a compiler's line numbers are its author's. */
export function moduleCode({ code, slots, textures, sampleType }: Shader): string {
  const type = sampleType === "uint" ? "u32" : "f32";
  return [
    code,
    `@group(0) @binding(0) var<uniform> slots_: array<vec4f, ${QUAD_SLOTS + slots}>;`,
    ...textures.map((name, i) =>
      `@group(0) @binding(${FIRST_TEXTURE + i}) var ${name}: texture_2d<${type}>;`
    ),
    prelude,
  ].join("\n");
}

/** Remembers what `make` gives for each key. Shaders are compared by identity, so each must be made once. */
export function once<Key, Value>(
  cache: Pick<Map<Key, Value>, "has" | "get"> & { set(key: Key, value: Value): unknown },
  key: Key,
  make: () => Value,
): Value {
  if (!cache.has(key)) cache.set(key, make());
  return cache.get(key)!;
}
