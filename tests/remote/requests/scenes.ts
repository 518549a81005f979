import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { inspect } from "../../support/inspect_media.ts";
import { picture } from "../../support/picture.ts";

const sceneName = "Main";

export default {
  async "scenes are made, renamed, switched to and removed"({ call, event, fails, studio }) {
    await fails(603, "RemoveScene", { sceneName });
    const { sceneUuid } = await call("CreateScene", { sceneName: "Wide" });
    await event("SceneCreated", { sceneName: "Wide", sceneUuid, isGroup: false });
    await fails(601, "SetSceneName", { sceneUuid, newSceneName: "Main" });
    await call("SetSceneName", { sceneUuid, newSceneName: "Close" });
    await event("SceneNameChanged", { oldSceneName: "Wide", sceneName: "Close" });
    await call("SetCurrentProgramScene", { sceneName: "Close" });
    await event("CurrentProgramSceneChanged", { sceneUuid });
    assert.equal(studio.program.name, "Close");
    assert.partialDeepStrictEqual(await call("GetSceneList"), {
      currentProgramSceneName: "Close",
      currentPreviewSceneName: null,
      scenes: [{ sceneName: "Close", sceneIndex: 0 }, { sceneName, sceneIndex: 1 }],
    });
    await call("RemoveScene", { sceneUuid });
    await event("SceneRemoved", { sceneName: "Close" });
    await event("SceneListChanged", { scenes: [{ sceneName, sceneIndex: 0 }] });
    assert.equal((await call("GetCurrentProgramScene")).sceneName, sceneName);
  },

  async "items are added, found, copied, ordered and removed"({ call, event, fails, studio, scene }) {
    const [red, other] = [studio.color("#f00", { name: "Red" }), studio.scene("Other")];
    const { sceneItemId } = await call("CreateSceneItem", { sceneName, sourceUuid: red.uuid });
    const item = { sceneName, sceneItemId };
    await event("SceneItemCreated", { ...item, sourceName: "Red", sceneItemIndex: 0 });
    await fails(703, "CreateSceneItem", { sceneName, sourceName: sceneName });
    await fails(602, "GetSceneItemList", { sceneName: "Red" });
    scene.items[0].place({ x: 12 });
    const copy = await call("DuplicateSceneItem", item);
    await call("DuplicateSceneItem", { ...item, destinationSceneName: "Other" });
    assert.equal(other.items[0].transform.pos.x, 12);
    assert.deepEqual(await call("GetSceneItemId", { sceneName, sourceName: "Red", searchOffset: -1 }), copy);
    assert.deepEqual(await call("GetSceneItemSource", item), { sourceName: "Red", sourceUuid: red.uuid });
    await call("SetSceneItemIndex", { ...item, sceneItemIndex: 1 });
    await event("SceneItemListReindexed", { sceneItems: [copy, { sceneItemId, sceneItemIndex: 1 }] });
    assert.deepEqual(await call("GetSceneItemIndex", item), { sceneItemIndex: 1 });
    await call("RemoveSceneItem", item);
    await event("SceneItemRemoved", item);
    await fails(600, "GetSceneItemIndex", item);
    const { sceneItems } = await call("GetSceneItemList", { sceneName });
    assert.partialDeepStrictEqual(sceneItems, [{ ...copy, inputKind: "color_source_v3", isGroup: null }]);
    scene.groups.create("Set", scene.items);
    assert.deepEqual(await call("GetGroupList"), { groups: ["Set"] });
    assert.equal((await call("GetGroupSceneItemList", { sceneName: "Set" })).sceneItems[0].sourceName, "Red");
    await fails(602, "SetCurrentProgramScene", { sceneName: "Set" });
  },

  async "an item is moved, blended, locked and hidden"({ call, event, fails, studio, scene }) {
    scene.add(studio.color("#00f"));
    const shown = scene.add(studio.color("#f00", { name: "Red", width: 40, height: 40 }));
    const item = { sceneName, sceneItemId: shown.id };
    const sceneItemTransform = { positionX: 100, scaleX: 2, cropLeft: 10 };
    await call("SetSceneItemTransform", { ...item, sceneItemTransform });
    await event("SceneItemTransformChanged", { ...item, sceneItemTransform });
    await fails(402, "SetSceneItemTransform", { ...item, sceneItemTransform: { positionX: 0, cropTop: -1 } });
    const read = await call("GetSceneItemTransform", item);
    assert.partialDeepStrictEqual(read.sceneItemTransform, { ...sceneItemTransform, width: 80 });
    await call("SetSceneItemTransform", { ...item, ...read });
    await call("SetSceneItemBlendMode", { ...item, sceneItemBlendMode: "OBS_BLEND_ADDITIVE" });
    assert.deepEqual(await call("GetSceneItemBlendMode", item), { sceneItemBlendMode: "OBS_BLEND_ADDITIVE" });
    const pixels = await picture(studio);
    pixels.assertAt(155, 20, [255, 0, 255]);
    pixels.assertAt(165, 20, [0, 0, 255]);

    await call("SetSceneItemLocked", { ...item, sceneItemLocked: true });
    await event("SceneItemLockStateChanged", { sceneItemLocked: true });
    assert.deepEqual(await call("GetSceneItemLocked", item), { sceneItemLocked: true });
    shown.selected = true;
    await event("SceneItemSelected", item);
    await event("InputActiveStateChanged", { inputName: "Red", videoActive: true });
    await call("SetSceneItemEnabled", { ...item, sceneItemEnabled: false });
    await event("SceneItemEnableStateChanged", { sceneItemEnabled: false });
    await event("InputShowStateChanged", { inputName: "Red", videoShowing: false });
    assert.deepEqual(await call("GetSceneItemEnabled", item), { sceneItemEnabled: false });
    assert.deepEqual(await call("GetSourceActive", { sourceName: "Red" }), {
      videoActive: false,
      videoShowing: false,
    });
  },

  async "screenshots have the format and size asked for"({ call, event, fails, folder, studio }) {
    const { imageData } = await call("GetSourceScreenshot", {
      sourceName: "Main",
      imageFormat: "png",
      imageWidth: 64,
    });
    const png = Buffer.from(imageData.replace("data:image/png;base64,", ""), "base64");
    assert.deepEqual([png.readUInt32BE(16), png.readUInt32BE(20)], [64, 36]);
    const save = { sourceName: "Main", imageFormat: "jpg", imageFilePath: `${folder}/shot.jpg` };
    await call("SaveSourceScreenshot", save);
    assert.partialDeepStrictEqual((await inspect(save.imageFilePath)).video, {
      codec_name: "mjpeg",
      width: 320,
    });
    await fails(600, "SaveSourceScreenshot", { ...save, imageFilePath: `${folder}/none/shot.jpg` });
    await event("ScreenshotSaved", { savedScreenshotPath: await studio.frontend.screenshot() });
  },
};
