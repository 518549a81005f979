import type { PlannedSlot } from "../schedule/plan/next_slots.ts";
import { wallTime } from "../schedule/plan/zoned_time.ts";
import type { Run, RunPart } from "../schedule/run_record.ts";
import { printable } from "./printable.ts";

export function slotTable(slots: PlannedSlot[], zone: string): string {
  if (slots.length === 0) return "Nothing more is planned.";
  return table([
    [`Start (${zone})`, "Length", "Task"],
    ...slots.map((slot) => [when(slot.start, zone), length(slot.end - slot.start), nameOf(slot)]),
  ]);
}

/** A row for each run, and under it a line for each of its files and for what went wrong. */
export function historyTable(runs: Run[], zone: string): string {
  if (runs.length === 0) return "Nothing has run yet.";
  const rows = runs.flatMap((run) => {
    const recorded = run.parts.reduce((sum, { started, ended = started }) => sum + ended - started, 0);
    const [first = "", ...more] = [...run.parts.map(fileLine), ...run.error ? [run.error] : []];
    const times = [when(run.start, zone), length(run.end - run.start), recorded > 0 ? length(recorded) : "-"];
    return [[...times, nameOf(run), run.status, first], ...more.map((line) => ["", "", "", "", "", line])];
  });
  return table([[`Start (${zone})`, "Length", "Recorded", "Task", "Status", "Files and faults"], ...rows]);
}

function fileLine({ path, worker, deleted }: RunPart): string {
  return `${path}${worker ? ` (on ${worker})` : ""}${deleted ? " (deleted)" : ""}`;
}

function nameOf({ task, title }: { task: string; title?: string }): string {
  return title ? `${task}: ${title}` : task;
}

function when(instant: number, zone: string): string {
  const time = wallTime(instant, zone);
  const weekday = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"][time.dayOfWeek - 1];
  return `${weekday} ${time.toPlainDate()} ${time.toPlainTime().toString({ smallestUnit: "second" })}`;
}

/** As durations are written: `1h30m`. */
function length(ms: number): string {
  const seconds = Math.round(ms / 1000);
  const counts = { h: Math.floor(seconds / 3600), m: Math.floor(seconds / 60) % 60, s: seconds % 60 };
  return Object.entries(counts).map(([unit, count]) => count ? `${count}${unit}` : "").join("") || "0s";
}

function table(rows: string[][]): string {
  const cells = rows.map((row) => row.map(printable));
  const widths = cells[0].map((_, column) =>
    cells.reduce((most, row) => Math.max(most, row[column].length), 0)
  );
  return cells.map((row) => row.map((cell, column) => cell.padEnd(widths[column])).join("  ").trimEnd()).join(
    "\n",
  );
}
