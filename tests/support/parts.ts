import assert from "node:assert/strict";
import { ahead, secondsShown } from "./timecode_clip.ts";

/** Checks that the parts of a run of the timecode clip play, and that each goes on where its time had got to. */
export async function assertPartsFollow({ start, parts }) {
  assert.equal(new Set(parts.map(({ path }) => path)).size, parts.length);
  let reached = 0;
  for (const { path, started } of parts) {
    const [shown, from] = [await secondsShown(path), (started - start) / 1000];
    const first = shown.findIndex((second) => second >= 0);
    assert.ok(first >= 0, `${path} has no picture`);
    const begins = from + ahead(shown[first], from);
    assert.ok(begins <= from + 0.5 && begins > from - 1.5, `${path} begins at ${begins} s, not ${from} s`);
    assert.ok(begins >= reached, `${path} repeats the part before it`);
    reached = begins + (shown.length - first) / 10 - 0.5;
  }
}
