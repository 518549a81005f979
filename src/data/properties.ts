import { Refusal } from "../base/refusal.ts";
import { Property } from "./property.ts";
import type { PropertySpec, PropertySpecs } from "./property_spec.ts";
import type { Settings } from "./settings.ts";

/** Asks an editor to apply changes only when the user has finished. */
export const OBS_PROPERTIES_DEFER_UPDATE = 1;

/**
 * Describes the settings of a source, an encoder, an output or a script, for whoever edits them.
 *
 * ```ts
 * const properties = Properties.from({ db: { type: "float", label: "Gain", min: -30, max: 30 } });
 * properties.get("db")?.details.max; // 30
 * ```
 */
export class Properties implements Iterable<Property> {
  /** `OBS_PROPERTIES_DEFER_UPDATE`, or 0. */
  flags = 0;
  readonly #members = new Map<string, Property>();
  #parent: Properties | null = null;

  /** Makes properties from their descriptions. Given `Properties`, it returns those. */
  static from(specs: PropertySpecs | Properties = {}): Properties {
    if (specs instanceof Properties) return specs;
    const properties = new Properties();
    for (const [name, spec] of Object.entries(specs)) properties.add(name, spec);
    return properties;
  }

  /** The properties in which these are a group. */
  get parent(): Properties | null {
    return this.#parent;
  }

  /** The outermost properties around these, or these. */
  get root(): Properties {
    return this.#parent?.root ?? this;
  }

  /** Adds a property at the end. Names are unique across all groups, as they are keys of one `Settings`. */
  add(name: string, spec: PropertySpec): Property {
    const content = spec.type === "group" ? Properties.from(spec.properties) : null;
    const refusal = (cause: string) => new Refusal(`Cannot add the property "${name}": ${cause}`);
    if (content === this.root || content?.parent) throw refusal("its members are in use already");
    const inner = content?.all().map((member) => member.name) ?? [];
    const taken = inner.includes(name) ? name : [name, ...inner].find((each) => this.root.get(each));
    if (taken !== undefined) throw refusal(`the name "${taken}" is taken`);
    if (spec.list === "editable" && (spec.format ?? "string") !== "string") {
      throw refusal("only a list of strings can be editable");
    }

    const property = new Property(this, name, spec, content);
    if (content) content.#parent = this;
    this.#members.set(name, property);
    return property;
  }

  /** The property of that name, here or in a group. */
  get(name: string): Property | null {
    return this.#members.get(name) ?? this.all().find((property) => property.name === name) ?? null;
  }

  /** Removes the property of that name, here or in a group. */
  remove(name: string): void {
    const property = this.get(name);
    if (!property) return;
    property.parent.#members.delete(name);
    if (property.content) property.content.#parent = null;
  }

  /** Every property, each group followed by its members. */
  all(): Property[] {
    return [...this].flatMap((property) => [property, ...property.content?.all() ?? []]);
  }

  /** Tells every property of these settings, so that each can show, hide or fill others. */
  applySettings(settings: Settings): void {
    // A live iterator, since a callback may add or remove properties.
    for (const property of this) {
      property.content?.applySettings(settings);
      property.modified(settings);
    }
  }

  /** The properties at this level, in order. */
  [Symbol.iterator](): Iterator<Property> {
    return this.#members.values();
  }
}
