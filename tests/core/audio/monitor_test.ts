import assert from "node:assert/strict";
import * as obs from "../../../mod.ts";
import { core } from "../../../src/core/running.ts";
import { logged } from "../../support/logged.ts";
import { assertNear } from "../../support/near.ts";
import { pulseServer } from "../../support/pulse_server.ts";
import { tone } from "../../support/signals.ts";
import { soundDesk } from "../../support/sound_desk.ts";
import { until as waitUntil } from "../../support/until.ts";

const until = (holds) => waitUntil(holds, 60);
const wave = (frequency) => (seconds) => 0.4 * Math.sin(2 * Math.PI * frequency * seconds);

/** A twentieth of a second of what a sink plays. */
async function listenTo(sink) {
  const args = [
    "-v",
    "error",
    "-f",
    "pulse",
    "-i",
    `${sink}.monitor`,
    "-t",
    "0.3",
    "-af",
    "pan=mono|c0=c0",
    "-f",
    "f32le",
    "-",
  ];
  const { stdout } = await new Deno.Command("ffmpeg", { args }).output();
  return new Float32Array(stdout.slice(-4 * 2400).buffer);
}

Deno.test("monitored sources are played on the chosen device, at their volume", async () => {
  await using _server = await pulseServer("other", "phones");
  await using desk = await soundDesk({ clock: "realtime" });
  await until(() =>
    obs.obs_audio_monitoring_available() && obs.obs_enum_audio_monitoring_devices().length === 2
  );
  const devices = [];
  obs.obs_enum_audio_monitoring_devices((name, id) => void devices.push([name, id]));
  assert.deepEqual(devices, [["The_other", "other"], ["The_phones", "phones"]]);
  assert.equal(obs.obs_set_audio_monitoring_device(...devices[1]), true);
  assert.deepEqual(obs.obs_get_audio_monitoring_device(), { name: "The_phones", id: "phones" });

  const type = core().sources.types.find("test_player").info;
  core().sources.register({
    ...type,
    id: "desktop",
    output_flags: type.output_flags | obs.OBS_SOURCE_DO_NOT_SELF_MONITOR,
  });
  const desktop = desk.make("desktop", { device_id: "phones.monitor" });
  desktop.state.wave = wave(5000);
  const [both, only, plain, offAir] = [1000, 2000, 3000, 4000].map((frequency) =>
    desk.player(wave(frequency))
  );
  desk.onAir(desk.scene(both, only, plain, desktop));
  for (const source of [both, offAir, desktop]) {
    source.audio.monitoring = obs.OBS_MONITORING_TYPE_MONITOR_AND_OUTPUT;
  }
  obs.obs_source_set_monitoring_type(only, obs.OBS_MONITORING_TYPE_MONITOR_ONLY);
  only.audio.volume = 0.5;
  let levels;
  // A busy machine may tear a hole in one sample of the device.
  await until(async () => {
    const heard = await listenTo("phones");
    levels = [1000, 2000, 3000, 4000, 5000].map((frequency) => tone(heard, frequency).amplitude);
    return levels[0] > 0.399;
  });
  assertNear(levels, [0.4, 0.2, 0, 0, 0], 0.01);
});

Deno.test("a missing device is reported once, and again after a reset", async () => {
  await using _server = await pulseServer("other", "phones");
  await using desk = await soundDesk({ clock: "realtime" });
  using log = logged();
  await until(obs.obs_audio_monitoring_available);
  obs.obs_set_audio_monitoring_device("Headphones", "absent");
  desk.onAir(desk.player(0.5)).audio.monitoring = obs.OBS_MONITORING_TYPE_MONITOR_AND_OUTPUT;
  await until(() => log.lines.length === 1);
  assert.match(log.lines[0], /^Cannot monitor sound on "Headphones": .+; check that PulseAudio runs/);
  obs.obs_reset_audio_monitoring();
  await until(() => log.lines.length === 2);
});

Deno.test("a source that is only monitored is in no mix, and offline no device is opened", async () => {
  await using desk = await soundDesk();
  using log = logged();
  const source = desk.onAir(desk.player(0.5));
  obs.obs_source_set_monitoring_type(source, obs.OBS_MONITORING_TYPE_MONITOR_ONLY);
  assert.equal(obs.obs_source_get_monitoring_type(source), obs.OBS_MONITORING_TYPE_MONITOR_ONLY);
  assert.deepEqual(await desk.level(), [0, 0]);
  obs.obs_source_set_monitoring_type(source, obs.OBS_MONITORING_TYPE_MONITOR_AND_OUTPUT);
  assert.deepEqual(await desk.level(), [0.5, 0.5]);
  assert.deepEqual(log.lines, [
    'Cannot monitor sound on "Default": devices are not opened on the offline clock',
  ]);
});
