import assert from "node:assert/strict";
import { OBSWebSocket as JsonClient } from "npm:obs-websocket-js@5.0.8/json";
import { OBSWebSocket as MsgpackClient } from "npm:obs-websocket-js@5.0.8/msgpack";
import { serveRemote, Studio } from "../../mod.ts";
import { scratch } from "./scratch.ts";
import { until } from "./until.ts";

export const PASSWORD = "pässword 密码 & more";
const CLIENTS = { json: JsonClient, msgpack: MsgpackClient };
/** The usual events and the frequent ones, but for the volume meters. */
const ALL_EVENTS = 0xfff | 0b111 << 17;

/** The fields of each response and event that the clients of this process have had, by type. */
export const seen = { responses: new Map(), events: new Map() };

function note(map, type, data) {
  map.set(type, new Set([...map.get(type) ?? [], ...Object.keys(data ?? {})]));
}

/** The stock client, connected, with what a test asks of it. */
export async function connect(url, { encoding = "json", password = PASSWORD, events = ALL_EVENTS } = {}) {
  const obs = new CLIENTS[encoding]();
  const heard = [];
  const emit = obs.emit.bind(obs);
  obs.emit = (type, data) => {
    heard.push({ type, data });
    note(seen.events, type, data);
    return emit(type, data);
  };
  await obs.connect(url.replace("http", "ws"), password, { eventSubscriptions: events });
  return {
    obs,
    heard,
    async call(type, data?) {
      const response = await obs.call(type, data);
      note(seen.responses, type, response);
      return response;
    },
    async batch(requests, options?) {
      const list = requests.map(([requestType, requestData, more]) => ({
        requestType,
        requestData,
        ...more,
      }));
      const results = await obs.callBatch(list, options);
      for (const { requestType, requestStatus, responseData } of results) {
        if (requestStatus.result) note(seen.responses, requestType, responseData);
      }
      return results;
    },
    fails: (code, type, data?) => assert.rejects(obs.call(type, data), { code }),
    /** Waits for an event with those fields, and takes it out of those heard. */
    async event(type, fields = {}) {
      const found = await until(
        () => heard.find((each) => each.type === type && matches(each.data, fields)),
        30,
      )
        .catch(() => assert.fail(`No ${type} with ${JSON.stringify(fields)} in ${JSON.stringify(heard)}`));
      return heard.splice(heard.indexOf(found), 1)[0].data;
    },
    [Symbol.asyncDispose]: () => obs.disconnect(),
  };
}

function matches(data, fields) {
  try {
    assert.partialDeepStrictEqual({ ...data }, fields);
    return true;
  } catch {
    return false;
  }
}

/** A small show in real time, with the scene "Main" on air, served on loopback. It keeps its files in `folder`. */
export async function servedShow(picture = {}) {
  const studio = await Studio.open({ width: 320, height: 180, fps: 30, handleExit: false, ...picture });
  const [folder, { profiles, collections }] = [scratch(), studio.frontend];
  [profiles.folder, collections.folder] = [`${folder}/profiles`, `${folder}/scenes`];
  profiles.current.config.set("SimpleOutput", "FilePath", folder);
  const scene = studio.program = studio.scene("Main");
  const remote = await serveRemote({ port: 0, password: PASSWORD });
  return { studio, scene, remote, folder, [Symbol.asyncDispose]: () => studio.close() };
}

/** The same with a client. */
export async function remoteShow(options?) {
  const show = await servedShow();
  return { ...await connect(show.remote.url, options), ...show };
}
