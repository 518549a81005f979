import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { defineSource, obs_get_output_by_name, ScriptHost } from "../../mod.ts";
import { runFFmpeg } from "../../src/media/ffmpeg.ts";
import { clip } from "../support/clips.ts";
import { lumas, samples } from "../support/inspect_media.ts";
import { logged } from "../support/logged.ts";
import { offlineStudio } from "../support/offline_studio.ts";
import { picture } from "../support/picture.ts";
import { scratch } from "../support/scratch.ts";
import { Program } from "../support/scripts.ts";
import { tone } from "../support/signals.ts";

const example = (name) => new URL(`../../examples/${name}.ts`, import.meta.url);
const start = async (studio, name, set = {}) =>
  (await new ScriptHost(studio).load([example(name)], { set }))[0];

/** A tone that sounds between two seconds, on a channel of its own. */
async function voice(studio, name, channel, hertz, from, to) {
  const wave = `0.3*sin(${2 * hertz}*PI*t)*between(t\\,${from}\\,${to})`;
  const source = studio.media(await clip("voice.wav", `-f lavfi -i aevalsrc=${wave}:s=48000:d=6`), { name });
  studio.canvas.channels.set(channel, source);
  return source;
}

/** The red of one pixel, in each frame of a file. */
async function reds(path, x, y) {
  const args = ["-i", path, "-vf", `format=rgb24,crop=1:1:${x}:${y}`, "-f", "rawvideo", "-"];
  return (await runFFmpeg("ffmpeg", args)).filter((_, i) => i % 3 === 0);
}

Deno.test("the countdown counts to its final text, and starts again on its hotkey", async () => {
  await using studio = await offlineStudio({ fps: 2 });
  const text = studio.text("", { name: "Countdown" });
  await start(studio, "countdown", { seconds: "61" });
  const shown = [text.values.text];
  for (const wait of ["2s", "70s"]) await studio.sleep(wait), shown.push(text.values.text);
  studio.hotkeys.trigger("countdown.restart");
  assert.deepEqual([...shown, text.values.text], ["1:01", "0:59", "Starting now", "1:01"]);
});

Deno.test("the picture follows the speaker, and holds each shot", async () => {
  await using studio = await offlineStudio();
  studio.program = ["Wide", "Anna", "Ben"].map((name) => studio.scene(name))[0];
  await voice(studio, "Mic A", 1, 300, 0.5, 1);
  await voice(studio, "Mic B", 2, 200, 1.2, 4);
  await start(studio, "follow_speaker", { shots: "Mic A:Anna, Mic B:Ben" });
  const shots = [];
  for (const wait of [400, 600, 1000, 1500]) await studio.sleep(wait), shots.push(studio.program.name);
  assert.deepEqual(shots, ["Wide", "Anna", "Anna", "Ben"]);
});

Deno.test("the music ducks under the voice and comes back", async () => {
  await using studio = await offlineStudio();
  const music = await voice(studio, "Music", 1, 1000, 0, 6);
  await voice(studio, "Voice", 2, 200, 1, 2);
  const script = await start(studio, "duck_music");
  const recording = await studio.record(scratch("radio.wav"));
  await studio.sleep("5s");
  await recording.stop();
  const sound = await samples(recording.path);
  const [before, during, after] = [0.4, 1.4, 4.5].map((at) =>
    tone(sound.subarray(at * 48000, at * 48000 + 19200), 1000).amplitude
  );
  assert.ok(during < before / 4 && after > 0.9 * before, `${before} ${during} ${after}`);
  await script.unload();
  assert.equal(music.filters.length, 0);
});

Deno.test("a signal saves a replay", async () => {
  await using studio = await offlineStudio();
  const folder = scratch();
  await start(studio, "replay_on_signal", { seconds: "1", folder });
  await studio.sleep("3s");
  using buffer = obs_get_output_by_name("replay buffer");
  const saved = buffer.once("saved");
  Deno.kill(Deno.pid, "SIGUSR2");
  await saved;
  const { length } = await lumas(join(folder, readdirSync(folder)[0]));
  assert.ok(length >= 30 && length <= 60, `${length} frames`);
});

Deno.test("the lower third follows its file, and a half-written one changes nothing", async () => {
  await using studio = await offlineStudio();
  const file = scratch("guest.json");
  const inkAfter = async (text) => {
    Deno.writeTextFileSync(file, text);
    await studio.sleep(600);
    return (await picture(studio)).count(([red]) => red > 128);
  };
  await start(studio, "lower_third", { file });
  const short = await inkAfter('{ "name": "Ada", "role": "Host" }');
  const long = await inkAfter('{ "name": "Ada Lovelace", "role": "Host" }');
  assert.ok(short > 0 && long > short);
  assert.deepEqual([await inkAfter('{ "name": "A'), await inkAfter("{}")], [long, 0]);
});

Deno.test("the slate covers a lost camera until it is back", async () => {
  await using studio = await offlineStudio();
  using _log = logged();
  const camera = studio.source(defineSource({ id: "camera", create: () => ({}) }), {}, { name: "Camera" });
  const live = studio.scene("Live");
  live.add(camera);
  studio.program = live;
  await start(studio, "fallback_slate");
  await studio.sleep(100);
  camera.fail("the connection was lost");
  await studio.sleep(100);
  (await picture(studio)).assertAt(4, 4, [0x14, 0x21, 0x3d]);
  assert.ok(camera.active);
  camera.recover();
  assert.equal(studio.program.name, "Live");
});

Deno.test("the script-made bar fills from left to right", async () => {
  const output = scratch("bar.mp4");
  assert.equal((await new Program([example("progress_source").href, output]).ended).code, 0);
  const middle = await reds(output, 320, 180);
  assert.deepEqual([middle.length, middle[25] < 80, middle[35] > 230], [60, true, true]);
});

Deno.test("the WGSL filter darkens the corners and leaves the middle", async () => {
  const output = scratch("vignette.png");
  assert.equal((await new Program([example("vignette_filter").href, output]).ended).code, 0);
  const [[middle], [corner]] = [await reds(output, 320, 180), await reds(output, 0, 0)];
  assert.ok(middle === 0xe0 && corner < 80, `${middle} ${corner}`);
});
