import { suggestion } from "../base/suggestion.ts";
import { demand, isJsonObject, type Json } from "./protocol.ts";

/** The fields of a request. Each getter checks its field, and fails with the protocol's status for the fault. */
export class Fields {
  constructor(private readonly data: unknown) {}

  /** Whether a field is given. Null counts as left out. */
  has(name: string): boolean {
    return this.mentions(name) && (this.data as Json)[name] !== null;
  }

  /** Whether a field is there, if only as null. */
  mentions(name: string): boolean {
    return isJsonObject(this.data) && Object.hasOwn(this.data, name) && this.data[name] !== undefined;
  }

  /** The getters of an optional field, or undefined: `fields.optional("overlay")?.boolean()`. */
  optional(name: string): Field | undefined {
    return this.has(name) ? this.field(name) : undefined;
  }

  /** The getters of a required field. */
  field(name: string): Field {
    demand(isJsonObject(this.data), "MissingRequestData", `The request has no data, and needs "${name}"`);
    demand(this.has(name), "MissingRequestField", `The request lacks "${name}"`);
    return new Field(name, this.data[name]);
  }

  /** Which of two fields is given, the first by preference. One of them must be. */
  either(first: string, second: string): string {
    demand(
      this.has(first) || this.has(second),
      "MissingRequestField",
      `The request lacks "${first}" or "${second}"`,
    );
    return this.has(first) ? first : second;
  }
}

/** One field that is known to be there. */
export class Field {
  constructor(private readonly name: string, readonly value: unknown) {}

  string({ mayBeEmpty = false } = {}): string {
    const { name, value } = this;
    demand(typeof value === "string", "InvalidRequestFieldType", `"${name}" must be a string`);
    demand(mayBeEmpty || value !== "", "RequestFieldEmpty", `"${name}" must not be empty`);
    return value;
  }

  number(min = -Infinity, max = Infinity): number {
    const { name, value } = this;
    const finite = typeof value === "number" && Number.isFinite(value);
    demand(finite, "InvalidRequestFieldType", `"${name}" must be a number`);
    demand(value >= min, "RequestFieldOutOfRange", `"${name}" is ${value}, and must be at least ${min}`);
    demand(value <= max, "RequestFieldOutOfRange", `"${name}" is ${value}, and must be at most ${max}`);
    return value;
  }

  /** A fraction is cut off, as OBS does. */
  integer(min?: number, max?: number): number {
    return Math.trunc(this.number(min, max));
  }

  boolean(): boolean {
    demand(typeof this.value === "boolean", "InvalidRequestFieldType", `"${this.name}" must be a boolean`);
    return this.value;
  }

  object(): Json {
    demand(isJsonObject(this.value), "InvalidRequestFieldType", `"${this.name}" must be an object`);
    return this.value;
  }

  /** The fields of an object within the request. */
  fields(): Fields {
    return new Fields(this.object());
  }

  /** Its place among the names that it may have. */
  indexIn(names: readonly string[]): number {
    const value = this.string();
    if (names.includes(value)) return names.indexOf(value);
    const hint = suggestion(value.slice(0, 64), names) || `: use ${names.join(", ")}`;
    demand(false, "InvalidRequestField", `"${this.name}" cannot be "${value}"${hint}`);
  }
}
