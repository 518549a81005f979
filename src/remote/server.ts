import { randomBytes } from "node:crypto";
import { LIMITS } from "../base/limits.ts";
import { log } from "../base/log.ts";
import { Refusal } from "../base/refusal.ts";
import { hideSecret } from "../base/secrets.ts";
import { core } from "../core/running.ts";
import { Studio } from "../studio/studio.ts";
import { Gate } from "./gate.ts";
import { Port } from "./port.ts";
import type { Remote, RemoteOptions } from "./serve_remote.ts";
import { Session } from "./session.ts";
import { Show } from "./show.ts";

/** Puts a port, a password and the running show together, for as long as the studio is open. */
export async function startServer(
  { host = "127.0.0.1", port: number = 4455, password: given }: RemoteOptions,
): Promise<Remote> {
  if (given === "") throw new Refusal("Cannot serve with an empty password: leave it out, and one is made");
  if (host === "") throw new Refusal("Cannot serve on an empty host: leave it out, or give an address");
  const password = given ?? randomBytes(16).toString("base64url");
  hideSecret(password);

  const [gate, sessions, { farewells }] = [new Gate(password), new Set<Session>(), core()];
  await using stack = new AsyncDisposableStack();
  const show = stack.use(new Show(Studio.current, sessions));
  const port = await Port.open(host, number, {
    hasRoomFor: (caller) =>
      [...sessions].filter((each) => !each.identified && each.caller === caller).length <
        LIMITS.remoteUnidentified,
    receive(socket, codec, caller) {
      const session = new Session(socket, codec, caller, gate, show);
      sessions.add(session);
      session.closed.then(() => {
        sessions.delete(session);
        show.events.resubscribed();
      });
    },
  });
  stack.defer(async () => {
    farewells.delete(close);
    show.events.emit("General", "ExitStarted");
    for (const session of sessions) session.close("GoingAway", "The server is stopping");
    await Promise.all([port.close(), ...[...sessions].map(({ closed }) => closed)]);
  });

  const parts = stack.move();
  let closing: Promise<void> | undefined;
  const close = (): Promise<void> => closing ??= parts.disposeAsync();
  farewells.add(close);
  const url = `http://${reachable(port.address.address)}:${port.address.port}/`;
  // A browser sends the fragment to no server.
  const link = `${url}#${new URLSearchParams({ password })}`;
  log.info(`The remote control is at ${url}`);
  // Not through the log, which never holds a secret.
  if (given === undefined) console.log("%s", link);
  return show.studio.use({
    port: port.address.port,
    url,
    password,
    link,
    close,
    [Symbol.asyncDispose]: close,
  });
}

/** A listening address as the host of a URL that this machine can open. */
function reachable(address: string): string {
  if (address === "0.0.0.0") return "127.0.0.1";
  return address === "::" ? "[::1]" : address.includes(":") ? `[${address}]` : address;
}
