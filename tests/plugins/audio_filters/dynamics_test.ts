import assert from "node:assert/strict";
import { assertNear } from "../../support/near.ts";
import { rmsDb } from "../../support/signals.ts";
import { soundDesk } from "../../support/sound_desk.ts";

/** 500 Hz at -9 dB RMS on the left, and 3 kHz at -17 dB on the right, as in the conformance kit. */
const tones = (seconds, channel) =>
  (channel ? 0.2 : 0.5) * Math.sin(2 * Math.PI * (channel ? 3000 : 500) * seconds);

/** The levels in decibels that libobs 29 gives for those tones. */
const RECORDED = [
  ["gain_filter", { db: -7.5 }, [-16.5, -24.5]],
  ["compressor_filter", { threshold: -24, ratio: 4, output_gain: 3 }, [-18.7, -26.6]],
  ["compressor_filter", { attack_time: 100, release_time: 20 }, [-12.9, -20.9]],
  ["limiter_filter", { threshold: -15 }, [-18, -25.9]],
  ["noise_gate_filter", {}, [-9, -17]],
  ["expander_filter", { threshold: -12, ratio: 2 }, [-9, -22]],
  ["expander_filter", { threshold: -8, ratio: 3, detector: "peak" }, [-12.1, -34.3]],
  ["expander_filter", { threshold: -14, presets: "gate" }, [-9, -43.8]],
  ["expander_filter", { threshold: -14, ratio: 10, output_gain: 4 }, [-5, -39.9]],
  ["upward_compressor_filter", { threshold: -5 }, [-7, -11]],
  ["upward_compressor_filter", { threshold: -15, knee_width: 20, ratio: 0.2 }, [-8.7, -14.1]],
  ["upward_compressor_filter", { threshold: 0, knee_width: 0, ratio: 0, output_gain: -10 }, [-10, -10]],
  ["basic_eq_filter", { low: 6, mid: -10, high: 3 }, [-9.4, -20.3]],
  ["basic_eq_filter", { low: -20 }, [-7.3, -16.9]],
  ["basic_eq_filter", { high: -20 }, [-9.1, -19]],
  ["noise_suppress_filter", { suppress_level: -12 }, [-21, -29]],
];

Deno.test("each filter gives the levels that libobs does", async () => {
  await using desk = await soundDesk();
  const source = desk.onAir(desk.player(tones));
  for (const [id, settings, levels] of RECORDED) {
    const filter = desk.filter(source, id, settings);
    await desk.sleep(900);
    assertNear((await desk.hear(200)).map(rmsDb), levels, 0.2, `${id} with ${JSON.stringify(settings)}`);
    source.filters.remove(filter);
  }
});

Deno.test("polarity is inverted, and a disabled filter is passed by", async () => {
  await using desk = await soundDesk();
  const filter = desk.filter(desk.onAir(desk.player([0.5, -0.25])), "invert_polarity_filter");
  assert.deepEqual(await desk.level(), [-0.5, 0.25]);
  filter.enabled = false;
  assert.deepEqual(await desk.level(), [0.5, -0.25]);
});

Deno.test("the limiter lets not one sample of a sudden peak through", async () => {
  await using desk = await soundDesk();
  desk.filter(desk.onAir(desk.player((seconds) => seconds > 0.05 ? 0.9 : 0.1)), "limiter_filter", {
    threshold: -12,
  });
  const [left] = await desk.hear(100);
  assertNear([left[0], Math.max(...left)], [0.1, 10 ** (-12 / 20)], 1e-6);
});

Deno.test("the gate opens over its attack, stays open between the thresholds, holds, and closes", async () => {
  await using desk = await soundDesk();
  const input = (seconds) => [0.04, 0.5, 0.04][Math.floor(seconds * 5)] ?? 0.01;
  desk.filter(desk.onAir(desk.player(input)), "noise_gate_filter", {
    attack_time: 100,
    hold_time: 100,
    release_time: 200,
  });
  const [left] = await desk.hear(1000);
  const gains = [0.1, 0.25, 0.35, 0.55, 0.7, 0.813, 0.95].map((seconds) =>
    left[Math.round(seconds * 48000)] / input(seconds)
  );
  assertNear(gains, [0, 0.5, 1, 1, 1, 0.5, 0], 0.01);
});

Deno.test("the upward compressor leaves the noise floor alone", async () => {
  await using desk = await soundDesk();
  desk.filter(desk.onAir(desk.player([10 ** (-65 / 20), 10 ** (-36 / 20)])), "upward_compressor_filter");
  await desk.sleep(900);
  assertNear((await desk.hear(100)).map(rmsDb), [-65, -28], 0.05);
});

Deno.test("a side chain ducks the music while the voice speaks, even one that is made later", async () => {
  await using desk = await soundDesk();
  const music = desk.onAir(desk.player(0.5));
  const filter = desk.filter(music, "compressor_filter", {
    sidechain_source: "Voice",
    threshold: -20,
    ratio: 2,
  });
  const settled = async () => rmsDb((await desk.hear(600))[0].subarray(-100));
  assertNear(await settled(), -13.01, 0.05, "the music, compressed by itself");
  const voice = desk.player(1, "Voice");
  assertNear(await settled(), -16.02, 0.05);
  voice.audio.muted = true;
  assertNear(await settled(), -6.02, 0.05);
  voice.audio.muted = false;
  filter.update({ ratio: 4 });
  assertNear(await settled(), -21.02, 0.05);
  voice.release();
  assertNear(await settled(), -16.51, 0.05, "the music, once the voice has gone");
});
