/** How a recording is doing. */
export interface Status {
  seconds: number;
  /** Where it will end; infinite if that is unknown. */
  total: number;
  bytes: number;
  fps: number;
  /** Frames that were repeated or dropped. */
  lagged: number;
  /** The peak of each channel, in decibels. */
  levels: number[];
  paused: boolean;
}

const QUIETEST_DB = -60;
const METER_CELLS = 8;
const PROGRESS_CELLS = 16;

/** One line that fits `columns`. What matters least comes last, and is left out first. */
export function statusText(
  { seconds, total, bytes, fps, lagged, levels, paused }: Status,
  columns: number,
): string {
  const done = Math.min(1, seconds / total);
  const time = Number.isFinite(total)
    ? [
      `${bar(done, PROGRESS_CELLS)} ${String(Math.floor(100 * done)).padStart(3)}%`,
      `${clock(seconds)}/${clock(total)}`,
    ]
    : [paused ? "PAUSED" : "REC", clock(seconds)];
  const meters = levels.slice(0, 2).map((db) => bar(1 - db / QUIETEST_DB, METER_CELLS));
  const parts = [...time, size(bytes), `${Math.round(fps)} fps`, `lag ${lagged}`, meters.join(" ")];
  // A line that reaches the last column wraps, and could not be redrawn.
  while (parts.length > 1 && parts.join("  ").length >= columns) parts.pop();
  return parts.join("  ").trimEnd().slice(0, columns - 1);
}

function bar(fraction: number, cells: number): string {
  return "█".repeat(Math.round(cells * Math.min(1, Math.max(0, fraction)))).padEnd(cells, "░");
}

function clock(seconds: number): string {
  const [hours, minutes, rest] = [seconds / 3600, seconds / 60 % 60, seconds % 60].map(Math.floor);
  const two = (value: number): string => String(value).padStart(2, "0");
  return `${hours > 0 ? `${hours}:` : ""}${two(minutes)}:${two(rest)}`;
}

function size(bytes: number): string {
  if (bytes < 1e6) return `${Math.round(bytes / 1e3)} kB`;
  return bytes < 1e9 ? `${(bytes / 1e6).toFixed(1)} MB` : `${(bytes / 1e9).toFixed(2)} GB`;
}
