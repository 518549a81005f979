import assert from "node:assert/strict";
import * as obs from "../../mod.ts";
import { countingShow } from "../support/counting_show.ts";
import { logged } from "../support/logged.ts";
import { probeOutput } from "../support/probe_output.ts";

function station(members = {}) {
  const calls = [];
  obs.obs_register_service({
    id: "station",
    get_name: () => "Station",
    get_defaults: (settings) => obs.obs_data_set_default_string(settings, "key", "first-key"),
    get_properties: () => obs.Properties.from({ key: { type: "text", label: "Key" } }),
    create: (settings) => ({ key: obs.obs_data_get_string(settings, "key") }),
    update: (state, settings) => state.key = obs.obs_data_get_string(settings, "key"),
    get_key: ({ key }) => key,
    ...Object.fromEntries(
      ["initialize", "activate", "deactivate", "destroy"].map((name) => [name, () => calls.push(name)]),
    ),
    ...members,
  });
  return { calls, service: obs.obs_service_create("station", "mine", null, null) };
}

Deno.test("a service answers from its definition", async () => {
  await using _show = await countingShow();
  const limits = { video_bitrate: 6000, audio_bitrate: 160 };
  using service = station({
    get_connect_info: (_, type) => type === obs.OBS_SERVICE_CONNECT_INFO_BEARER_TOKEN ? "bearer-token" : null,
    get_protocol: () => "WHIP",
    get_output_type: () => "whip_output",
    get_supported_video_codecs: () => ["av1"],
    get_supported_audio_codecs: () => ["opus"],
    get_supported_resolutions: () => [{ cx: 1280, cy: 720 }],
    get_max_fps: () => 60,
    get_max_bitrate: () => limits,
    can_try_to_connect: ({ key }) => key !== "",
    apply_encoder_settings: (_, video) => obs.obs_data_set_int(video, "bf", 0),
  }).service;
  assert.deepEqual([0, 1, 2, 3].map(obs.obs_enum_service_types), [
    "rtmp_common",
    "rtmp_custom",
    "station",
    null,
  ]);
  assert.deepEqual([
    obs.obs_service_get_display_name("station"),
    obs.obs_service_get_name(service),
    obs.obs_service_get_id(service),
  ], ["Station", "mine", "station"]);
  assert.equal(obs.obs_data_get_string(obs.obs_service_defaults("station"), "key"), "first-key");
  assert.ok(
    [obs.obs_service_properties(service), obs.obs_get_service_properties("station")].every((each) =>
      obs.obs_properties_get(each, "key")
    ),
  );
  assert.deepEqual([
    obs.obs_service_get_protocol(service),
    obs.obs_service_get_preferred_output_type(service),
  ], ["WHIP", "whip_output"]);
  assert.deepEqual([
    obs.obs_service_get_supported_video_codecs(service),
    obs.obs_service_get_supported_audio_codecs(service),
  ], [["av1"], ["opus"]]);
  assert.deepEqual(obs.obs_service_get_supported_resolutions(service), [{ cx: 1280, cy: 720 }]);
  assert.deepEqual([obs.obs_service_get_max_fps(service), obs.obs_service_get_max_bitrate(service)], [
    60,
    limits,
  ]);
  const video = obs.obs_data_create();
  obs.obs_service_apply_encoder_settings(service, video, null);
  assert.deepEqual(video.toObject(), { bf: 0 });

  const info = (type) => obs.obs_service_get_connect_info(service, obs[`OBS_SERVICE_CONNECT_INFO_${type}`]);
  assert.deepEqual(["STREAM_KEY", "BEARER_TOKEN", "USERNAME"].map(info), ["first-key", "bearer-token", null]);
  assert.equal(new obs.OutputError(-1, "first-key bearer-token").message, "*** ***");
  assert.ok(obs.obs_service_can_try_to_connect(service));
  obs.obs_service_update(service, obs.Settings.from({ key: "" }));
  assert.equal(obs.obs_service_can_try_to_connect(service), false);
  assert.deepEqual(obs.obs_service_get_settings(service).toObject(), { key: "" });
});

Deno.test("an output needs its service, tells it when it runs, and keeps it alive", async () => {
  await using _show = await countingShow();
  using _log = logged();
  const { service, calls } = station();
  const weak = obs.obs_service_get_weak_service(service);
  const { output } = probeOutput(obs.OBS_OUTPUT_AV | obs.OBS_OUTPUT_SERVICE);
  assert.equal(obs.obs_output_start(output), false);
  obs.obs_output_set_service(output, service);
  obs.obs_weak_service_addref(weak);
  obs.obs_service_addref(service);
  const found = [
    obs.obs_service_get_ref(service),
    obs.obs_get_service_by_name("mine"),
    obs.obs_weak_service_get_service(weak),
    ...obs.obs_enum_services(),
  ];
  assert.deepEqual(
    [...found, obs.obs_output_get_service(output)].map((each) => each === service),
    Array(5).fill(true),
  );
  for (let i = 0; i < 6; i++) obs.obs_service_release(service);
  assert.ok(obs.obs_output_start(output));
  await output.stop();
  obs.obs_output_release(output);
  assert.deepEqual(calls, ["initialize", "activate", "deactivate", "destroy"]);
  assert.equal(obs.obs_weak_service_get_service(weak), null);
  obs.obs_weak_service_release(weak);
});

Deno.test("a service can turn an output down", async () => {
  await using _show = await countingShow();
  using _log = logged();
  let willing = false;
  using service = station({ initialize: () => willing, get_supported_audio_codecs: () => ["opus"] }).service;
  using probe = probeOutput(obs.OBS_OUTPUT_AV | obs.OBS_OUTPUT_ENCODED | obs.OBS_OUTPUT_SERVICE);
  obs.obs_output_set_service(probe.output, service);
  assert.throws(() => probe.output.start(), /service "mine" turned it down/);
  willing = true;
  assert.throws(() => probe.output.start(), /does not take aac, only opus/);
});
