import { Owner } from "../base/owner.ts";
import { core } from "../core/running.ts";

/** Where the remote control listens, and who may use it. */
export interface RemoteOptions {
  /** The address to listen on; `127.0.0.1` unless given. `0.0.0.0` lets other machines in. */
  host?: string;
  /** 4455 unless given, as in OBS. With 0 the system picks one. */
  port?: number;
  /** Without one, a password is made, and a link that holds it is printed to standard output. */
  password?: string;
}

/** An open port with the obs-websocket protocol and the web page on it. */
export interface Remote extends AsyncDisposable {
  /** The port that it listens on. */
  readonly port: number;
  /** The page's address, without the password. Clients use the same with `ws:`. */
  readonly url: string;
  /** The password, given or made. */
  readonly password: string;
  /** The page's address with the password in it, which signs in whoever opens it. */
  readonly link: string;
  /** Sends its clients away and closes the port. The end of its script or of the studio does so too. */
  close(): Promise<void>;
}

/**
 * Lets obs-websocket clients and a web page control the running show.
 *
 * @example
 * ```ts ignore
 * await using studio = await Studio.open();
 * await serveRemote(); // prints a link
 * await studio.sleep({ hours: 1 });
 * ```
 */
export function serveRemote(options: RemoteOptions = {}): Promise<Remote> {
  const script = Owner.current;
  // Imported here, so that a show without a remote control does not pay for one.
  return core().clock.hold(
    import("./server.ts").then(async ({ startServer }) => {
      // What clients make must outlast a reload of the script.
      const remote = await Owner.run(undefined, () => startServer(options));
      script?.own(() => void remote.close());
      return remote;
    }),
  );
}
