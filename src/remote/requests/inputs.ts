import { dbToMul } from "../../audio/decibels.ts";
import type { SourceAudio } from "../../core/audio/source_audio.ts";
import { core } from "../../core/running.ts";
import type { Deinterlacer } from "../../core/source/deinterlacer.ts";
import * as flags from "../../core/source/source_flags.ts";
import type { Property } from "../../data/property.ts";
import { createSource } from "../../studio/create_source.ts";
import { describeInput, describeTracks, describeVolume, kindsOf, listedInputs } from "../descriptions.ts";
import { DEINTERLACE_MODES, FIELD_ORDERS, MONITOR_TYPES, TRACKS } from "../names.ts";
import { demand } from "../protocol.ts";
import type { Handlers, RemoteRequest } from "../request.ts";

/** The devices that are heard in every scene, from channel 1 on. */
const SPECIAL_INPUTS = ["desktop1", "desktop2", "mic1", "mic2", "mic3", "mic4"];

export const inputs: Handlers = {
  GetInputList(request) {
    const kind = request.optional("inputKind")?.string();
    return { inputs: listedInputs().filter(({ id }) => !kind || id === kind).map(describeInput) };
  },
  GetInputKindList(request) {
    const kinds = kindsOf(flags.OBS_SOURCE_TYPE_INPUT);
    if (!request.optional("unversioned")?.boolean()) return { inputKinds: kinds };
    return { inputKinds: [...new Set(kinds.map((id) => core().sources.types.get(id).info.id))] };
  },
  GetSpecialInputs: ({ studio: { canvas } }) =>
    Object.fromEntries(
      SPECIAL_INPUTS.map((key, index) => [key, canvas.channels.get(index + 1)?.name ?? null]),
    ),

  CreateInput(request) {
    const [scene, name, kind] = [request.scene(), request.freeName("inputName"), inputKind(request)];
    const settings = request.optional("inputSettings")?.object();
    const visible = request.optional("sceneItemEnabled")?.boolean();
    // Only its items hold it, so that it goes with the last of them, as in OBS.
    using input = createSource(flags.OBS_SOURCE_TYPE_INPUT, kind, settings, { name });
    return { inputUuid: input.uuid, sceneItemId: scene.add(input, { visible }).id };
  },
  RemoveInput(request) {
    request.input().remove();
    // Now, not at the next frame, so that the next request finds its name free.
    core().sources.settle();
  },
  SetInputName(request) {
    request.input().name = request.freeName("newInputName");
  },

  GetInputDefaultSettings: (request) => ({
    defaultInputSettings: core().sources.types.get(inputKind(request)).defaults().toObject({
      defaults: true,
    }),
  }),
  GetInputSettings(request) {
    const { settings, id } = request.input();
    return { inputSettings: settings.toObject(), inputKind: id };
  },
  SetInputSettings: (request) => request.applySettings("inputSettings", request.input()),

  GetInputMute: (request) => ({ inputMuted: audioOf(request).muted }),
  SetInputMute(request) {
    audioOf(request).muted = request.field("inputMuted").boolean();
  },
  ToggleInputMute(request) {
    const audio = audioOf(request);
    audio.muted = !audio.muted;
    return { inputMuted: audio.muted };
  },

  GetInputVolume: (request) => describeVolume(audioOf(request).volume),
  SetInputVolume(request) {
    const [audio, field] = [audioOf(request), request.either("inputVolumeMul", "inputVolumeDb")];
    const both = field === "inputVolumeMul" && request.has("inputVolumeDb");
    demand(!both, "TooManyRequestFields", 'Give "inputVolumeMul" or "inputVolumeDb", not both');
    const given = request.field(field);
    audio.volume = field === "inputVolumeMul" ? given.number(0, 20) : dbToMul(given.number(-100, 26));
  },

  GetInputAudioBalance: (request) => ({ inputAudioBalance: audioOf(request).balance }),
  SetInputAudioBalance(request) {
    audioOf(request).balance = request.field("inputAudioBalance").number(0, 1);
  },
  GetInputAudioSyncOffset: (request) => ({ inputAudioSyncOffset: audioOf(request).syncOffset / 1e6 }),
  SetInputAudioSyncOffset(request) {
    audioOf(request).syncOffset = request.field("inputAudioSyncOffset").integer(-950, 20_000) * 1e6;
  },
  GetInputAudioMonitorType: (request) => ({ monitorType: MONITOR_TYPES[audioOf(request).monitoring] }),
  SetInputAudioMonitorType(request) {
    audioOf(request).monitoring = request.field("monitorType").indexIn(MONITOR_TYPES);
  },
  GetInputAudioTracks: (request) => ({ inputAudioTracks: describeTracks(audioOf(request).mixers) }),
  SetInputAudioTracks(request) {
    const [audio, tracks] = [audioOf(request), request.field("inputAudioTracks").fields()];
    audio.mixers = TRACKS.reduce((mixers, track, bit) => {
      const wanted = tracks.optional(track)?.boolean();
      return wanted === undefined ? mixers : wanted ? mixers | 1 << bit : mixers & ~(1 << bit);
    }, audio.mixers);
  },

  GetInputDeinterlaceMode: (request) => ({
    inputDeinterlaceMode: DEINTERLACE_MODES[deinterlacerOf(request).mode],
  }),
  SetInputDeinterlaceMode(request) {
    deinterlacerOf(request).mode = request.field("inputDeinterlaceMode").indexIn(DEINTERLACE_MODES);
  },
  GetInputDeinterlaceFieldOrder: (request) => ({
    inputDeinterlaceFieldOrder: FIELD_ORDERS[deinterlacerOf(request).fieldOrder],
  }),
  SetInputDeinterlaceFieldOrder(request) {
    deinterlacerOf(request).fieldOrder = request.field("inputDeinterlaceFieldOrder").indexIn(FIELD_ORDERS);
  },

  GetInputPropertiesListPropertyItems: (request) => ({
    propertyItems: propertyOf(request, "list").items.map(({ label, value, disabled }) => ({
      itemName: label,
      itemValue: value,
      itemEnabled: !disabled,
    })),
  }),
  PressInputPropertiesButton(request) {
    const button = propertyOf(request, "button");
    demand(button.details.enabled, "InvalidResourceState", `The button "${button.name}" is disabled`);
    button.click(request.input().state);
  },
};

function inputKind(request: RemoteRequest): string {
  const kind = request.field("inputKind").string();
  const known = kindsOf(flags.OBS_SOURCE_TYPE_INPUT).includes(kind);
  demand(known, "InvalidInputKind", `Unknown kind of input "${kind}": see GetInputKindList`);
  return kind;
}

function audioOf(request: RemoteRequest): SourceAudio {
  const input = request.input();
  demand(input.outputFlags & flags.OBS_SOURCE_AUDIO, "InvalidResourceState", `The ${input} has no sound`);
  return input.audio;
}

function deinterlacerOf(request: RemoteRequest): Deinterlacer {
  const input = request.input();
  demand(
    input.outputFlags & flags.OBS_SOURCE_ASYNC,
    "InvalidResourceState",
    `The ${input} does not play video`,
  );
  return input.video.deinterlace;
}

function propertyOf(request: RemoteRequest, type: Property["type"]): Property {
  const [input, name] = [request.input(), request.field("propertyName").string()];
  const property = input.properties()?.get(name);
  demand(property, "ResourceNotFound", `The ${input} has no property "${name}"`);
  demand(property.type === type, "InvalidResourceType", `The property "${name}" is not a ${type}`);
  return property;
}
