import assert from "node:assert/strict";
import * as obs from "../../mod.ts";
import { numberOf } from "../support/clips.ts";
import { countingShow, sampleAt } from "../support/counting_show.ts";
import { counted } from "../support/counting_studio.ts";
import { logged } from "../support/logged.ts";
import { probeOutput } from "../support/probe_output.ts";

const { OBS_OUTPUT_AV: AV, OBS_OUTPUT_CAN_PAUSE: PAUSES, OBS_OUTPUT_MULTI_TRACK: TRACKS } = obs;
const ENCODED = AV | obs.OBS_OUTPUT_ENCODED;

async function stop(output) {
  const stopped = output.once("stop");
  obs.obs_output_stop(output);
  return (await stopped).code;
}

Deno.test("a type is described by its definition", async () => {
  await using _show = await countingShow();
  const seen = [];
  using probe = probeOutput(ENCODED, {
    type_data: "data",
    get_name: (data) => `Probe of ${data}`,
    get_defaults: (settings) => obs.obs_data_set_default_int(settings, "one", 1),
    get_defaults2: (data, settings) => obs.obs_data_set_default_string(settings, "two", data),
    get_properties2: (state, data) =>
      obs.Properties.from({ [state ? "own" : data]: { type: "bool", label: "" } }),
    update: (_, settings) => seen.push(obs.obs_data_get_int(settings, "one")),
    encoded_video_codecs: "hevc;av1",
    encoded_audio_codecs: "aac",
  });
  const { id, output } = probe;
  const ids = [];
  while (obs.obs_enum_output_types(ids.length)) ids.push(obs.obs_enum_output_types(ids.length));
  assert.ok(ids.includes("ffmpeg_muxer") && ids.at(-1) === id);
  assert.equal(obs.obs_output_get_display_name(id), "Probe of data");
  assert.deepEqual(obs.obs_output_defaults(id).toObject({ defaults: true }), { one: 1, two: "data" });
  assert.ok(obs.obs_properties_get(obs.obs_get_output_properties(id), "data"));
  assert.ok(obs.obs_properties_get(obs.obs_output_properties(output), "own"));
  assert.deepEqual([obs.obs_output_get_flags(output), obs.obs_get_output_flags(id)], [ENCODED, ENCODED]);
  assert.equal(obs.obs_output_get_id(output), id);
  obs.obs_output_update(output, obs.Settings.from({ one: 5 }));
  assert.deepEqual([seen, obs.obs_data_get_int(obs.obs_output_get_settings(output), "one")], [[5], 5]);

  using _log = logged();
  assert.equal(obs.obs_output_get_supported_video_codecs(output), "hevc;av1");
  assert.equal(obs.obs_output_get_supported_audio_codecs(output), "aac");
  assert.equal(obs.obs_output_start(output), false);
  assert.equal(obs.obs_output_create("ffmpeg_muxr", "typo", null, null), null);
  assert.match(_log.lines.join(), /cannot carry h264, only hevc, av1.*did you mean "ffmpeg_muxer"/);
});

Deno.test("an output lives while it is referenced or running, and holds its encoders", async () => {
  await using show = await countingShow();
  let destroyed = 0;
  const { output } = probeOutput(ENCODED, { destroy: () => destroyed++ });
  const [weak, encoder] = [obs.obs_output_get_weak_output(output), obs.obs_output_get_video_encoder(output)];
  using twin = obs.obs_output_create("null_output", "probe", null, null);
  assert.equal(obs.obs_output_get_name(twin), "probe 2");
  const names = [];
  obs.obs_enum_outputs((each) => void names.push(each.name));
  assert.deepEqual(names, ["probe", "probe 2"]);
  obs.obs_weak_output_addref(weak);
  obs.obs_output_addref(output);
  for (
    const found of [
      obs.obs_get_output_by_name("probe"),
      obs.obs_weak_output_get_output(weak),
      obs.obs_output_get_ref(output),
    ]
  ) {
    assert.equal(found, output);
  }
  obs.obs_output_start(output);
  for (let i = 0; i < 5; i++) obs.obs_output_release(output);
  await show.sleep(100);
  assert.deepEqual([destroyed, encoder.alive], [0, true]);
  await stop(output);
  assert.deepEqual([destroyed, obs.obs_weak_output_get_output(weak), obs.obs_get_output_by_name("probe")], [
    1,
    null,
    null,
  ]);
  obs.obs_weak_output_release(weak);
});

Deno.test("a raw output gets the frames and samples from its start to its stop, less its pause", async () => {
  await using show = await countingShow();
  const pauses = [];
  using probe = probeOutput(AV, { pause: (_, paused) => pauses.push(paused) });
  const { output, taken, heard } = probe;
  await show.sleep(100);
  assert.ok(
    obs.obs_output_start(output) && obs.obs_output_active(output) && obs.obs_output_can_pause(output),
  );
  assert.equal(obs.obs_output_can_begin_data_capture(output, 0), false);
  await show.sleep(200);
  assert.ok(obs.obs_output_pause(output, true) && obs.obs_output_paused(output));
  await show.sleep(500);
  obs.obs_output_pause(output, false);
  await show.sleep(100);
  await stop(output);
  assert.deepEqual(taken.video.map(({ data }) => numberOf(data[0][0])), [
    ...counted(3, 6),
    ...counted(24, 3),
  ]);
  for (const each of [taken.video, taken.audio]) {
    assert.deepEqual(each.map(({ timestamp }) => Math.round(timestamp * 30e-9)), counted(3, 9));
  }
  assert.deepEqual([taken.audio[6].frames, taken.audio[6].data[0][0]], [1600, sampleAt(24 * 1600)]);
  assert.deepEqual([obs.obs_output_get_total_frames(output), pauses, taken.stops[0].toFixed(3)], [9, [
    true,
    false,
  ], "0.900"]);
  assert.deepEqual(heard, [
    "activate",
    "start",
    "starting",
    "pause",
    "unpause",
    "stopping",
    "deactivate",
    "stop 0",
  ]);
});

Deno.test("a raw output gets its conversions, its canvas and its mix", async () => {
  await using show = await countingShow();
  using probe = probeOutput(AV);
  const { output, taken } = probe;
  assert.deepEqual([obs.obs_output_video(output), obs.obs_output_audio(output)], [
    obs.obs_get_video(),
    obs.obs_get_audio(),
  ]);
  obs.obs_output_set_preferred_size(output, 64, 36);
  obs.obs_output_set_video_conversion(output, { format: obs.VIDEO_FORMAT_RGBA });
  obs.obs_output_set_audio_conversion(output, {
    format: obs.AUDIO_FORMAT_16BIT,
    speakers: obs.SPEAKERS_MONO,
  });
  assert.deepEqual([obs.obs_output_get_width(output), obs.obs_output_get_height(output)], [64, 36]);
  obs.obs_output_start(output);
  await show.sleep(100);
  await stop(output);
  assert.deepEqual([taken.video[0].linesize, [...taken.video[0].data[0].subarray(0, 4)]], [[256], [
    0,
    0,
    0,
    255,
  ]]);
  const [mono] = taken.audio[0].data;
  assert.ok(mono instanceof Int16Array && mono.length === 1600 && Math.max(...mono) > 10_000);

  const canvas = obs.obs_canvas_create("empty", obs.obs_get_video().info, obs.EPHEMERAL);
  using counter = obs.obs_get_source_by_name("counter");
  counter.audio.mixers = 1;
  obs.obs_output_set_media(output, canvas.video, obs.obs_get_audio());
  obs.obs_output_set_mixer(output, 2);
  obs.obs_output_start(output);
  await show.sleep(100);
  await stop(output);
  assert.deepEqual([
    obs.obs_output_get_mixer(output),
    taken.video.at(-1).data[0][0],
    Math.max(...taken.audio.at(-1).data[0]),
  ], [2, 0, 0]);
  canvas.release();
});

Deno.test("a raw output with several tracks gets each of its mixes", async () => {
  await using show = await countingShow();
  using probe = probeOutput(obs.OBS_OUTPUT_AUDIO | TRACKS);
  obs.obs_output_set_mixers(probe.output, 0b101000);
  obs.obs_output_start(probe.output);
  await show.sleep(60);
  await stop(probe.output);
  assert.deepEqual([probe.taken.audio.map(({ mix }) => mix), probe.taken.video], [[3, 5, 3, 5], []]);
  assert.equal(obs.obs_output_get_mixers(probe.output), 0b101000);
});

Deno.test("packets of all tracks come in the order of decoding, and all before the stop", async () => {
  await using show = await countingShow({ busy: true });
  using probe = probeOutput(ENCODED | TRACKS | PAUSES);
  const { output, taken } = probe;
  using opus = obs.Encoder.audio("ffmpeg_opus", "opus");
  obs.obs_output_set_audio_encoder(output, opus, 3);
  obs.obs_output_set_preferred_size(output, 64, 36);
  obs.obs_output_start(output);
  using log = logged();
  obs.obs_output_set_audio_encoder(output, null, 3);
  assert.deepEqual([obs.obs_output_get_audio_encoder(output, 3), log.lines.length], [opus, 1]);
  await show.sleep(1000);
  await stop(output);
  const times = taken.packets.map(({ dts_usec }) => dts_usec);
  assert.deepEqual(times, times.toSorted((a, b) => a - b));
  assert.deepEqual([probe.pictures().length, obs.obs_output_get_video_encoder(output).width], [30, 64]);
  for (const track of [0, 3]) {
    const last = taken.packets.findLast(({ type, track_idx }) =>
      type === obs.OBS_ENCODER_AUDIO && track_idx === track
    );
    assert.equal(last.pts + last.duration, 48000);
  }
});

Deno.test("statistics and procedures are the type's own", async () => {
  await using _show = await countingShow();
  using probe = probeOutput(AV, {
    get_total_bytes: () => 1234,
    get_dropped_frames: () => 5,
    get_congestion: () => 7,
    get_connect_time_ms: () => 80,
  });
  const { output } = probe;
  assert.deepEqual([obs.obs_output_get_total_bytes(output), obs.obs_output_get_frames_dropped(output)], [
    1234,
    5,
  ]);
  assert.deepEqual([obs.obs_output_get_congestion(output), obs.obs_output_get_connect_time_ms(output)], [
    1,
    80,
  ]);
  obs.obs_output_get_proc_handler(output).add("void ping(out int n)", (call) => call.set("n", 3));
  assert.equal(output.procedures.call("ping").int("n"), 3);
});

Deno.test("a type that fails, throws or never answers cannot leave its output hanging", async () => {
  await using show = await countingShow();
  using _log = logged();
  using refusing = probeOutput(AV, {
    start: (output) => (obs.obs_output_set_last_error(output, "No tape"), false),
  });
  assert.equal(obs.obs_output_start(refusing.output), false);
  assert.deepEqual([obs.obs_output_get_last_error(refusing.output), refusing.heard], ["No tape", []]);

  using rejecting = probeOutput(AV, { start: () => Promise.reject(new Error("No tape")) });
  assert.ok(obs.obs_output_start(rejecting.output));
  assert.match((await rejecting.output.once("stop")).last_error, /No tape/);

  using throwing = probeOutput(AV, { stop: () => assert.fail("Jammed") });
  using silent = probeOutput(AV, { stop() {} });
  for (const { output } of [throwing, silent]) obs.obs_output_start(output);
  await show.sleep(100);
  assert.deepEqual([await stop(throwing.output), await stop(silent.output)], [obs.OBS_OUTPUT_ERROR, 0]);
});

Deno.test("a failed encoder gives a null packet, and then the code for it", async () => {
  await using show = await countingShow();
  using _log = logged();
  using probe = probeOutput(ENCODED);
  obs.obs_register_encoder({
    id: "brittle",
    type: obs.OBS_ENCODER_VIDEO,
    codec: "h264",
    create: () => ({}),
    encode: () => assert.fail("Overheated"),
  });
  using brittle = obs.Encoder.video("brittle", "brittle");
  obs.obs_output_set_video_encoder(probe.output, brittle);
  obs.obs_output_start(probe.output);
  await show.sleep(1000);
  assert.deepEqual([probe.taken.packets.at(-1), probe.heard.at(-1)], [
    null,
    `stop ${obs.OBS_OUTPUT_ENCODE_ERROR}`,
  ]);
  assert.match(obs.obs_output_get_last_error(probe.output), /Overheated/);
});

Deno.test("a defined output needs no more than its callback, and shutdown finishes it", async () => {
  const frames = [];
  {
    await using show = await countingShow();
    const type = obs.defineOutput({
      id: "tally",
      defaults: { label: "frame" },
      create: (_, { label }) => label,
      raw_video: (label) => frames.push(label),
      stop: () => frames.push("end"),
    });
    using output = new obs.Output(type);
    output.start();
    await show.sleep(100);
  }
  assert.deepEqual(frames, ["frame", "frame", "frame", "end"]);
});
