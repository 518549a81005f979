import { extname, resolve } from "node:path";
import { Refusal } from "../../base/refusal.ts";
import { suggestion } from "../../base/suggestion.ts";
import { containerOf } from "../../media/mux/containers.ts";
import type { Slot, Task } from "./plan.ts";
import { wallTime } from "./zoned_time.ts";

const DEFAULT_PATTERN = "recordings/{name}-{date}-{time}.mkv";
const PLACEHOLDER = /\{([^{}]*)\}/g;
const NAMES = ["name", "date", "time", "title"];
/** A name and a title of this many bytes each leave room for the rest within a file name's 255. */
const LONGEST_VALUE = 100;

/** Throws unless each placeholder is known, and for a recording also the extension. */
export function checkPattern(pattern: string, isRecording: boolean): string {
  for (const [written, name] of pattern.matchAll(PLACEHOLDER)) {
    if (NAMES.includes(name)) continue;
    throw new Refusal(`${written} is unknown${suggestion(name, NAMES) || `: use {${NAMES.join("}, {")}}`}`);
  }
  if (isRecording) containerOf(pattern);
  return pattern;
}

/** The absolute path of a slot's first file. */
export function outputPath({ name, zone, folder, output = DEFAULT_PATTERN }: Task, slot: Slot): string {
  const [date, time] = wallTime(slot.start, zone).toPlainDateTime().toString().slice(0, 19).split("T");
  const values: Record<string, string> = { name, date, time, title: slot.title?.trim() || name };
  return resolve(folder, output.replace(PLACEHOLDER, (_, key) => harmless(values[key])));
}

/** The path of a run's file number `part`, counted from 1. */
export function partPath(path: string, part: number): string {
  const extension = extname(path);
  return part === 1 ? path : `${path.slice(0, path.length - extension.length)}-part${part}${extension}`;
}

/** A text as a piece of one file name on any system: no separator, and no dot that could make a `..`. */
function harmless(value: string): string {
  const cleaned = value.toWellFormed().replaceAll(":", "-").replace(/[\p{Cc}/\\<>"|?*]/gu, "_");
  const { read } = new TextEncoder().encodeInto(cleaned, new Uint8Array(LONGEST_VALUE));
  return cleaned.slice(0, read).replace(/^[. ]+|[. ]+$/g, "_");
}
