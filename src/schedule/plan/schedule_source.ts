import { dirname, join, parse, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { fileProblem } from "../../base/file_problem.ts";
import { locationOf } from "../../base/location.ts";
import { Refusal } from "../../base/refusal.ts";
import { redact } from "../../base/secrets.ts";
import { readDocument } from "../../base/text_file.ts";
import { JsonError, readJsonObject } from "../../data/json_reader.ts";
import { unreadImportMap } from "../../scripting/unread_import_map.ts";
import type { Schedule } from "../schedule.ts";
import { checkSchedule } from "./check_schedule.ts";
import type { Plan } from "./plan.ts";

/** Where a plan comes from: a file or an object, and the calendars that it names. */
export class ScheduleSource {
  /** The folder that paths are relative to. */
  readonly folder: string;
  readonly #path?: string;
  readonly #stamps = new Map<string, string>();

  constructor(private readonly schedule: string | URL | Schedule) {
    if (typeof schedule === "string" || schedule instanceof URL) this.#path = resolve(locationOf(schedule));
    this.folder = this.#path ? dirname(this.#path) : Deno.cwd();
  }

  /** The state folder, unless another is named. */
  get state(): string {
    return join(this.folder, `${this.#path ? parse(this.#path).name : "schedule"}.state`);
  }

  /** Whether a file has changed since `read`. Polled, as watching misses network disks and swapped links. */
  get edited(): boolean {
    return this.#stamps.entries().some(([path, stamp]) => stamp !== stampOf(path));
  }

  async read(): Promise<Plan> {
    this.#stamps.clear();
    const reading = (path: string): void =>
      void this.#stamps.set(path, this.#stamps.get(path) ?? stampOf(path));
    const context = { folder: this.folder, reading };
    if (!this.#path) return await checkSchedule(this.schedule, "the schedule", context);
    reading(this.#path);
    const what = `the schedule "${locationOf(this.schedule as string | URL)}"`;
    const content = await load(this.#path).catch((thrown) => {
      const cause = thrown instanceof JsonError ? thrown.reason : fileProblem(thrown);
      throw new Refusal(redact(`Cannot load ${what}: ${cause}`));
    });
    return await checkSchedule(content, what, context);
  }
}

async function load(path: string): Promise<unknown> {
  const content = readDocument(path);
  if (!/\.m?[jt]s$/i.test(path)) {
    // This reader's errors name the line.
    readJsonObject(content);
    return JSON.parse(content);
  }
  // Deno evaluates a module once for each URL.
  const url = pathToFileURL(path);
  const module = await import(`${url}?edition=${crypto.randomUUID()}`).catch((thrown) => {
    const cause = unreadImportMap(url, thrown);
    throw cause ? new Error(cause) : thrown;
  });
  if (!("default" in module)) throw new Error("it has no default export");
  return module.default;
}

function stampOf(path: string): string {
  try {
    const { mtime, ctime, size, ino } = Deno.statSync(path);
    return [mtime?.getTime(), ctime?.getTime(), size, ino].join();
  } catch {
    return "missing";
  }
}
