import { Refusal } from "./refusal.ts";

/** A length of time: milliseconds, units to add up, or a text such as `"90s"` or `"1h30m"`. */
export type Duration =
  | number
  | string
  | { days?: number; hours?: number; minutes?: number; seconds?: number; milliseconds?: number };

const UNITS = new Map([["days", 86_400_000], ["hours", 3_600_000], ["minutes", 60_000], ["seconds", 1000], [
  "milliseconds",
  1,
]]);
const SUFFIXES: Record<string, string> = {
  d: "days",
  h: "hours",
  m: "minutes",
  s: "seconds",
  ms: "milliseconds",
};
const PART = /(\d+(?:\.\d+)?) *(ms|[dhms]) */gy;

/** A duration in milliseconds. */
export function milliseconds(duration: Duration): number {
  const total = typeof duration === "number" ? duration : partsOf(duration)
    .reduce((sum, [unit, count]) => sum + (UNITS.get(unit) ?? NaN) * count, 0);
  if (total >= 0 && Number.isFinite(total)) return total;
  const hint = typeof duration === "string"
    ? "write it as 90s, 50m or 1h30m"
    : `it must be 0 or more milliseconds, or an object of ${[...UNITS.keys()].join(", ")}`;
  throw new Refusal(
    `Cannot use ${typeof duration === "number" ? duration : JSON.stringify(duration)} as a duration: ${hint}`,
  );
}

function partsOf(duration: Exclude<Duration, number>): [unit: string, count: number][] {
  if (typeof duration !== "string") {
    return Object.entries(duration ?? { none: NaN }).filter(([, count]) => count !== undefined);
  }
  const text = duration.trim();
  const parts = [...text.matchAll(PART)];
  const whole = parts.length > 0 && parts.map(([part]) => part).join("") === text;
  return whole ? parts.map(([, count, suffix]) => [SUFFIXES[suffix], Number(count)]) : [["none", NaN]];
}
