import assert from "node:assert/strict";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { clip, counting } from "../support/clips.ts";
import { frameNumbers } from "../support/counting_studio.ts";
import { inspect } from "../support/inspect_media.ts";
import { scratch } from "../support/scratch.ts";
import { Program } from "../support/scripts.ts";
import { rtmpServer } from "../support/stream_servers.ts";

Deno.test("the example records both canvases while it streams one", async () => {
  await using server = await rtmpServer();
  const [cwd, input] = [scratch(), await clip("counting.mkv", counting(2))];
  const example = fileURLToPath(import.meta.resolve("../../examples/landscape_and_portrait.ts"));
  const { code, stderr } = await new Program([example, input, `${server.url}/show-key`, "1s"], { cwd }).ended;
  assert.equal(code, 0, stderr);
  const [streamed] = await server.received("show-key");
  const expected = [[join(cwd, "landscape.mp4"), 1280, 720], [join(cwd, "portrait.mp4"), 720, 1280], [
    streamed,
    1280,
    720,
  ]];
  for (const [path, width, height] of expected) {
    const [{ video, audio }, numbers] = await Promise.all([inspect(path), frameNumbers(path)]);
    assert.deepEqual([video.width, video.height, audio.length], [width, height, 1]);
    assert.ok(numbers.some((number) => number > 0), `${path} shows the clip`);
  }
});
