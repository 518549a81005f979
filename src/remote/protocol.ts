/** The edition of obs-websocket whose requests and events are offered. */
export const PROTOCOL_VERSION = "5.7.0";
/** The OBS that clients should take this for, as many choose their features by it. */
export const OBS_VERSION = "32.1.0";
export const RPC_VERSION = 1;

export const Op = {
  Hello: 0,
  Identify: 1,
  Identified: 2,
  Reidentify: 3,
  Event: 5,
  Request: 6,
  RequestResponse: 7,
  RequestBatch: 8,
  RequestBatchResponse: 9,
} as const;

export const Close = {
  GoingAway: 1001,
  MessageDecodeError: 4002,
  MissingDataField: 4003,
  InvalidDataFieldType: 4004,
  InvalidDataFieldValue: 4005,
  UnknownOpCode: 4006,
  NotIdentified: 4007,
  AlreadyIdentified: 4008,
  AuthenticationFailed: 4009,
  UnsupportedRpcVersion: 4010,
  SessionInvalidated: 4011,
  UnsupportedFeature: 4012,
} as const;

export const Status = {
  Success: 100,
  MissingRequestType: 203,
  UnknownRequestType: 204,
  UnsupportedRequestBatchExecutionType: 206,
  MissingRequestField: 300,
  MissingRequestData: 301,
  InvalidRequestField: 400,
  InvalidRequestFieldType: 401,
  RequestFieldOutOfRange: 402,
  RequestFieldEmpty: 403,
  TooManyRequestFields: 404,
  OutputRunning: 500,
  OutputNotRunning: 501,
  OutputPaused: 502,
  OutputNotPaused: 503,
  StudioModeNotActive: 506,
  ResourceNotFound: 600,
  ResourceAlreadyExists: 601,
  InvalidResourceType: 602,
  NotEnoughResources: 603,
  InvalidResourceState: 604,
  InvalidInputKind: 605,
  InvalidFilterKind: 607,
  ResourceNotConfigurable: 606,
  ResourceCreationFailed: 700,
  ResourceActionFailed: 701,
  RequestProcessingFailed: 702,
  CannotAct: 703,
} as const;

/** The bits that a client subscribes with. */
export const Intent = {
  General: 1 << 0,
  Config: 1 << 1,
  Scenes: 1 << 2,
  Inputs: 1 << 3,
  Transitions: 1 << 4,
  Filters: 1 << 5,
  Outputs: 1 << 6,
  SceneItems: 1 << 7,
  MediaInputs: 1 << 8,
  Vendors: 1 << 9,
  Ui: 1 << 10,
  Canvases: 1 << 11,
  /** All of the above. The rest come many times a second, and must be asked for. */
  All: (1 << 12) - 1,
  InputVolumeMeters: 1 << 16,
  InputActiveStateChanged: 1 << 17,
  InputShowStateChanged: 1 << 18,
  SceneItemTransformChanged: 1 << 19,
} as const;

export const Execution = { None: -1, SerialRealtime: 0, SerialFrame: 1, Parallel: 2 } as const;

/** A fault in one request. Its client gets the status, and stays connected. */
export class RequestError extends Error {
  constructor(readonly status: keyof typeof Status, comment: string) {
    super(comment);
  }
}

/** A breach of the protocol, which ends the connection. */
export class Breach extends Error {
  constructor(readonly code: keyof typeof Close, reason: string) {
    super(reason);
  }
}

/** Fails the request unless the condition holds. */
export function demand(condition: unknown, status: keyof typeof Status, comment: string): asserts condition {
  if (!condition) throw new RequestError(status, comment);
}

export type Json = Record<string, unknown>;

export function isJsonObject(value: unknown): value is Json {
  return typeof value === "object" && value !== null && Object.getPrototypeOf(value) === Object.prototype;
}
