import assert from "node:assert/strict";
import * as obs from "../../mod.ts";
import { logged } from "../support/logged.ts";
import { assertNear } from "../support/near.ts";
import { sine, tone } from "../support/signals.ts";
import { sound, soundDesk } from "../support/sound_desk.ts";

const onset = (plane) => plane.findIndex((sample) => sample > 0.25);

Deno.test("volume, muting and disabling set the level, and a listener may cap the volume", async () => {
  await using desk = await soundDesk();
  const source = desk.onAir(desk.player([0.5, 0.25]));
  assert.deepEqual(await desk.level(), [0.5, 0.25]);
  source.on("volume", (change) => change.volume = Math.min(0.5, change.volume));
  obs.obs_source_set_volume(source, 0.9);
  assert.equal(obs.obs_source_get_volume(source), 0.5);
  assert.deepEqual(await desk.level(), [0.25, 0.125]);
  obs.obs_source_set_muted(source, true);
  assert.equal(obs.obs_source_muted(source), true);
  assert.deepEqual(await desk.level(), [0, 0]);
  obs.obs_source_set_muted(source, false);
  source.enabled = false;
  assert.deepEqual(await desk.level(), [0, 0]);
});

Deno.test("balance follows the sine law, and mono takes the mean", async () => {
  await using desk = await soundDesk();
  const source = desk.onAir(desk.player([0.5, 0.25]));
  obs.obs_source_set_balance_value(source, 1 / 3);
  assert.equal(obs.obs_source_get_balance_value(source), 1 / 3);
  assertNear(await desk.level(), [0.5 * Math.sqrt(3) / 2, 0.125], 1e-6);
  obs.obs_source_set_balance_value(source, 0.5);
  source.flags = obs.OBS_SOURCE_FLAG_FORCE_MONO;
  assert.deepEqual(await desk.level(), [0.375, 0.375]);
});

Deno.test("a source is heard in the mixes that it names, of six", async () => {
  await using desk = await soundDesk();
  const source = desk.onAir(desk.player(0.5));
  obs.obs_source_set_audio_mixers(source, 0b100101);
  assert.equal(obs.obs_source_get_audio_mixers(source), 0b100101);
  const levels = await Promise.all([0, 1, 2, 3, 4, 5].map((mix) => desk.level(mix)));
  assert.deepEqual(levels.map(([left]) => left), [0.5, 0, 0.5, 0, 0, 0.5]);
});

Deno.test("a sync offset moves a file's sound later or earlier, to the sample", async () => {
  for (const ms of [0, 130, -130]) {
    await using desk = await soundDesk();
    const source = desk.onAir(desk.player((seconds) => seconds >= 0.5 ? 0.5 : 0));
    obs.obs_source_set_sync_offset(source, ms * 1e6);
    assert.equal(obs.obs_source_get_sync_offset(source), ms * 1e6);
    const [left] = await desk.hear(1000);
    assert.equal(onset(left), 48 * (500 + ms));
    assert.ok(left.subarray(onset(left)).every((sample) => sample === 0.5));
  }
});

Deno.test("push to talk opens the source while its key is down, and for the delay after", async () => {
  await using desk = await soundDesk();
  const source = desk.onAir(desk.player(0.5));
  obs.obs_source_enable_push_to_talk(source, true);
  obs.obs_source_set_push_to_talk_delay(source, 250);
  assert.deepEqual([
    obs.obs_source_push_to_talk_enabled(source),
    obs.obs_source_get_push_to_talk_delay(source),
  ], [true, 250]);
  const heard = [];
  for (const pressed of [false, true, false, false, false]) {
    source.audio.pushToTalk.pressed = pressed;
    heard.push((await desk.level())[0]);
  }
  assert.deepEqual(heard, [0, 0.5, 0.5, 0.5, 0]);
});

Deno.test("push to mute silences the source while its key is down, and for the delay after", async () => {
  await using desk = await soundDesk();
  const source = desk.onAir(desk.player(0.5));
  obs.obs_source_enable_push_to_mute(source, true);
  obs.obs_source_set_push_to_mute_delay(source, 150);
  assert.deepEqual([
    obs.obs_source_push_to_mute_enabled(source),
    obs.obs_source_get_push_to_mute_delay(source),
  ], [true, 150]);
  const heard = [];
  for (const pressed of [false, true, false, false]) {
    source.audio.pushToMute.pressed = pressed;
    heard.push((await desk.level())[0]);
  }
  assert.deepEqual(heard, [0.5, 0, 0, 0.5]);
});

Deno.test("every sample format is read, also as bytes that start anywhere", async () => {
  await using desk = await soundDesk();
  const kinds = [
    ["U8BIT", Uint8Array, 192, 96],
    ["16BIT", Int16Array, 2 ** 14, -(2 ** 13)],
    ["32BIT", Int32Array, 2 ** 30, -(2 ** 29)],
    ["FLOAT", Float32Array, 0.5, -0.25],
  ];
  const source = desk.onAir(desk.make("test_live"));
  const askew = (plane) => Uint8Array.of(0, ...new Uint8Array(plane.buffer)).subarray(1);
  for (const [name, Kind, left, right] of kinds) {
    const layouts = {
      "": [Kind.of(left, right, right, left)],
      _PLANAR: [Kind.of(left, right), Kind.of(right, left)],
    };
    for (const [suffix, planes] of Object.entries(layouts)) {
      for (const data of [planes, planes.map(askew)]) {
        const format = obs[`AUDIO_FORMAT_${name}${suffix}`];
        obs.obs_source_output_audio(source, {
          data,
          frames: 2,
          speakers: obs.SPEAKERS_STEREO,
          format,
          samples_per_sec: 48000,
          timestamp: desk.now(),
        });
        const heard = (await desk.hear(200)).map((plane) => [...plane.filter(Boolean)]);
        assert.deepEqual(heard, [[0.5, -0.25], [-0.25, 0.5]], name + suffix);
      }
    }
  }
});

Deno.test("every speaker layout and another rate reach a stereo mix at their pitch", async () => {
  await using desk = await soundDesk();
  for (const channels of [1, 2, 3, 4, 5, 6, 8]) {
    const source = desk.onAir(desk.make("test_live"));
    const data = Array.from({ length: channels }, (_, i) => sine(1000, i ? 0 : 0.5, 22050, { rate: 44100 }));
    obs.obs_source_output_audio(source, sound(data, 5e12, 44100));
    assert.equal(obs.obs_source_get_speaker_layout(source), channels);
    const heard = (await desk.hear(400)).map((plane) => tone(plane.subarray(9600, 14400), 1000).amplitude);
    assertNear(heard, [0.5, channels === 1 ? 0.5 : 0], 1e-3);
  }
});

Deno.test("sound that is not what it claims is refused with the cause, and bad samples are silent", async () => {
  await using desk = await soundDesk();
  using log = logged();
  const source = desk.onAir(desk.make("test_live"));
  const good = sound([Float32Array.of(NaN, 7, Infinity, -0.5)], 0);
  for (
    const fault of [{ frames: 5 }, { speakers: 7 }, { format: 0 }, { samples_per_sec: 0 }, { timestamp: NaN }]
  ) {
    obs.obs_source_output_audio(source, { ...good, ...fault });
  }
  obs.obs_source_set_volume(source, NaN);
  const causes = [
    /16 bytes, but needs 20/,
    /7 is no SPEAKERS/,
    /0 is no AUDIO_FORMAT/,
    /rate is 0/,
    /timestamp is NaN/,
    /volume of source "test_live" to NaN/,
  ];
  causes.forEach((cause, i) => assert.match(log.lines[i], cause));
  obs.obs_source_output_audio(source, good);
  assert.deepEqual([...(await desk.hear(100))[0].subarray(0, 4)], [0, 1, 0, -0.5]);
});

Deno.test("a capture callback hears the filtered sound before the volume, on air or not", async () => {
  await using desk = await soundDesk();
  const source = desk.make("test_live");
  desk.filter(source, "invert_polarity_filter");
  source.audio.volume = 0.1;
  const heard = [];
  const callback = (from, { data, frames }, muted) =>
    heard.push([from === source, data[1][0], frames, muted]);
  obs.obs_source_add_audio_capture_callback(source, callback);
  const speak = () => source.audio.output(sound([new Float32Array(480).fill(0.5)], 0));
  speak();
  source.audio.muted = true;
  speak();
  obs.obs_source_remove_audio_capture_callback(source, callback);
  speak();
  assert.deepEqual(heard, [[true, -0.5, 480, false], [true, -0.5, 480, true]]);
});

Deno.test("a source signals when it begins and ceases to have sound", async () => {
  await using desk = await soundDesk();
  const source = desk.make("test_live");
  const heard = [];
  for (const name of ["audio_activate", "audio_deactivate"]) {
    source.on(name, () => heard.push(name));
    obs.obs_get_signal_handler().on(`source_${name}`, () => heard.push(`source_${name}`));
  }
  for (const active of [true, false, true]) {
    obs.obs_source_set_audio_active(source, active);
    assert.equal(obs.obs_source_audio_active(source), active);
  }
  assert.deepEqual(heard, [
    "source_audio_deactivate",
    "audio_deactivate",
    "source_audio_activate",
    "audio_activate",
  ]);
});

Deno.test("a source's audio state is saved under OBS's keys, and comes back", async () => {
  await using desk = await soundDesk();
  const saved = {
    mixers: 5,
    sync: -2e7,
    volume: 0.5,
    balance: 0.25,
    muted: true,
    "push-to-mute": true,
    "push-to-mute-delay": 10,
    "push-to-talk": true,
    "push-to-talk-delay": 20,
    monitoring_type: 2,
  };
  const [first, second, again] = [desk.make("test_live"), desk.make("test_live"), obs.obs_data_create()];
  first.audio.load(obs.obs_data_create_from_json(JSON.stringify(saved)));
  second.audio.copyFrom(first.audio);
  second.audio.save(again);
  assert.deepEqual({ ...again.toObject() }, saved);
});
