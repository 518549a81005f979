import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { DecodingProcess } from "../../../src/media/decode/decoding_process.ts";
import { ShimTrack } from "../../../src/media/decode/shim_track.ts";
import { probeMedia } from "../../../src/media/probe_media.ts";
import { loadShim } from "../../../src/media/shim.ts";
import { clip, counting, flashAndBeep } from "../../support/clips.ts";
import { play, testBothDecoders } from "../../support/playback.ts";
import { scratch, scratchFile } from "../../support/scratch.ts";

const halfOf = async (path) => (await Deno.readFile(path)).subarray(0, (await Deno.stat(path)).size / 2);
const noisy = (name) => clip(name, `-f lavfi -i testsrc2=96x54:d=3 -c:v mjpeg`);

testBothDecoders("a file that cannot be played says why", async () => {
  const cases = [
    [scratch("gone.mp4"), /^there is no such file$/],
    [scratch(), /^it is a folder$/],
    [await scratchFile("empty.mp4", ""), /^it is empty$/],
    [await scratchFile("letter.mp4", "Dear all,\n"), /^it is not a media file, or it is damaged: ./],
    [
      await scratchFile("half.mp4", await halfOf(await noisy("whole.mp4"))),
      /^it is not a media file, or it is damaged/,
    ],
  ];
  for (const [path, cause] of cases) {
    const { frames, problems } = await play(path, { loop: true });
    assert.deepEqual([frames.length, problems.length], [0, 1]);
    assert.match(problems[0], cause);
    await assert.rejects(
      probeMedia(path),
      ({ message }) => cause.test(message.replace(`Cannot read "${path}": `, "")),
    );
  }
});

testBothDecoders("a file that is cut short plays as far as it goes, and says so", async () => {
  const { frames, problems } = await play(
    await scratchFile("half.mkv", await halfOf(await noisy("whole.mkv"))),
  );
  assert(frames.length > 35 && frames.length < 55);
  assert.match(problems.join(), /^it is cut short, and ends after 1\.\d of 3\.0 s$/);
});

testBothDecoders("a name is only a name", async () => {
  const bytes = await Deno.readFile(await clip("a.mkv", counting(0.2)));
  for (const name of ["-i 100%d: 講義.mkv", "concat:a|b.mkv"]) {
    assert.equal((await play(await scratchFile(name, bytes))).frames.length, 6);
  }
});

testBothDecoders("a playlist in a file does not lead to the network", async () => {
  let requests = 0;
  await using server = Deno.serve(
    { hostname: "127.0.0.1", port: 0, onListen() {} },
    () => new Response(`${++requests}`),
  );
  const list =
    `#EXTM3U\n#EXT-X-TARGETDURATION:1\n#EXTINF:1,\nhttp://127.0.0.1:${server.addr.port}/a.ts\n#EXT-X-ENDLIST\n`;
  assert.equal((await play(await scratchFile("list.m3u8", list))).problems.length, 1);
  assert.equal(requests, 0);
});

Deno.test("FFmpeg options reach the demuxer, and those of the program are refused", async () => {
  const path = await clip("raw.h264", counting(1));
  assert.equal((await play(path, { ffmpegOptions: "framerate=30 probesize='32768'" })).frames.length, 30);
  const target = scratch("written.mkv");
  for (const ffmpegOptions of [`y=${target}`, `progress=${target}`, "protocol_whitelist=file", "probesize"]) {
    assert.match((await play(path, { ffmpegOptions })).problems[0], /is no option for an input|key=value/);
  }
  assert(!existsSync(target));
});

Deno.test("a call that hangs in the shim is abandoned", async () => {
  await loadShim(true);
  const pipe = scratch("stuck.mkv");
  await new Deno.Command("mkfifo", { args: [pipe] }).output();
  await assert.rejects(ShimTrack.open(pipe, "video", 0, {}, 200), /has hung for 0.2 s/);
  // Lets the call return, so that its thread ends.
  (await Deno.open(pipe, { write: true })).close();
});

Deno.test("probeMedia describes a file", async () => {
  const path = await clip("talk.mov", `${flashAndBeep(1, { fps: 25 })} -c:a pcm_s16le -metadata title=Talk`);
  const { tags, ...info } = await probeMedia(path);
  assert.deepEqual(info, {
    duration: 1000,
    video: { codec: "h264", width: 64, height: 36, frameRate: { num: 25, den: 1 } },
    audio: { codec: "pcm_s16le", sampleRate: 48000, channels: 1 },
  });
  assert.equal(tags.title, "Talk");
});

Deno.test("an option that this FFmpeg lacks, as of a device that it was built without, is named", async () => {
  await using process = new DecodingProcess({ input: ["-no_such_option", "1", "-i", "pipe:0"] });
  await assert.rejects(process.read(), /Unrecognized option 'no_such_option'/);
});
