import assert from "node:assert/strict";
import * as obs from "../../../mod.ts";
import { runFFmpeg } from "../../../src/media/ffmpeg.ts";
import { PIXEL_LAYOUTS, rowBytes, rowCount } from "../../../src/media/pixel_layout.ts";
import { logged } from "../../support/logged.ts";
import { offlineStudio } from "../../support/offline_studio.ts";
import { BLUE, feed, GREEN, RED, rgbaBytes, WHITE } from "../../support/patterns.ts";
import { picture } from "../../support/picture.ts";

const [WIDTH, HEIGHT] = [48, 16];
const COLORS = [[200, 40, 60], [30, 180, 90], [50, 70, 210], [220, 210, 40]];
const quarters = (colors) =>
  rgbaBytes(WIDTH, HEIGHT, (x, y) => colors[Number(x >= WIDTH / 2) + 2 * Number(y >= HEIGHT / 2)]);
const rgbaFrame = (data, more = {}) => ({
  data: [data],
  width: WIDTH,
  height: HEIGHT,
  format: obs.VIDEO_FORMAT_RGBA,
  timestamp: 0,
  ...more,
});
const plain = (color, timestamp = 0) => rgbaFrame(rgbaBytes(WIDTH, HEIGHT, () => color), { timestamp });
const CENTRES = [[10, 3], [36, 3], [10, 12], [36, 12]];
const LUMA_ALONE = "out_color_matrix=bt709:out_range=pc,format=yuv444p,extractplanes=y";

/** The test picture in a pixel format, as FFmpeg makes it. */
async function planesOf(format: number, alpha = 255, scale = "out_color_matrix=bt709:out_range=tv") {
  const { name, ffmpeg, planes } = PIXEL_LAYOUTS.get(format)!;
  const target = { AYUV: "yuva444p", V210: "yuv422p10le", R10L: "gbrp10le" }[name] ?? ffmpeg;
  const args = `-f rawvideo -pix_fmt rgba -s ${WIDTH}x${HEIGHT} -i - -vf scale=${scale} -pix_fmt ${target}`
    .split(" ");
  const input = quarters(COLORS.map((color) => [...color, alpha]));
  let bytes = await runFFmpeg("ffmpeg", [
    ...args,
    "-c:v",
    name === "V210" ? "v210" : "rawvideo",
    "-f",
    "rawvideo",
    "-",
  ], { input });
  if (name === "AYUV") {
    bytes = bytes.map((_, i, planar) => planar[[2, 1, 0, 3][i % 4] * WIDTH * HEIGHT + (i >> 2)]);
  }
  if (name === "R10L") {
    const [planar, count] = [new Uint16Array(bytes.buffer), WIDTH * HEIGHT];
    const words = Uint32Array.from(
      { length: count },
      (_, i) => planar[2 * count + i] << 22 | planar[i] << 12 | planar[count + i] << 2,
    );
    bytes = new Uint8Array(words.buffer);
  }
  let end = 0;
  return planes.map((plane) => bytes.subarray(end, end += rowBytes(plane, WIDTH) * rowCount(plane, HEIGHT)));
}

Deno.test("a frame of every pixel format shows its colours", async (t) => {
  await using studio = await offlineStudio();
  const source = studio.source(feed);
  for (const [format, { name, alpha, rgb }] of PIXEL_LAYOUTS) {
    await t.step(name, async () => {
      const data = await planesOf(
        format,
        alpha ? 128 : 255,
        rgb ? "iw:ih" : name === "Y800" ? LUMA_ALONE : undefined,
      );
      obs.obs_source_output_video(source, {
        ...plain(RED),
        data,
        format,
        full_range: rgb || name === "Y800",
      });
      const shown = await picture(source);
      COLORS.forEach(([r, g, b], i) => {
        const color = name === "Y800" ? Array(3).fill(0.2126 * r + 0.7152 * g + 0.0722 * b) : [r, g, b];
        shown.assertAt(...CENTRES[i], [...color, 255].map((value) => alpha ? value / 2 : value), 3);
      });
    });
  }
});

Deno.test("a frame's matrix, range and limits decide its colours", async () => {
  await using studio = await offlineStudio();
  const source = studio.source(feed);
  const format = obs.VIDEO_FORMAT_I420;
  for (
    const [scale, colorspace, range] of [
      ["out_color_matrix=bt601:out_range=tv", obs.VIDEO_CS_601, obs.VIDEO_RANGE_PARTIAL],
      ["out_color_matrix=bt601:out_range=pc", obs.VIDEO_CS_601, obs.VIDEO_RANGE_FULL],
      ["out_color_matrix=bt709:out_range=pc", obs.VIDEO_CS_709, obs.VIDEO_RANGE_FULL],
    ]
  ) {
    const parameters = obs.video_format_get_parameters(colorspace, range);
    source.video.output({ ...plain(RED), data: await planesOf(format, 255, scale), format, ...parameters });
    (await picture(source)).assertAt(10, 3, COLORS[0], 3);
  }
  const grey = {
    ...plain(RED),
    format,
    data: [new Uint8Array(768).fill(200), new Uint8Array(192), new Uint8Array(192)],
  };
  const color_matrix = [1, 0, 0, 0, 0.5, 0, 0, 0, 0, 0, 0, 1, 0, 0, 0, 1];
  source.video.output({ ...grey, color_matrix });
  (await picture(source)).assertAt(10, 3, [200, 100, 255]);
  source.video.output({ ...grey, color_matrix, color_range_min: [0, 0, 0], color_range_max: [0.4, 1, 1] });
  (await picture(source)).assertAt(10, 3, [102, 51, 255]);
});

Deno.test("linear alpha keeps a half-transparent colour brighter", async () => {
  await using studio = await offlineStudio();
  const source = studio.source(feed);
  for (const [flags, red] of [[0, 128], [obs.OBS_SOURCE_FRAME_LINEAR_ALPHA, 188]]) {
    source.video.output({ ...plain([255, 0, 0, 128]), flags });
    (await picture(source)).assertAt(5, 5, [red, 0, 0, 128]);
  }
});

Deno.test("frames are flipped and turned", async () => {
  await using studio = await offlineStudio();
  const source = studio.source(feed);
  const data = quarters([RED, GREEN, BLUE, WHITE]);
  source.video.output(rgbaFrame(data, { flip: true }));
  (await picture(source)).assertAt(2, 2, BLUE);
  source.video.output(rgbaFrame(data));
  for (
    const [degrees, corner, width] of [[90, BLUE, HEIGHT], [180, WHITE, WIDTH], [-90, GREEN, HEIGHT], [
      0,
      RED,
      WIDTH,
    ]]
  ) {
    obs.obs_source_set_async_rotation(source, degrees);
    (await picture(source)).assertAt(2, 2, corner);
    assert.equal(source.width, width);
  }
  assert.throws(() => source.video.rotation = 45, /multiple of 90/);
});

Deno.test("each frame is shown from its timestamp on, and is the caller's to change at once", async () => {
  await using studio = await offlineStudio();
  const source = studio.source(feed);
  const frame = plain(RED);
  for (const [i, color] of [RED, GREEN, BLUE].entries()) {
    frame.data[0].set(plain(color).data[0]);
    obs.obs_source_output_video(source, { ...frame, timestamp: i * 1e8 });
  }
  for (const color of [RED, RED, RED, GREEN, GREEN, GREEN, BLUE]) {
    (await picture(source)).assertAt(5, 5, color);
    await studio.sleep(1000 / 30);
  }
  obs.obs_source_output_video(source, null);
  assert.equal(source.width, 0);
});

Deno.test("a preloaded frame shows only when asked", async () => {
  await using studio = await offlineStudio();
  const source = studio.source(feed);
  obs.obs_source_preload_video(source, plain(GREEN, 9e12));
  await studio.sleep(100);
  assert.equal(source.width, 0);
  obs.obs_source_show_preloaded_video(source);
  (await picture(source)).assertAt(5, 5, GREEN);
});

Deno.test("filters change, hold back and replace asynchronous frames, in their order", async () => {
  await using studio = await offlineStudio();
  const source = studio.source(feed);
  const late = obs.defineFilter({
    id: "late",
    create: () => [],
    filter_video: (held, frame) => held.push(frame) > 1 ? held.shift() : null,
  });
  const dim = obs.defineFilter({
    id: "dim",
    create: () => ({}),
    filter_video: (_, frame) => ({
      ...frame,
      data: [frame.data[0].map((byte, i) => i % 4 < 3 ? byte / 2 : byte)],
    }),
  });
  for (const type of [late, dim]) studio.filter(source, type);
  source.video.output(plain(RED));
  await studio.sleep(100);
  assert.equal(source.width, 0);
  source.video.output(plain(GREEN));
  (await picture(source)).assertAt(5, 5, [127, 0, 0]);
});

Deno.test("a frame that is too short for its size is refused", async () => {
  await using studio = await offlineStudio();
  using log = logged();
  obs.obs_source_output_video(studio.source(feed), rgbaFrame(new Uint8Array(100)));
  assert.match(log.lines[0], /48×16 RGBA frame: plane 0 has 100 bytes/);
});

Deno.test("each deinterlacing mode makes its own picture of two fields", async () => {
  await using studio = await offlineStudio({ fps: 60 });
  const source = studio.source(feed);
  /** The red of lines 4 and 5 in both halves of a frame whose fields are `even` and `odd`, after `before`. */
  async function lines(mode, order, before, [even, odd]) {
    obs.obs_source_set_deinterlace_mode(source, mode);
    obs.obs_source_set_deinterlace_field_order(source, order);
    assert.deepEqual([
      obs.obs_source_get_deinterlace_mode(source),
      obs.obs_source_get_deinterlace_field_order(source),
    ], [mode, order]);
    [before, [even, odd]].forEach((fields, i) =>
      source.video.output(
        rgbaFrame(rgbaBytes(WIDTH, HEIGHT, (_, y) => [fields[y & 1], 0, 0]), {
          timestamp: (studio.time + i * 100 / 3) * 1e6,
        }),
      )
    );
    await studio.sleep(100 / 3);
    const halves = [];
    for (let half = 0; half < 2; half++) {
      const shown = await picture(source);
      halves.push(shown.at(9, 4)[0], shown.at(9, 5)[0]);
      await studio.sleep(50 / 3);
    }
    return halves;
  }
  const [top, bottom] = [obs.OBS_DEINTERLACE_FIELD_ORDER_TOP, obs.OBS_DEINTERLACE_FIELD_ORDER_BOTTOM];
  const moving = (mode, order = top) => lines(obs[`OBS_DEINTERLACE_MODE_${mode}`], order, [0, 255], [255, 0]);
  assert.deepEqual(await moving("DISABLE"), [255, 0, 255, 0]);
  for (const mode of ["DISCARD", "LINEAR", "YADIF"]) {
    assert.deepEqual(await moving(mode), [255, 255, 255, 255], mode);
    assert.deepEqual(await moving(mode, bottom), [0, 0, 0, 0], mode);
  }
  for (const mode of ["RETRO", "LINEAR_2X", "YADIF_2X"]) {
    assert.deepEqual(await moving(mode), [255, 255, 0, 0], mode);
    assert.deepEqual(await moving(mode, bottom), [0, 0, 255, 255], mode);
  }
  const near = (values) => values.map((value) => Math.abs(value - 188) <= 1 ? 188 : value);
  assert.deepEqual(near(await moving("BLEND")), [188, 188, 188, 188]);
  assert.deepEqual(near(await moving("BLEND_2X")), [255, 255, 188, 188]);
  // Where nothing moves, the adaptive mode keeps the detail of both fields.
  assert.deepEqual(await lines(obs.OBS_DEINTERLACE_MODE_YADIF, top, [255, 0], [255, 0]), [255, 0, 255, 0]);
});

Deno.test("linear deinterlacing interpolates the lines that discarding doubles", async () => {
  await using studio = await offlineStudio();
  const source = studio.source(feed);
  source.video.output(rgbaFrame(rgbaBytes(WIDTH, HEIGHT, (_, y) => y === 4 ? WHITE : [0, 0, 0])));
  for (
    const [mode, value] of [[obs.OBS_DEINTERLACE_MODE_DISCARD, 255], [obs.OBS_DEINTERLACE_MODE_LINEAR, 188]]
  ) {
    source.video.deinterlace.mode = mode;
    (await picture(source)).assertAt(9, 5, [value]);
  }
});
