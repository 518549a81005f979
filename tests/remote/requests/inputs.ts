import assert from "node:assert/strict";
import { defineSource } from "../../../mod.ts";
import { clip, counting } from "../../support/clips.ts";
import { picture } from "../../support/picture.ts";
import { until } from "../../support/until.ts";

const tone = () => clip("tone.mkv", `${counting(20, 5)} -f lavfi -i sine=d=20 -c:v ffv1 -c:a flac`);

export default {
  async "an input is made, changed, renamed and removed"({ call, event, fails, studio, scene }) {
    const inputKind = "color_source_v3";
    assert.ok((await call("GetInputKindList")).inputKinds.includes(inputKind));
    assert.ok((await call("GetInputKindList", { unversioned: true })).inputKinds.includes("color_source"));
    const { defaultInputSettings } = await call("GetInputDefaultSettings", { inputKind });
    const recipe = { sceneName: "Main", inputName: "Wall", inputKind, inputSettings: { width: 50 } };
    await fails(605, "CreateInput", { ...recipe, inputKind: "gain_filter" });
    const { inputUuid } = await call("CreateInput", recipe);
    await event("InputCreated", { inputUuid, inputSettings: { width: 50 }, defaultInputSettings });
    assert.equal(defaultInputSettings.color, studio.find("Wall").values.color);
    await fails(601, "CreateInput", recipe);
    await call("SetInputSettings", { inputUuid, inputSettings: { color: 0xff00ff00 } });
    await event("InputSettingsChanged", { inputSettings: { width: 50, color: 0xff00ff00 } });
    (await picture(studio)).assertAt(10, 10, [0, 255, 0]);
    await call("SetInputSettings", { inputUuid, inputSettings: { height: 9 }, overlay: false });
    assert.deepEqual(await call("GetInputSettings", { inputUuid }), {
      inputKind,
      inputSettings: { height: 9 },
    });
    await call("SetInputName", { inputUuid, newInputName: "Floor" });
    await event("InputNameChanged", { oldInputName: "Wall", inputName: "Floor" });
    assert.equal((await call("GetInputList", { inputKind })).inputs[0].inputName, "Floor");
    assert.deepEqual((await call("GetInputList", { inputKind: "image_source" })).inputs, []);
    await fails(604, "GetInputMute", { inputUuid });
    await fails(602, "RemoveInput", { inputName: "Main" });
    await call("RemoveInput", { inputUuid });
    await event("InputRemoved", { inputUuid });
    assert.equal(scene.items.length, 0);

    const { sceneItemId } = await call("CreateInput", { ...recipe, inputName: "Floor" });
    await call("RemoveSceneItem", { sceneName: "Main", sceneItemId });
    await event("InputRemoved", { inputName: "Floor" });
  },

  async "an input's sound and fields are set, read back and announced"({ call, event, fails, studio }) {
    const { audio, video } = studio.source("ffmpeg_source", {}, { name: "Mic" });
    const inputName = "Mic";
    const inputAudioTracks = { 1: true, 2: false, 3: true, 4: true, 5: true, 6: true };
    const rows = [
      ["Mute", "MuteState", { inputMuted: true }, () => audio.muted, true],
      ["Volume", "Volume", { inputVolumeMul: 0.5 }, () => audio.volume, 0.5],
      ["AudioBalance", "AudioBalance", { inputAudioBalance: 0.25 }, () => audio.balance, 0.25],
      ["AudioSyncOffset", "AudioSyncOffset", { inputAudioSyncOffset: -40 }, () => audio.syncOffset, -40e6],
      ["AudioTracks", "AudioTracks", { inputAudioTracks }, () => audio.mixers & 63, 0b111101],
      [
        "AudioMonitorType",
        "AudioMonitorType",
        { monitorType: "OBS_MONITORING_TYPE_MONITOR_ONLY" },
        () => audio.monitoring,
        1,
      ],
      [
        "DeinterlaceMode",
        null,
        { inputDeinterlaceMode: "OBS_DEINTERLACE_MODE_YADIF" },
        () => video.deinterlace.mode,
        7,
      ],
      [
        "DeinterlaceFieldOrder",
        null,
        { inputDeinterlaceFieldOrder: "OBS_DEINTERLACE_FIELD_ORDER_BOTTOM" },
        () => video.deinterlace.fieldOrder,
        1,
      ],
    ];
    for (const [request, change, fields, actual, expected] of rows) {
      await call(`SetInput${request}`, { inputName, ...fields });
      assert.equal(actual(), expected, request);
      assert.partialDeepStrictEqual(await call(`GetInput${request}`, { inputName }), fields);
      if (change) await event(`Input${change}Changed`, { inputName, ...fields });
    }
    assert.deepEqual(await call("ToggleInputMute", { inputName }), { inputMuted: false });
    await call("SetInputVolume", { inputName, inputVolumeDb: -20 });
    assert.equal(audio.volume.toFixed(6), "0.100000");
    await call("SetInputVolume", { inputName, inputVolumeMul: 0 });
    assert.equal((await call("GetInputVolume", { inputName })).inputVolumeDb, -100);
    await fails(404, "SetInputVolume", { inputName, inputVolumeMul: 1, inputVolumeDb: 0 });
    studio.canvas.channels.set(3, studio.find("Mic"));
    assert.partialDeepStrictEqual(await call("GetSpecialInputs"), { desktop1: null, mic1: "Mic" });
  },

  async "an input's lists are read and its buttons pressed"({ call, fails, studio }) {
    let rung = 0;
    const properties = {
      pitch: { type: "list", label: "Pitch", options: [["Low", 1]] },
      ring: { type: "button", label: "Ring", clicked: () => rung++ },
    };
    studio.source(defineSource({ id: "bell", defaults: {}, create: () => ({}), properties }), {}, {
      name: "Bell",
    });
    assert.deepEqual(
      await call("GetInputPropertiesListPropertyItems", { inputName: "Bell", propertyName: "pitch" }),
      {
        propertyItems: [{ itemName: "Low", itemValue: 1, itemEnabled: true }],
      },
    );
    await call("PressInputPropertiesButton", { inputName: "Bell", propertyName: "ring" });
    await fails(602, "PressInputPropertiesButton", { inputName: "Bell", propertyName: "pitch" });
    assert.equal(rung, 1);
  },

  async "media is paused, sought and played to its end"({ call, event, fails, studio, scene }) {
    const input = { inputName: "Clip" };
    const act = async (action) => {
      const mediaAction = `OBS_WEBSOCKET_MEDIA_INPUT_ACTION_${action}`;
      await call("TriggerMediaInputAction", { ...input, mediaAction });
      await event("MediaInputActionTriggered", { ...input, mediaAction });
    };
    const cursorAt = (time) =>
      until(async () => Math.abs((await call("GetMediaInputStatus", input)).mediaCursor - time) <= 200);
    scene.add(studio.media(await tone(), { name: "Clip" }));
    await event("MediaInputPlaybackStarted", input);
    await act("PAUSE");
    await call("SetMediaInputCursor", { ...input, mediaCursor: 15_000 });
    await cursorAt(15_000);
    assert.partialDeepStrictEqual(await call("GetMediaInputStatus", input), {
      mediaState: "OBS_MEDIA_STATE_PAUSED",
      mediaDuration: 20_000,
    });
    await call("OffsetMediaInputCursor", { ...input, mediaCursorOffset: 4600 });
    await cursorAt(19_600);
    await act("PLAY");
    await event("MediaInputPlaybackEnded", input);
    await fails(604, "SetMediaInputCursor", { ...input, mediaCursor: 0 });
  },

  async "levels are measured only for those who ask"({ obs, heard, studio, scene }) {
    const { audio } = scene.add(studio.media(await tone(), { name: "Tone", volume: 0.5, loop: true })).source;
    const reports = () => heard.filter(({ type }) => type === "InputVolumeMeters");
    await studio.sleep(200);
    assert.equal(reports().length, 0);
    await obs.reidentify({ eventSubscriptions: 1 << 16 });
    const levels = () => reports().at(-1)?.data.inputs[0]?.inputLevelsMul[0];
    const [magnitude, peak, inputPeak] = await until(() => levels()?.[0] > 0.02 && levels());
    assert.ok(
      magnitude < peak && Math.abs(peak / inputPeak - audio.volume) < 1e-3,
      `${[magnitude, peak, inputPeak]}`,
    );
  },

  async "filters are added, changed, ordered and removed"({ call, event, fails, studio, scene }) {
    const { source } = scene.add(studio.color("#f00", { name: "Red" }));
    const [sourceName, filterKind] = ["Red", "crop_filter"];
    assert.ok((await call("GetSourceFilterKindList")).sourceFilterKinds.includes(filterKind));
    assert.equal(
      (await call("GetSourceFilterDefaultSettings", { filterKind })).defaultFilterSettings.relative,
      true,
    );
    for (const filterName of ["A", "B"]) {
      await call("CreateSourceFilter", { sourceName, filterName, filterKind, filterSettings: { left: 10 } });
    }
    await event("SourceFilterCreated", {
      sourceName,
      filterName: "B",
      filterIndex: 1,
      filterSettings: { left: 10 },
    });
    await fails(601, "CreateSourceFilter", { sourceName, filterName: "A", filterKind });
    await fails(607, "CreateSourceFilter", { sourceName, filterName: "C", filterKind: "scene" });
    await call("SetSourceFilterName", { sourceName, filterName: "B", newFilterName: "Trim" });
    await event("SourceFilterNameChanged", { oldFilterName: "B", filterName: "Trim" });
    const trim = { sourceName, filterName: "Trim" };
    await call("SetSourceFilterSettings", { ...trim, filterSettings: { right: 100 } });
    await event("SourceFilterSettingsChanged", { ...trim, filterSettings: { left: 10, right: 100 } });
    await until(() => source.width === 200);
    await call("SetSourceFilterIndex", { ...trim, filterIndex: 0 });
    await event("SourceFilterListReindexed", { filters: [{ filterName: "Trim" }, { filterName: "A" }] });
    await call("SetSourceFilterEnabled", { ...trim, filterEnabled: false });
    await event("SourceFilterEnableStateChanged", { ...trim, filterEnabled: false });
    assert.partialDeepStrictEqual(await call("GetSourceFilter", trim), {
      filterEnabled: false,
      filterIndex: 0,
    });
    await call("RemoveSourceFilter", trim);
    await event("SourceFilterRemoved", trim);
    assert.deepEqual(
      (await call("GetSourceFilterList", { sourceName })).filters.map((each) => each.filterName),
      ["A"],
    );
  },
};
