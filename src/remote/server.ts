import { randomBytes } from "node:crypto";
import { LIMITS } from "../base/limits.ts";
import { log, messageOf } from "../base/log.ts";
import { Refusal } from "../base/refusal.ts";
import { hideSecret } from "../base/secrets.ts";
import { core } from "../core/running.ts";
import { Studio } from "../studio/studio.ts";
import { chooseProtocol, codecOf } from "./codec.ts";
import { callerOf, Gate } from "./gate.ts";
import { pageResponse } from "./page_files.ts";
import type { Remote, RemoteOptions } from "./serve_remote.ts";
import { Session } from "./session.ts";
import { Show } from "./show.ts";

/** The port: it serves the page, and makes a session of each WebSocket. */
export class RemoteServer implements Remote {
  readonly password: string;
  readonly #sessions = new Set<Session>();
  readonly #core = core();
  readonly #farewell = (): Promise<void> => this.close();
  readonly #http: Deno.HttpServer<Deno.NetAddr>;
  readonly #abort = new AbortController();
  readonly #gate: Gate;
  readonly #show: Show;
  #closing?: Promise<void>;

  constructor({ host = "127.0.0.1", port = 4455, password }: RemoteOptions) {
    if (password === "") {
      throw new Refusal("Cannot serve with an empty password: leave it out, and one is made");
    }
    if (host === "") throw new Refusal("Cannot serve on an empty host: leave it out, or give an address");
    this.password = password ?? randomBytes(16).toString("base64url");
    hideSecret(this.password);
    this.#gate = new Gate(this.password);
    this.#http = this.#listen(host, port);
    this.#show = new Show(Studio.current, this.#sessions);
    this.#show.studio.use(this);
    this.#core.farewells.add(this.#farewell);
    log.info(`The remote control is at ${this.url}`);
    // Not through the log, which never holds a secret.
    if (password === undefined) console.log("%s", this.link);
  }

  get port(): number {
    return this.#http.addr.port;
  }

  get url(): string {
    const { hostname, port } = this.#http.addr;
    const host = hostname === "0.0.0.0" ? "127.0.0.1" : hostname === "::" ? "::1" : hostname;
    return `http://${host.includes(":") ? `[${host}]` : host}:${port}/`;
  }

  /** The password is in the fragment, which a browser sends to no server. */
  get link(): string {
    return `${this.url}#${new URLSearchParams({ password: this.password })}`;
  }

  close(): Promise<void> {
    return this.#closing ??= (async () => {
      this.#core.farewells.delete(this.#farewell);
      this.#show.events.emit("General", "ExitStarted");
      const farewells = [...this.#sessions].map((session) => session.dismiss());
      // Not a graceful shutdown, which one idle connection could hold up for ever.
      this.#abort.abort();
      await Promise.all([this.#show[Symbol.asyncDispose](), this.#http.finished, ...farewells]);
    })();
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  #listen(hostname: string, port: number): Deno.HttpServer<Deno.NetAddr> {
    const onError = (thrown: unknown): Response => {
      log.error(`The remote control cannot take a connection: ${messageOf(thrown)}`);
      return new Response("The server failed: see its log\n", { status: 500 });
    };
    try {
      return Deno.serve(
        { hostname, port, signal: this.#abort.signal, onListen() {}, onError },
        (request, { remoteAddr }) =>
          request.headers.has("upgrade")
            ? this.#upgrade(request, remoteAddr.hostname)
            : pageResponse(request),
      );
    } catch (thrown) {
      const inUse = thrown instanceof Deno.errors.AddrInUse;
      const cause = inUse ? "the port is in use, perhaps by OBS, so choose another" : messageOf(thrown);
      throw new Refusal(`Cannot listen on ${hostname}:${port}: ${cause}`, { cause: thrown });
    }
  }

  async #upgrade(request: Request, address: string): Promise<Response> {
    const protocol = chooseProtocol(request.headers.get("sec-websocket-protocol"));
    const [caller, codec] = [callerOf(request, address), await codecOf(protocol)];
    const waiting = [...this.#sessions].filter((each) => !each.identified && each.caller === caller);
    if (this.#closing || waiting.length >= LIMITS.remoteUnidentified) {
      return new Response("No more connections are taken now\n", { status: this.#closing ? 503 : 429 });
    }
    let upgrade: Deno.WebSocketUpgrade;
    try {
      upgrade = Deno.upgradeWebSocket(request, { protocol });
    } catch (thrown) {
      return new Response(`${messageOf(thrown)}\n`, { status: 400 });
    }
    const session = new Session(upgrade.socket, codec, caller, this.#gate, this.#show);
    this.#sessions.add(session);
    session.ended.addEventListener("abort", () => {
      this.#sessions.delete(session);
      this.#show.events.resubscribed();
    });
    return upgrade.response;
  }
}
