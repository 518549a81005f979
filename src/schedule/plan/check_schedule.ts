import { resolve } from "node:path";
import { isObject } from "../../base/is_object.ts";
import { LIMITS } from "../../base/limits.ts";
import { isAddress, locationOf } from "../../base/location.ts";
import { loadPackage } from "../../base/npm.ts";
import { Refusal } from "../../base/refusal.ts";
import { redact } from "../../base/secrets.ts";
import type { Hook } from "../schedule.ts";
import { checkTiming, type Surroundings } from "./check_timing.ts";
import { byteCount, duration, Fields, text } from "./fields.ts";
import { checkPattern } from "./output_pattern.ts";
import type { Plan, Subject, Task } from "./plan.ts";
import { checkTimeZone } from "./zoned_time.ts";

type Defaults = Pick<
  Task,
  "zone" | "before" | "after" | "warmUp" | "minFree" | "retention" | "afterRun" | "onFailure"
>;

const MOST_PROBLEMS_SHOWN = 20;

/** Checks a schedule as a whole, and throws all that is wrong with it. `what` names it in the message. */
export async function checkSchedule(
  schedule: unknown,
  what: string,
  { folder, reading = () => {} }: { folder: string; reading?: Surroundings["reading"] },
): Promise<Plan> {
  if (!isObject(schedule)) throw new Refusal(`Cannot use ${what}: it must be an object with "tasks"`);
  const problems: string[] = [];
  const fields = new Fields(schedule, "the schedule", problems);
  const defaults = checkDefaults(fields, { zone: Temporal.Now.timeZoneId(), before: 0, after: 0 }, "");
  fields.oneOf("tasks");
  const entries = fields.read("tasks", (value): unknown[] => {
    if (!Array.isArray(value)) throw new Refusal("it must be a list");
    return value;
  }) ?? [];
  fields.refuseUnknown();

  const used = (key: string): boolean => entries.some((entry) => isObject(entry) && key in entry);
  const croner = used("cron") ? await loadPackage("croner") : undefined;
  const ical = used("calendar") ? (await loadPackage("ical.js")).default : undefined;
  const names = new Set<string>();
  const tasks = entries.flatMap((entry, index) => {
    if (!isObject(entry)) {
      problems.push(`task ${index + 1}: it must be an object`);
      return [];
    }
    const where = `task ${typeof entry.name === "string" && entry.name ? `"${entry.name}"` : index + 1}`;
    const fields = new Fields(entry, where, problems);
    const task = checkTask(fields, defaults, { folder, croner, ical, reading });
    if (task.name && names.has(task.name)) fields.complain("name", "another task has it too");
    names.add(task.name);
    return [task];
  });
  if (problems.length === 0) return { zone: defaults.zone, tasks };

  const more = problems.splice(MOST_PROBLEMS_SHOWN).length;
  if (more > 0) problems.push(`and ${more} more`);
  throw new Refusal(
    redact(`Cannot use ${what}:${problems.length > 1 ? "\n  " : " "}${problems.join("\n  ")}`),
  );
}

function checkTask(fields: Fields, inherited: Defaults, surroundings: Surroundings): Task {
  fields.oneOf("name");
  const name = fields.read("name", text) ?? "";
  const defaults = checkDefaults(fields, inherited, name);
  const task = {
    name,
    folder: surroundings.folder,
    ...defaults,
    ...checkTiming(fields, defaults.zone, surroundings),
    subject: checkSubject(fields, surroundings.folder),
    output: fields.read("output", (value) => checkPattern(text(value), !fields.has("script"))),
    label: fields.read("label", text),
  };
  fields.refuseUnknown();
  return task;
}

function checkDefaults(fields: Fields, inherited: Defaults, pool: string): Defaults {
  const padding = fields.nested("padding", (inner) => (
    { before: inner.read("before", duration), after: inner.read("after", duration) }
  ));
  const retention = fields.nested("retention", (inner) => ({
    age: inner.read("age", duration),
    size: inner.read("size", byteCount),
    free: inner.read("free", byteCount),
    pool,
  }));
  return {
    zone: fields.read("timezone", (value) => checkTimeZone(text(value))) ?? inherited.zone,
    before: padding?.before ?? inherited.before,
    after: padding?.after ?? inherited.after,
    warmUp: fields.read("warmUp", duration) ?? inherited.warmUp,
    minFree: fields.read("minFree", byteCount) ?? inherited.minFree,
    retention: retention ?? inherited.retention,
    afterRun: fields.read("afterRun", hook) ?? inherited.afterRun,
    onFailure: fields.read("onFailure", hook) ?? inherited.onFailure,
  };
}

function checkSubject(fields: Fields, folder: string): Subject {
  const path = (value: unknown): string => resolve(folder, locationOf(text(value)));
  const location = (value: unknown): string => isAddress(locationOf(text(value))) ? text(value) : path(value);
  fields.oneOf("input", "script");
  const subject = {
    input: fields.read("input", location),
    script: fields.read("script", path),
    scene: fields.read("scene", text),
    profile: fields.read("profile", path),
    width: fields.read("width", side),
    height: fields.read("height", side),
    fps: fields.read("fps", (value) => {
      if (typeof value === "number" && value >= 1 && value <= 240) return value;
      throw new Refusal("it must be a number from 1 to 240");
    }),
  };
  if (subject.scene && !isCollection(subject.input ?? "")) {
    fields.complain("scene", 'it needs a scene collection, a .json file, as the "input"');
  }
  if (fields.has("width") !== fields.has("height")) {
    fields.complain(fields.has("width") ? "width" : "height", 'give both "width" and "height"');
  }
  return subject;
}

export function isCollection(input: string): boolean {
  return !isAddress(input) && /\.json$/i.test(input);
}

function side(value: unknown): number {
  if (typeof value === "number" && Number.isInteger(value) && value >= 2 && value <= LIMITS.pictureSide) {
    return value;
  }
  throw new Refusal(`it must be a whole number from 2 to ${LIMITS.pictureSide}`);
}

function hook(value: unknown): Hook {
  const isCommand = Array.isArray(value) && value[0] && value.every((word) => typeof word === "string");
  const isWebhook = typeof value === "string" && /^https?:\/\//i.test(value) && URL.canParse(value);
  if (typeof value === "function" || isCommand || isWebhook) return value as Hook;
  throw new Refusal('it must be a function, a command as in ["notify", "--urgent"], or an http(s) address');
}
