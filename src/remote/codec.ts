import { LIMITS } from "../base/limits.ts";
import { loadPackage } from "../base/npm.ts";

/** One of the protocol's two encodings. `decode` throws on what is not in it. */
export interface Codec {
  encode(message: object): string | Uint8Array;
  decode(data: string | Uint8Array): unknown;
}

const JSON_PROTOCOL = "obswebsocket.json";
const MSGPACK_PROTOCOL = "obswebsocket.msgpack";

const json: Codec = {
  encode: (message) => JSON.stringify(message),
  decode(data) {
    if (typeof data !== "string") throw new Error("JSON must come as text");
    return JSON.parse(data);
  },
};

/** The first subprotocol that is known here, of those that a client offers. */
export function chooseProtocol(offered: Iterable<string>): string | undefined {
  return [...offered].map((name) => name.trim()).find((name) =>
    name === JSON_PROTOCOL || name === MSGPACK_PROTOCOL
  );
}

/** The encoding of a subprotocol. A client that names none gets JSON. */
export async function codecOf(protocol: string | undefined): Promise<Codec> {
  if (protocol !== MSGPACK_PROTOCOL) return json;
  const { encode, decode } = await loadPackage("@msgpack/msgpack");
  return {
    encode: (message) => encode(message, { ignoreUndefined: true, maxDepth: 2 * LIMITS.jsonDepth }),
    decode(data) {
      if (typeof data === "string") throw new Error("MessagePack must come as binary");
      // A few bytes could otherwise claim an array of billions.
      return decode(data, { maxArrayLength: data.byteLength, maxMapLength: data.byteLength });
    },
  };
}
