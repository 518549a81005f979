import type { Case } from "../harness.ts";

function place(obs, scene, source, x: number, y: number, scaleX = 1, scaleY = scaleX) {
  const item = obs.obs_scene_add(scene, source);
  obs.obs_sceneitem_set_pos(item, { x, y });
  obs.obs_sceneitem_set_scale(item, { x: scaleX, y: scaleY });
  return item;
}

export const cases: Record<string, Case> = {
  async scale_filters(obs, t) {
    const [scene, card] = [t.live(), t.image("card.png")];
    const items = [[0, 0, 0.7, 0.7], [120, 0, 1.2, 0.6], [0, 70, 0.3, 0.3], [60, 70, 1.37, 1.2]].map((at) =>
      place(obs, scene, card, ...at)
    );
    await t.loaded(card);
    for (const filter of ["DISABLE", "POINT", "BILINEAR", "BICUBIC", "LANCZOS", "AREA"]) {
      for (const item of items) obs.obs_sceneitem_set_scale_filter(item, obs[`OBS_SCALE_${filter}`]);
      await t.picture(filter.toLowerCase());
    }
  },

  async crops(obs, t) {
    const [scene, card, disc] = [t.live(), t.image("card.png"), t.image("disc.png")];
    obs.obs_scene_add(scene, t.color("Back", 0xff808080, 320, 180));
    const items = [
      place(obs, scene, card, 4, 4, 4),
      place(obs, scene, disc, 200.5, 20.25, 1.3),
      place(obs, scene, card, 20, 170, 1, -1),
    ];
    for (const item of items) obs.obs_sceneitem_set_crop(item, { left: 40, top: 30, right: 20, bottom: 30 });
    obs.obs_sceneitem_set_crop(items[0], { left: 40, top: 30, right: 80, bottom: 30 });
    await t.loaded(card, disc);
    await t.picture("enlarged");
    obs.obs_sceneitem_set_crop(items[0], { left: 100, top: 0, right: 100, bottom: 0 });
    obs.obs_sceneitem_set_bounds_type(items[1], obs.OBS_BOUNDS_SCALE_OUTER);
    obs.obs_sceneitem_set_bounds(items[1], { x: 60, y: 100 });
    await t.picture("overcropped-and-boxed");
  },

  async nested(obs, t) {
    const [outer, inner] = [t.live(), obs.obs_scene_create("Inner")];
    const [ramp, disc, card] = ["ramp.png", "disc.png", "card.png"].map(t.image);
    place(obs, outer, ramp, 0, 0, 2);
    place(obs, inner, card, 10, 10);
    const spot = place(obs, inner, disc, 110, 40);
    obs.obs_scene_add(inner, t.source("color_source", { color: 0x8000ffff, width: 300, height: 30 }));
    const nested = place(obs, outer, obs.obs_scene_get_source(inner), 30, 20);
    await t.loaded(ramp, disc, card);
    await t.picture("moved");
    obs.obs_sceneitem_set_blending_mode(spot, obs.OBS_BLEND_ADDITIVE);
    await t.picture("blending-inside");
    obs.obs_sceneitem_set_blending_mode(spot, obs.OBS_BLEND_NORMAL);
    obs.obs_sceneitem_set_blending_mode(nested, obs.OBS_BLEND_MULTIPLY);
    obs.obs_sceneitem_set_rot(nested, 10);
    obs.obs_sceneitem_set_crop(nested, { left: 30, top: 0, right: 100, bottom: 40 });
    await t.picture("blended-turned-cropped");
  },

  async alpha(obs, t) {
    const scene = t.live();
    const sources = [
      t.image("ramp.png"),
      t.source("image_source", { file: t.asset("disc.png"), linear_alpha: true }),
      t.image("disc.png"),
    ];
    place(obs, scene, sources[0], 0, 0, 2);
    place(obs, scene, sources[1], 0, 0);
    const discs = place(obs, scene, sources[2], 120, 0);
    const glasses = ["color_source", "color_source_v2", "color_source_v3"].map((id, i) =>
      place(obs, scene, t.source(id, { color: 0x60ff8020, width: 100, height: 50 }), 105 * i, 120)
    );
    await t.loaded(...sources);
    await t.picture("linear-and-not");
    for (const item of [discs, ...glasses]) {
      obs.obs_sceneitem_set_blending_method(item, obs.OBS_BLEND_METHOD_SRGB_OFF);
      obs.obs_sceneitem_set_blending_mode(item, obs.OBS_BLEND_SCREEN);
    }
    obs.obs_source_set_enabled(sources[1], false);
    await t.picture("screen-srgb-off");
    t.note("a disabled source keeps its size", obs.obs_source_get_width(sources[1]));
  },

  async video(obs, t) {
    const scene = t.live();
    const clip = t.source("ffmpeg_source", { local_file: t.asset("ramp-709.mkv"), looping: true });
    place(obs, scene, clip, 0, 0, 1.7);
    obs.obs_sceneitem_set_rot(place(obs, scene, clip, 250, 20, 0.8), 60);
    obs.obs_sceneitem_set_crop(place(obs, scene, clip, 130, 120, -1, 1), {
      left: 20,
      top: 30,
      right: 20,
      bottom: 10,
    });
    await t.loaded(clip);
    await t.picture("scaled-turned-cropped");
  },

  async transition_size(obs, t) {
    const card = t.image("card.png");
    const fade = obs.obs_source_create_private("fade_transition", "Fade", null);
    obs.obs_transition_set(fade, card);
    obs.obs_set_output_source(0, fade);
    await t.loaded(card);
    t.note("follows its source", obs.obs_source_get_width(fade));
    obs.obs_transition_set_size(fade, 300, 120);
    for (const [type, alignment] of [["MAX_ONLY", 0], ["ASPECT", 2], ["STRETCH", 0]]) {
      obs.obs_transition_set_scale_type(fade, obs[`OBS_TRANSITION_SCALE_${type}`]);
      obs.obs_transition_set_alignment(fade, alignment);
      await t.picture(type.toLowerCase());
    }
  },

  async group_edits(obs, t) {
    const scene = t.live();
    const [a, b, c, d] = ["a", "b", "c", "d"].map((name, i) =>
      place(obs, scene, t.color(name), 20 + 50 * i, 10 + 30 * i)
    );
    const heard = t.listen(
      obs.obs_source_get_signal_handler(obs.obs_scene_get_source(scene)),
      "item_add item_remove reorder refresh",
    );
    const group = obs.obs_scene_insert_group(scene, "Group", [a, c]);
    const where = (
      item,
    ) => [
      obs.obs_sceneitem_get_pos(item),
      obs.obs_sceneitem_get_scale(item),
      obs.obs_sceneitem_get_rot(item),
    ];
    const step = async (key: string) => {
      await t.frames();
      t.note(key, [
        t.items(scene),
        obs.obs_sceneitem_group_enum_items(group).map(t.itemName),
        [group, a, b, c, d].map(where),
        heard.splice(0),
      ]);
    };
    await step("around another item");
    obs.obs_sceneitem_set_alignment(group, obs.OBS_ALIGN_CENTER);
    obs.obs_sceneitem_set_rot(group, 90);
    await t.frames();
    obs.obs_sceneitem_set_pos(c, { x: 120, y: -20 });
    await step("turned, a member moved");
    obs.obs_sceneitem_set_visible(c, false);
    await step("a member hidden");
    obs.obs_sceneitem_group_remove_item(group, c);
    await step("a member removed");
  },

  async small_things(obs, t) {
    const scene = t.live("Scene");
    const [box, other] = [t.color("Box"), t.color("Other")];
    const [item, top] = [box, other].map((source) => obs.obs_scene_add(scene, source));
    await t.frames();
    const heard = t.listen(
      obs.obs_source_get_signal_handler(obs.obs_scene_get_source(scene)),
      "item_transform reorder item_select",
    );
    const step = async (key: string, change: () => unknown) => {
      const result = change();
      await t.frames();
      t.note(key, [result, heard.splice(0)]);
    };
    await step(
      "two moves in a frame",
      () => void [1, 2].forEach((x) => obs.obs_sceneitem_set_pos(item, { x, y: 0 })),
    );
    await step("its source resized", () => obs.obs_source_update(box, t.data({ width: 10 })));
    await step(
      "the same crop",
      () => obs.obs_sceneitem_set_crop(item, { left: 0, top: 0, right: 0, bottom: 0 }),
    );
    await step("the top item up", () => obs.obs_sceneitem_set_order(top, obs.OBS_ORDER_MOVE_UP));
    await step("the same order", () => obs.obs_scene_reorder_items(scene, [item, top]));
    await step("selected twice", () => void [1, 2].forEach(() => obs.obs_sceneitem_select(item, true)));
    const sourceHeard = t.listen(obs.obs_source_get_signal_handler(box), "update enable rename");
    for (const width of [11, 12]) obs.obs_source_update(box, t.data({ width }));
    obs.obs_source_set_enabled(box, true);
    t.note("before the frame", [obs.obs_source_get_width(box), [...sourceHeard]]);
    await t.frames();
    t.note("after the frame", [obs.obs_source_get_width(box), sourceHeard]);
    const filter = t.filter(box, "color_filter_v2");
    await t.frames();
    t.note("a filter on air", [
      obs.obs_source_active(filter),
      obs.obs_source_showing(filter),
      obs.obs_source_get_width(filter),
    ]);
    const twin = obs.obs_source_duplicate(obs.obs_scene_get_source(scene), "Twin", false);
    t.note("a scene duplicated as a source", [t.name(twin), obs.obs_source_get_output_flags(twin)]);
    const fade = obs.obs_source_create_private("fade_transition", "Fade", null);
    t.note("a transition at rest", [
      obs.obs_transition_get_time(fade),
      obs.obs_transition_get_scale_type(fade),
      obs.obs_transition_get_alignment(fade),
    ]);
  },
};
