import { type Duration, milliseconds } from "../../base/duration.ts";
import { isObject } from "../../base/is_object.ts";
import { messageOf } from "../../base/log.ts";
import { Refusal } from "../../base/refusal.ts";
import { suggestion } from "../../base/suggestion.ts";

/** Reads the fields of one object of a schedule, and collects what is wrong with them. */
export class Fields {
  readonly #values: Record<string, unknown> = {};
  readonly #asked = new Set<string>();

  /** `where` begins each problem, as in `task "seminar"`. */
  constructor(
    value: unknown,
    private readonly where: string,
    private readonly problems: string[],
    private readonly prefix = "",
  ) {
    if (isObject(value)) this.#values = value;
  }

  has(key: string): boolean {
    this.#asked.add(key);
    return Object.hasOwn(this.#values, key) && this.#values[key] !== undefined;
  }

  /** The field's value as `parse` gives it. It is undefined if the field is absent, or `parse` throws. */
  read<Value>(key: string, parse: (value: unknown) => Value): Value | undefined {
    try {
      return this.has(key) ? parse(this.#values[key]) : undefined;
    } catch (thrown) {
      this.complain(key, messageOf(thrown));
    }
  }

  /** Reads a field that holds fields of its own. */
  nested<Value>(key: string, parse: (fields: Fields) => Value): Value | undefined {
    return this.read(key, (value) => {
      if (!isObject(value)) throw new Refusal("it must be an object");
      const fields = new Fields(value, this.where, this.problems, `${key}.`);
      const result = parse(fields);
      fields.refuseUnknown();
      return result;
    });
  }

  /** The one of `keys` that is there. */
  oneOf<Key extends string>(...keys: Key[]): Key | undefined {
    const present = keys.filter((key) => this.has(key));
    if (present.length > 1) this.complain(present[1], `it cannot go with "${present[0]}"`);
    if (present.length === 0) this.problems.push(`${this.where}: it needs "${keys.join('" or "')}"`);
    return present[0];
  }

  complain(key: string, problem: string): void {
    const cause = problem.replace(/^Cannot/, "cannot");
    this.problems.push(`${this.where}, field "${this.prefix}${key}": ${cause}`);
  }

  /** Complains of each key that nobody has asked for. */
  refuseUnknown(): void {
    for (const key of Object.keys(this.#values)) {
      if (!this.#asked.has(key)) this.complain(key, `there is no such field${suggestion(key, this.#asked)}`);
    }
  }
}

export function text(value: unknown): string {
  if (typeof value !== "string" || value.trim() === "") throw new Refusal("it must be a text, and not empty");
  if (value.includes("\0")) throw new Refusal("it holds a null character");
  return value;
}

/** Dates end after 275,000 years, and no slot comes near a century. */
const LONGEST_MS = 100 * 365 * 86_400_000;

export function duration(value: unknown): number {
  // Nobody who writes 90 here means milliseconds.
  if (typeof value === "number" && value !== 0) throw new Refusal('it needs a unit, as in "90s" or "1h30m"');
  const length = Math.round(milliseconds(value as Duration));
  if (length > LONGEST_MS) throw new Refusal("it is longer than a century");
  return length;
}

export function byteCount(value: unknown): number {
  const match = typeof value === "string" && /^(\d+(?:\.\d+)?) *(?:([kmgt])(i?))?b$/i.exec(value.trim());
  if (!match) throw new Refusal('it must be a size, as in "500MB" or "2TiB"');
  const power = match[2] ? "kmgt".indexOf(match[2].toLowerCase()) + 1 : 0;
  return Math.round(Number(match[1]) * (match[3] ? 1024 : 1000) ** power);
}
