import assert from "node:assert/strict";
import * as obs from "../../mod.ts";
import { countingShow } from "../support/counting_show.ts";
import { logged } from "../support/logged.ts";
import { range } from "../support/range.ts";
import { Take } from "../support/take.ts";

const data = (values: object) => obs.Settings.from(values);

/** Registers a video type that notes all that it is told, and holds back one packet. */
function register(members = {}) {
  const heard = { calls: [], frames: [] };
  obs.obs_register_encoder({
    id: "mine",
    type: obs.OBS_ENCODER_VIDEO,
    codec: "mycodec",
    caps: obs.OBS_ENCODER_CAP_ROI,
    type_data: "My codec",
    get_name: (name) => name,
    get_defaults: (settings) => obs.obs_data_set_default_int(settings, "level", 3),
    get_defaults2: (settings, name) => obs.obs_data_set_default_string(settings, "label", name),
    get_properties: (state) =>
      obs.Properties.from({ [state ? "running" : "level"]: { type: "int", label: "Level" } }),
    free_type_data: (name) => heard.calls.push(`free ${name}`),
    create(settings) {
      heard.calls.push("create");
      return { level: settings.getInt("level"), held: [] };
    },
    destroy: () => void heard.calls.push("destroy"),
    update: (state, settings) => state.level = settings.getInt("level"),
    encode({ level, held }, { picture, data, linesize, ...frame }) {
      heard.frames.push({ ...frame, format: picture.format, planes: data.length, linesize: linesize[0] });
      held.push({ data: Uint8Array.of(level), pts: frame.pts, keyframe: frame.pts % 5 === 0 });
      return held.splice(0, held.length - 1);
    },
    flush: ({ held }) => held.splice(0),
    get_extra_data: () => Uint8Array.of(7, 7),
    get_sei_data: () => Uint8Array.of(99),
    ...members,
  });
  const encoder = obs.obs_video_encoder_create("mine", "video", null, null);
  obs.obs_encoder_set_video(encoder, obs.obs_get_video());
  return { encoder, heard };
}

Deno.test("a registered type is listed and described, and is freed at shutdown", async () => {
  const show = await countingShow();
  const { encoder, heard } = register();
  const ids = range(0, 100).map(obs.obs_enum_encoder_types).filter(Boolean);
  assert.deepEqual([ids.includes("obs_x264"), ids.at(-1)], [true, "mine"]);
  assert.deepEqual(
    [
      obs.obs_encoder_get_display_name,
      obs.obs_get_encoder_codec,
      obs.obs_get_encoder_type,
      obs.obs_get_encoder_caps,
    ].map((get) => get("mine")),
    ["My codec", "mycodec", obs.OBS_ENCODER_VIDEO, obs.OBS_ENCODER_CAP_ROI],
  );
  assert.deepEqual(
    [obs.obs_encoder_get_id(encoder), obs.obs_encoder_get_codec(encoder), obs.obs_encoder_get_type(encoder)],
    ["mine", "mycodec", obs.OBS_ENCODER_VIDEO],
  );
  for (const defaults of [obs.obs_encoder_defaults("mine"), obs.obs_encoder_get_defaults(encoder)]) {
    assert.deepEqual(defaults.toObject({ defaults: true }), { level: 3, label: "My codec" });
  }
  assert.ok(obs.obs_properties_get(obs.obs_get_encoder_properties("mine"), "level"));
  const take = new Take(encoder);
  assert.ok(obs.obs_properties_get(obs.obs_encoder_properties(encoder), "running"));
  await take.finish();
  obs.obs_encoder_release(encoder);
  await show[Symbol.asyncDispose]();
  assert.deepEqual(heard.calls, ["create", "destroy", "free My codec"]);
});

Deno.test("a user's encoder feeds two outputs, and takes settings between two frames", async () => {
  await using show = await countingShow();
  const { encoder, heard } = register();
  assert.deepEqual([obs.obs_encoder_active(encoder), obs.obs_encoder_get_extra_data(encoder)], [false, null]);
  const first = new Take(encoder);
  await show.sleep(100);
  obs.obs_encoder_update(encoder, data({ level: 4 }));
  const second = new Take(encoder);
  await show.sleep(200);
  assert.deepEqual([obs.obs_encoder_active(encoder), obs.obs_encoder_get_extra_data(encoder)], [
    true,
    Uint8Array.of(7, 7),
  ]);
  await Promise.all([first.finish(), second.finish()]);
  assert.deepEqual(first.packets.map(({ data }) => data.join()), [
    "99,3",
    "3",
    "3",
    "4",
    "4",
    "4",
    "4",
    "4",
    "4",
  ]);
  // It ignores the request for a keyframe at frame 3, so the second output begins with its own at 5.
  assert.deepEqual(heard.frames.filter(({ keyframe }) => keyframe).map(({ pts }) => pts), [0, 3]);
  assert.deepEqual(second.packets.map(({ pts, size }) => [pts, size]), [[2, 2], [3, 1], [4, 1], [5, 1]]);
  assert.deepEqual([heard.calls, obs.obs_encoder_get_settings(encoder).getInt("level")], [[
    "create",
    "destroy",
  ], 4]);

  const [packet] = first.packets;
  const copy = obs.obs_encoder_packet_ref({}, packet);
  obs.obs_encoder_packet_release(packet);
  assert.deepEqual([packet.size, copy.data.join(), copy.encoder, copy.type], [
    0,
    "99,3",
    encoder,
    obs.OBS_ENCODER_VIDEO,
  ]);
  obs.obs_encoder_release(encoder);
});

Deno.test("frames come in the size and format that the user and the type ask for", async () => {
  await using show = await countingShow();
  let forced = 0;
  const { encoder, heard } = register({
    get_video_info: (_state, info) => info.format = forced || info.format,
  });
  const size = () =>
    [obs.obs_encoder_scaling_enabled, obs.obs_encoder_get_width, obs.obs_encoder_get_height].map((get) =>
      get(encoder)
    );
  assert.deepEqual([obs.obs_encoder_video(encoder), obs.obs_encoder_parent_video(encoder)], [
    obs.obs_get_video(),
    obs.obs_get_video(),
  ]);
  obs.obs_encoder_set_scaled_size(encoder, 64, 36);
  obs.obs_encoder_set_preferred_video_format(encoder, obs.VIDEO_FORMAT_I444);
  assert.equal(obs.obs_encoder_get_preferred_video_format(encoder), obs.VIDEO_FORMAT_I444);
  const take = new Take(encoder);
  await show.sleep(30);
  {
    using log = logged();
    obs.obs_encoder_set_scaled_size(encoder, 32, 32);
    assert.match(log.lines[0], /it is running/);
  }
  assert.deepEqual(size(), [true, 64, 36]);
  await take.finish();
  obs.obs_encoder_set_scaled_size(encoder, 0, 0);
  assert.deepEqual(size(), [false, 128, 72]);
  forced = obs.VIDEO_FORMAT_BGRA;
  await Take.of(encoder, 30);
  assert.deepEqual(heard.frames.map(({ format, planes, linesize }) => [format, planes, linesize]), [
    [obs.VIDEO_FORMAT_I444, 3, 64],
    [obs.VIDEO_FORMAT_BGRA, 1, 512],
  ]);
  obs.obs_encoder_release(encoder);
});

Deno.test("sound comes from its mix, in blocks and in the shape that the type asks for", async () => {
  await using _show = await countingShow();
  const blocks = [];
  obs.obs_register_encoder({
    id: "mine",
    type: obs.OBS_ENCODER_AUDIO,
    codec: "mycodec",
    create: () => ({}),
    get_frame_size: () => 1000,
    get_audio_info: (_state, info) =>
      Object.assign(info, { samples_per_sec: 24000, format: obs.AUDIO_FORMAT_16BIT }),
    encode(_state, { data, frames, pts }) {
      blocks.push([pts, frames, data.length, data[0].length, Math.round(Math.max(...data[0]) / 3276.8)]);
      return { data: Uint8Array.of(1), pts };
    },
  });
  using source = obs.obs_get_output_source(0);
  obs.obs_source_set_audio_mixers(source, 1 << 2);
  for (const [mix, level] of [[2, 4], [0, 0]]) {
    using encoder = obs.obs_audio_encoder_create("mine", "sound", null, mix, null);
    assert.throws(() => new Take(encoder), /it has no audio; use obs_encoder_set_audio/);
    obs.obs_encoder_set_audio(encoder, obs.obs_get_audio());
    assert.equal(obs.obs_encoder_audio(encoder), obs.obs_get_audio());
    const take = Take.of(encoder, 100);
    assert.deepEqual([obs.obs_encoder_get_sample_rate(encoder), obs.obs_encoder_get_frame_size(encoder)], [
      24000,
      1000,
    ]);
    assert.deepEqual((await take).packets.map(({ duration }) => duration), [1000, 1000, 400]);
    assert.deepEqual(blocks.splice(0), [0, 1000, 2000].map((pts) => [pts, 1000, 1, 2000, level]));
  }
});

Deno.test("regions are checked, scaled, listed newest first, and reach the frames after them", async () => {
  await using show = await countingShow();
  const { encoder, heard } = register();
  obs.obs_encoder_set_scaled_size(encoder, 64, 36);
  const region = { top: 8, bottom: 40, left: 0, right: 64, priority: 0.5 };
  {
    using log = logged();
    for (const wrong of [{ right: 15 }, { priority: 2 }, { top: -1 }, { left: NaN }]) {
      assert.equal(obs.obs_encoder_add_roi(encoder, { ...region, ...wrong }), false);
    }
    assert.equal(log.lines.length, 4);
  }
  const take = new Take(encoder);
  await show.sleep(100);
  assert.ok([0.5, -1].every((priority) => obs.obs_encoder_add_roi(encoder, { ...region, priority })));
  const listed = [];
  obs.obs_encoder_enum_roi(encoder, (each) => listed.push(each));
  assert.deepEqual(
    listed,
    [-1, 0.5].map((priority) => ({ top: 4, bottom: 20, left: 0, right: 32, priority })),
  );
  assert.deepEqual([obs.obs_encoder_has_roi(encoder), obs.obs_encoder_get_roi_increment(encoder)], [true, 2]);
  await show.sleep(100);
  obs.obs_encoder_clear_roi(encoder);
  assert.deepEqual([obs.obs_encoder_has_roi(encoder), obs.obs_encoder_get_roi_increment(encoder)], [
    false,
    3,
  ]);
  await show.sleep(100);
  await take.finish();
  assert.deepEqual(heard.frames.map(({ regions }) => regions.length), [0, 0, 0, 2, 2, 2, 0, 0, 0]);
  obs.obs_encoder_release(encoder);
});

Deno.test("encoders have unique names, signals and procedures, and go with their last reference", async () => {
  await using _show = await countingShow();
  const [first, second] = [0, 1].map(() => obs.obs_video_encoder_create("obs_x264", "video", null, null));
  const names = [];
  obs.obs_enum_encoders((encoder) => void names.push(obs.obs_encoder_get_name(encoder)));
  assert.deepEqual(names, ["video", "video 2"]);
  obs.obs_encoder_set_name(second, "other");
  assert.equal(obs.obs_get_encoder_by_name("other"), second);
  [second, second].forEach(obs.obs_encoder_release);
  assert.equal(obs.obs_get_encoder_by_name("other"), null);

  const [signals, procedures, calls] = [
    obs.obs_encoder_get_signal_handler(first),
    obs.obs_encoder_get_proc_handler(first),
    [],
  ];
  obs.signal_handler_add(signals, "void overheated()");
  obs.signal_handler_connect(signals, "overheated", () => calls.push("heard"));
  obs.proc_handler_add(
    procedures,
    "void heat()",
    (call) => obs.signal_handler_signal(signals, "overheated", call),
  );
  obs.proc_handler_call(procedures, "heat", obs.calldata_create());
  assert.deepEqual(calls, ["heard"]);

  const weak = obs.obs_encoder_get_weak_encoder(first);
  obs.obs_weak_encoder_addref(weak);
  obs.obs_encoder_addref(first);
  const references = [first, first, obs.obs_encoder_get_ref(first), obs.obs_weak_encoder_get_encoder(weak)];
  for (const reference of references) obs.obs_encoder_release(reference);
  obs.obs_weak_encoder_release(weak);
  assert.deepEqual([obs.obs_weak_encoder_get_encoder(weak), obs.obs_encoder_get_ref(first)], [null, null]);
  assert.throws(() => obs.obs_encoder_get_name(first), /encoder "video": it has been destroyed/);
});

Deno.test("a wrong type, mix or definition gives null and the reason", async () => {
  await using _show = await countingShow();
  using log = logged();
  assert.equal(obs.obs_video_encoder_create("ffmpeg_aac", "video", null, null), null);
  assert.equal(obs.obs_audio_encoder_create("ffmpeg_aac", "sound", null, 6, null), null);
  obs.obs_register_encoder({ id: "half", type: obs.OBS_ENCODER_VIDEO, codec: "none", create: () => ({}) });
  assert.equal(obs.obs_get_encoder_codec("half"), null);
  assert.match(log.lines.join("\n"), /encodes audio\n.*mix 6.*\n.*it has no encode$/);
});
