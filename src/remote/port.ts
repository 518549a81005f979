import type { Buffer } from "node:buffer";
import { once } from "node:events";
import { createServer, type IncomingMessage, STATUS_CODES } from "node:http";
import type { AddressInfo, Socket } from "node:net";
import { LIMITS } from "../base/limits.ts";
import { log, messageOf } from "../base/log.ts";
import { loadPackage } from "../base/npm.ts";
import { Refusal } from "../base/refusal.ts";
import type { WsServer, WsSocket } from "../base/ws_package.ts";
import { chooseProtocol, type Codec, codecOf } from "./codec.ts";
import { callerOf } from "./gate.ts";
import { servePage } from "./page_files.ts";

/** After so long in silence, the system checks whether a client is still there. */
const KEEP_ALIVE_MS = 30_000;

/** Takes the WebSockets of a port. */
export interface Receiver {
  hasRoomFor(caller: string): boolean;
  receive(socket: WsSocket, codec: Codec, caller: string): void;
}

/**
 * A listening port, which serves the page and hands WebSockets on. It is not made with `Deno.serve`, which can
 * neither cut off a peer that stays silent nor refuse a message before all of it is in memory.
 */
export class Port {
  readonly #http = createServer(servePage);
  /** The connections that are not WebSockets yet, each with the timer that cuts it off. */
  readonly #plain = new Map<Socket, ReturnType<typeof setTimeout>>();

  private constructor(private readonly upgrader: WsServer, private readonly receiver: Receiver) {
    this.#http.on("connection", (socket) => {
      this.#plain.set(socket, setTimeout(() => socket.destroy(), LIMITS.remoteIdentifyMs));
      socket.on("close", () => this.#spare(socket));
      socket.on("error", () => socket.destroy());
    });
    this.#http.on("upgrade", (request, _, head) =>
      this.#upgrade(request, head).catch((thrown) => {
        log.error(`The remote control cannot take a connection: ${messageOf(thrown)}`);
        refuse(request.socket, 500);
      }));
  }

  static async open(host: string, number: number, receiver: Receiver): Promise<Port> {
    const { WebSocketServer } = await loadPackage("ws");
    const handleProtocols = (offered: Set<string>): string | false => chooseProtocol(offered) ?? false;
    const upgrader = new WebSocketServer({
      noServer: true,
      maxPayload: LIMITS.remoteMessageBytes,
      handleProtocols,
    });
    const port = new Port(upgrader, receiver);
    try {
      await demandPermission(host, number);
      await once(port.#http.listen(number, host), "listening");
    } catch (thrown) {
      const inUse = (thrown as { code?: string }).code === "EADDRINUSE";
      const cause = inUse ? "the port is in use, perhaps by OBS, so choose another" : messageOf(thrown);
      throw new Refusal(`Cannot listen on ${host}:${number}: ${cause}`, { cause: thrown });
    }
    port.#http.on(
      "error",
      (thrown) => log.error(`The remote control's port has a fault: ${messageOf(thrown)}`),
    );
    return port;
  }

  /** Where it listens, while it does. */
  get address(): AddressInfo {
    return this.#http.address() as AddressInfo;
  }

  /** Stops listening. It resolves once the receiver has closed its WebSockets too. */
  close(): Promise<void> {
    for (const socket of this.#plain.keys()) socket.destroy();
    return new Promise((resolve) => this.#http.close(() => resolve()));
  }

  async #upgrade(request: IncomingMessage, head: Buffer): Promise<void> {
    const { socket, headers } = request;
    const caller = callerOf(socket.remoteAddress ?? "", headers);
    const codec = await codecOf(chooseProtocol(headers["sec-websocket-protocol"]?.split(",") ?? []));
    if (!this.receiver.hasRoomFor(caller)) return refuse(socket, 429);
    this.upgrader.handleUpgrade(request, socket, head, (webSocket) => {
      this.#spare(socket);
      socket.setKeepAlive(true, KEEP_ALIVE_MS);
      this.receiver.receive(webSocket, codec, caller);
    });
  }

  #spare(socket: Socket): void {
    clearTimeout(this.#plain.get(socket));
    this.#plain.delete(socket);
  }
}

/** `listen` would throw its lack where nobody can catch it. */
async function demandPermission(host: string, number: number): Promise<void> {
  const address = `${host.includes(":") ? `[${host}]` : host}:${number}`;
  const { state } = await Deno.permissions.request({ name: "net", host: address });
  if (state !== "granted") throw new Error("Deno does not allow it, so run with --allow-net");
}

function refuse(socket: Socket, status: number): void {
  socket.end(`HTTP/1.1 ${status} ${STATUS_CODES[status]}\r\nConnection: close\r\nContent-Length: 0\r\n\r\n`);
}
