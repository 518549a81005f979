import type { Buffer } from "node:buffer";
import { LIMITS } from "../base/limits.ts";
import { log, messageOf } from "../base/log.ts";
import type { WsSocket } from "../base/ws_package.ts";
import { runBatch } from "./batch.ts";
import type { Codec } from "./codec.ts";
import { answer } from "./dispatch.ts";
import type { Challenge, Gate } from "./gate.ts";
import {
  Breach,
  Close,
  Intent,
  isJsonObject,
  type Json,
  Op,
  PROTOCOL_VERSION,
  RPC_VERSION,
} from "./protocol.ts";
import type { Client } from "./request.ts";
import type { Show } from "./show.ts";

/** With this much unsent, a client is spared the events that come many times a second. */
const BUSY_BYTES = 2 ** 18;
/** WebSocket allows no more in a close frame. */
const REASON_BYTES = 123;
/** How long a client has to agree to closing, before it is cut off. */
const FAREWELL_MS = 1000;

/** One client's connection, from the greeting on. */
export class Session implements Client {
  readonly traffic = { incoming: 0, outgoing: 0 };
  /** Its `Intent` bits. Until it has identified itself, there are none. */
  subscriptions = 0;
  identified = false;
  /** Resolves when the connection is gone, which may be a moment after it has `ended`. */
  readonly closed: Promise<void>;
  readonly #ended = new AbortController();
  readonly #challenge: Challenge;
  readonly #patience: ReturnType<typeof setTimeout>;

  constructor(
    private readonly socket: WsSocket,
    private readonly codec: Codec,
    readonly caller: string,
    private readonly gate: Gate,
    readonly show: Show,
  ) {
    const authentication = this.#challenge = gate.challenge();
    this.#patience = setTimeout(
      () => this.close("NotIdentified", "No Identify message came in time"),
      LIMITS.remoteIdentifyMs,
    );
    this.closed = new Promise((resolve) => socket.on("close", () => resolve(this.#end())));
    socket.on("error", () => this.close("MessageDecodeError", "The connection is broken"));
    socket.on("message", (data, binary) => this.#receive(data, binary).catch((thrown) => this.#fail(thrown)));
    this.#send(Op.Hello, { obsWebSocketVersion: PROTOCOL_VERSION, rpcVersion: RPC_VERSION, authentication });
  }

  get ended(): AbortSignal {
    return this.#ended.signal;
  }

  /** Sends an event, if it subscribes to it. */
  notify(eventIntent: number, eventType: string, eventData?: object): void {
    if (!(this.subscriptions & eventIntent)) return;
    const frequent = eventIntent & (Intent.InputVolumeMeters | Intent.SceneItemTransformChanged);
    if (frequent && this.socket.bufferedAmount > BUSY_BYTES) return;
    this.#send(Op.Event, { eventType, eventIntent, eventData });
  }

  close(code: keyof typeof Close, reason: string): void {
    if (this.ended.aborted) return;
    this.#end();
    const { read } = new TextEncoder().encodeInto(reason, new Uint8Array(REASON_BYTES));
    this.socket.close(Close[code], reason.slice(0, read));
    const timer = setTimeout(() => this.socket.terminate(), FAREWELL_MS);
    this.closed.then(() => clearTimeout(timer));
  }

  async #receive(data: Buffer, binary: boolean): Promise<void> {
    if (this.ended.aborted) return;
    this.traffic.incoming++;
    const { op, d } = this.#decode(data, binary);
    if (op === Op.Identify) return this.#identify(d);
    if (!this.identified) throw new Breach("NotIdentified", "The first message must be Identify");
    if (op === Op.Reidentify) return this.#subscribe(d, this.subscriptions);
    if (op !== Op.Request && op !== Op.RequestBatch) throw new Breach("UnknownOpCode", `Unknown op ${op}`);
    const { requestId, requestType } = d;
    if (requestId === undefined) throw new Breach("MissingDataField", "The message has no requestId");
    if (op === Op.RequestBatch) {
      return this.#send(Op.RequestBatchResponse, { requestId, results: await runBatch(this, d) });
    }
    if (requestType === undefined) throw new Breach("MissingDataField", "The message has no requestType");
    if (typeof requestType !== "string") {
      throw new Breach("InvalidDataFieldType", "requestType must be a string");
    }
    this.#send(Op.RequestResponse, await answer(this, d));
  }

  #decode(data: Buffer, binary: boolean): { op: number; d: Json } {
    if (!this.identified && data.length > LIMITS.remoteIdentifyBytes) {
      throw new Breach(
        "MessageDecodeError",
        `Identify is over the limit of ${LIMITS.remoteIdentifyBytes} bytes`,
      );
    }
    let message: unknown;
    try {
      message = this.codec.decode(binary ? data : data.toString());
    } catch (thrown) {
      throw new Breach("MessageDecodeError", `Cannot decode the message: ${messageOf(thrown)}`);
    }
    if (!isJsonObject(message)) throw new Breach("MessageDecodeError", "The message must be an object");
    if (!this.identified && "request-type" in message) {
      throw new Breach("UnsupportedRpcVersion", "The client speaks obs-websocket 4, and this is version 5");
    }
    const { op, d } = message;
    if (typeof op !== "number") throw new Breach("UnknownOpCode", "The message has no numeric op");
    if (d === undefined || d === null) throw new Breach("MissingDataField", "The message has no d");
    if (!isJsonObject(d)) throw new Breach("InvalidDataFieldType", "d must be an object");
    return { op, d };
  }

  #identify(d: Json): void {
    if (this.identified) throw new Breach("AlreadyIdentified", "Use Reidentify to change the session");
    this.gate.admit(this.caller, this.#challenge, d.authentication);
    if (d.rpcVersion === undefined) throw new Breach("MissingDataField", "The message has no rpcVersion");
    if (typeof d.rpcVersion !== "number") {
      throw new Breach("InvalidDataFieldType", "rpcVersion must be a number");
    }
    if (d.rpcVersion !== RPC_VERSION) {
      throw new Breach("UnsupportedRpcVersion", `Only RPC version ${RPC_VERSION} is supported`);
    }
    this.#subscribe(d, Intent.All);
    this.identified = true;
    clearTimeout(this.#patience);
  }

  #subscribe({ eventSubscriptions }: Json, otherwise: number): void {
    const bits = eventSubscriptions ?? otherwise;
    if (typeof bits !== "number" || !Number.isInteger(bits) || bits < 0) {
      throw new Breach("InvalidDataFieldType", "eventSubscriptions must be a whole number from 0");
    }
    this.subscriptions = bits;
    this.#send(Op.Identified, { negotiatedRpcVersion: RPC_VERSION });
    this.show.events.resubscribed();
  }

  #send(op: number, d: object): void {
    if (this.ended.aborted) return;
    if (this.socket.bufferedAmount > LIMITS.remoteBacklogBytes) {
      return this.close("SessionInvalidated", "The client does not read what it is sent");
    }
    this.socket.send(this.codec.encode({ op, d }));
    this.traffic.outgoing++;
  }

  #fail(thrown: unknown): void {
    if (thrown instanceof Breach) return this.close(thrown.code, thrown.message);
    log.error(`The remote control cannot answer ${this.caller}: ${messageOf(thrown)}`);
    this.close("SessionInvalidated", "The server could not answer");
  }

  #end(): void {
    clearTimeout(this.#patience);
    this.subscriptions = 0;
    this.#ended.abort();
  }
}
