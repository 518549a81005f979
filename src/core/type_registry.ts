import { CallbackList } from "../base/callback_list.ts";
import { attempt, Owner } from "../base/owner.ts";
import { Refusal } from "../base/refusal.ts";
import { suggestion } from "../base/suggestion.ts";
import type { Properties } from "../data/properties.ts";
import { Settings } from "../data/settings.ts";

/** What the definitions of sources, encoders, outputs and services have in common. */
export interface TypeInfo<State = unknown> {
  /** The id under which it is created. */
  id: string;
  /** The name that people see. */
  get_name?(type_data: unknown): string;
  /** Frees what `create` made. */
  destroy?(state: State): void;
  /** Takes new settings. */
  update?(state: State, settings: Settings): void;
  /** Sets default values on `settings`. */
  get_defaults?(settings: Settings): void;
  /** Describes the settings. `state` is null when the type is asked, and no instance. */
  get_properties?(state: State | null): Properties | null;
  /** The same, with the type's own data. It wins over `get_properties`. */
  get_properties2?(state: State | null, type_data: unknown): Properties | null;
  /** Whatever tells apart types that share their callbacks. */
  type_data?: unknown;
  /** Called when the type is unregistered. */
  free_type_data?(type_data: unknown): void;
}

/**
 * A definition, and the script that registered it.
 * @ignore
 */
export class RegisteredType<Info extends TypeInfo> {
  readonly owner: Owner | undefined = Owner.current;

  constructor(readonly id: string, readonly info: Info, private readonly moreDefaults?: DefaultsHook<Info>) {}

  get displayName(): string {
    return this.#attempt("get_name", () => this.info.get_name?.(this.info.type_data)) ?? this.id;
  }

  get configurable(): boolean {
    return Boolean(this.info.get_properties ?? this.info.get_properties2);
  }

  /** Sets the type's defaults on `settings`, or on new ones. */
  defaults(settings: Settings = new Settings()): Settings {
    this.#attempt("get_defaults", () => {
      this.info.get_defaults?.(settings);
      this.moreDefaults?.(this.info, settings);
    });
    return settings;
  }

  /** The properties of the type, or of an instance with this state and these settings. */
  properties(state: unknown = null, settings: Settings = this.defaults()): Properties | null {
    const { info } = this;
    const properties = this.#attempt(
      "get_properties",
      () => info.get_properties2?.(state, info.type_data) ?? info.get_properties?.(state),
    );
    properties?.applySettings(settings);
    return properties ?? null;
  }

  free(): void {
    this.#attempt("free_type_data", () => this.info.free_type_data?.(this.info.type_data));
  }

  #attempt<Result>(callback: string, work: () => Result): Result | undefined {
    return attempt(this.owner, `${callback} of the type "${this.id}"`, work);
  }
}

/** Calls `get_defaults2`, whose arguments are in another order for each kind of type. */
type DefaultsHook<Info> = (info: Info, settings: Settings) => void;

/**
 * The types of one kind, by id, in the order of their registration.
 * @ignore
 */
export class TypeRegistry<Info extends TypeInfo> implements Iterable<RegisteredType<Info>> {
  /** Hears the id of each type that comes or goes. */
  readonly changes: CallbackList<[id: string]> = new CallbackList("a change of types");
  readonly #types = new Map<string, RegisteredType<Info>>();

  /** `kind` names them in messages, as in "source". */
  constructor(private readonly kind: string, private readonly moreDefaults?: DefaultsHook<Info>) {}

  /** Adds a type, until the script that does so is unloaded. */
  register(info: Info, id: string = info.id): void {
    if (!info.id) throw new Refusal(`Cannot register a ${this.kind} type: it has no id`);
    const taken = this.#types.get(id);
    if (taken?.owner && taken.owner === Owner.current?.predecessor) return this.#inherit(info, id);
    if (taken) {
      throw new Refusal(`Cannot register the ${this.kind} type "${id}": it exists already`);
    }
    const type = new RegisteredType(id, info, this.moreDefaults);
    this.#types.set(id, type);
    type.owner?.own(() => this.#unregister(type));
    this.changes.call(id);
  }

  find(id: string): RegisteredType<Info> | undefined {
    return this.#types.get(id);
  }

  /** The type, or a refusal that suggests a similar id. */
  get(id: string): RegisteredType<Info> {
    const type = this.#types.get(id);
    if (!type) throw new Refusal(`Unknown ${this.kind} type "${id}"${suggestion(id, this.#types.keys())}`);
    return type;
  }

  clear(): void {
    for (const type of this.#types.values()) this.#unregister(type);
  }

  [Symbol.iterator](): Iterator<RegisteredType<Info>> {
    return this.#types.values();
  }

  /** The old version of a script keeps its type until the new one has loaded. */
  #inherit(info: Info, id: string): void {
    const heir = this.changes.add(() => {
      if (this.#types.has(id)) return;
      heir.cancel();
      this.register(info, id);
    });
  }

  #unregister(type: RegisteredType<Info>): void {
    if (this.#types.get(type.id) !== type) return;
    this.#types.delete(type.id);
    this.changes.call(type.id);
    type.free();
  }
}
