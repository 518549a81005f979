import { freePort } from "./camera.ts";
import { scratch } from "./scratch.ts";
import { until } from "./until.ts";

/** A Redis on a loopback port of its own. Unless it is `lasting`, a restart loses all that it held. */
export class RedisServer {
  #port = freePort();
  #folder = scratch();
  #child;
  url = `redis://127.0.0.1:${this.#port}`;

  constructor({ lasting = false } = {}) {
    this.lasting = lasting;
  }

  async start() {
    const options = { bind: "127.0.0.1", port: this.#port, dir: this.#folder, save: "" };
    options.appendonly = this.lasting ? "yes" : "no";
    const args = Object.entries(options).flatMap(([name, value]) => [`--${name}`, String(value)]);
    this.#child = new Deno.Command("redis-server", { args, stdout: "null" }).spawn();
    await until(() =>
      Deno.connect({ hostname: "127.0.0.1", port: this.#port }).then((socket) => !socket.close(), () => false)
    );
    return this;
  }

  async [Symbol.asyncDispose]() {
    this.#child?.kill("SIGKILL");
    await this.#child?.status;
    this.#child = undefined;
  }
}
