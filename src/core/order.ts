/** One place up. */
export const OBS_ORDER_MOVE_UP = 0;
/** One place down. */
export const OBS_ORDER_MOVE_DOWN = 1;
/** To the top. */
export const OBS_ORDER_MOVE_TOP = 2;
/** To the bottom. */
export const OBS_ORDER_MOVE_BOTTOM = 3;

/** Where an `OBS_ORDER_MOVE_*` takes a position, counted from the bottom of `count`. */
export function positionAfter(movement: number, position: number, count: number): number {
  return [position + 1, position - 1, count - 1, 0][movement] ?? position;
}

/** A copy of `list` with `member` at `index`, or as near to it as there is. */
export function movedTo<Member>(list: readonly Member[], member: Member, index: number): Member[] {
  return list.filter((other) => other !== member).toSpliced(Math.max(0, index), 0, member);
}

/** A copy of `list` with `extras` put in at their places, which must rise. */
export function withInserted<Member>(list: readonly Member[], extras: Iterable<[number, Member]>): Member[] {
  const merged: Member[] = [];
  let taken = 0;
  for (const [index, extra] of extras) {
    while (merged.length < index && taken < list.length) merged.push(list[taken++]);
    merged.push(extra);
  }
  return merged.concat(list.slice(taken));
}
