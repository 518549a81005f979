import { Refusal } from "../base/refusal.ts";
import { core } from "../core/running.ts";
import type { SourceType } from "../core/source/define.ts";
import type { Source } from "../core/source/source.ts";
import { type SourceOptions, versionedId } from "../core/source/sources.ts";
import { Settings } from "../data/settings.ts";

/** The settings that go with a type: those of a definition, those of a built-in id in `Builtin`, or any. */
export type ValuesOf<Type, Builtin> = Type extends SourceType<infer Values> ? Values
  : Type extends keyof Builtin ? Builtin[Type] & object
  : Record<string, unknown>;

/** A built-in id, which editors can offer, or any other id, or a definition. */
export type TypeOrId<Builtin> = (keyof Builtin & string) | (string & Record<never, never>) | SourceType;

const KINDS = ["an input", "a filter", "a transition", "a scene"];

/** Makes a source of the wanted `OBS_SOURCE_TYPE_*`. Unlike libobs, it refuses an id that it does not know. */
export function createSource(
  kind: number,
  typeOrId: string | SourceType,
  settings: object | undefined,
  { name, ...options }: SourceOptions & { name?: string },
): Source {
  const { sources } = core();
  const id = typeof typeOrId === "string" ? typeOrId : versionedId(typeOrId);
  if (typeof typeOrId !== "string" && !sources.types.find(id)) sources.register(typeOrId);
  const type = sources.types.get(id);
  if (type.info.type !== kind) {
    throw new Refusal(`Cannot use "${id}" as ${KINDS[kind]}: it is ${KINDS[type.info.type]}`);
  }
  return sources.create(id, name ?? type.displayName, { ...options, settings: Settings.from(settings) });
}
