import { readdirSync } from "node:fs";
import { join } from "node:path";
import { FFmpegProcess } from "../../src/media/ffmpeg.ts";
import { freePort } from "./camera.ts";
import { scratch } from "./scratch.ts";
import { until } from "./until.ts";

/** nginx on loopback. Its application `live` keeps each stream in a file. */
export async function rtmpServer() {
  const [folder, port] = [scratch(), freePort()];
  Deno.writeTextFileSync(
    join(folder, "nginx.conf"),
    `load_module /usr/lib/nginx/modules/ngx_rtmp_module.so;
    daemon off; master_process off; pid nginx.pid; error_log stderr info; events {}
    rtmp { access_log off; server {
      listen 127.0.0.1:${port}; max_message 16M;
      application live { live on; record all; record_path ${folder}; record_unique on; }
    } }`,
  );
  const args = ["-p", folder, "-c", "nginx.conf", "-e", "stderr"];
  const nginx = new Deno.Command("/usr/sbin/nginx", { args, stderr: "piped", stdin: "null" }).spawn();
  let log = "";
  const reading = nginx.stderr.pipeThrough(new TextDecoderStream())
    .pipeTo(new WritableStream({ write: (text) => void (log += text) }));
  await until(() => log.includes("nginx/"));
  const count = (pattern) => log.match(pattern)?.length ?? 0;
  return {
    port,
    url: `rtmp://127.0.0.1:${port}/live`,
    /** The files of the streams with this key, the oldest first, once every client has gone. */
    async received(key) {
      await until(() => count(/client connected/g) === count(/ disconnect,/g));
      return readdirSync(folder).filter((name) => name.startsWith(`${key}-`)).sort().map((name) =>
        join(folder, name)
      );
    },
    async [Symbol.asyncDispose]() {
      nginx.kill("SIGKILL");
      await Promise.all([nginx.status, reading]);
    },
  };
}

/** Stands before a server on loopback, to make the network fail or to add TLS. */
export class Relay {
  /** While set, it reads nothing from its callers. */
  stalled = false;
  /** While set, it hangs up on each caller. */
  down = false;
  #listener;
  #sockets = new Set();
  #work = [];

  constructor(serverPort, tls?) {
    const address = { hostname: "127.0.0.1", port: 0 };
    this.#listener = tls ? Deno.listenTls({ ...address, ...tls }) : Deno.listen(address);
    this.port = this.#listener.addr.port;
    this.#work.push((async () => {
      for await (const caller of this.#listener) {
        if (this.down) caller.close();
        else {
          const server = await Deno.connect({ ...address, port: serverPort });
          this.#sockets.add(caller).add(server);
          this.#work.push(this.#copy(caller, server, true), this.#copy(server, caller, false));
        }
      }
    })());
  }

  hangUp() {
    this.#close(...this.#sockets);
  }

  async [Symbol.asyncDispose]() {
    this.#listener.close();
    this.stalled = false;
    this.hangUp();
    await Promise.all(this.#work);
  }

  async #copy(from, to, stalls) {
    const buffer = new Uint8Array(256 * 1024);
    try {
      for (let count; (count = await from.read(buffer)) !== null;) {
        if (stalls && this.stalled) await until(() => !this.stalled);
        for (let done = 0; done < count;) done += await to.write(buffer.subarray(done, count));
      }
    } catch {
      // One side has hung up.
    }
    this.#close(from, to);
  }

  #close(...sockets) {
    for (const socket of sockets) if (this.#sockets.delete(socket)) socket.close();
  }
}

/** FFmpeg as an SRT listener on loopback, which keeps one stream in a file. */
export async function srtServer(passphrase) {
  const [path, url] = [scratch("received.ts"), `srt://127.0.0.1:${freePort()}`];
  let log = "";
  const input = ["-v", "debug", "-mode", "listener", "-passphrase", passphrase, "-f", "data", "-i", url];
  const ffmpeg = new FFmpegProcess(
    "ffmpeg",
    [...input, "-map", "0", "-c", "copy", "-f", "data", path],
    (line) => {
      if (/Opening an input|streamid/.test(line)) log += line;
    },
  );
  await until(() => log);
  return {
    url,
    async received() {
      await ffmpeg.exited;
      return { path, streamId: log.match(/streamid \[(.*?)\]/)?.[1] };
    },
    [Symbol.asyncDispose]: () => ffmpeg[Symbol.asyncDispose](),
  };
}
