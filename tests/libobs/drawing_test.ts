import assert from "node:assert/strict";
import * as obs from "../../mod.ts";
import { offlineStudio } from "../support/offline_studio.ts";
import { BLUE, GREEN, quadrants, RED, rgbaBytes, WHITE } from "../support/patterns.ts";
import { picture } from "../support/picture.ts";
import { CLEAR } from "../support/test_images.ts";

let serial = 0;

function drawn(studio, video_render) {
  return picture(
    studio.source(obs.defineSource({
      id: `drawn ${serial++}`,
      create: () => ({}),
      get_width: () => 40,
      get_height: () => 40,
      video_render,
    })),
  );
}

function corners() {
  obs.obs_enter_graphics();
  const texture = obs.gs_texture_create(8, 8, obs.GS_RGBA, 1, [
    rgbaBytes(8, 8, (x, y) => [RED, GREEN, BLUE, WHITE][(x >> 2) + 2 * (y >> 2)]),
  ], obs.GS_DYNAMIC);
  obs.obs_leave_graphics();
  return texture;
}

function fill(color, width = 40, height = 40) {
  const solid = obs.obs_get_base_effect(obs.OBS_EFFECT_SOLID);
  obs.gs_effect_set_color(obs.gs_effect_get_param_by_name(solid, "color"), color);
  while (obs.gs_effect_loop(solid, "Solid")) obs.gs_draw_sprite(null, 0, width, height);
}

Deno.test("a texture is drawn where, how large and which way up it is told", async () => {
  await using studio = await offlineStudio();
  using texture = corners();
  const shown = await drawn(studio, () => {
    obs.gs_draw_sprite(texture, obs.GS_FLIP_U);
    obs.obs_source_draw(texture, 20, 20, 16, 16, true);
  });
  for (const [x, y, color] of [[1, 1, GREEN], [10, 10, CLEAR], [22, 22, BLUE], [33, 33, GREEN]]) {
    shown.assertAt(x, y, color);
  }
  obs.gs_texture_set_image(texture, rgbaBytes(10, 8, (_, y) => y < 4 ? RED : BLUE), 40, true);
  (await drawn(studio, () => obs.obs_source_draw(texture))).assertAt(1, 1, BLUE);
  assert.deepEqual([obs.gs_texture_get_width(texture), obs.gs_texture_get_height(texture)], [8, 8]);
  obs.gs_texture_destroy(texture);
  (await drawn(studio, () => obs.obs_source_draw(texture))).assertAt(1, 1, CLEAR);
});

Deno.test("the matrix stack moves, turns and scales, and never leaks out of a source", async () => {
  await using studio = await offlineStudio();
  using texture = corners();
  const centred = [];
  const shown = await drawn(studio, () => {
    obs.gs_matrix_push();
    obs.gs_matrix_translate3f(40, 0, 0);
    centred.push(obs.obs_source_get_texcoords_centered(studio.source(quadrants)));
    obs.gs_matrix_rotaa4f(0, 0, 1, Math.PI / 2);
    obs.gs_matrix_scale3f(2, 2, 1);
    centred.push(obs.obs_source_get_texcoords_centered(studio.source(quadrants)));
    const turned = obs.gs_matrix_get();
    obs.gs_matrix_identity();
    obs.gs_matrix_mul(turned);
    obs.obs_source_draw(texture);
    obs.gs_matrix_pop();
    obs.obs_source_draw(texture);
    obs.gs_matrix_set(turned);
  });
  for (const [x, y, color] of [[38, 2, RED], [26, 2, BLUE], [38, 14, GREEN], [1, 1, RED]]) {
    shown.assertAt(x, y, color);
  }
  assert.deepEqual(centred, [true, false]);
});

Deno.test("the blend state decides how a sprite combines", async () => {
  await using studio = await offlineStudio();
  for (
    const [set, expected] of [
      [obs.gs_reset_blend_state, [187, 188, 0, 255]],
      [() => obs.gs_enable_blending(false), [0, 188, 0, 128]],
      [() => obs.gs_blend_function(obs.GS_BLEND_ONE, obs.GS_BLEND_ONE), [255, 188, 0, 255]],
      [() =>
        obs.gs_blend_function_separate(
          obs.GS_BLEND_ZERO,
          obs.GS_BLEND_ONE,
          obs.GS_BLEND_ONE,
          obs.GS_BLEND_ZERO,
        ), [255, 0, 0, 128]],
      [() => obs.gs_blend_op(obs.GS_BLEND_OP_MIN), [0, 0, 0, 128]],
      [() => assert.equal(obs.gs_set_linear_srgb(false), true), [127, 128, 0, 255]],
    ]
  ) {
    const shown = await drawn(studio, () => {
      fill(0xffff0000);
      obs.gs_blend_state_push();
      set();
      fill(0x8000ff00);
      obs.gs_blend_state_pop();
      fill(0x00000000, 5, 5);
    });
    shown.assertAt(2, 2, expected);
  }
});

Deno.test("a colour matrix applies to what a source draws", async () => {
  await using studio = await offlineStudio();
  using texture = corners();
  const row = (x, y, z) => ({ x, y, z, w: 0 });
  const shown = await drawn(studio, () => {
    while (obs.gs_effect_loop(obs.obs_get_base_effect(obs.OBS_EFFECT_DEFAULT), "DrawMatrix")) {
      obs.obs_source_draw_set_color_matrix(
        { x: row(0, 0, 0), y: row(1, 0, 0), z: row(0, 0, 0), t: row(0, 0, 0) },
        null,
        { x: 0.5, y: 1, z: 1 },
      );
      obs.obs_source_draw(texture);
    }
  });
  shown.assertAt(1, 1, [0, 128, 0]);
});

Deno.test("every base effect draws its image", async () => {
  await using studio = await offlineStudio();
  using texture = corners();
  for (
    const name of [
      "DEFAULT",
      "OPAQUE",
      "BICUBIC",
      "LANCZOS",
      "BILINEAR_LOWRES",
      "PREMULTIPLIED_ALPHA",
      "REPEAT",
      "AREA",
    ]
  ) {
    const effect = obs.obs_get_base_effect(obs[`OBS_EFFECT_${name}`]);
    if (name === "REPEAT") {
      obs.gs_effect_set_vec2(obs.gs_effect_get_param_by_name(effect, "scale"), { x: 5, y: 5 });
    }
    const shown = await drawn(studio, () => {
      while (obs.gs_effect_loop(effect, "Draw")) obs.gs_draw_sprite(texture, 0, 40, 40);
    });
    shown.assertAt(33, 2, name === "REPEAT" ? RED : GREEN);
  }
});

Deno.test("a filter written with the libobs names shades, skips or draws its source itself", async () => {
  await using studio = await offlineStudio();
  const effect = obs.gs_effect_create(`
    var<uniform> gain: f32;
    var<uniform> tint: vec3f;
    fn Draw(uv: vec2f) -> vec4f { return vec4f(sample(image, uv).rgb * gain, 1.0); }
    fn Tint(uv: vec2f) -> vec4f { return vec4f(sample(image, uv).rgb * tint, 1.0); }`);
  const parameter = (name) => obs.gs_effect_get_param_by_name(effect, name);
  let render;
  const parents = [];
  obs.obs_register_source({
    id: "ported",
    type: obs.OBS_SOURCE_TYPE_FILTER,
    output_flags: obs.OBS_SOURCE_VIDEO | obs.OBS_SOURCE_SRGB,
    create: (_, filter) => filter,
    filter_add: (filter, source) => parents.push(obs.obs_filter_get_parent(filter) === source),
    filter_remove: (filter, source) => parents.push(obs.obs_filter_get_parent(filter) === source),
    video_render: (filter) => render(filter),
  });
  const source = studio.source(quadrants);
  const filter = studio.filter(source, "ported");
  for (
    const [way, expected] of [
      [(filter) => {
        if (!obs.obs_source_process_filter_begin(filter, obs.GS_RGBA, obs.OBS_ALLOW_DIRECT_RENDERING)) return;
        obs.gs_effect_set_float(parameter("gain"), 0.5);
        obs.obs_source_process_filter_end(filter, effect, 0, 0);
      }, [188, 188, 188]],
      [(filter) => {
        obs.obs_source_process_filter_begin_with_color_space(
          filter,
          obs.GS_RGBA16F,
          obs.GS_CS_709_SCRGB,
          obs.OBS_NO_DIRECT_RENDERING,
        );
        obs.gs_effect_set_vec3(parameter("tint"), { x: 80 / 300, y: 40 / 300, z: 0 });
        obs.obs_source_process_filter_tech_end(filter, effect, 0, 0, "Tint");
      }, [255, 188, 0]],
      [obs.obs_source_skip_video_filter, WHITE],
      [(filter) => obs.obs_source_default_render(obs.obs_filter_get_parent(filter)), WHITE],
      [(filter) => obs.obs_source_video_render(obs.obs_filter_get_target(filter)), WHITE],
      [() => {}, CLEAR],
    ]
  ) {
    render = way;
    (await picture(source)).assertAt(30, 15, expected);
  }
  const other = studio.color("#fff", { width: 10, height: 30 });
  obs.obs_source_copy_single_filter(other, filter);
  (await picture(other)).assertAt(5, 5, CLEAR);
  assert.equal(obs.obs_source_get_base_height(other), 30);
  source.filters.remove(filter);
  assert.deepEqual(parents, [true, true, true]);
});

Deno.test("a texture of floats is flipped, and read by its line size, as one of bytes is", async () => {
  await using studio = await offlineStudio();
  using texture = obs.gs_texture_create(8, 8, obs.GS_RGBA16F);
  const floats = Float32Array.from(
    rgbaBytes(10, 8, (x, y) => x >= 8 ? GREEN : y < 4 ? RED : BLUE),
    (byte) => byte / 255,
  );
  obs.gs_texture_set_image(texture, floats, 160, true);
  const shown = await drawn(studio, () => obs.obs_source_draw(texture));
  for (const [x, y, color] of [[1, 1, BLUE], [7, 2, BLUE], [1, 6, RED]]) shown.assertAt(x, y, color);
});
