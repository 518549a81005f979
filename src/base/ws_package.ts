// What is used of the npm package "ws", which has no types of its own.
import type { Buffer } from "node:buffer";
import type { IncomingMessage } from "node:http";
import type { Duplex } from "node:stream";

export interface WsSocket {
  readonly bufferedAmount: number;
  send(data: string | Uint8Array): void;
  /** Asks the other side to close. */
  close(code: number, reason: string): void;
  /** Closes without asking. */
  terminate(): void;
  on(event: "message", listener: (data: Buffer, binary: boolean) => void): void;
  on(event: "close" | "error", listener: () => void): void;
}

export interface WsServer {
  handleUpgrade(
    request: IncomingMessage,
    socket: Duplex,
    head: Buffer,
    done: (socket: WsSocket) => void,
  ): void;
}

export interface WsPackage {
  WebSocketServer: new (
    options: { noServer: true; maxPayload: number; handleProtocols(offered: Set<string>): string | false },
  ) => WsServer;
}
