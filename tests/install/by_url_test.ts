import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { asFile, runFFmpeg } from "../../src/media/ffmpeg.ts";
import { assertNear } from "../support/near.ts";
import { scratch } from "../support/scratch.ts";
import { imageFile } from "../support/test_images.ts";

const ROOT = new URL("../../", import.meta.url);
const [WIDTH, HEIGHT] = [320, 180];

/** Serves the checkout as a host of raw files does. */
function serveCheckout() {
  return Deno.serve(
    { hostname: "127.0.0.1", port: 0, onListen() {} },
    (request) =>
      Deno.readFile(fileURLToPath(new URL(`.${new URL(request.url).pathname}`, ROOT))).then(
        (bytes) => new Response(bytes, { headers: { "content-type": "text/plain" } }),
        () => new Response(null, { status: 404 }),
      ),
  );
}

const show = (port: number) => `
  import { Studio } from "http://127.0.0.1:${port}/mod.ts";
  await using studio = await Studio.open({ width: ${WIDTH}, height: ${HEIGHT}, fps: 30, clock: "offline" });
  const scene = studio.scene("Show");
  scene.add(studio.media("clip.mkv"), { fit: "canvas" });
  scene.add(studio.image("logo.png"), { x: 240, y: 16 });
  scene.add(studio.text("██", { size: 48, color: "#ff0" }), { x: 16, y: 100 });
  studio.program = scene;
  const recording = await studio.record("show.mkv");
  await studio.sleep({ seconds: 1 });
  await recording.stop();`;

for (const besidePackageJson of [false, true]) {
  const where = besidePackageJson ? "beside a package.json" : "in an empty folder";
  Deno.test(`a script ${where} imports the module by URL, and records a clip, an image and a text`, async () => {
    await using server = serveCheckout();
    const folder = Deno.makeTempDirSync({ dir: scratch("") });
    const file = (name: string) => join(folder, name);
    if (besidePackageJson) await Deno.writeTextFile(file("package.json"), `{ "name": "site" }`);
    await Deno.writeTextFile(file("show.ts"), show(server.addr.port));
    await Deno.copyFile(await imageFile("logo.png"), file("logo.png"));
    const sources = "-f lavfi -i color=0x808080:320x180:d=2 -f lavfi -i sine=d=2".split(" ");
    await runFFmpeg("ffmpeg", [...sources, asFile(file("clip.mkv"))]);
    const before = readdirSync(folder);

    const origin = `127.0.0.1:${server.addr.port}`;
    const { success, stderr } = await new Deno.Command(Deno.execPath(), {
      args: ["run", "--quiet", "-A", `--reload=http://${origin}`, "show.ts"],
      cwd: folder,
    }).output();
    const log = new TextDecoder().decode(stderr);
    assert.ok(success, log);
    assert.doesNotMatch(log, /warning|error/i);
    // Beside a package.json, Deno itself keeps a lock file.
    const added = readdirSync(folder).filter((name) => !before.includes(name) && name !== "deno.lock");
    assert.deepEqual(added, ["show.mkv"]);

    const decode = (args: string) =>
      runFFmpeg("ffmpeg", ["-i", asFile(file("show.mkv")), ...args.split(" "), "pipe:1"]);
    const frames = await decode("-vsync passthrough -pix_fmt rgb24 -f rawvideo");
    assert.equal(frames.length, 30 * 3 * WIDTH * HEIGHT);
    const first = (x: number, y: number) => frames.subarray(3 * (y * WIDTH + x)).subarray(0, 3);
    assertNear(first(160, 60), [128, 128, 128], 6, "the clip");
    assertNear(first(256, 24), [255, 0, 0], 20, "the image");
    assertNear(first(32, 130), [255, 255, 0], 20, "the text");
    const samples = new Float32Array((await decode("-ac 1 -f f32le")).buffer);
    assert.ok(samples.some((sample) => sample > 0.05), "the clip is silent");
  });
}
