import assert from "node:assert/strict";
import { defineFilter, defineSource, drawColor, drawFilter, Effect, Texture } from "../../mod.ts";
import { Gpu } from "../../src/graphics/gpu/gpu.ts";
import { logged } from "../support/logged.ts";
import { offlineStudio } from "../support/offline_studio.ts";
import { BLUE, feed, framesDuring, patternedVideo, quadrants, RED } from "../support/patterns.ts";
import { picture } from "../support/picture.ts";

const drawing = (video_render) =>
  defineSource({ id: "drawing", create: () => ({}), get_width: () => 8, get_height: () => 8, video_render });

Deno.test("an effect gets each type of uniform, and its textures", async () => {
  await using studio = await offlineStudio();
  const effect = new Effect(`
    var<uniform> on: bool; // var<uniform> commented: f32;
    var<uniform> count: i32;
    var<uniform> shift: vec2<f32>;
    var<uniform> turn: mat4x4f;
    var table: texture_2d<f32>;
    fn Draw(uv: vec2f) -> vec4f {
      let blue = (turn * vec4f(shift, 0.0, 0.0)).z * textureLoad(table, vec2i(1, 0), 0).x;
      return vec4f(f32(on), f32(count) / 2.0, blue, 1.0);
    }`);
  assert.deepEqual(effect.parameters, ["image", "table", "on", "count", "shift", "turn"]);
  using table = new Texture().load(2, 1, Float32Array.of(0, 0, 0, 0, 2, 0, 0, 0));
  const turn = [0, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0];
  const draw = () =>
    effect.draw({ on: true, count: 1, shift: { x: 9, y: 0.125 }, turn, table }, { width: 8, height: 8 });
  (await picture(studio.source(drawing(draw)))).assertAt(4, 4, [255, 188, 137, 255]);
});

Deno.test("a bool uniform can change from draw to draw, though it is compiled in", async () => {
  await using studio = await offlineStudio();
  const effect = new Effect(`var<uniform> red: bool;
    fn Draw(uv: vec2f) -> vec4f { return vec4f(f32(red), 0.0, f32(!red), 1.0); }`);
  const draw = () =>
    [true, false].forEach((red, i) => effect.draw({ red }, { x: 4 * i, width: 4, height: 8 }));
  const drawn = await picture(studio.source(drawing(draw)));
  drawn.assertAt(2, 4, RED);
  drawn.assertAt(6, 4, BLUE);
});

Deno.test("a filter in TypeScript shades its source, stills and video alike", async () => {
  await using studio = await offlineStudio();
  const effect = new Effect("fn Draw(uv: vec2f) -> vec4f { return sample(image, uv).bgra; }");
  const swap = defineFilter({
    id: "swap",
    create: (filter) => filter,
    video_render: (filter) => drawFilter(filter, effect),
  });
  const [still, video] = [studio.source(quadrants), studio.source(feed)];
  video.video.output(patternedVideo(64, 32, 0), 0);
  const [red, green, blue] = (await picture(video)).at(20, 20);
  for (const source of [still, video]) studio.filter(source, swap);
  (await picture(still)).assertAt(5, 5, BLUE);
  (await picture(video)).assertAt(20, 20, [blue, green, red]);
});

Deno.test("the chroma of video is read alike from its planes and from its colours", async () => {
  await using studio = await offlineStudio();
  const video = studio.source(feed);
  video.video.output(patternedVideo(64, 32, 0), 0);
  const seen = [];
  // Naming the texture anywhere else has the whole frame converted first.
  for (const [i, extra] of ["", "let size = textureDimensions(image);"].entries()) {
    const effect = new Effect(
      `fn Draw(uv: vec2f) -> vec4f { ${extra} return vec4f(sample_chroma(image, uv) + 0.5, 0.0, 1.0); }`,
    );
    const filter = studio.filter(
      video,
      defineFilter({
        id: `chroma ${i}`,
        create: (self) => self,
        video_render: (self) => drawFilter(self, effect),
      }),
    );
    seen.push(await picture(video));
    video.filters.remove(filter);
  }
  for (const x of [4, 20, 40]) seen[0].assertAt(x, 9, seen[1].at(x, 9));
  assert.notDeepEqual(seen[0].at(4, 9), seen[0].at(40, 9));
});

Deno.test("WGSL that does not compile is reported once with its line, and the rest is drawn", async () => {
  await using studio = await offlineStudio();
  using log = logged();
  const broken = new Effect("\n\nfn Draw(uv: vec2f) -> vec4f { return nothing; }", "broken");
  await assert.rejects(broken.check(), /Cannot compile the effect "broken"[^]*nothing[^]*:3:/);
  const source = studio.source(drawing(() => {
    drawColor([1, 0, 0, 1], { width: 8, height: 8 });
    broken.draw({}, { width: 8, height: 8 });
  }));
  for (let i = 0; i < 2; i++) (await picture(source)).assertAt(4, 4, RED);
  assert.equal(log.lines.length, 1);
});

Deno.test("misuse of an effect is refused by name", () => {
  const effect = new Effect(
    "var<uniform> amount: f32; fn Draw(uv: vec2f) -> vec4f { return vec4f(amount); }",
    "grey",
  );
  assert.throws(() => effect.draw({ amuont: 1 }), /no parameter "amuont": did you mean "amount"/);
  assert.throws(() => effect.draw({}, { technique: "Drew" }), /no technique "Drew"/);
  assert.throws(() => effect.draw({ image: 3 }), /"image" takes a Texture/);
  assert.throws(() => effect.draw({}), /only possible inside a render callback/);
  assert.throws(() => new Effect("fn helper() {}"), /no technique/);
  assert.throws(() => new Effect("var<uniform> m: mat2x2f;"), /"m" is a mat2x2f/);
  assert.throws(() => new Texture().load(2, 2, new Uint8Array(3)), /4 a texel/);
});

Deno.test("textures on the GPU stay flat while a show changes, and are gone after it", async () => {
  const counts = [];
  {
    await using studio = await offlineStudio();
    const scene = studio.program = studio.scene();
    const video = studio.source(feed);
    scene.add(video, { rotation: 10 });
    let phase = 0;
    studio.every(1000 / 30, () => {
      using frame = patternedVideo(64, 32, phase++);
      video.video.output(frame, studio.time * 1e6);
    });
    for (let round = 0; round < 3; round++) {
      await framesDuring(studio, 2500);
      counts.push(Gpu.current.textures.count);
    }
  }
  assert.ok(counts.every((count) => count < 30), `there were ${counts} textures`);
  assert.ok(Gpu.current.textures.count <= 1, `${Gpu.current.textures.count} textures are left`);
});
