import assert from "node:assert/strict";
import { dirname } from "node:path";
import { Output, Studio } from "../../../mod.ts";
import { inspect } from "../../support/inspect_media.ts";
import { Relay, rtmpServer } from "../../support/stream_servers.ts";
import { until } from "../../support/until.ts";

const state = (name) => ({ outputState: `OBS_WEBSOCKET_OUTPUT_${name}` });

export default {
  async "a recording is paused, marked and split"({ call, event, fails, folder }) {
    const recordDirectory = `${folder}/new/takes`;
    await call("SetRecordDirectory", { recordDirectory });
    assert.deepEqual(await call("GetRecordDirectory"), { recordDirectory });
    await fails(501, "StopRecord");
    assert.deepEqual(await call("ToggleRecord"), { outputActive: true });
    await fails(500, "StartRecord");
    await until(async () => (await call("GetRecordStatus")).outputDuration > 200);
    await fails(503, "ResumeRecord");
    await call("PauseRecord");
    await event("RecordStateChanged", state("PAUSED"));
    await fails(502, "PauseRecord");
    const status = await call("GetRecordStatus");
    assert.ok(status.outputActive && status.outputPaused);
    assert.match(status.outputTimecode, /^00:0\d:\d\d\.\d{3}$/);
    await call("ResumeRecord");
    await event("RecordStateChanged", state("RESUMED"));
    for (const outputPaused of [true, false]) {
      assert.deepEqual(await call("ToggleRecordPause"), { outputPaused });
    }
    await call("SplitRecordFile");
    const { newOutputPath } = await event("RecordFileChanged");
    await call("CreateRecordChapter", { chapterName: "Questions" });
    const { outputDuration } = await call("GetRecordStatus");
    await until(async () => (await call("GetRecordStatus")).outputDuration > outputDuration + 200);
    assert.deepEqual(await call("StopRecord"), { outputPath: newOutputPath });
    assert.equal(dirname(newOutputPath), recordDirectory);
    assert.equal((await inspect(newOutputPath)).chapters.at(-1)[1], "Questions");
  },

  async "a stream reaches its server, and comes back after a break"({ call, event, fails }) {
    await using server = await rtmpServer();
    await using relay = new Relay(server.port);
    await fails(701, "StartStream");
    const service = (streamServiceSettings) => ({ streamServiceType: "rtmp_custom", streamServiceSettings });
    await call("SetStreamServiceSettings", service({ server: `rtmp://127.0.0.1:${relay.port}/live` }));
    await call("SetStreamServiceSettings", service({ key: "hall" }));
    assert.partialDeepStrictEqual(await call("GetStreamServiceSettings"), service({ key: "hall" }));
    await call("StartStream");
    await event("StreamStateChanged", { ...state("STARTED"), outputActive: true });
    await fails(500, "SetStreamServiceSettings", service({ key: "other" }));
    await until(async () => (await call("GetStreamStatus")).outputTotalFrames > 15);
    relay.hangUp();
    await event("StreamStateChanged", state("RECONNECTING"));
    await event("StreamStateChanged", state("RECONNECTED"));
    await call("StopStream");
    for (const outputActive of [true, false]) assert.deepEqual(await call("ToggleStream"), { outputActive });
    assert.equal((await inspect((await server.received("hall"))[0])).video.width, 320);
  },

  async "a replay is saved"({ call, event, fails, studio }) {
    await fails(501, "SaveReplayBuffer");
    await call("StartReplayBuffer");
    await event("ReplayBufferStateChanged", state("STARTED"));
    assert.deepEqual(await call("GetReplayBufferStatus"), { outputActive: true });
    await until(() => studio.frontend.replayBuffer.running.statistics.frames > 5);
    await call("SaveReplayBuffer");
    const saved = await event("ReplayBufferSaved");
    assert.deepEqual(await call("GetLastReplayBufferReplay"), saved);
    assert.ok((await inspect(saved.savedReplayPath)).video.packets.length > 0);
    await call("StopReplayBuffer");
    await event("ReplayBufferStateChanged", state("STOPPED"));
    assert.deepEqual(await call("ToggleReplayBuffer"), { outputActive: true });
  },

  async "the front end's output starts the front end's run, also the first"({ call, event }) {
    const outputName = Studio.current.frontend.recording.output.name;
    await call("StartOutput", { outputName });
    await event("RecordStateChanged", state("STARTED"));
    await call("StopRecord");
  },

  async "a script's own output is set up, started and stopped"({ call, fails, folder }) {
    using output = new Output("ffmpeg_output", "Archive");
    const [named, outputSettings] = [{ outputName: "Archive" }, { url: `${folder}/archive.mkv` }];
    await call("SetOutputSettings", { ...named, outputSettings });
    assert.deepEqual(await call("GetOutputSettings", named), { outputSettings });
    await fails(501, "StopOutput", named);
    await call("StartOutput", named);
    assert.partialDeepStrictEqual((await call("GetOutputList")).outputs, [{
      ...named,
      outputActive: true,
      outputWidth: 320,
    }]);
    await until(async () => (await call("GetOutputStatus", named)).outputTotalFrames > 3);
    await call("StopOutput", named);
    assert.equal((await inspect(outputSettings.url)).video.width, 320);
    for (const outputActive of [true, false]) {
      assert.deepEqual(await call("ToggleOutput", named), { outputActive });
      assert.equal(output.active, outputActive);
    }
  },
};
