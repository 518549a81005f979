import assert from "node:assert/strict";
import * as obs from "../../../mod.ts";
import { assertNear } from "../../support/near.ts";
import { offlineStudio } from "../../support/offline_studio.ts";
import { feed, framesDuring } from "../../support/patterns.ts";
import { picture } from "../../support/picture.ts";

const grey = new obs.Effect(
  "var<uniform> level: f32; fn Draw(uv: vec2f) -> vec4f { return vec4f(vec3f(level), 1.0); }",
);
const lamp = obs.defineSource({
  id: "lamp",
  defaults: { space: 0, level: 1 },
  create: (_, settings) => settings,
  get_width: () => 320,
  get_height: () => 180,
  video_get_color_space: ({ space }) => space,
  video_render: ({ level }) => grey.draw({ level }, { width: 320, height: 180 }),
});

/** The 10-bit partial-range code of a luminance: SMPTE ST 2084. */
function pq(nits: number) {
  const y = (nits / 10000) ** (2610 / 16384);
  return 64 + 876 * ((3424 / 4096 + 2413 / 128 * y) / (1 + 2392 / 128 * y)) ** (2523 / 32);
}
const toneMapped = (light: number) => 255 * (light / (light + 1)) ** (1 / 2.4);

function greyVideo(studio, code: number, trc: number, more = {}) {
  const source = studio.source(feed);
  const data = [new Uint16Array(320 * 180).fill(code << 6), new Uint16Array(320 * 90).fill(512 << 6)];
  source.video.output({
    data,
    width: 320,
    height: 180,
    format: obs.VIDEO_FORMAT_P010,
    timestamp: 0,
    trc,
    ...more,
  });
  return source;
}

async function lumaOf(studio, source) {
  studio.program = source;
  const [[luma, chroma]] = await framesDuring(studio, 30);
  assertNear(new Uint16Array(chroma.buffer)[0] >> 6, 512, 1, "the chroma");
  return new Uint16Array(luma.buffer)[0] >> 6;
}

Deno.test("an SDR canvas shows SDR sources as they are, and tone-maps brighter ones", async () => {
  await using studio = await offlineStudio();
  for (
    const [space, level, value] of [
      [obs.GS_CS_SRGB, 0.5, 188],
      [obs.GS_CS_SRGB_16F, 0.5, 188],
      [obs.GS_CS_709_EXTENDED, 3, toneMapped(3)],
      [obs.GS_CS_709_SCRGB, 3 * 300 / 80, toneMapped(3)],
    ]
  ) {
    const source = studio.source(lamp, { space, level });
    assert.equal(obs.obs_source_get_color_space(source, [obs.GS_CS_SRGB]), space);
    (await picture(source)).assertAt(9, 9, [value, value, value]);
  }
});

Deno.test("PQ and HLG video are tone-mapped by the levels in force", async () => {
  await using studio = await offlineStudio();
  const brightVideo = () => greyVideo(studio, Math.round(pq(600)), obs.VIDEO_TRC_PQ);
  (await picture(brightVideo())).assertAt(9, 9, [toneMapped(2)]);
  // BT.2408: 75 % of the HLG signal is 203 nits on a display of 1000.
  (await picture(greyVideo(studio, 64 + 0.75 * 876, obs.VIDEO_TRC_HLG))).assertAt(9, 9, [
    toneMapped(203 / 300),
  ]);
  obs.obs_set_video_levels(100, 2000);
  assert.deepEqual([obs.obs_get_video_sdr_white_level(), obs.obs_get_video_hdr_nominal_peak_level()], [
    100,
    2000,
  ]);
  (await picture(brightVideo())).assertAt(9, 9, [toneMapped(6)]);
});

Deno.test("a PQ canvas gives P010 with each source at its brightness", async () => {
  await using studio = await offlineStudio({ colorSpace: "pq" });
  assert.deepEqual(studio.canvas.video.shape.color, { matrix: "2020", fullRange: false, transfer: "pq" });
  assertNear(await lumaOf(studio, studio.color("#fff")), pq(300), 1);
  assertNear(
    await lumaOf(studio, studio.source(lamp, { space: obs.GS_CS_709_EXTENDED, level: 3 })),
    pq(900),
    1,
  );
  assertNear(await lumaOf(studio, studio.source(lamp, { space: obs.GS_CS_709_SCRGB, level: 5 })), pq(400), 1);
  assertNear(await lumaOf(studio, greyVideo(studio, 700, obs.VIDEO_TRC_PQ)), 700, 1);
  const tooBright = greyVideo(studio, Math.round(pq(4000)), obs.VIDEO_TRC_PQ, { max_luminance: 4000 });
  assertNear(await lumaOf(studio, tooBright), pq(1000), 2, "a highlight rolled off to the peak");
});

Deno.test("an HLG canvas passes HLG video through", async () => {
  await using studio = await offlineStudio({ colorSpace: "hlg" });
  for (const code of [300, 721, 900]) {
    assertNear(await lumaOf(studio, greyVideo(studio, code, obs.VIDEO_TRC_HLG)), code, 1);
  }
});

Deno.test("an HDR canvas can be taken as SDR", async () => {
  await using studio = await offlineStudio({ colorSpace: "pq" });
  studio.program = studio.color("#fff");
  const color = { matrix: "709", fullRange: true, transfer: "srgb" };
  const [[rgba]] = await framesDuring(studio, 30, { format: obs.VIDEO_FORMAT_RGBA, color });
  assertNear(rgba[0], toneMapped(1), 2);
});
