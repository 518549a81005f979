import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Profile } from "../../../mod.ts";

export default {
  async "persistent data is kept for each realm, and a broken file is not overwritten"(
    { call, fails, studio },
  ) {
    const [global, profile] = ["GLOBAL", "PROFILE"]
      .map((realm) => ({ realm: `OBS_WEBSOCKET_DATA_REALM_${realm}`, slotName: "deck" }));
    await call("SetPersistentData", { ...global, slotValue: [1, { a: "é" }] });
    assert.deepEqual(await call("GetPersistentData", global), { slotValue: [1, { a: "é" }] });
    assert.deepEqual(await call("GetPersistentData", profile), { slotValue: null });
    await call("SetPersistentData", { ...profile, slotValue: false });
    const file = join(studio.frontend.profiles.current.folder, "remote_data.json");
    assert.deepEqual(JSON.parse(readFileSync(file, "utf8")), { version: 1, slots: { deck: false } });
    writeFileSync(file, '{"version": 1, "slo');
    await fails(701, "SetPersistentData", { ...profile, slotValue: 1 });
    assert.equal(readFileSync(file, "utf8"), '{"version": 1, "slo');
  },

  async "a collection that is left comes back with what a client made"({ call, event, fails, studio }) {
    await call("CreateInput", { sceneName: "Main", inputName: "Red", inputKind: "color_source_v3" });
    await call("CreateSceneCollection", { sceneCollectionName: "Evening" });
    await event("CurrentSceneCollectionChanging", { sceneCollectionName: "Untitled" });
    await event("CurrentSceneCollectionChanged", { sceneCollectionName: "Evening" });
    await event("SceneCollectionListChanged", { sceneCollections: ["Evening", "Untitled"] });
    assert.deepEqual((await call("GetInputList")).inputs, []);
    await fails(601, "CreateSceneCollection", { sceneCollectionName: "Evening" });
    await fails(600, "SetCurrentSceneCollection", { sceneCollectionName: "Morning" });
    await call("SetCurrentSceneCollection", { sceneCollectionName: "Untitled" });
    assert.equal((await call("GetSceneCollectionList")).currentSceneCollectionName, "Untitled");
    assert.equal(studio.program.items[0].source.name, "Red");
    await call("SetInputName", { inputName: "Red", newInputName: "Crimson" });
    await event("InputNameChanged", { inputName: "Crimson" });
    await call("CallVendorRequest", { vendorName: "showrunner", requestType: "SaveSceneCollection" });
    assert.match(readFileSync(studio.collection.path, "utf8"), /Crimson/);
  },

  async "profiles are made, changed, chosen and removed"({ call, event, fails, studio }) {
    await fails(603, "RemoveProfile", { profileName: "Untitled" });
    for (const profileName of ["Hall", "Lab"]) await call("CreateProfile", { profileName });
    await event("ProfileListChanged", { profiles: ["Hall", "Lab"] });
    await call("SetCurrentProfile", { profileName: "Hall" });
    await event("CurrentProfileChanging", { profileName: "Lab" });
    await event("CurrentProfileChanged", { profileName: "Hall" });
    const bitrate = { parameterCategory: "SimpleOutput", parameterName: "VBitrate" };
    await call("SetProfileParameter", { ...bitrate, parameterValue: "1234" });
    const { parameterValue, defaultParameterValue } = await call("GetProfileParameter", bitrate);
    assert.equal(parameterValue, "1234");
    assert.equal(Profile.read(studio.profile.folder).config.getInt("SimpleOutput", "VBitrate"), 1234);
    await call("SetProfileParameter", { ...bitrate, parameterValue: null });
    assert.equal((await call("GetProfileParameter", bitrate)).parameterValue, defaultParameterValue);
    await call("RemoveProfile", { profileName: "Lab" });
    assert.deepEqual(await call("GetProfileList"), { currentProfileName: "Hall", profiles: ["Hall"] });
  },

  async "the video changes while somebody watches, but not while it is recorded"({ call, fails, studio }) {
    await call("CallVendorRequest", { vendorName: "showrunner", requestType: "GetPreview" });
    await call("SetVideoSettings", { baseWidth: 640, baseHeight: 360, fpsNumerator: 25, fpsDenominator: 1 });
    assert.partialDeepStrictEqual(await call("GetVideoSettings"), {
      baseWidth: 640,
      outputWidth: 320,
      fpsNumerator: 25,
    });
    assert.equal(studio.frontend.profiles.current.video.base_height, 360);
    await fails(300, "SetVideoSettings", { baseWidth: 100 });
    await call("StartRecord");
    await fails(500, "SetVideoSettings", { baseWidth: 320, baseHeight: 180 });
  },

  async "another canvas has scenes of its own"({ call, event, fails, studio }) {
    const canvas = studio.addCanvas({ name: "Tall", width: 180, height: 320 });
    const { canvasUuid } = await event("CanvasCreated", { canvasName: "Tall" });
    const [main, tall] = (await call("GetCanvasList")).canvases;
    assert.deepEqual([main.canvasFlags.MAIN, tall.canvasVideoSettings.baseHeight], [true, 320]);
    await call("CreateScene", { canvasUuid, sceneName: "Phone" });
    assert.deepEqual((await call("GetSceneList", { canvasUuid })).scenes.map((each) => each.sceneName), [
      "Phone",
    ]);
    await fails(600, "GetSceneItemList", { sceneName: "Phone" });
    canvas.name = "Portrait";
    await event("CanvasNameChanged", { oldCanvasName: "Tall", canvasName: "Portrait" });
    canvas.remove();
    await event("CanvasRemoved", { canvasUuid });
  },
};
