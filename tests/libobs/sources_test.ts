import assert from "node:assert/strict";
import * as obs from "../../mod.ts";
import { Owner } from "../../src/base/owner.ts";
import { logged } from "../support/logged.ts";
import { offlineStudio } from "../support/offline_studio.ts";
import { quadrants, RED } from "../support/patterns.ts";
import { picture } from "../support/picture.ts";
import { scratch } from "../support/scratch.ts";

/** Registers a type that notes each call of the named callbacks, with its arguments after the state. */
function registerSpy(id: string, callbacks: string, more = {}) {
  const calls = [];
  const spies = callbacks.split(" ").map((name) => [name, (_, ...args) => void calls.push([name, ...args])]);
  obs.obs_register_source({
    id,
    type: obs.OBS_SOURCE_TYPE_INPUT,
    output_flags: 0,
    ...Object.fromEntries(spies),
    ...more,
  });
  return calls;
}

const all = (enumerate) => Array.from({ length: 200 }, (_, i) => enumerate(i)).filter(Boolean);

Deno.test("a type is described by its callbacks, and listed under its kind", async () => {
  await using _ = await offlineStudio();
  const properties = () => obs.Properties.from({ size: { type: "int", label: "Size", min: 0, max: 9 } });
  registerSpy("dial", "update", {
    version: 2,
    type_data: 7,
    icon_type: obs.OBS_ICON_TYPE_CAMERA,
    output_flags: obs.OBS_SOURCE_AUDIO,
    get_name: (data) => `Dial ${data}`,
    get_defaults2: (data, settings) => obs.obs_data_set_default_int(settings, "size", data),
    get_properties2: properties,
  });
  const id = "dial_v2";
  assert.deepEqual(
    [
      obs.obs_source_get_display_name(id),
      obs.obs_source_get_icon_type(id),
      obs.obs_get_source_output_flags(id),
      obs.obs_get_source_defaults(id).getInt("size"),
    ],
    ["Dial 7", obs.OBS_ICON_TYPE_CAMERA, obs.OBS_SOURCE_AUDIO, 7],
  );
  assert.deepEqual([id, "scene"].map(obs.obs_is_source_configurable), [true, false]);
  using source = obs.obs_source_create(id, "Dial", null);
  for (const found of [obs.obs_get_source_properties(id), obs.obs_source_properties(source)]) {
    assert.equal(obs.obs_property_int_max(obs.obs_properties_get(found, "size")), 9);
  }
  assert.deepEqual([obs.obs_source_configurable(source), obs.obs_source_get_output_flags(source)], [
    true,
    obs.OBS_SOURCE_AUDIO,
  ]);
  const lists = [
    obs.obs_enum_source_types,
    obs.obs_enum_input_types,
    obs.obs_enum_filter_types,
    obs.obs_enum_transition_types,
  ].map(all);
  assert.deepEqual(
    [id, "gain_filter", "fade_transition"].map((each) =>
      lists.map((list) => Number(list.includes(each))).join("")
    ),
    ["1100", "1010", "1001"],
  );
});

Deno.test("a source's callbacks follow its life", async () => {
  await using studio = await offlineStudio();
  const calls = registerSpy("spy", "update show activate hide deactivate save load destroy");
  const source = obs.obs_source_create("spy", "Spy", null);
  let asked = 0;
  source.on("update_properties", () => asked++);
  obs.obs_source_update_properties(source);
  obs.obs_source_update(source, null);
  for (const shown of [source, null]) {
    studio.program = shown;
    await studio.sleep(100);
  }
  obs.obs_source_release(obs.obs_load_source(obs.obs_save_source(source)));
  assert.deepEqual([calls.map(([name]) => name).join(" "), asked], [
    "update show activate hide deactivate save load destroy",
    1,
  ]);
  obs.obs_source_release(source);
});

Deno.test("references are counted, and misuse names the source", async () => {
  await using studio = await offlineStudio();
  const source = obs.obs_source_create("color_source_v3", "Box", null);
  const weak = obs.obs_source_get_weak_source(source);
  const scene = obs.obs_scene_create_private("Holder");
  const item = obs.obs_scene_add(scene, source);
  obs.obs_source_addref(source);
  for (let i = 0; i < 2; i++) obs.obs_source_release(source);
  assert.throws(() => obs.obs_source_release(source), /Cannot release source "Box"/);
  await studio.sleep(30);
  assert.equal(obs.obs_source_get_width(source), 1920, "the scene still holds it");

  obs.obs_weak_source_addref(weak);
  obs.obs_sceneitem_addref(item);
  assert.equal(obs.obs_scene_get_ref(scene), scene);
  for (let i = 0; i < 2; i++) obs.obs_scene_release(scene);
  assert.deepEqual([obs.obs_scene_get_ref(scene), obs.obs_sceneitem_get_scene(item), source.alive], [
    null,
    null,
    true,
  ]);
  obs.obs_sceneitem_release(item);
  assert.deepEqual([obs.obs_weak_source_get_source(weak), obs.obs_source_get_ref(source)], [null, null]);
  obs.obs_weak_source_release(weak);
  assert.throws(() => obs.obs_source_get_name(source), /Cannot use source "Box": it has been destroyed/);

  using log = logged();
  assert.equal(obs.obs_source_get_width(null), 0);
  assert.deepEqual(log.lines, ["obs_source_get_width was given a null handle"]);
});

Deno.test("private and hidden sources are not saved", async () => {
  await using studio = await offlineStudio();
  const [, hidden] = ["Kept", "Hidden", "Other"].map((name) => studio.color("#fff", { name }));
  using _ = obs.obs_source_create_private("color_source_v3", "Private", null);
  obs.obs_source_set_hidden(hidden, true);
  assert.equal(obs.obs_source_is_hidden(hidden), true);
  const names = (saved) => saved.map((each) => each.getString("name"));
  assert.deepEqual(names(obs.obs_save_sources()), ["Kept", "Other"]);
  assert.deepEqual(names(obs.obs_save_sources_filtered(({ name }) => name !== "Other")), ["Kept"]);
});

Deno.test("a source that shows others takes them on air with it", async () => {
  await using studio = await offlineStudio();
  const [child, hidden, inner] = [
    studio.source(quadrants, {}, { name: "Child" }),
    studio.color("#fff", { name: "Hidden" }),
    studio.scene("Inner"),
  ];
  inner.add(child);
  inner.add(hidden, { visible: false });
  const frame = obs.defineSource({
    id: "frame",
    create: () => ({}),
    get_width: () => 40,
    get_height: () => 20,
    video_render: () => obs.obs_source_video_render(inner),
  });
  const parent = studio.program = studio.source(frame, {}, { name: "Parent" });
  assert.deepEqual([obs.obs_source_add_active_child(parent, inner), child.active], [true, true]);
  (await picture(studio)).assertAt(5, 5, RED);
  const walk = (enumerate) => {
    const pairs = [];
    enumerate(parent, (above, below) => pairs.push(`${above.name}>${below.name}`));
    return pairs.join(" ");
  };
  assert.equal(walk(obs.obs_source_enum_active_sources), "Parent>Inner");
  assert.equal(walk(obs.obs_source_enum_active_tree), "Inner>Child Parent>Inner");
  assert.equal(walk(obs.obs_source_enum_full_tree), "Inner>Child Inner>Hidden Parent>Inner");
  using _ = logged();
  assert.equal(obs.obs_source_add_active_child(child, parent), false);
  obs.obs_source_remove_active_child(parent, inner);
  assert.equal(child.active, false);
});

Deno.test("only an interactive source gets events", async () => {
  await using studio = await offlineStudio();
  const callbacks = "mouse_click mouse_move mouse_wheel focus key_click";
  const [heard, deaf] = [
    registerSpy("live", callbacks, { output_flags: obs.OBS_SOURCE_INTERACTION }),
    registerSpy("deaf", callbacks),
  ];
  const [at, key] = [{ x: 3, y: 4, modifiers: obs.INTERACT_SHIFT_KEY }, { text: "a" }];
  for (const source of [studio.source("live"), studio.source("deaf")]) {
    obs.obs_source_send_mouse_click(source, at, obs.MOUSE_RIGHT, true, 2);
    obs.obs_source_send_mouse_move(source, at, false);
    obs.obs_source_send_mouse_wheel(source, at, 0, -120);
    obs.obs_source_send_focus(source, true);
    obs.obs_source_send_key_click(source, key, false);
  }
  assert.deepEqual(heard, [
    ["mouse_click", at, 2, true, 2],
    ["mouse_move", at, false],
    ["mouse_wheel", at, 0, -120],
    ["focus", true],
    ["key_click", key, false],
  ]);
  assert.deepEqual(deaf, []);
});

Deno.test("media controls reach the type, and are signalled", async () => {
  await using studio = await offlineStudio();
  const calls = registerSpy("deck", "media_restart media_stop media_next media_previous media_set_time", {
    media_get_time: () => 1500,
  });
  const [source, signals] = [studio.source("deck"), []];
  source.signals.connectAll((name) => signals.push(name));
  for (
    const control of [
      obs.obs_source_media_restart,
      obs.obs_source_media_stop,
      obs.obs_source_media_next,
      obs.obs_source_media_previous,
      obs.obs_source_media_started,
      obs.obs_source_media_ended,
    ]
  ) control(source);
  obs.obs_source_media_set_time(source, obs.obs_source_media_get_time(source) + 1);
  assert.deepEqual(calls, [["media_restart"], ["media_stop"], ["media_next"], ["media_previous"], [
    "media_set_time",
    1501,
  ]]);
  assert.equal(
    signals.join(" "),
    "media_restart media_stopped media_next media_previous media_started media_ended",
  );
});

Deno.test("a missing file is listed, and can be pointed elsewhere", async () => {
  await using studio = await offlineStudio();
  using _ = logged();
  const [gone, found] = [scratch("gone.png"), scratch("found.png")];
  await studio.screenshot(found, { of: studio.source(quadrants) });
  const image = studio.image(gone, { name: "Logo" });
  const files = obs.obs_missing_files_create();
  let scriptFile;
  obs.obs_missing_files_append(files, obs.obs_source_get_missing_files(image));
  obs.obs_missing_files_add_file(
    files,
    obs.obs_missing_file_create("list.txt", (path) => scriptFile = path, obs.OBS_MISSING_FILE_SCRIPT),
  );
  const listed = Array.from(
    { length: obs.obs_missing_files_count(files) },
    (_, i) => obs.obs_missing_files_get_file(files, i),
  );
  assert.deepEqual(
    listed.map((file) => [obs.obs_missing_file_get_path(file), obs.obs_missing_file_get_source_name(file)]),
    [[gone, "Logo"], ["list.txt", null]],
  );
  for (const file of listed) obs.obs_missing_file_issue_callback(file, found);
  (await picture(image)).assertAt(5, 5, RED);
  obs.obs_missing_files_destroy(files);
  assert.deepEqual([scriptFile, image.missingFiles(), files], [found, [], []]);
});

Deno.test("a placeholder comes alive with its type, and rests again when that script goes", async () => {
  await using studio = await offlineStudio();
  using _ = logged();
  using source = obs.obs_source_create("late", "Late", obs.Settings.from({ width: 30 }));
  studio.program = source;
  await studio.sleep(30);
  const script = new Owner("late.ts");
  let freed;
  const calls = Owner.run(
    script,
    () =>
      registerSpy("late", "activate destroy", {
        create: (settings) => settings,
        get_width: (settings) => settings.getInt("width"),
        type_data: "data",
        free_type_data: (data) => freed = data,
      }),
  );
  assert.equal(source.width, 30);
  script[Symbol.dispose]();
  assert.deepEqual([source.width, source.values, calls, freed], [0, { width: 30 }, [["activate"], [
    "destroy",
  ]], "data"]);
});

Deno.test("a type that declares a signal can be registered again, and its listeners stay", async () => {
  await using studio = await offlineStudio();
  const register = (script) =>
    Owner.run(
      script,
      () =>
        obs.obs_register_source(
          obs.defineSource({ id: "bell", create: (source) => source.signals.declare("void ring()") }),
        ),
    );
  const first = new Owner("bell.ts");
  register(first);
  const source = studio.source("bell");
  let rings = 0;
  source.signals.connect("ring", () => rings++);
  first[Symbol.dispose]();
  register(new Owner("bell.ts"));
  source.signals.signal("ring", new obs.Calldata());
  assert.deepEqual([source.hasState, rings], [true, 1]);
});

Deno.test("what is set through the typed classes reads back through the libobs names", async () => {
  await using studio = await offlineStudio();
  const item = studio.scene().add(studio.source(quadrants), {
    anchor: "bottom",
    width: 30,
    height: 40,
    fit: "cover",
  });
  Object.assign(item, { scaleFilter: "lanczos", blend: "screen" });
  Object.assign(item.source, { flags: obs.OBS_SOURCE_FLAG_FORCE_MONO, enabled: false });
  const getters = [
    obs.obs_sceneitem_get_alignment,
    obs.obs_sceneitem_get_bounds_type,
    obs.obs_sceneitem_get_bounds_alignment,
    obs.obs_sceneitem_get_bounds,
    obs.obs_sceneitem_get_scale_filter,
    obs.obs_sceneitem_get_blending_mode,
  ];
  assert.deepEqual(getters.map((get) => get(item)), [
    obs.OBS_ALIGN_BOTTOM,
    obs.OBS_BOUNDS_SCALE_OUTER,
    obs.OBS_ALIGN_CENTER,
    { x: 30, y: 40 },
    obs.OBS_SCALE_LANCZOS,
    obs.OBS_BLEND_SCREEN,
  ]);
  assert.deepEqual([obs.obs_source_get_flags(item.source), obs.obs_source_enabled(item.source)], [2, false]);
});

Deno.test("scene items are found, marked and pruned", async () => {
  await using studio = await offlineStudio();
  const [scene, source] = [studio.scene("Scene"), studio.color("#fff")];
  const item = scene.add(source);
  using byName = obs.obs_get_scene_by_name("Scene");
  using bySource = obs.obs_scene_sceneitem_from_source(byName, source);
  assert.equal(bySource, item);
  obs.obs_sceneitem_set_id(item, 40);
  obs.obs_sceneitem_set_locked(item, true);
  obs.obs_sceneitem_set_blending_method(item, obs.OBS_BLEND_METHOD_SRGB_OFF);
  obs.obs_data_set_int(obs.obs_sceneitem_get_private_settings(item), "mark", 1);
  const [saved] = obs.obs_save_source(scene).toObject().settings.items;
  assert.deepEqual([saved.id, saved.locked, saved.blend_method, saved.private_settings], [
    40,
    true,
    "srgb_off",
    { mark: 1 },
  ]);
  assert.deepEqual([obs.obs_sceneitem_locked(item), obs.obs_sceneitem_get_blending_method(item)], [
    true,
    obs.OBS_BLEND_METHOD_SRGB_OFF,
  ]);
  const removed = [];
  obs.signal_handler_connect(
    scene.signals,
    "item_remove",
    (call) => removed.push(obs.calldata_sceneitem(call, "item")),
  );
  obs.obs_source_remove(source);
  obs.obs_scene_prune_sources(scene);
  assert.deepEqual([scene.items.length, removed[0] === item], [0, true]);
});
