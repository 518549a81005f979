import { type AtomicWriteOptions, writeAtomically } from "../../base/atomic_write.ts";
import { fileProblem } from "../../base/file_problem.ts";
import { Refusal } from "../../base/refusal.ts";
import { readDocument } from "../../base/text_file.ts";

/** A line as it was written. Only a line that sets a value has a key. */
interface Line {
  text: string;
  key?: string;
  value?: string;
}

/**
 * An INI file as OBS writes it, over a layer of defaults. Names match in any case. Comments and the lines
 * that were not changed are saved as they were read.
 *
 * ```ts
 * const config = Config.parse("[Video]\nBaseCX=1280\n");
 * config.getInt("Video", "BaseCX"); // 1280
 * ```
 */
export class Config {
  /** The file that `save` writes. */
  path: string | undefined;
  readonly #sections = new Map<string, Line[]>([["", []]]);
  #defaults?: Config;

  /** Reads INI text. A line that means nothing is kept and ignored, as OBS ignores it. */
  static parse(text: string): Config {
    const config = new Config();
    let lines = config.#section("");
    for (const line of text.replace(/^\ufeff/, "").split(/\r\n?|\n/)) {
      const heading = /^\s*\[([^\]]+)\]/.exec(line);
      const equals = /^\s*[#;]/.test(line) ? -1 : line.indexOf("=");
      if (heading) lines = config.#section(heading[1].trim());
      else if (equals <= 0) lines.push({ text: line });
      else {lines.push({
          text: line,
          key: fold(line.slice(0, equals)),
          value: unescape(line.slice(equals + 1)),
        });}
    }
    return config;
  }

  /** Reads an INI file in any common encoding. */
  static read(path: string): Config {
    try {
      return Object.assign(Config.parse(readDocument(path)), { path });
    } catch (thrown) {
      throw new Refusal(`Cannot load "${path}": ${fileProblem(thrown)}`, { cause: thrown });
    }
  }

  /** The names of the sections, in order. */
  sections(): string[] {
    return [...this.#sections.values()].slice(1).map(([heading]) => heading.text.slice(1, -1));
  }

  /** The value as text, else its default, else null. */
  getString(section: string, key: string): string | null {
    return this.#line(section, key)?.value ?? this.#defaults?.getString(section, key) ?? null;
  }

  /** The whole number that the value begins with, or 0. */
  getInt(section: string, key: string): number {
    return parseInt(this.getString(section, key) ?? "") || 0;
  }

  /** The number that the value begins with, or 0. */
  getDouble(section: string, key: string): number {
    return parseFloat(this.getString(section, key) ?? "") || 0;
  }

  /** Whether the value is `true`, or a number other than 0. */
  getBool(section: string, key: string): boolean {
    return fold(this.getString(section, key) ?? "") === "true" || this.getInt(section, key) !== 0;
  }

  /** Whether the key has a value other than its default. */
  has(section: string, key: string): boolean {
    return this.#line(section, key) !== undefined;
  }

  /** Stores a value. */
  set(section: string, key: string, value: string | number | bigint | boolean): void {
    if (!/^[^\]\r\n]+$/.test(section) || !/^[^\s=[#;][^=\r\n]*$/.test(key)) {
      throw new Refusal(
        `Cannot set ${JSON.stringify(`${section}/${key}`)}: an INI file cannot hold that name`,
      );
    }
    const line = { text: `${key}=${escape(String(value))}`, key: fold(key), value: String(value) };
    const previous = this.#line(section, key);
    if (previous) return void Object.assign(previous, line);
    const lines = this.#section(section);
    lines.splice(lines.findLastIndex(({ text }) => text.trim()) + 1, 0, line);
  }

  /** Removes a value, so that its default shows again. False if there was none. */
  delete(section: string, key: string): boolean {
    if (!this.has(section, key)) return false;
    this.#sections.set(fold(section), this.#section(section).filter((line) => line.key !== fold(key)));
    return true;
  }

  /** The defaults, which are never saved. A change to them shows here. */
  defaults(): Config {
    return this.#defaults ??= new Config();
  }

  /**
   * Replaces the defaults.
   * @ignore
   */
  setDefaults(defaults: Config): void {
    this.#defaults = defaults;
  }

  /** The INI text. */
  stringify(): string {
    const blocks = [...this.#sections.values()].map((lines) => lines.map(({ text }) => text).join("\n"));
    return blocks.filter((block) => block.trim()).map((block) => block.replace(/\n*$/, "\n")).join("\n");
  }

  /** Writes the file atomically, as UTF-8. */
  save(options?: AtomicWriteOptions): void {
    if (!this.path) throw new Refusal("Cannot save the configuration: it has no file, so set its path first");
    writeAtomically(this.path, this.stringify(), options);
  }

  #section(name: string): Line[] {
    const lines = this.#sections.get(fold(name)) ?? [{ text: `[${name}]` }];
    this.#sections.set(fold(name), lines);
    return lines;
  }

  #line(section: string, key: string): Line | undefined {
    return this.#sections.get(fold(section))?.findLast((line) => line.key === fold(key));
  }
}

function fold(name: string): string {
  return name.trim().toLowerCase();
}

function escape(value: string): string {
  return value.replaceAll("\\", "\\\\").replaceAll("\n", "\\n").replaceAll("\r", "\\r");
}

function unescape(written: string): string {
  // A backslash that OBS would have doubled shows a path typed by hand, such as D:\Videos\new.
  if (/^[a-z]:\\[^\\]/i.test(written) || written.replace(/\\[\\nr]/g, "").includes("\\")) return written;
  return written.replace(/\\([\\nr])/g, (_, letter) => letter === "n" ? "\n" : letter === "r" ? "\r" : "\\");
}
