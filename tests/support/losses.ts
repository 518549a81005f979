/** The paths of all that `before` holds and `after` lacks or has changed. Numbers may be rounded as floats are. */
export function losses(before, after, path = ""): string[] {
  if (typeof before === "number" && typeof after === "number") {
    if (Math.abs(before - after) <= 1e-4 * Math.max(1, Math.abs(before))) return [];
  } else if (before && typeof before === "object" && after && typeof after === "object") {
    const grown = Array.isArray(before) && after.length > before.length ? [`${path} has grown`] : [];
    const place = (key) => `${path}/${Array.isArray(before) && before[key]?.name || key}`;
    return [...grown, ...Object.keys(before).flatMap((key) => losses(before[key], after[key], place(key)))];
  } else if (before === after) return [];
  return [`${path}: ${JSON.stringify(before)} became ${JSON.stringify(after)}`.slice(0, 250)];
}
