import assert from "node:assert/strict";
import { pathToFileURL } from "node:url";
import * as states from "../../../src/core/source/media_controls.ts";
import { privateClip } from "../../../src/plugins/media/private_clip.ts";
import { clip, counting, flashAndBeep } from "../../support/clips.ts";
import { logged } from "../../support/logged.ts";
import { range } from "../../support/range.ts";
import { scratch } from "../../support/scratch.ts";
import { assertInSync, BLANK, Stage, testBothWays } from "../../support/stage.ts";

const counted = await clip(
  "counted.mkv",
  `${counting(1)} -f lavfi -i sine=d=1:r=48000 -crf 4 -g 12 -c:a flac`,
);
const MEDIA_SIGNALS = ["media_started", "media_ended", "media_restart", "error", "recovered"];

testBothWays(
  "a file starts with its first frame as it goes on air, and ends after its last",
  async (shim) => {
    await using stage = await Stage.open({ shim });
    const source = stage.source("ffmpeg_source", { local_file: counted });
    const heard = stage.listen(source, MEDIA_SIGNALS);
    await stage.frames(5);
    assert.deepEqual([source.media.duration, source.media.time, heard], [1000, 0, []]);
    stage.show(source);
    await stage.frames(33);
    assert.deepEqual(stage.numbers, [...Array(5).fill(BLANK), ...range(0, 30), BLANK, BLANK, BLANK]);
    assert.deepEqual(stage.audible, [5 * 1600 + 1, 35 * 1600]);
    assert.deepEqual([heard, source.media.state], [
      ["media_started", "media_ended"],
      states.OBS_MEDIA_STATE_ENDED,
    ]);
  },
);

testBothWays("a change of scene on media_ended leaves no frame between the two clips", async (shim) => {
  await using stage = await Stage.open({ shim });
  const [first, second] = [false, true].map((close_when_inactive) =>
    stage.source("ffmpeg_source", { local_file: counted, close_when_inactive })
  );
  stage.show(first);
  await first.once("media_ended");
  stage.show(second);
  await stage.frames(10);
  assert.deepEqual(stage.numbers, [...range(0, 30), ...range(0, 10)]);
});

testBothWays("pause holds the picture and is silent, and a seek shows its frame at once", async (shim) => {
  await using stage = await Stage.open({ shim });
  const { media } = stage.show(stage.source("ffmpeg_source", { local_file: counted }));
  await stage.frames(3);
  media.pause();
  await stage.frames(2);
  assert.deepEqual([media.state, media.time], [states.OBS_MEDIA_STATE_PAUSED, 100]);
  media.time = 700;
  await stage.frames(2);
  assert(stage.audible[1] <= 3 * 1600 + 48);
  media.play();
  await stage.frames(3);
  media.restart();
  await stage.frames(2);
  media.stop();
  await stage.frames(1);
  assert.deepEqual(stage.numbers, [0, 1, 2, 2, 2, 21, 21, 21, 22, 23, 0, 1, BLANK]);
  assert.equal(media.state, states.OBS_MEDIA_STATE_STOPPED);
});

Deno.test("a seek right after going on air is not undone by the restart", async () => {
  await using stage = await Stage.open();
  stage.show(stage.source("ffmpeg_source", { local_file: counted })).media.time = 500;
  await stage.frames(2);
  assert.deepEqual(stage.numbers, [15, 16]);
});

for (const [restart_on_activate, expected] of [[true, [0, 1, BLANK, 0]], [false, [0, 1, BLANK, 3]]]) {
  Deno.test(`coming back on air, with restart_on_activate ${restart_on_activate}`, async () => {
    await using stage = await Stage.open();
    const source = stage.source("ffmpeg_source", { local_file: counted, restart_on_activate });
    for (const shown of [source, source, null, source]) {
      stage.show(shown);
      await stage.frames(1);
    }
    assert.deepEqual(stage.numbers, expected);
  });
}

Deno.test("speed shortens picture and sound alike, and the last frame can stay", async () => {
  await using stage = await Stage.open();
  stage.show(
    stage.source("ffmpeg_source", { local_file: counted, speed_percent: 200, clear_on_media_end: false }),
  );
  await stage.frames(17);
  assert.deepEqual(stage.numbers, [...range(0, 15).map((n) => 2 * n), 29, 29]);
  assert(Math.abs(stage.audible[1] - 24000) < 48);
});

Deno.test("looping can be turned off without a restart, and another file starts at once", async () => {
  await using stage = await Stage.open();
  const source = stage.show(stage.source("ffmpeg_source", { local_file: counted, looping: true }));
  await stage.frames(58);
  source.update({ looping: false });
  await stage.frames(3);
  source.update({ local_file: await clip("other.mkv", `${counting(0.1)} -crf 4`) });
  await stage.frames(2);
  assert.deepEqual(stage.numbers, [...range(0, 30), ...range(0, 30), BLANK, 0, 1]);
});

// Each round starts two processes where there is no shim, so it makes fewer there.
for (const [shim, rounds] of [[true, 100], [false, 8]]) {
  Deno.test(`a 44.1 kHz clip loops ${rounds} times with no gap, click or drift (shim: ${shim})`, async () => {
    const tone = "-f lavfi -i aevalsrc=0.5*sin(2*PI*400*t):s=44100:d=0.2";
    const local_file = await clip("loop.mkv", `${counting(0.2)} ${tone} -crf 4 -c:a flac`);
    await using stage = await Stage.open({ shim });
    stage.show(stage.source("ffmpeg_source", { local_file, looping: true }));
    await stage.frames(6 * rounds);
    assert.deepEqual(stage.numbers, range(0, 6 * rounds).map((n) => n % 6));
    // 400 Hz repeats every 120 samples, so every period must equal an early one.
    const { samples } = stage;
    assert(Math.max(...samples.slice(1200, 1320)) > 0.3);
    assert.equal(
      samples.findIndex((sample, i) => i > 1200 && Math.abs(sample - samples[1200 + i % 120]) > 0.002),
      -1,
    );
  });
}

for (const clock of ["offline", "realtime"]) {
  testBothWays(`flashes and beeps agree on the ${clock} clock, round a loop too`, async (shim) => {
    const local_file = await clip("sync.mp4", flashAndBeep(1));
    await using stage = await Stage.open({ shim, clock });
    stage.show(stage.source("ffmpeg_source", { local_file, looping: true }));
    await stage.until(() => stage.flashes.length >= 2 && stage.beeps.length >= 2);
    assertInSync(stage.flashes, stage.beeps);
  });
}

testBothWays(
  "a missing file is reported once, ends its turn, and plays once it has been found",
  async (shim) => {
    using log = logged();
    await using stage = await Stage.open({ shim });
    const local_file = scratch("gone.mp4");
    const source = stage.source("ffmpeg_source", { local_file, looping: true }, "Opener");
    const heard = stage.listen(source, MEDIA_SIGNALS);
    await stage.frames(1);
    assert.equal(source.media.state, states.OBS_MEDIA_STATE_ERROR);
    stage.show(source);
    await stage.frames(3);
    assert.deepEqual(log.lines, [`Source "Opener": Cannot play "${local_file}": there is no such file`]);
    const [missing] = source.missingFiles();
    assert.equal(missing.path, local_file);
    missing.relocate(counted);
    await stage.frames(2);
    assert.deepEqual(stage.numbers.slice(3), [BLANK, 0, 1]);
    assert.deepEqual([heard, source.error], [["error", "media_ended", "recovered", "media_started"], null]);
  },
);

Deno.test("its procedures tell its length and restart it", async () => {
  await using stage = await Stage.open();
  const { procedures } = stage.show(stage.source("ffmpeg_source", { local_file: counted }));
  await stage.frames(2);
  assert.equal(procedures.call("get_duration").int("duration"), 1e9);
  assert.equal(procedures.call("get_nb_frames").int("num_frames"), 30);
  procedures.call("restart");
  await stage.frames(1);
  assert.deepEqual(stage.numbers, [0, 1, 0]);
});

Deno.test("a private clip knows its length before it plays", async () => {
  await using stage = await Stage.open();
  using child = privateClip("Stinger", { local_file: counted });
  await stage.frames(1);
  assert.deepEqual([child.private, child.media.duration], [true, 1000]);
});

Deno.test("a listener to error can put another file in the place of a missing one", async () => {
  using _log = logged();
  await using stage = await Stage.open();
  const source = stage.show(stage.source("ffmpeg_source", { local_file: scratch("gone.mp4") }));
  source.on("error", () => {
    source.update({ is_local_file: false, input: pathToFileURL(counted).href });
    source.media.restart();
  });
  await stage.frames(3);
  assert.deepEqual(stage.numbers, [0, 1, 2]);
});

const listed = (folder) => [...Deno.readDirSync(folder)].length;
for (const [shim, rounds] of [[true, 40], [false, 3]]) {
  const name = `sources that go while they open, wait or play leave no descriptor (shim: ${shim})`;
  Deno.test(name, { ignore: Deno.build.os !== "linux" }, async () => {
    const run = async (count) => {
      await using stage = await Stage.open({ shim });
      for (let round = 0; round < count; round++) {
        using source = privateClip("Clip", { local_file: counted, looping: true });
        if (round % 3 === 2) stage.show(source);
        if (round % 3 > 0) await stage.frames(2);
        stage.show(null);
      }
    };
    await run(3);
    const before = listed("/proc/self/fd");
    await run(rounds);
    assert.equal(listed("/proc/self/fd"), before);
  });
}
