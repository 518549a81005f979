import type { Json } from "./json_reader.ts";

/** Writes JSON that reads back the same. With an `indent`, each member gets a line of its own. */
export function writeJson(value: Json, indent = "", margin = "\n"): string {
  if (typeof value === "bigint") return String(value);
  if (typeof value === "number") return real(value);
  if (value === null || typeof value !== "object") return JSON.stringify(value);

  const inner = margin + indent;
  const colon = indent ? ": " : ":";
  const [open, close] = Array.isArray(value) ? "[]" : "{}";
  const members = Array.isArray(value)
    ? value.map((item) => writeJson(item, indent, inner))
    : [...value].map(([key, item]) => JSON.stringify(key) + colon + writeJson(item, indent, inner));
  if (!indent || members.length === 0) return open + members.join(",") + close;
  return open + inner + members.join(`,${inner}`) + margin + close;
}

function real(value: number): string {
  // JSON has no word for these. A null reads back as the key's default.
  if (!Number.isFinite(value)) return "null";
  const digits = Object.is(value, -0) ? "-0" : String(value);
  return /[.e]/.test(digits) ? digits : `${digits}.0`;
}
