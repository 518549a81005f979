import { type Answer, answer } from "./dispatch.ts";
import { Breach, Execution, isJsonObject, type Json } from "./protocol.ts";
import type { Client } from "./request.ts";
import { waitFrames } from "./waiting.ts";

/** Carries out the requests of a batch, and gives their answers in the order in which they were asked. */
export async function runBatch(client: Client, batch: Json): Promise<Answer[]> {
  const { requests, execution, haltOnFailure, variables } = readBatch(batch);
  if (execution === Execution.Parallel) {
    return await Promise.all(requests.map((request) => answer(client, request, execution)));
  }
  if (execution === Execution.SerialFrame) await waitFrames(1, client.ended);
  const answers: Answer[] = [];
  for (const request of requests) {
    if (client.ended.aborted) break;
    const pending = answer(client, withVariables(request, variables), execution);
    // No needless `await`: a frame could be drawn in it, with half of the changes.
    const result = pending instanceof Promise ? await pending : pending;
    answers.push(result);
    if (haltOnFailure && !result.requestStatus.result) break;
    const data = new Map(Object.entries(result.responseData ?? {}));
    for (const [variable, field] of pairs(request.outputVariables)) {
      if (data.has(field)) variables.set(variable, data.get(field));
    }
  }
  return answers;
}

function readBatch(
  batch: Json,
): { requests: Json[]; execution: number; haltOnFailure: boolean; variables: Map<string, unknown> } {
  const { requests } = batch;
  const execution = batch.executionType ?? Execution.SerialRealtime;
  const [haltOnFailure, variables] = [batch.haltOnFailure ?? false, batch.variables ?? {}];
  const wrong = (reason: string): Breach => new Breach("InvalidDataFieldType", reason);
  if (requests === undefined) throw new Breach("MissingDataField", "The batch has no requests");
  if (!Array.isArray(requests)) throw wrong("requests must be an array");
  if (typeof execution !== "number") throw wrong("executionType must be a number");
  if (typeof haltOnFailure !== "boolean") throw wrong("haltOnFailure must be a boolean");
  if (!isJsonObject(variables)) throw wrong("variables must be an object");
  if (!Object.values<number>(Execution).includes(execution) || execution === Execution.None) {
    throw new Breach("InvalidDataFieldValue", "executionType must be 0, 1 or 2");
  }
  if (execution === Execution.Parallel && Object.keys(variables).length > 0) {
    throw new Breach("UnsupportedFeature", "A parallel batch cannot have variables");
  }
  return {
    requests: requests.map((request) => isJsonObject(request) ? request : {}),
    execution,
    haltOnFailure,
    variables: new Map(Object.entries(variables)),
  };
}

/** Fills in the fields that a request takes from earlier answers. */
function withVariables(request: Json, variables: Map<string, unknown>): Json {
  const taken = pairs(request.inputVariables).filter(([, variable]) => variables.has(variable));
  if (taken.length === 0) return request;
  const fields = Object.fromEntries(taken.map(([field, variable]) => [field, variables.get(variable)]));
  return {
    ...request,
    requestData: { ...isJsonObject(request.requestData) && request.requestData, ...fields },
  };
}

function pairs(names: unknown): [string, string][] {
  return isJsonObject(names) ? Object.entries(names).map(([key, value]) => [key, String(value)]) : [];
}
