import { area, contains, intersection, type Rect } from "../../base/geometry.ts";
import { BLENDS } from "../blend.ts";
import { type Draw, FrameContent, sameDraw } from "../display_list.ts";
import { plainContent, SOLID } from "../plain_draw.ts";

/** Only this many of the largest opaque draws are checked for what they hide, which keeps that linear. */
const MOST_OCCLUDERS = 4;

/** The pixels that a draw replaces entirely, if it is opaque and upright. */
export function opaqueArea(draw: Draw): Rect | undefined {
  const content = plainContent(draw);
  const solid = draw.effect === SOLID && draw.blend === BLENDS.normal && draw.values[3] === 1;
  if (!(solid || (content instanceof FrameContent && content.opaque)) || !draw.transform.axisAligned) return;
  const { left, top, right, bottom } = draw.transform.bounds();
  // A pixel is drawn if its centre is inside, or on the left or top edge.
  const [x0, y0, x1, y1] = [left, top, right, bottom].map((edge) => Math.ceil(edge - 0.5) + 0);
  return intersection(draw.bounds, { left: x0, top: y0, right: x1, bottom: y1 });
}

/** The draws that no opaque one above them hides. */
export function visibleDraws(draws: readonly Draw[]): Draw[] {
  const occluders: Rect[] = [];
  return draws.toReversed().filter((draw) => {
    if (occluders.some((occluder) => contains(occluder, draw.bounds))) return false;
    if (occluders.length === MOST_OCCLUDERS && area(draw.bounds) <= area(occluders.at(-1)!)) return true;
    const covered = opaqueArea(draw);
    if (covered) occluders.push(covered);
    occluders.sort((a, b) => area(b) - area(a)).splice(MOST_OCCLUDERS);
    return true;
  }).reverse();
}

/** For each draw of a list, the index of the same draw in the list before, or -1. Matches keep their order. */
export function matchDraws(before: readonly Draw[], after: readonly Draw[]): number[] {
  if (before.length === after.length) return after.map((draw, i) => sameDraw(draw, before[i]) ? i : -1);
  const shorter = Math.min(before.length, after.length);
  let [head, tail] = [0, 0];
  while (head < shorter && sameDraw(before[head], after[head])) head++;
  while (head + tail < shorter && sameDraw(before.at(-1 - tail)!, after.at(-1 - tail)!)) tail++;
  return after.map((_, i) => i < head ? i : i >= after.length - tail ? i + before.length - after.length : -1);
}

/** The draws that are in only one of two lists. Outside their bounds, both lists give the same picture. */
export function unmatchedDraws(
  before: readonly Draw[],
  after: readonly Draw[],
  matches: readonly number[],
): Draw[] {
  const matched = new Uint8Array(before.length);
  for (const index of matches) if (index >= 0) matched[index] = 1;
  return [...before.filter((_, i) => !matched[i]), ...after.filter((_, i) => matches[i] < 0)];
}
