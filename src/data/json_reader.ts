import { LIMITS } from "../base/limits.ts";
import { Refusal } from "../base/refusal.ts";

/** JSON with nothing rounded or reordered: a `bigint` was written as an integer, a `number` as a real. */
export type Json = null | boolean | string | bigint | number | Json[] | Map<string, Json>;

/** Text that is not JSON. */
export class JsonError extends Refusal {
  /** The reason begins with the line, as in `line 3 ends in the middle of a string`. */
  constructor(readonly reason: string) {
    super(`Cannot read the JSON: ${reason}`);
  }
}

const NUMBER = /-?(?:0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?/y;
const ESCAPE = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y;
const WORDS = [["true", true], ["false", false], ["null", null]] as const;

/** Reads a JSON object. `JSON.parse` would move keys that look like numbers, and name no line. */
export function readJsonObject(text: string): Map<string, Json> {
  return new JsonReader(text).document();
}

class JsonReader {
  #at: number;

  constructor(private readonly text: string) {
    this.#at = text.startsWith("\ufeff") ? 1 : 0;
  }

  document(): Map<string, Json> {
    if (this.#peek() !== "{") throw this.#unexpected("an object");
    const object = this.#object(1);
    if (this.#peek() !== undefined) throw this.#unexpected("the end");
    return object;
  }

  #value(depth: number): Json {
    const next = this.#peek();
    if (next === '"') return this.#string();
    if (next === "{" || next === "[") {
      if (depth >= LIMITS.jsonDepth) throw this.#error(`nests more than ${LIMITS.jsonDepth} levels deep`);
      return next === "{" ? this.#object(depth + 1) : this.#array(depth + 1);
    }
    for (const [word, value] of WORDS) {
      if (!this.text.startsWith(word, this.#at)) continue;
      this.#at += word.length;
      return value;
    }
    return this.#number();
  }

  #object(depth: number): Map<string, Json> {
    const object = new Map<string, Json>();
    this.#each("}", () => {
      if (this.#peek() !== '"') throw this.#unexpected("a key in quotes");
      const key = this.#string();
      if (!this.#take(":")) throw this.#unexpected('":"');
      object.set(key, this.#value(depth));
    });
    return object;
  }

  #array(depth: number): Json[] {
    const array: Json[] = [];
    this.#each("]", () => array.push(this.#value(depth)));
    return array;
  }

  #each(closer: string, readMember: () => void): void {
    this.#at++;
    if (this.#take(closer)) return;
    do readMember(); while (this.#take(","));
    if (!this.#take(closer)) throw this.#unexpected(`"," or "${closer}"`);
  }

  #string(): string {
    const start = this.#at++;
    for (let next; (next = this.text[this.#at]) !== '"';) {
      if (next === undefined || next === "\n" || next === "\r") {
        throw this.#error("ends in the middle of a string");
      }
      if (next < " ") throw this.#error("has a control character in a string");
      if (next !== "\\") this.#at++;
      else if (!this.#match(ESCAPE)) throw this.#error("has a backslash that is not doubled");
    }
    return JSON.parse(this.text.slice(start, ++this.#at));
  }

  #number(): bigint | number {
    const match = this.#match(NUMBER);
    if (!match) throw this.#unexpected("a value");
    const [digits, fraction, exponent] = match;
    if (!Number.isFinite(Number(digits))) throw this.#error("has a number that is too large");
    return fraction || exponent ? Number(digits) : BigInt(digits);
  }

  #match(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.#at;
    const match = pattern.exec(this.text);
    if (match) this.#at = pattern.lastIndex;
    return match;
  }

  #peek(): string | undefined {
    while (this.#at < this.text.length && " \n\r\t".includes(this.text[this.#at])) this.#at++;
    return this.text[this.#at];
  }

  #take(character: string): boolean {
    if (this.#peek() !== character) return false;
    this.#at++;
    return true;
  }

  /** Shows one character and no more, since the text may hold a stream key. */
  #unexpected(wanted: string): JsonError {
    const found = this.text[this.#at];
    return this.#error(`${found ? `has ${JSON.stringify(found)}` : "ends"} where ${wanted} should be`);
  }

  #error(problem: string): JsonError {
    const line = this.text.slice(0, this.#at).split(/\r\n?|\n/).length;
    return new JsonError(`line ${line} ${problem}`);
  }
}
