import assert from "node:assert/strict";
import * as obs from "../../mod.ts";
import { logged } from "../support/logged.ts";
import { assertNear } from "../support/near.ts";
import { joined, tone } from "../support/signals.ts";
import { soundDesk } from "../support/sound_desk.ts";

const kilohertz = (seconds) => 0.5 * Math.sin(2 * Math.PI * 1000 * seconds);

Deno.test("the mixes take the rate and layout that were set, but not under a listener", async () => {
  await using desk = await soundDesk();
  using log = logged();
  const surround = { samples_per_sec: 44100, speakers: obs.SPEAKERS_5POINT1 };
  assert.equal(obs.obs_reset_audio(surround), true);
  assert.deepEqual(obs.obs_get_audio_info(), surround);
  const mixer = obs.obs_get_audio();
  assert.deepEqual([obs.audio_output_get_sample_rate(mixer), obs.audio_output_get_channels(mixer)], [
    44100,
    6,
  ]);
  await desk.sleep(100);
  assert.deepEqual((await desk.hear(1000)).map((plane) => plane.length), Array(6).fill(44100));
  using _listening = mixer.subscribe(0, () => {});
  assert.equal(obs.obs_reset_audio({ samples_per_sec: 48000, speakers: obs.SPEAKERS_MONO }), false);
  assert.equal(obs.obs_reset_audio({ samples_per_sec: 48000, speakers: 9 }), false);
  assert.match(log.lines.join("\n"), /it is in use[^]*9 is no SPEAKERS/);
});

Deno.test("a raw callback gets its mix in the format, rate and layout that it asks for, until removed", async () => {
  await using desk = await soundDesk();
  desk.onAir(desk.player(kilohertz));
  const blocks = [];
  const callback = (mix, { data, frames }) => {
    assert.deepEqual([mix, data.length, data[0].constructor, data[0].length], [2, 1, Int16Array, frames]);
    blocks.push(Float32Array.from(data[0]));
  };
  await desk.sleep(100);
  const conversion = { format: obs.AUDIO_FORMAT_16BIT, samples_per_sec: 16000, speakers: obs.SPEAKERS_MONO };
  obs.obs_add_raw_audio_callback(2, conversion, callback);
  await desk.sleep(1000);
  obs.obs_remove_raw_audio_callback(2, callback);
  await desk.sleep(100);
  const heard = joined(blocks);
  assert.equal(heard.length, 16000);
  assertNear(tone(heard.subarray(1600), 1000, 16000).amplitude, 16384, 8);
});

Deno.test("each output format holds full scale without wrapping, and listeners do not share blocks", async () => {
  await using desk = await soundDesk();
  desk.onAir(desk.player([3, -3]));
  const heard = {};
  for (const name of ["FLOAT_PLANAR", "U8BIT", "16BIT_PLANAR", "32BIT", "FLOAT"]) {
    obs.obs_add_raw_audio_callback(0, { format: obs[`AUDIO_FORMAT_${name}`] }, (_, { data }) => {
      heard[name] = [data[0][0], data[1]?.[0] ?? data[0][1]];
      data[0].fill(0);
    });
  }
  await desk.sleep(100);
  assert.deepEqual(heard, {
    FLOAT_PLANAR: [1, -1],
    U8BIT: [255, 0],
    "16BIT_PLANAR": [32767, -32768],
    "32BIT": [2 ** 31 - 1, -(2 ** 31)],
    FLOAT: [1, -1],
  });
});

Deno.test("a volume meter reads the levels of the source that it is attached to", async () => {
  await using desk = await soundDesk({ fps: 25 });
  const source = desk.player(kilohertz);
  source.audio.volume = obs.obs_db_to_mul(-10);
  const meter = obs.obs_volmeter_create(obs.OBS_FADER_LOG);
  let last;
  const callback = (...levels) => last = levels;
  const read = async () => {
    last = undefined;
    await desk.sleep(100);
    return last;
  };
  obs.obs_volmeter_add_callback(meter, callback);
  assert.equal(obs.obs_volmeter_attach_source(meter, source), true);
  const half = obs.obs_mul_to_db(0.5);
  assertNear((await read()).map((levels) => levels[1]), [-19.03, half - 10, -6.02], 0.01);
  assert.equal(last[0][2], -Infinity);
  source.audio.muted = true;
  assert.deepEqual((await read()).map(([left]) => left), [-Infinity, -Infinity, half]);
  obs.obs_volmeter_detach_source(meter);
  assert.equal(await read(), undefined);
  obs.obs_volmeter_attach_source(meter, source);
  obs.obs_volmeter_remove_callback(meter, callback);
  assert.equal(await read(), undefined);
  obs.obs_volmeter_add_callback(meter, callback);
  obs.obs_volmeter_destroy(meter);
  assert.equal(await read(), undefined);
});
