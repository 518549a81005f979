import assert from "node:assert/strict";
import { join } from "node:path";
import { clip, counting } from "../../support/clips.ts";
import { logged } from "../../support/logged.ts";
import { scratch } from "../../support/scratch.ts";
import { BLANK, Stage, testBothWays } from "../../support/stage.ts";

/** Three frames, numbered from `first`. */
const part = (first) =>
  clip(
    "part.mkv",
    `${counting(1)} -vf trim=start_frame=${first},setpts=N/30/TB -frames:v 3 -crf 4 -metadata title=${first}`,
  );
const [a, b, c] = await Promise.all([0, 10, 20].map(part));
const list = (...values) => values.map((value) => ({ value }));

testBothWays(
  "a playlist goes from file to file without a gap, past what is missing, and round again",
  async (shim) => {
    using log = logged();
    await using stage = await Stage.open({ shim });
    const gone = scratch("gone.mp4");
    const source = stage.show(stage.source("vlc_source", { playlist: list(a, gone, b) }, "Reel"));
    const heard = stage.listen(source, ["media_started", "media_ended"]);
    await stage.frames(13);
    assert.deepEqual(stage.numbers, [0, 1, 2, 10, 11, 12, 0, 1, 2, 10, 11, 12, 0]);
    assert.deepEqual(heard, Array(5).fill("media_started"));
    assert.deepEqual(log.lines, [`Source "Reel": Cannot play "${gone}": there is no such file`]);
    source.missingFiles()[0].relocate(c);
    assert.deepEqual(source.values.playlist, list(a, c, b));
  },
);

Deno.test("a folder plays in the order of its names, and the list ends unless it loops", async () => {
  const folder = scratch();
  for (const [name, path] of [["10.mkv", a], ["9.mkv", b], ["notes.txt", c], ["._9.mkv", c]]) {
    await Deno.copyFile(path, join(folder, name));
  }
  await Deno.mkdir(join(folder, "old.mkv"));
  using log = logged();
  await using stage = await Stage.open();
  const source = stage.show(stage.source("vlc_source", { playlist: list(folder), loop: false }));
  await source.once("media_ended");
  await stage.frames(1);
  assert.deepEqual([stage.numbers, log.lines], [[10, 11, 12, 0, 1, 2, BLANK], []]);
});

Deno.test("next and previous move through the list, and get_metadata follows", async () => {
  await using stage = await Stage.open();
  const { media, procedures } = stage.show(stage.source("vlc_source", { playlist: list(a, b, c) }));
  for (const command of ["next", "previous", "previous"]) {
    media[command]();
    await stage.frames(2);
  }
  assert.deepEqual(stage.numbers, [10, 11, 0, 1, 20, 21]);
  assert.equal(procedures.call("get_metadata", { tag_id: "title" }).string("tag_data"), "20");
});

Deno.test("pause_unpause goes on where it left the air", async () => {
  await using stage = await Stage.open();
  const source = stage.source("vlc_source", { playlist: list(a, b), playback_behavior: "pause_unpause" });
  for (const shown of [null, source, null, source]) {
    stage.show(shown);
    await stage.frames(2);
  }
  assert.deepEqual(stage.numbers, [BLANK, BLANK, 0, 1, BLANK, BLANK, 2, 10]);
});

Deno.test("a shuffled list plays each entry once, in the same order on every offline run", async () => {
  const run = async () => {
    await using stage = await Stage.open();
    stage.show(stage.source("vlc_source", { playlist: list(a, b, c), shuffle: true }));
    await stage.frames(9);
    return stage.numbers;
  };
  const [first, inOrder] = [await run(), [0, 1, 2, 10, 11, 12, 20, 21, 22]];
  assert.deepEqual(await run(), first);
  assert.notDeepEqual(first, inOrder);
  assert.deepEqual(first.sort((x, y) => x - y), inOrder);
});

Deno.test("a looping list of nothing but missing files fails and ends", async () => {
  using _log = logged();
  await using stage = await Stage.open();
  const source = stage.show(
    stage.source("vlc_source", { playlist: list(scratch("1.mp4"), scratch("2.mp4")) }),
  );
  await source.once("media_ended");
  assert.match(source.error, /there is no such file/);
});
