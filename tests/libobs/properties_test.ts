import assert from "node:assert/strict";
import * as obs from "../../src/libobs/mod.ts";
import { logged } from "../support/logged.ts";

const read = (property, ...getters) => getters.map((get) => get(property));

Deno.test("properties are walked in the order added, with the types of libobs", () => {
  const all = obs.obs_properties_create();
  obs.obs_properties_add_bool(all, "bool", "");
  obs.obs_properties_add_color(all, "color", "");
  obs.obs_properties_add_color_alpha(all, "alpha", "");
  obs.obs_properties_add_font(all, "font", "");
  obs.obs_properties_add_button(all, "button", "");
  obs.obs_properties_remove_by_name(all, "color");
  const found = [];
  for (let each = obs.obs_properties_first(all); each; each = obs.obs_property_next(each)) {
    found.push(read(each, obs.obs_property_name, obs.obs_property_get_type));
  }
  assert.deepEqual(found, [["bool", 1], ["alpha", 13], ["font", 9], ["button", 8]]);
  obs.obs_properties_set_flags(all, obs.OBS_PROPERTIES_DEFER_UPDATE);
  assert.equal(obs.obs_properties_get_flags(all), 1);
  obs.obs_properties_destroy(all);
  assert.equal(obs.obs_properties_first(all), null);
});

Deno.test("a property's texts and state can be changed", () => {
  const property = obs.obs_properties_add_bool(obs.obs_properties_create(), "on", "On");
  const state = () =>
    read(
      property,
      obs.obs_property_description,
      obs.obs_property_long_description,
      obs.obs_property_visible,
      obs.obs_property_enabled,
    );
  assert.deepEqual(state(), ["On", null, true, true]);
  obs.obs_property_set_description(property, "Live");
  obs.obs_property_set_long_description(property, "Goes on air");
  obs.obs_property_set_visible(property, false);
  obs.obs_property_set_enabled(property, false);
  assert.deepEqual(state(), ["Live", "Goes on air", false, false]);
});

Deno.test("numbers have limits and units, which the other type's functions do not reach", () => {
  const all = obs.obs_properties_create();
  const int = (p) =>
    read(
      p,
      obs.obs_property_int_min,
      obs.obs_property_int_max,
      obs.obs_property_int_step,
      obs.obs_property_int_type,
      obs.obs_property_int_suffix,
    );
  const float = (p) =>
    read(
      p,
      obs.obs_property_float_min,
      obs.obs_property_float_max,
      obs.obs_property_float_step,
      obs.obs_property_float_type,
      obs.obs_property_float_suffix,
    );
  assert.deepEqual(int(obs.obs_properties_add_int_slider(all, "a", "", 1, 9, 2)), [1, 9, 2, 1, null]);
  assert.deepEqual(float(obs.obs_properties_add_float_slider(all, "b", "", 0, 1, 0.5)), [0, 1, 0.5, 1, null]);
  const both = [
    obs.obs_properties_add_int(all, "c", "", 0, 1, 1),
    obs.obs_properties_add_float(all, "d", "", 0, 1, 1),
  ];
  for (const property of both) {
    obs.obs_property_int_set_limits(property, 2, 8, 3);
    obs.obs_property_int_set_suffix(property, " ms");
    obs.obs_property_float_set_limits(property, -1.5, 1.5, 0.1);
    obs.obs_property_float_set_suffix(property, " dB");
  }
  assert.deepEqual(both.map(int), [[2, 8, 3, 0, " ms"], [0, 0, 0, 0, null]]);
  assert.deepEqual(both.map(float), [[0, 0, 0, 0, null], [-1.5, 1.5, 0.1, 0, " dB"]]);
});

Deno.test("texts, paths and editable lists keep their details", () => {
  const all = obs.obs_properties_create();
  const note = obs.obs_properties_add_text(all, "note", "", obs.OBS_TEXT_INFO);
  obs.obs_property_text_set_monospace(note, true);
  obs.obs_property_text_set_info_type(note, obs.OBS_TEXT_INFO_ERROR);
  obs.obs_property_text_set_info_word_wrap(note, false);
  assert.deepEqual(
    read(
      note,
      obs.obs_property_text_type,
      obs.obs_property_text_monospace,
      obs.obs_property_text_info_type,
      obs.obs_property_text_info_word_wrap,
    ),
    [3, true, 2, false],
  );
  const path = obs.obs_properties_add_path(all, "path", "", obs.OBS_PATH_FILE_SAVE, "*.mkv", "/videos");
  assert.deepEqual(
    read(path, obs.obs_property_path_type, obs.obs_property_path_filter, obs.obs_property_path_default_path),
    [1, "*.mkv", "/videos"],
  );
  const list = obs.obs_properties_add_editable_list(
    all,
    "list",
    "",
    obs.OBS_EDITABLE_LIST_TYPE_FILES,
    "*.png",
    "/art",
  );
  assert.deepEqual(
    read(
      list,
      obs.obs_property_editable_list_type,
      obs.obs_property_editable_list_filter,
      obs.obs_property_editable_list_default_path,
    ),
    [1, "*.png", "/art"],
  );
});

Deno.test("a list of each format is filled, greyed out and emptied", () => {
  const formats = [
    [
      obs.OBS_COMBO_FORMAT_INT,
      obs.obs_property_list_add_int,
      obs.obs_property_list_insert_int,
      obs.obs_property_list_item_int,
      [1, 2, 3],
    ],
    [
      obs.OBS_COMBO_FORMAT_FLOAT,
      obs.obs_property_list_add_float,
      obs.obs_property_list_insert_float,
      obs.obs_property_list_item_float,
      [0.5, 1, 2],
    ],
    [
      obs.OBS_COMBO_FORMAT_STRING,
      obs.obs_property_list_add_string,
      obs.obs_property_list_insert_string,
      obs.obs_property_list_item_string,
      ["a", "b", "c"],
    ],
  ];
  for (const [format, add, insert, item, [a, b, c]] of formats) {
    const list = obs.obs_properties_add_list(
      obs.obs_properties_create(),
      "l",
      "",
      obs.OBS_COMBO_TYPE_LIST,
      format,
    );
    assert.deepEqual(read(list, obs.obs_property_list_type, obs.obs_property_list_format), [2, format]);
    assert.deepEqual([add(list, "A", a), add(list, "C", c)], [0, 1]);
    insert(list, 1, "B", b);
    obs.obs_property_list_item_disable(list, 2, true);
    obs.obs_property_list_item_remove(list, 0);
    const row = (
      i,
    ) => [
      obs.obs_property_list_item_name(list, i),
      item(list, i),
      obs.obs_property_list_item_disabled(list, i),
    ];
    assert.deepEqual([0, 1].map(row), [["B", b, false], ["C", c, true]]);
    obs.obs_property_list_clear(list);
    assert.equal(obs.obs_property_list_item_count(list), 0);
  }
});

Deno.test("a choice of the wrong format and an unknown constant are logged and left out", () => {
  using log = logged();
  const all = obs.obs_properties_create();
  const list = obs.obs_properties_add_list(all, "l", "", obs.OBS_COMBO_TYPE_LIST, obs.OBS_COMBO_FORMAT_INT);
  obs.obs_property_list_add_string(list, "A", "a");
  assert.equal(obs.obs_property_list_item_count(list), 0);
  assert.equal(obs.obs_properties_add_text(all, "t", "", 17), null);
  assert.match(log.lines.join("\n"), /no list of the format string\n.*constant 17/);
});

Deno.test("callbacks in a group get the outermost properties", () => {
  const [all, inner, heard] = [obs.obs_properties_create(), obs.obs_properties_create(), []];
  const hear = (properties, property, last) => heard.push([properties === all, property.name, last]) > 0;
  const button = obs.obs_properties_add_button(inner, "go", "Go", hear);
  const group = obs.obs_properties_add_group(all, "more", "", obs.OBS_GROUP_CHECKABLE, inner);
  assert.equal(obs.obs_property_group_content(group), inner);
  assert.equal(obs.obs_properties_get_parent(inner), all);
  assert.equal(obs.obs_properties_get(all, "go"), button);
  assert.equal(obs.obs_property_group_type(group), 2);

  const settings = obs.obs_data_create();
  obs.obs_property_set_modified_callback(group, hear);
  obs.obs_property_set_modified_callback2(button, hear);
  obs.obs_properties_apply_settings(all, settings);
  assert.ok(obs.obs_property_button_clicked(button, "target"));
  assert.deepEqual(heard, [[true, "go", settings], [true, "more", settings], [true, "go", "target"]]);
  assert.ok(obs.obs_property_modified(group, settings));
  obs.obs_property_set_modified_callback(group, null);
  assert.equal(obs.obs_property_modified(group, settings), false);

  obs.obs_property_button_set_type(button, obs.OBS_BUTTON_URL);
  obs.obs_property_button_set_url(button, "https://example.invalid");
  assert.deepEqual(read(button, obs.obs_property_button_type, obs.obs_property_button_url), [
    1,
    "https://example.invalid",
  ]);
});
