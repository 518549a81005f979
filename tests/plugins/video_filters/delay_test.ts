import assert from "node:assert/strict";
import { clip, counting } from "../../support/clips.ts";
import { offlineStudio } from "../../support/offline_studio.ts";
import { picture } from "../../support/picture.ts";
import { soundDesk } from "../../support/sound_desk.ts";

const counted = await clip("counted.mkv", `${counting(2)} -c:v ffv1`);

for (const id of ["gpu_delay", "async_delay_filter"]) {
  Deno.test(`${id} shows the frame of that long ago, and follows a change of the delay`, async () => {
    await using studio = await offlineStudio();
    const scene = studio.program = studio.scene();
    const [prompt, late] = [studio.media(counted), studio.media(counted)];
    scene.add(prompt);
    scene.add(late, { x: 100 });
    const filter = studio.filter(late, id, { delay_ms: 400 });
    using _ = studio.canvas.video.subscribe(() => {});
    for (const frames of [12, 3, 0]) {
      filter.update({ delay_ms: frames * 100 / 3 });
      await studio.sleep(600);
      const pixels = await picture(studio);
      assert.equal(Math.round((pixels.at(10, 10)[0] - pixels.at(110, 10)[0]) * 219 / 255 / 3), frames);
    }
  });
}

Deno.test("a video delay leaves the sound where it is, unless told", async () => {
  for (const [delay_audio, expected] of [[false, 4800], [true, 14400]]) {
    await using desk = await soundDesk();
    const player = desk.onAir(desk.player((seconds) => seconds >= 0.1 ? 0.5 : 0));
    desk.filter(player, "async_delay_filter", { delay_ms: 200, delay_audio });
    const [left] = await desk.hear(500);
    assert.equal(left.findIndex((sample) => sample > 0.25), expected);
  }
});
