import assert from "node:assert/strict";
import * as obs from "../../../mod.ts";
import { core } from "../../../src/core/running.ts";
import { logged } from "../../support/logged.ts";
import { assertNear } from "../../support/near.ts";
import { soundDesk } from "../../support/sound_desk.ts";

/** The left channel's level at each quarter of a transition of one second. */
async function quarters(desk, id, from, to) {
  const transition = desk.onAir(desk.make(id));
  transition.set(from);
  transition.start(to, 1000);
  const [left] = await desk.hear(1200);
  return [0, 1, 2, 3, 4].map((quarter) => left[12000 * quarter]);
}

Deno.test("sources on air are summed, and those hidden or off air are not", async () => {
  await using desk = await soundDesk();
  const scene = desk.onAir(desk.scene(desk.player(0.125), desk.scene(desk.player(0.25))));
  scene.add(desk.player(0.01)).visible = false;
  desk.onAir(desk.player(0.5), 1);
  desk.player(0.02);
  assert.deepEqual(await desk.level(), [0.875, 0.875]);
});

Deno.test("a canvas is heard only if it mixes audio", async () => {
  await using desk = await soundDesk();
  using loud = core().canvases.create("Loud", null, obs.ACTIVATE | obs.MIX_AUDIO);
  using quiet = core().canvases.create("Quiet", null, obs.ACTIVATE);
  loud.channels.set(0, desk.player(0.5));
  quiet.channels.set(0, desk.player(0.25));
  assert.deepEqual(await desk.level(), [0.5, 0.5]);
});

Deno.test("a source that is on air several times is heard once, by its loudest way", async () => {
  await using desk = await soundDesk();
  const source = desk.player(0.5);
  const nested = desk.scene(source);
  const scene = desk.onAir(desk.scene(source, source, nested, nested));
  desk.onAir(source, 1);
  assertNear(await desk.level(), [0.5, 0.5], 1e-6);
  desk.onAir(null, 1);
  scene.audio.volume = 0.5;
  nested.audio.volume = 0.1;
  assertNear(await desk.level(), [0.25, 0.25], 1e-6);
});

Deno.test("a transition cross-fades in a straight line", async () => {
  await using desk = await soundDesk();
  assertNear(
    await quarters(desk, "test_fade", desk.player(0.8), desk.player(0.4)),
    [0.8, 0.7, 0.6, 0.5, 0.4],
    1e-4,
  );
});

Deno.test("a source that both scenes of a transition share stays level", async () => {
  for (const alsoInChannel of [false, true]) {
    await using desk = await soundDesk();
    const shared = desk.player(0.5);
    if (alsoInChannel) desk.onAir(shared, 1);
    const heard = await quarters(desk, "test_fade", desk.scene(shared, desk.player(0.4)), desk.scene(shared));
    assertNear(heard, [0.9, 0.8, 0.7, 0.6, 0.5], 1e-4);
  }
});

Deno.test("a transition's type may state its curves, plainly or through obs_transition_audio_render", async () => {
  const [out, into] = [(t) => Math.max(0, 1 - 2 * t), (t) => Math.max(0, 2 * t - 1)];
  const ways = [{ mix_a: (_, t) => out(t), mix_b: (_, t) => into(t) }, {
    audio_render: (transition, ...rest) => obs.obs_transition_audio_render(transition, ...rest, out, into),
  }];
  for (const way of ways) {
    await using desk = await soundDesk();
    core().sources.register(obs.defineTransition({ id: "dip", create: (transition) => transition, ...way }));
    assertNear(
      await quarters(desk, "dip", desk.player(0.8), desk.player(0.4)),
      [0.8, 0.4, 0, 0.2, 0.4],
      1e-4,
    );
  }
});

Deno.test("a composite source mixes its children itself with audio_render", async () => {
  await using desk = await soundDesk();
  const child = desk.player([0.5, 0.25]);
  child.audio.volume = 0.5;
  const pending = [];
  core().sources.register(obs.defineSource({
    id: "swap_sides",
    output_flags: obs.OBS_SOURCE_COMPOSITE,
    create: (source) => source,
    enum_active_sources: (source, visit) => visit(source, child),
    audio_render(_, audio, mixers) {
      pending.push(obs.obs_source_audio_pending(child));
      const { output } = obs.obs_source_get_audio_mix(child);
      output.forEach(({ data }, mix) =>
        mixers & 1 << mix && data.forEach((plane, i) => audio.output[mix].data[1 - i].set(plane))
      );
      return obs.obs_source_get_audio_timestamp(child);
    },
  }));
  desk.onAir(desk.make("swap_sides"));
  await desk.sleep(100);
  assert.deepEqual(pending, [], "nothing is mixed while nobody listens");
  assert.deepEqual(await desk.level(3), [0.125, 0.25]);
  child.state.wave = () => 0;
  assert.deepEqual(await desk.level(3), [0, 0]);
  assert.deepEqual([pending[0], pending.at(-1)], [false, true]);
});

Deno.test("a scene has its own filters, volume, tracks and meter", async () => {
  await using desk = await soundDesk();
  const music = desk.player(0.25);
  const scene = desk.onAir(desk.scene(desk.player(0.125), music));
  let peak;
  scene.audio.meter((levels) => peak = levels.peak[0]);
  await desk.sleep(100);
  assertNear(peak, obs.obs_mul_to_db(0.375), 1e-4);
  desk.filter(scene, "invert_polarity_filter");
  scene.audio.volume = 2;
  scene.audio.mixers = 0b0111;
  music.audio.mixers = 0b1011;
  const levels = await Promise.all([0, 1, 2, 3].map((mix) => desk.level(mix)));
  assert.deepEqual(levels.map(([left]) => left), [-0.75, -0.75, 0.25, 0]);
});

Deno.test("a filter may hold sound back, and none of it is lost", async () => {
  await using desk = await soundDesk();
  core().sources.register(obs.defineFilter({
    id: "hold_back",
    create: () => [],
    filter_audio(held, audio) {
      held.push({ ...audio, data: audio.data.map((plane) => plane.slice()) });
      return held.length > 3 ? held.shift() : null;
    },
  }));
  desk.filter(desk.onAir(desk.player((seconds) => seconds)), "hold_back");
  const [left] = await desk.hear(500);
  assert.ok(left.every((sample, i) => sample === Math.fround(Math.max(0, i - 4800) / 48000)));
});

Deno.test("a filter that throws or returns nonsense is logged once and passed by", async () => {
  await using desk = await soundDesk();
  using log = logged();
  const source = desk.onAir(desk.player(0.5));
  for (
    const [id, filter_audio] of Object.entries({
      throws: () => assert.fail("broken"),
      short: () => ({ data: [], frames: 9 }),
    })
  ) {
    core().sources.register(obs.defineFilter({ id, create: () => ({}), filter_audio }));
    desk.filter(source, id);
  }
  assert.deepEqual(await desk.level(), [0.5, 0.5]);
  assert.equal(log.lines.length, 2);
});

Deno.test("a flush drops the sound that waits", async () => {
  await using desk = await soundDesk();
  const source = desk.onAir(desk.player(0.5));
  source.call("prepare", 10e9);
  assert.deepEqual(await desk.level(), [0.5, 0.5]);
  source.timeline.flush();
  assert.deepEqual(await desk.level(), [0, 0]);
});

Deno.test("steady mixing makes no new buffers", async () => {
  await using desk = await soundDesk({ fps: 29.97 });
  const source = desk.player(0.5);
  desk.onAir(desk.scene(source));
  const buffers = new Set();
  source.audio.capture(({ data }) => buffers.add(data[0]));
  core().audio.subscribe(0, ({ data }) => buffers.add(data[0]));
  await desk.sleep(3000);
  assert.equal(buffers.size, 4, "each of the two has blocks of two sizes");
});
