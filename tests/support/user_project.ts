import assert from "node:assert/strict";
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { asFile, runFFmpeg } from "../../src/media/ffmpeg.ts";
import { assertNear } from "./near.ts";
import { scratch } from "./scratch.ts";
import { imageFile } from "./test_images.ts";

export const ROOT = fileURLToPath(new URL("../../", import.meta.url));
const [WIDTH, HEIGHT] = [320, 180];

/** Serves the checkout as a host of raw files does, and /colors.ts as somebody else's module. */
export function serveCheckout() {
  const server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, (request) => {
    const { pathname } = new URL(request.url);
    if (pathname === "/colors.ts") return new Response(`export const YELLOW: string = "#ff0";`);
    return Deno.readFile(join(ROOT, pathname)).then(
      (bytes) => new Response(bytes, { headers: { "content-type": "text/plain" } }),
      () => new Response(null, { status: 404 }),
    );
  });
  return Object.assign(server, { origin: `http://127.0.0.1:${server.addr.port}` });
}

/** A user's folder outside the checkout, with a grey clip and a logo. */
export class UserProject {
  folder = scratch();

  static async make(files = {}) {
    const project = new UserProject();
    for (const [name, content] of Object.entries(files)) project.write(name, content);
    await Deno.copyFile(await imageFile("logo.png"), project.path("logo.png"));
    const sources = `-f lavfi -i color=0x808080:${WIDTH}x${HEIGHT}:d=2 -f lavfi -i sine=d=2`.split(" ");
    await runFFmpeg("ffmpeg", [...sources, asFile(project.path("clip.mkv"))]);
    return project;
  }

  path(name) {
    return join(this.folder, name);
  }

  write(name, content) {
    Deno.writeTextFileSync(this.path(name), typeof content === "string" ? content : JSON.stringify(content));
  }

  has(name) {
    return existsSync(this.path(name));
  }

  list() {
    return readdirSync(this.folder);
  }

  /** Starts a command in the folder. `ended` gives whether it succeeded, and all that it printed. */
  start([program, ...args], env = {}) {
    const pipes = { stdin: "null", stdout: "piped", stderr: "piped" };
    const command = program === "deno" ? Deno.execPath() : program;
    const options = { args, cwd: this.folder, env: { NO_COLOR: "1", ...env }, ...pipes };
    const child = new Deno.Command(command, options).spawn();
    const ended = child.output().then(({ success, stdout, stderr }) => ({
      success,
      log: [stdout, stderr].map((bytes) => new TextDecoder().decode(bytes)).join(""),
    }));
    return { child, ended };
  }

  /** Runs a command that must succeed, and gives all that it printed. */
  async run(command, env = {}) {
    const { success, log } = await this.start(command, env).ended;
    assert.ok(success, `${command.join(" ")}\n${log}`);
    return log;
  }

  /** Checks a recording's length, its sound, and the colours of its last picture, given as `[x, y, rgb]`. */
  async assertRecorded(name, leastFrames, points) {
    const decode = (args) => runFFmpeg("ffmpeg", ["-i", asFile(this.path(name)), ...args.split(" "), "-"]);
    const [frames, size] = [
      await decode("-fps_mode passthrough -pix_fmt rgb24 -f rawvideo"),
      3 * WIDTH * HEIGHT,
    ];
    assert.ok(frames.length >= leastFrames * size, `${name} has ${frames.length / size} frames`);
    for (const [what, [x, y, color]] of Object.entries(points)) {
      assertNear(frames.subarray(-size).subarray(3 * (y * WIDTH + x)).subarray(0, 3), color, 12, what);
    }
    const samples = new Float32Array((await decode("-ac 1 -f f32le")).buffer);
    assert.ok(samples.some((sample) => sample > 0.05), `${name} is silent`);
  }
}
