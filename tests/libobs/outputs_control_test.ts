import assert from "node:assert/strict";
import * as obs from "../../mod.ts";
import { countingShow } from "../support/counting_show.ts";
import { logged } from "../support/logged.ts";
import { probeOutput } from "../support/probe_output.ts";
import { range } from "../support/range.ts";

const ENCODED = obs.OBS_OUTPUT_AV | obs.OBS_OUTPUT_ENCODED;
const rounded = (times) => times.map((time) => Math.round(time * 10) / 10);
const shown = (packets) => [...new Set(packets.map(({ pts }) => pts))].sort((a, b) => a - b);

Deno.test("a delayed output starts, sends and stops that much later", async () => {
  await using show = await countingShow();
  using probe = probeOutput(ENCODED);
  const { output, taken, heard } = probe;
  obs.obs_output_set_delay(output, 3, 0);
  obs.obs_output_start(output);
  obs.obs_output_set_delay(output, 9, 0);
  await show.sleep(2000);
  assert.deepEqual([obs.obs_output_get_delay(output), obs.obs_output_get_active_delay(output)], [9, 3]);
  await output.stop();
  assert.deepEqual(rounded([...taken.starts, ...taken.stops, obs.os_gettime_ns() / 1e9]), [3, 2, 5]);
  assert.deepEqual(shown(probe.pictures()), range(0, 60));
  assert.ok(
    taken.packets.every(({ at, dts_usec }) => at - dts_usec / 1e6 > 2.999 && at - dts_usec / 1e6 < 3.11),
  );
  assert.deepEqual(heard, ["activate", "starting", "stopping", "start", "deactivate", "stop 0"]);
});

Deno.test("a forced stop drops what is delayed, and a shutdown sends it", async () => {
  const show = await countingShow();
  const [forced, kept] = [probeOutput(ENCODED), probeOutput(ENCODED)];
  for (const { output } of [forced, kept]) {
    obs.obs_output_set_delay(output, 3600, 0);
    obs.obs_output_start(output);
    obs.obs_output_release(output);
  }
  await show.sleep(500);
  obs.obs_output_force_stop(forced.output);
  await show[Symbol.asyncDispose]();
  assert.deepEqual([forced.pictures().length, forced.heard.at(-1)], [0, "stop 0"]);
  assert.deepEqual([kept.pictures().length, kept.heard.at(-1)], [15, "stop 0"]);
});

Deno.test("a disconnected output is started again, after waits that double, until the retries run out", async () => {
  await using show = await countingShow();
  using _log = logged();
  const starts = [];
  let reachable = true;
  using probe = probeOutput(ENCODED, {
    start(output) {
      starts.push(obs.os_gettime_ns() / 1e9);
      if (reachable) obs.obs_output_begin_data_capture(output, 0);
      else obs.obs_output_signal_stop(output, obs.OBS_OUTPUT_CONNECT_FAILED);
      return true;
    },
  });
  const { output, heard } = probe;
  obs.obs_output_set_reconnect_settings(output, 3, 1);
  obs.obs_output_start(output);
  reachable = false;
  obs.obs_output_signal_stop(output, obs.OBS_OUTPUT_DISCONNECTED);
  await show.sleep(2000);
  assert.ok(obs.obs_output_reconnecting(output) && obs.obs_output_active(output));
  reachable = true;
  await show.sleep(3000);
  assert.ok(!obs.obs_output_reconnecting(output) && probe.pictures()[0].keyframe);
  reachable = false;
  obs.obs_output_signal_stop(output, obs.OBS_OUTPUT_DISCONNECTED);
  await output.once("stop");
  assert.deepEqual(rounded(starts), [0, 1, 3, 6, 8, 12]);
  assert.deepEqual(heard.filter((name) => !/activate|start/.test(name)), [
    ...["reconnect 1", "reconnect 2", "reconnect_success", "reconnect 1", "reconnect 2", "reconnect 4"],
    `stop ${obs.OBS_OUTPUT_DISCONNECTED}`,
  ]);
});

Deno.test("a failure to connect at first, or with no retries, is final", async () => {
  await using _show = await countingShow();
  using _log = logged();
  using probe = probeOutput(ENCODED);
  for (const [retries, code] of [[5, obs.OBS_OUTPUT_CONNECT_FAILED], [0, obs.OBS_OUTPUT_DISCONNECTED]]) {
    obs.obs_output_set_reconnect_settings(probe.output, retries, 1);
    obs.obs_output_start(probe.output);
    obs.obs_output_signal_stop(probe.output, code);
    assert.deepEqual([probe.heard.at(-1), obs.obs_output_active(probe.output)], [`stop ${code}`, false]);
  }
});

for (
  const [what, flags, delay, frames] of [
    ["loses nothing, and grows", obs.OBS_OUTPUT_DELAY_PRESERVE, 4, range(30, 180)],
    ["skips to a keyframe, and stays", 0, 2, range(90, 180)],
  ]
) {
  Deno.test(`across a reconnection, a delay with the flags ${flags} ${what}`, async () => {
    await using show = await countingShow();
    using _log = logged();
    using probe = probeOutput(ENCODED);
    const { output, taken } = probe;
    obs.obs_output_get_video_encoder(output).update({ x264opts: "scenecut=0" });
    obs.obs_output_set_delay(output, 2, flags);
    obs.obs_output_start(output);
    await show.sleep(3500);
    obs.obs_output_signal_stop(output, obs.OBS_OUTPUT_DISCONNECTED);
    taken.packets.length = 0;
    await show.sleep(2500);
    assert.equal(obs.obs_output_get_active_delay(output), delay);
    await output.stop();
    assert.ok(taken.packets[0].keyframe);
    assert.deepEqual(shown(probe.pictures()), frames);
  });
}
