import { messageOf } from "../base/log.ts";
import { Refusal } from "../base/refusal.ts";
import { redact } from "../base/secrets.ts";
import { suggestion } from "../base/suggestion.ts";
import { demand, Execution, type Json, RequestError, Status } from "./protocol.ts";
import { type Client, RemoteRequest } from "./request.ts";
import { HANDLERS, UNAVAILABLE } from "./requests/mod.ts";

/** What a request comes to. */
export interface Answer {
  requestType: unknown;
  requestId: unknown;
  requestStatus: { result: boolean; code: number; comment?: string };
  responseData?: object;
}

/** Carries out a request. It waits only if its handler does, so that a batch can act within one frame. */
export function answer(
  client: Client,
  message: Json,
  execution: number = Execution.None,
): Answer | Promise<Answer> {
  const { requestType = "", requestId, requestData } = message;
  const succeed = (responseData: object | void): Answer => ({
    requestType,
    requestId,
    requestStatus: { result: true, code: Status.Success },
    responseData: responseData ?? undefined,
  });
  const fail = (thrown: unknown): Answer => ({
    requestType,
    requestId,
    requestStatus: { result: false, code: statusOf(thrown), comment: redact(messageOf(thrown)) },
  });
  try {
    demand(requestType && typeof requestType === "string", "MissingRequestType", "The request has no type");
    const handler = HANDLERS.get(requestType);
    if (!handler) throw unknown(requestType);
    const result = handler(new RemoteRequest(requestData, client, execution));
    return result instanceof Promise ? result.then(succeed, fail) : succeed(result);
  } catch (thrown) {
    return fail(thrown);
  }
}

function unknown(type: string): RequestError {
  const lacking = UNAVAILABLE.get(type);
  return lacking
    ? new RequestError(lacking.status, `Cannot answer ${type}: ${lacking.cause}`)
    : new RequestError(
      "UnknownRequestType",
      `Unknown request "${type}"${suggestion(type.slice(0, 64), HANDLERS.keys())}`,
    );
}

function statusOf(thrown: unknown): number {
  if (thrown instanceof RequestError) return Status[thrown.status];
  return thrown instanceof Refusal ? Status.ResourceActionFailed : Status.RequestProcessingFailed;
}
