/** The paths of all that a saved collection held `before`, and lacks or has changed `after`. */
export function losses(before, after, path = ""): string[] {
  // These follow from the rest, and are worked out anew.
  if (/\/(cx|cy)$/.test(path) && path.startsWith("/groups")) return [];
  if (before?.group_item_backup && after?.group_item_backup && before.name === after.name) return [];
  if (typeof before === "number" && typeof after === "number") {
    // OBS computes in 32-bit floats.
    if (Math.abs(before - after) <= 1e-4 * Math.max(1, Math.abs(before) % 1 && Math.abs(before))) return [];
  } else if (before && typeof before === "object" && after && typeof after === "object") {
    const grown = Array.isArray(before) && after.length > before.length ? [`${path} has grown`] : [];
    const place = (key) => `${path}/${Array.isArray(before) && before[key]?.name || key}`;
    return [...grown, ...Object.keys(before).flatMap((key) => losses(before[key], after[key], place(key)))];
  } else if (before === after) return [];
  return [`${path}: ${JSON.stringify(before)} became ${JSON.stringify(after)}`.slice(0, 250)];
}
