import assert from "node:assert/strict";
import { dirname } from "node:path";
import * as obs from "../../../mod.ts";
import { frontendStudio, nameOf } from "../../support/frontend.ts";
import { inspect, lumas } from "../../support/inspect_media.ts";
import { logged } from "../../support/logged.ts";
import { rtmpServer } from "../../support/stream_servers.ts";

Deno.test("a recording follows the profile, pauses, and tells each step", async () => {
  using log = logged();
  {
    await using show = await frontendStudio();
    const { studio, events, folder } = show;
    obs.obs_frontend_recording_start();
    await studio.sleep(1000);
    assert.ok(obs.obs_frontend_recording_active());
    obs.obs_frontend_recording_pause(true);
    assert.ok(obs.obs_frontend_recording_paused());
    await studio.sleep(1000);
    obs.obs_frontend_recording_pause(false);
    assert.ok(obs.obs_frontend_recording_add_chapter("Second half"));
    await studio.sleep(1000);
    obs.obs_frontend_recording_stop();
    await studio.frontend.once("recording_stopped");
    const steps = ["STARTING", "STARTED", "PAUSED", "UNPAUSED", "STOPPING", "STOPPED"];
    assert.deepEqual(events(), steps.map((step) => `RECORDING_${step}`));
    assert.ok(!obs.obs_frontend_recording_active());

    const path = obs.obs_frontend_get_last_recording();
    assert.deepEqual([dirname(path), obs.obs_frontend_get_current_record_output_path()], [folder, folder]);
    const { video, chapters } = await inspect(path);
    assert.deepEqual([video.width, video.packets.length, chapters.at(-1)], [320, 60, [1, "Second half"]]);
    using output = obs.obs_frontend_get_recording_output();
    assert.equal(obs.obs_output_get_total_frames(output), 60);
  }
  assert.deepEqual(log.lines, []);
});

Deno.test("a recording is split, and is started and stopped by OBS's hotkeys", async () => {
  await using show = await frontendStudio();
  const { studio } = show;
  studio.hotkeys.trigger("OBSBasic.StartRecording");
  await studio.sleep(500);
  assert.ok(obs.obs_frontend_recording_split_file());
  await studio.sleep(1000);
  studio.hotkeys.trigger("OBSBasic.StopRecording");
  await studio.frontend.once("recording_stopped");
  const parts = await Promise.all(studio.frontend.recording.latest.paths.map(lumas));
  assert.deepEqual(parts.map(({ length }) => length), [15, 30]);
});

Deno.test("a stop right after a start is not lost, and a second start is refused", async () => {
  await using show = await frontendStudio();
  const { recording } = show.studio.frontend;
  recording.request();
  await assert.rejects(recording.start(), /is starting already/);
  await recording.stop();
  assert.deepEqual([recording.state, show.events().at(-1)], ["stopped", "RECORDING_STOPPED"]);
});

Deno.test("a replay is saved, and announced when it is whole", async () => {
  await using show = await frontendStudio();
  const { studio, events } = show;
  obs.obs_frontend_replay_buffer_start();
  await studio.sleep(1000);
  assert.ok(obs.obs_frontend_replay_buffer_active());
  assert.equal(nameOf(obs.obs_frontend_get_replay_buffer_output()), "replay buffer");
  obs.obs_frontend_replay_buffer_save();
  await studio.frontend.once("replay_buffer_saved");
  assert.equal((await lumas(obs.obs_frontend_get_last_replay())).length, 30);
  obs.obs_frontend_replay_buffer_stop();
  await studio.sleep(100);
  assert.deepEqual(
    events(),
    ["STARTING", "STARTED", "SAVED", "STOPPING", "STOPPED"].map((step) => `REPLAY_BUFFER_${step}`),
  );
});

Deno.test("a stream goes to the service that was set, and says so if there is none", async () => {
  await using server = await rtmpServer();
  await using studio = await obs.Studio.open({ width: 160, height: 90, handleExit: false });
  const { frontend } = studio;
  const events = [];
  frontend.listeners.add((name) => events.push(name.replace("streaming_", "")));
  await assert.rejects(frontend.streaming.start(), /has no service/);
  assert.deepEqual(events.splice(0), ["starting", "stopped"]);

  using service = new obs.Service("rtmp_custom", "test", { server: server.url, key: "frontend" });
  obs.obs_frontend_set_streaming_service(service);
  using early = obs.obs_frontend_get_streaming_output();
  obs.obs_frontend_streaming_start();
  await frontend.once("streaming_started");
  assert.ok(obs.obs_frontend_streaming_active());
  using output = obs.obs_frontend_get_streaming_output();
  assert.equal(output, early);
  assert.equal(output.service, service);
  await studio.sleep(500);
  obs.obs_frontend_streaming_stop();
  assert.equal((await frontend.once("streaming_stopped")).code, obs.OBS_OUTPUT_SUCCESS);
  assert.deepEqual(events, ["starting", "started", "stopping", "stopped"]);
  assert.equal((await inspect((await server.received("frontend"))[0])).video.width, 160);
});

Deno.test("screenshots of the programme and of a source go beside the recordings, each to a file of its own", async () => {
  await using show = await frontendStudio();
  const { studio, folder } = show;
  const paths = [];
  obs.obs_frontend_take_screenshot();
  paths.push((await studio.frontend.once("screenshot_taken")).path);
  obs.obs_frontend_take_source_screenshot(studio.color("#0f0", { width: 64, height: 32 }));
  await studio.frontend.once("screenshot_taken");
  paths.push(obs.obs_frontend_get_last_screenshot());
  const found = await Promise.all(
    paths.map(async (path) => [dirname(path), (await inspect(path)).video.width]),
  );
  assert.deepEqual(found, [[folder, 320], [folder, 64]]);
});

Deno.test("one key that is bound to Start and Stop toggles, and so does one for Pause and Unpause", async () => {
  await using show = await frontendStudio();
  const { hotkeys, frontend: { recording } } = show.studio;
  for (const [name, key] of Object.entries({ Start: "R", Stop: "R", Pause: "P", Unpause: "P" })) {
    hotkeys.find(`OBSBasic.${name}Recording`).bindings = [key];
  }
  const after = async (key) => {
    for (const pressed of [true, false]) hotkeys.inject(key, pressed);
    await show.studio.sleep(500);
    return [recording.state, recording.running?.paused];
  };
  assert.deepEqual(await after("R"), ["started", false]);
  assert.deepEqual(await after("P"), ["started", true]);
  assert.deepEqual(await after("P"), ["started", false]);
  await Promise.all([show.studio.frontend.once("recording_stopped"), after("R")]);
  assert.equal((await lumas(recording.latest.path)).length, 30);
});

Deno.test("an output that a script connects to at load tells of every run, and a run only of itself", async () => {
  using log = logged();
  {
    await using show = await frontendStudio();
    const { studio, events, folder } = show;
    const { recording } = studio.frontend;
    using output = obs.obs_frontend_get_recording_output();
    const [heard, heardByFirst] = [[], []];
    for (const name of ["start", "stop"]) output.on(name, () => heard.push(name));
    const config = obs.obs_frontend_get_profile_config();

    Deno.mkdirSync(folder, { recursive: true });
    Deno.writeTextFileSync(`${folder}/taken`, "");
    obs.config_set_string(config, "SimpleOutput", "FilePath", `${folder}/taken`);
    await assert.rejects(recording.start(), /taken/);
    obs.config_set_string(config, "SimpleOutput", "FilePath", folder);
    events();

    const first = await recording.start();
    for (const name of ["pause", "stop"]) first.on(name, () => heardByFirst.push(name));
    await studio.sleep(500);
    const restarted = new Promise((resolve) => {
      const listener = studio.frontend.on(
        "recording_stopped",
        () => (listener.cancel(), resolve(recording.start())),
      );
    });
    await first.stop();
    const second = await restarted;
    assert.throws(() => first.pause(), /it has stopped/);
    await studio.sleep(1000);
    second.pause();
    await second.stop();

    assert.deepEqual([heard, heardByFirst], [["start", "stop", "start", "stop"], ["stop"]]);
    assert.deepEqual(
      events().filter((name) => /STOPPED|PAUSED/.test(name)),
      ["STOPPED", "PAUSED", "STOPPED"].map((step) => `RECORDING_${step}`),
    );
    const files = await Promise.all([...first.paths, ...second.paths].map(lumas));
    assert.deepEqual(files.map(({ length }) => length), [15, 30]);
  }
  assert.deepEqual(log.lines, []);
});

Deno.test("the replay buffer's output tells of a replay after a restart too, and once", async () => {
  await using show = await frontendStudio();
  const { studio, events } = show;
  using output = obs.obs_frontend_get_replay_buffer_output();
  const saved = [];
  output.on("saved", ({ path }) => saved.push(path));
  for (const length of [500, 1000]) {
    const buffer = await studio.frontend.replayBuffer.start();
    await studio.sleep(length);
    await buffer.save();
    await buffer.stop();
  }
  assert.deepEqual((await Promise.all(saved.map(lumas))).map(({ length }) => length), [15, 30]);
  assert.equal(events().filter((name) => name === "REPLAY_BUFFER_SAVED").length, 2);
});
