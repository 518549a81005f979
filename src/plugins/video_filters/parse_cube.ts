import { LIMITS } from "../../base/limits.ts";
import { Refusal } from "../../base/refusal.ts";

/** A colour look-up table. */
export interface Lut {
  /** 1 for a curve for each channel, 3 for a lattice. */
  dimensions: 1 | 3;
  /** The entries along each axis. */
  size: number;
  /** Red, green and blue of each entry. In a lattice, red changes fastest and blue slowest. */
  entries: Float32Array;
  /** The colours that the first and the last entry stand for. */
  min: readonly number[];
  max: readonly number[];
}

/** As linear light, this still fits a half float. */
const BRIGHTEST = 100;
const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

/** Reads the text of a .cube file, whose lines end in `\n`. It refuses with the cause alone. */
export function parseCube(text: string): Lut {
  const cube = new CubeReader();
  for (const line of text.split("\n")) cube.read(line);
  return cube.finish();
}

class CubeReader {
  #line = 0;
  #table: Omit<Lut, "min" | "max"> | undefined;
  #filled = 0;
  #min = [0, 0, 0];
  #max = [1, 1, 1];

  read(line: string): void {
    this.#line++;
    const words = line.replace(/#.*/, "").trim().split(/\s+/);
    if (words[0] === "") return;
    if (/^[a-z_]\w*$/i.test(words[0]) && !/^(nan|inf)/i.test(words[0])) {
      return this.#keyword(words[0].toUpperCase(), words.slice(1));
    }
    const entry = this.#numbers(words, 3);
    if (!this.#table) this.#refuse("has an entry before LUT_1D_SIZE or LUT_3D_SIZE");
    if (this.#filled === this.#table.entries.length) this.#refuse("has more entries than its size allows");
    this.#table.entries.set(
      entry.map((value) => Math.max(-BRIGHTEST, Math.min(value, BRIGHTEST))),
      this.#filled,
    );
    this.#filled += 3;
  }

  finish(): Lut {
    if (!this.#table) throw new Refusal("it has neither LUT_1D_SIZE nor LUT_3D_SIZE");
    const { length } = this.#table.entries;
    if (this.#filled < length) {
      throw new Refusal(`it ends after ${this.#filled / 3} of ${length / 3} entries`);
    }
    if (this.#min.some((min, i) => min >= this.#max[i])) throw new Refusal("its domain is empty");
    return { ...this.#table, min: this.#min, max: this.#max };
  }

  /** Keywords that do not change the colours, such as TITLE and those of vendors, are passed over. */
  #keyword(keyword: string, words: string[]): void {
    if (keyword === "LUT_1D_SIZE") this.#size(1, words, LIMITS.lutCurveEntries);
    else if (keyword === "LUT_3D_SIZE") this.#size(3, words, LIMITS.lutLatticeSide);
    else if (keyword === "DOMAIN_MIN") this.#min = this.#numbers(words, 3);
    else if (keyword === "DOMAIN_MAX") this.#max = this.#numbers(words, 3);
    else if (/^LUT_[13]D_INPUT_RANGE$/.test(keyword)) {
      [this.#min, this.#max] = this.#numbers(words, 2).map((end) => [end, end, end]);
    }
  }

  #size(dimensions: 1 | 3, words: string[], most: number): void {
    const [size] = this.#numbers(words, 1);
    if (this.#table) this.#refuse("gives a second size; export the table without a shaper");
    if (!Number.isInteger(size) || size < 2 || size > most) {
      this.#refuse(`gives a size of ${size}, and not one from 2 to ${most}`);
    }
    this.#table = { dimensions, size, entries: new Float32Array(3 * size ** dimensions) };
  }

  #numbers(words: string[], count: number): number[] {
    const numbers = words.map((word) => DECIMAL.test(word) ? Number(word) : NaN);
    if (numbers.length === count && numbers.every((number) => Math.abs(number) < 1e30)) return numbers;
    this.#refuse(`should hold ${count === 1 ? "a number" : `${count} numbers`}`);
  }

  #refuse(reason: string): never {
    throw new Refusal(`line ${this.#line} ${reason}`);
  }
}
