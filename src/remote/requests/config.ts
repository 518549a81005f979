import { join } from "node:path";
import { core } from "../../core/running.ts";
import { Service } from "../../core/service/service.ts";
import { describeVideo } from "../descriptions.ts";
import { globalDataFolder, readSlot, writeSlot } from "../persistent_data.ts";
import { demand } from "../protocol.ts";
import type { Handlers, RemoteRequest } from "../request.ts";

const REALMS = ["OBS_WEBSOCKET_DATA_REALM_GLOBAL", "OBS_WEBSOCKET_DATA_REALM_PROFILE"];

export const config: Handlers = {
  GetPersistentData: (request) => ({
    slotValue: readSlot(realmFile(request), request.field("slotName").string()),
  }),
  SetPersistentData: (request) =>
    writeSlot(realmFile(request), request.field("slotName").string(), request.field("slotValue").value),

  GetSceneCollectionList: ({ frontend: { collections } }) => ({
    currentSceneCollectionName: collections.currentName,
    sceneCollections: collections.names,
  }),
  SetCurrentSceneCollection(request) {
    const { collections } = request.frontend;
    collections.switchTo(knownName(request, "sceneCollectionName", collections.names));
  },
  CreateSceneCollection(request) {
    const { collections } = request.frontend;
    collections.create(newName(request, "sceneCollectionName", collections.names));
  },

  GetProfileList: ({ frontend: { profiles } }) => ({
    currentProfileName: profiles.current.name,
    profiles: profiles.names,
  }),
  SetCurrentProfile(request) {
    const { profiles } = request.frontend;
    profiles.switchTo(knownName(request, "profileName", profiles.names));
  },
  CreateProfile(request) {
    const { profiles } = request.frontend;
    profiles.create(newName(request, "profileName", profiles.names));
  },
  RemoveProfile(request) {
    const { profiles } = request.frontend;
    const name = knownName(request, "profileName", profiles.names);
    demand(profiles.names.length > 1, "NotEnoughResources", `"${name}" is the only profile`);
    profiles.delete(name);
  },

  GetProfileParameter(request) {
    const [{ config }, [section, key]] = [request.frontend.profiles.current, parameter(request)];
    return {
      parameterValue: config.getString(section, key),
      defaultParameterValue: config.defaults().getString(section, key),
    };
  },
  SetProfileParameter(request) {
    const [{ config }, [section, key]] = [request.frontend.profiles.current, parameter(request)];
    const value = request.optional("parameterValue")?.string({ mayBeEmpty: true });
    if (value !== undefined) config.set(section, key, value);
    else {
      demand(config.delete(section, key), "ResourceNotFound", `The profile has no "${key}" in "${section}"`);
    }
    saveProfile(request);
  },

  GetVideoSettings: ({ studio }) => describeVideo(studio.canvas),
  SetVideoSettings(request) {
    const busy = [...core().outputs].find(({ active }) => active);
    demand(!busy, "OutputRunning", `Cannot change the video while the ${busy} runs`);
    const fps = pair(request, "fpsNumerator", "fpsDenominator", 1);
    const base = pair(request, "baseWidth", "baseHeight", 8, 4096);
    const output = pair(request, "outputWidth", "outputHeight", 8, 4096);
    demand(fps || base || output, "MissingRequestField", "The request has no pair of fields to change");
    request.frontend.profiles.changeVideo({
      ...fps && { fps_num: fps[0], fps_den: fps[1] },
      ...base && { base_width: base[0], base_height: base[1] },
      ...output && { output_width: output[0], output_height: output[1] },
    });
    saveProfile(request);
  },

  GetStreamServiceSettings: ({ frontend: { profiles: { service } } }) => ({
    streamServiceType: service?.id ?? "rtmp_custom",
    streamServiceSettings: service?.settings.toObject({ defaults: true }) ?? {},
  }),
  SetStreamServiceSettings(request) {
    const { profiles, streaming } = request.frontend;
    demand(streaming.state === "stopped", "OutputRunning", "Cannot change the service while streaming");
    const id = request.field("streamServiceType").string();
    const settings = request.field("streamServiceSettings").object();
    demand(core().services.types.find(id), "ResourceCreationFailed", `Unknown type of service "${id}"`);
    if (profiles.service?.id === id) profiles.service.update(settings);
    else {
      using service = new Service(id, "service", settings);
      profiles.service = service;
    }
    if (request.studio.profile) profiles.saveService();
  },

  GetRecordDirectory: ({ frontend }) => ({ recordDirectory: frontend.recordingFolder }),
  SetRecordDirectory(request) {
    const { profiles: { current: { config } }, recording } = request.frontend;
    demand(recording.state === "stopped", "OutputRunning", "Cannot change the folder while recording");
    const folder = request.field("recordDirectory").string();
    // The profile would pass over a folder whose parent is not there.
    Deno.mkdirSync(folder, { recursive: true });
    config.set("SimpleOutput", "FilePath", folder);
    for (const key of ["RecFilePath", "FFFilePath"]) config.set("AdvOut", key, folder);
    saveProfile(request);
  },
};

function realmFile(request: RemoteRequest): string {
  const global = request.field("realm").indexIn(REALMS) === 0;
  return join(global ? globalDataFolder() : request.frontend.profiles.current.folder, "remote_data.json");
}

function knownName(request: RemoteRequest, field: string, names: string[]): string {
  const name = request.field(field).string();
  demand(names.includes(name), "ResourceNotFound", `"${name}" is none of ${names.join(", ")}`);
  return name;
}

function newName(request: RemoteRequest, field: string, names: string[]): string {
  const name = request.field(field).string();
  demand(!names.includes(name), "ResourceAlreadyExists", `"${name}" exists already`);
  return name;
}

function parameter(request: RemoteRequest): [section: string, key: string] {
  return [request.field("parameterCategory").string(), request.field("parameterName").string()];
}

/** Two numbers that come together or not at all. */
function pair(
  request: RemoteRequest,
  first: string,
  second: string,
  min: number,
  max?: number,
): number[] | undefined {
  if (!request.has(first) && !request.has(second)) return;
  return [first, second].map((name) => request.field(name).integer(min, max));
}

/** A show that was started without a profile leaves no files behind. */
function saveProfile({ studio }: RemoteRequest): void {
  studio.profile?.config.save();
}
