import assert from "node:assert/strict";
import { defineSource, Effect, GS_CS_709_EXTENDED, GS_CS_SRGB } from "../../../mod.ts";
import { offlineStudio } from "../../support/offline_studio.ts";
import { picture } from "../../support/picture.ts";

const flat = new Effect(
  "var<uniform> light: f32; fn Draw(uv: vec2f) -> vec4f { return vec4f(vec3f(light), 1.0); }",
);
/** An HDR grey, in multiples of SDR white, which is 300 nits. */
const lamp = defineSource({
  id: "test_lamp",
  create: (_, settings) => settings,
  get_width: () => 8,
  get_height: () => 8,
  video_get_color_space: () => GS_CS_709_EXTENDED,
  video_render: ({ light }) => flat.draw({ light }, { width: 8, height: 8 }),
});
const reinhard = (nits, white = 300) => 255 * (nits / (nits + white)) ** (1 / 2.4);

async function assertGrey(studio, light, id, settings, expected, space) {
  const source = studio.source(lamp, { light });
  studio.filter(source, id, settings);
  (await picture(source)).assertAt(2, 2, [expected, expected, expected, 255]);
  assert.equal(source.picture.colorSpace(), space, id);
}

Deno.test("filters for SDR leave HDR alone, and those of geometry carry it", async () => {
  await using studio = await offlineStudio();
  const filters = {
    color_filter_v2: { opacity: 0 },
    chroma_key_filter_v2: { similarity: 1000 },
    luma_key_filter: { luma_max: 0 },
    crop_filter: { left: 1 },
    scale_filter: { resolution: "16x16" },
    scroll_filter: { limit_cx: true },
    gpu_delay: { delay_ms: 100 },
  };
  for (const [id, settings] of Object.entries(filters)) {
    await assertGrey(studio, 3, id, settings, reinhard(900), GS_CS_709_EXTENDED);
  }
});

Deno.test("the first colour correction works on the tone-mapped picture", async () => {
  await using studio = await offlineStudio();
  await assertGrey(studio, 3, "color_filter", { brightness: -0.2 }, reinhard(900) - 51, GS_CS_SRGB);
});

Deno.test("tone mapping fits HDR to SDR or to a lower peak, and leaves SDR alone", async () => {
  await using studio = await offlineStudio();
  const id = "hdr_tonemap_filter";
  await assertGrey(studio, 1, id, { sdr_white_level_nits: 100 }, reinhard(300, 100), GS_CS_SRGB);
  const lower = { transform: 1, hdr_input_maximum_nits: 3000, hdr_output_maximum_nits: 600 };
  await assertGrey(studio, 10, id, lower, reinhard(600), GS_CS_709_EXTENDED);
  await assertGrey(studio, 0.1, id, lower, reinhard(30), GS_CS_709_EXTENDED);
  await assertGrey(studio, 10, id, { ...lower, transform: 2 }, 255, GS_CS_SRGB);
  const color = studio.color("#804020");
  studio.filter(color, id);
  (await picture(color)).assertAt(2, 2, [128, 64, 32]);
});
