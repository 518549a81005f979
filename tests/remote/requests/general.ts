import assert from "node:assert/strict";
import { registerVendor } from "../../../mod.ts";
import { Owner } from "../../../src/base/owner.ts";
import { until } from "../../support/until.ts";

export default {
  async "statistics follow the running engine"({ call }) {
    const first = await call("GetStats");
    const later = await until(async () => {
      const stats = await call("GetStats");
      return stats.cpuUsage > 0 && stats.renderTotalFrames > first.renderTotalFrames && stats;
    });
    assert.ok(later.memoryUsage > 10 && later.availableDiskSpace > 1);
    assert.equal(first.webSocketSessionIncomingMessages, 2);
  },

  async "a custom event comes back, and the end is announced"({ call, event, remote }) {
    await call("BroadcastCustomEvent", { eventData: { cue: ["ü", 7] } });
    assert.deepEqual(await event("CustomEvent"), { cue: ["ü", 7] });
    await remote.close();
    await event("ExitStarted");
    await event("ConnectionClosed", { code: 1001 });
  },

  async "a script's vendor requests last as long as the script"({ call, event, fails }) {
    const script = new Owner("scores.ts");
    const vendor = Owner.run(script, () =>
      registerVendor("scores", {
        Add: ({ a, b }) => Promise.resolve({ sum: a + b, by: Owner.current.name }),
        Throw: () => assert.fail("no"),
      }));
    const add = { vendorName: "scores", requestType: "Add", requestData: { a: 1, b: 2 } };
    assert.deepEqual((await call("CallVendorRequest", add)).responseData, { sum: 3, by: "scores.ts" });
    await fails(702, "CallVendorRequest", { ...add, requestType: "Throw" });
    await fails(600, "CallVendorRequest", { ...add, requestType: "toString" });
    assert.throws(() => registerVendor("scores"), /taken/);
    vendor.emit("Goal", { team: "home" });
    await event("VendorEvent", { vendorName: "scores", eventType: "Goal", eventData: { team: "home" } });
    script[Symbol.dispose]();
    await fails(600, "CallVendorRequest", add);
  },

  async "hotkeys are pressed by name and by keys"({ call, fails, studio }) {
    const presses = [];
    studio.hotkeys.register("horn", (pressed) => presses.push(pressed), { keys: "ctrl+h" });
    assert.ok((await call("GetHotkeyList")).hotkeys.includes("horn"));
    await call("TriggerHotkeyByName", { hotkeyName: "horn" });
    await call("TriggerHotkeyByKeySequence", { keyId: "OBS_KEY_H" });
    await call("TriggerHotkeyByKeySequence", { keyId: "OBS_KEY_H", keyModifiers: { control: true } });
    assert.deepEqual(presses, [true, false, true, false]);
    await fails(600, "TriggerHotkeyByName", { hotkeyName: "horn", contextName: "Main" });
    await fails(703, "TriggerHotkeyByKeySequence", {});
  },

  async "a batch in step with the frames sleeps whole frames"({ batch }) {
    const stats = ["GetStats"];
    const results = await batch([stats, stats, ["Sleep", { sleepFrames: 3 }], stats], { executionType: 1 });
    const frames = [0, 1, 3].map((index) => results[index].responseData.renderTotalFrames);
    assert.equal(frames[1], frames[0]);
    assert.ok(frames[2] >= frames[0] + 3, `${frames}`);
  },

  async "a serial batch sleeps, hands on variables, and may halt"({ batch, studio }) {
    const before = studio.time;
    const results = await batch([
      ["CreateScene", { sceneName: "New" }, { outputVariables: { made: "sceneUuid" } }],
      ["Sleep", { sleepMillis: 100 }, { requestId: "nap" }],
      ["SetCurrentProgramScene", undefined, { inputVariables: { sceneUuid: "made" } }],
      [""],
      ["CreateScene", { sceneName: "Never" }],
    ], { haltOnFailure: true });
    assert.deepEqual(results.map(({ requestStatus }) => requestStatus.code), [100, 100, 100, 203]);
    assert.equal(results[1].requestId, "nap");
    assert.ok(studio.time - before >= 99);
    assert.equal(studio.program.name, "New");
    assert.equal(studio.find("Never"), undefined);
  },

  async "a parallel batch answers in order, and cannot sleep"({ batch, fails }) {
    const picture = ["GetSourceScreenshot", { sourceName: "Main", imageFormat: "png" }];
    const results = await batch([picture, ["Sleep", { sleepMillis: 1 }], ["GetVersion"]], {
      executionType: 2,
    });
    assert.deepEqual(results.map(({ requestStatus }) => requestStatus.code), [100, 206, 100]);
    await fails(206, "Sleep", { sleepMillis: 1 });
  },

  async "each fault in a field has its status"({ fails, obs }) {
    await fails(301, "CreateScene");
    await fails(300, "CreateScene", { sceneName: null });
    await fails(401, "CreateScene", { sceneName: 3 });
    await fails(403, "CreateScene", { sceneName: "" });
    await fails(402, "SetCurrentSceneTransitionDuration", { transitionDuration: 49 });
    await fails(400, "GetSourceScreenshot", { sourceName: "Main", imageFormat: "doc" });
    await fails(204, "constructor");
    await assert.rejects(obs.call("GetScenList"), /did you mean "GetSceneList"/);
  },
};
