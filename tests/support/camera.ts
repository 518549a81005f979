import { Buffer } from "node:buffer";
import { setTimeout as delay } from "node:timers/promises";
import { clip } from "./clips.ts";

const BYTES_A_SECOND = 100_000;
const PIECE = 7 * 188;

/** A transport stream at a constant rate, so that its bytes can be sent in real time. */
export async function footage(recipe, keyframeEvery = 10) {
  const codecs =
    `-c:v libx264 -crf 4 -g ${keyframeEvery} -sc_threshold 0 -bf 0 -c:a mp2 -b:a 64k -muxdelay 0.1`;
  return await Deno.readFile(await clip("footage.ts", `${recipe} ${codecs} -muxrate ${8 * BYTES_A_SECOND}`));
}

export function freePort() {
  using listener = Deno.listen({ hostname: "127.0.0.1", port: 0 });
  return listener.addr.port;
}

/** A camera on loopback, which sends each caller the same footage in real time: over TCP, or as RTSP. */
export class Camera {
  /** While set, it keeps its sockets open and sends nothing. */
  silent = false;
  calls = 0;
  /** How far the newest call has got. */
  sentSeconds = 0;
  #listener;
  #connections = new Set();
  #work = [];

  constructor(parts, { port = 0, rtsp = false } = {}) {
    this.#listener = Deno.listen({ hostname: "127.0.0.1", port });
    this.url = `${rtsp ? "rtsp" : "tcp"}://127.0.0.1:${this.#listener.addr.port}${rtsp ? "/camera" : ""}`;
    const bytes = new Uint8Array(Buffer.concat([parts].flat()));
    this.#work.push((async () => {
      for await (const connection of this.#listener) {
        this.calls++;
        this.#connections.add(connection);
        this.#work.push(this.#serve(connection, bytes, rtsp).catch(() => {}));
      }
    })());
  }

  hangUp() {
    for (const connection of this.#connections) connection.close();
    this.#connections.clear();
  }

  async [Symbol.asyncDispose]() {
    this.#listener.close();
    this.hangUp();
    await Promise.all(this.#work);
  }

  async #serve(connection, bytes, rtsp) {
    if (rtsp) await negotiate(connection);
    const start = performance.now();
    for (let at = 0; at < bytes.length && this.#connections.has(connection); at += PIECE) {
      const early = start + 1000 * at / BYTES_A_SECOND - performance.now();
      if (early > 0) await delay(early);
      const piece = bytes.subarray(at, at + PIECE);
      this.sentSeconds = at / BYTES_A_SECOND;
      if (!this.silent) await connection.write(rtsp ? rtpPacket(piece, at) : piece);
    }
  }
}

/** Answers requests up to PLAY. It offers one transport stream, inside the TCP connection. */
async function negotiate(connection) {
  const description = "v=0\r\no=- 0 0 IN IP4 127.0.0.1\r\ns=Camera\r\nt=0 0\r\nm=video 0 RTP/AVP 33\r\n";
  let method = "";
  while (method !== "PLAY") {
    let request = "";
    while (!request.endsWith("\r\n\r\n")) {
      const buffer = new Uint8Array(2048);
      const length = await connection.read(buffer);
      if (length === null) throw new Error("the caller has left");
      request += new TextDecoder().decode(buffer.subarray(0, length));
    }
    method = request.split(" ")[0];
    const body = method === "DESCRIBE" ? description : "";
    const lines = [
      `RTSP/1.0 ${method === "SETUP" && !request.includes("/TCP") ? "461 Unsupported Transport" : "200 OK"}`,
      /CSeq: \d+/.exec(request)[0],
      ...method === "SETUP" ? ["Session: 1", "Transport: RTP/AVP/TCP;unicast;interleaved=0-1"] : [],
      `Content-Length: ${body.length}`,
    ];
    await connection.write(new TextEncoder().encode(`${lines.join("\r\n")}\r\n\r\n${body}`));
  }
}

function rtpPacket(piece, at) {
  const packet = Buffer.concat([Buffer.from([0x24, 0, 0, 0, 0x80, 33]), Buffer.alloc(10), piece]);
  packet.writeUInt16BE(packet.length - 4, 2);
  packet.writeUInt16BE(at / PIECE % 65536, 6);
  packet.writeUInt32BE(Math.round(90_000 * at / BYTES_A_SECOND), 8);
  return packet;
}
