import { VERSION } from "../../base/version.ts";
import { combinationOf } from "../../core/hotkeys/key_combination.ts";
import { WRITABLE_IMAGE_FORMATS } from "../../media/image/write_image.ts";
import { demand, Execution, isJsonObject, OBS_VERSION, PROTOCOL_VERSION, RPC_VERSION } from "../protocol.ts";
import { type Handlers, RemoteRequest } from "../request.ts";
import { OWN_VENDOR, vendors } from "../vendors.ts";
import { waitFrames, waitMilliseconds } from "../waiting.ts";
import { ownVendor } from "./own_vendor.ts";

/** `available` lists all requests, which only the table that these go into knows. */
export const general = (available: () => string[]): Handlers => ({
  GetVersion: () => ({
    obsVersion: OBS_VERSION,
    obsWebSocketVersion: PROTOCOL_VERSION,
    rpcVersion: RPC_VERSION,
    availableRequests: available(),
    supportedImageFormats: WRITABLE_IMAGE_FORMATS,
    platform: Deno.build.os === "darwin" ? "macos" : Deno.build.os,
    platformDescription: `Showrunner ${VERSION} on Deno ${Deno.version.deno}`,
  }),

  GetStats: ({ client, frontend }) => ({
    ...client.show.health.figures(frontend.recordingFolder),
    webSocketSessionIncomingMessages: client.traffic.incoming,
    webSocketSessionOutgoingMessages: client.traffic.outgoing,
  }),

  BroadcastCustomEvent(request) {
    request.client.show.events.emit("General", "CustomEvent", request.field("eventData").object());
  },

  async CallVendorRequest(request) {
    const [vendorName, requestType] = [
      request.field("vendorName").string(),
      request.field("requestType").string(),
    ];
    const data = request.optional("requestData")?.object() ?? {};
    const own = vendorName === OWN_VENDOR && Object.hasOwn(ownVendor, requestType);
    const answer = own
      ? () => ownVendor[requestType](new RemoteRequest(data, request.client, request.execution))
      : vendors.get(vendorName)?.get(requestType);
    demand(answer, "ResourceNotFound", `No vendor "${vendorName}" has a request "${requestType}"`);
    // Through JSON, so that both encodings carry the same, and what cannot be sent fails this request alone.
    const responseData: unknown = JSON.parse(JSON.stringify(await answer(data) ?? {}));
    demand(isJsonObject(responseData), "RequestProcessingFailed", `"${requestType}" did not give an object`);
    return { vendorName, requestType, responseData };
  },

  GetHotkeyList: ({ studio }) => ({ hotkeys: [...studio.hotkeys].map(({ name }) => name) }),

  TriggerHotkeyByName(request) {
    const [name, context] = [request.field("hotkeyName").string(), request.optional("contextName")?.string()];
    const hotkey = [...request.studio.hotkeys]
      .find((each) => each.name === name && (context === undefined || each.source?.name === context));
    demand(hotkey, "ResourceNotFound", `There is no hotkey "${name}"${context ? ` of "${context}"` : ""}`);
    hotkey.trigger();
  },

  TriggerHotkeyByKeySequence(request) {
    const [key, modifiers] = [
      request.optional("keyId")?.string(),
      request.optional("keyModifiers")?.fields(),
    ];
    const held = ["shift", "control", "alt", "command"].filter((name) =>
      modifiers?.optional(name)?.boolean()
    );
    demand(key || held.length > 0, "CannotAct", "The request names no key and no modifier");
    const keys = { key: key ?? "", modifiers: held.length > 0 ? combinationOf(held.join("+")).modifiers : 0 };
    for (const pressed of [true, false]) request.studio.hotkeys.inject(keys, pressed);
  },

  Sleep(request) {
    const { execution, client: { ended } } = request;
    if (execution === Execution.SerialFrame) {
      return waitFrames(request.field("sleepFrames").integer(0, 10_000), ended);
    }
    const serial = execution === Execution.SerialRealtime;
    demand(serial, "UnsupportedRequestBatchExecutionType", "Sleep works only in a serial batch");
    return waitMilliseconds(request.field("sleepMillis").number(0, 50_000), ended);
  },
});
