import assert from "node:assert/strict";
import * as obs from "../../src/libobs/mod.ts";
import { logged } from "../support/logged.ts";
import { scratch } from "../support/scratch.ts";

const parse = obs.obs_data_create_from_json;

Deno.test("each type has a value over a default over a neutral value", () => {
  const types = [
    [
      obs.obs_data_set_string,
      obs.obs_data_get_string,
      obs.obs_data_set_default_string,
      obs.obs_data_get_default_string,
      "",
      "a",
      "b",
    ],
    [
      obs.obs_data_set_int,
      obs.obs_data_get_int,
      obs.obs_data_set_default_int,
      obs.obs_data_get_default_int,
      0,
      1,
      2,
    ],
    [
      obs.obs_data_set_double,
      obs.obs_data_get_double,
      obs.obs_data_set_default_double,
      obs.obs_data_get_default_double,
      0,
      0.5,
      1.5,
    ],
    [
      obs.obs_data_set_bool,
      obs.obs_data_get_bool,
      obs.obs_data_set_default_bool,
      obs.obs_data_get_default_bool,
      false,
      true,
      false,
    ],
    [
      obs.obs_data_set_obj,
      obs.obs_data_get_obj,
      obs.obs_data_set_default_obj,
      obs.obs_data_get_default_obj,
      null,
      parse("{}"),
      parse("{}"),
    ],
    [
      obs.obs_data_set_array,
      obs.obs_data_get_array,
      obs.obs_data_set_default_array,
      obs.obs_data_get_default_array,
      null,
      [],
      [],
    ],
  ];
  for (const [set, get, setDefault, getDefault, neutral, usual, own] of types) {
    const data = obs.obs_data_create();
    const has = () => [obs.obs_data_has_user_value(data, "k"), obs.obs_data_has_default_value(data, "k")];
    setDefault(data, "k", usual);
    set(data, "k", own);
    assert.equal(get(data, "k"), own);
    assert.equal(getDefault(data, "k"), usual);
    assert.deepEqual(has(), [true, true]);
    obs.obs_data_clear(data);
    assert.equal(get(data, "k"), usual);
    assert.deepEqual(obs.obs_data_get_defaults(data).keys(), ["k"]);
    obs.obs_data_erase(data, "k");
    assert.deepEqual([get(data, "k"), has()], [neutral, [false, false]]);
  }
});

Deno.test("JSON is written with or without defaults and indentation", () => {
  const data = obs.obs_data_create();
  obs.obs_data_set_double(data, "a", 1);
  obs.obs_data_set_default_int(data, "b", 2n ** 63n - 1n);
  assert.equal(obs.obs_data_get_last_json(data), null);
  assert.equal(obs.obs_data_get_json(data), '{"a":1.0}');
  assert.equal(obs.obs_data_get_json_pretty(data), '{\n    "a": 1.0\n}');
  assert.match(obs.obs_data_get_json_pretty_with_defaults(data), /,\n {4}"b": 9223372036854775807\n/);
  assert.equal(obs.obs_data_get_json_with_defaults(data), '{"a":1.0,"b":9223372036854775807}');
  obs.obs_data_clear(data);
  assert.equal(obs.obs_data_get_last_json(data), '{"a":1.0,"b":9223372036854775807}');
});

Deno.test("an array and its items are shared, and outlive their release", () => {
  const [data, array, item] = [obs.obs_data_create(), obs.obs_data_array_create(), parse('{"n":1}')];
  obs.obs_data_set_array(data, "list", array);
  obs.obs_data_array_addref(array);
  obs.obs_data_addref(item);
  assert.equal(obs.obs_data_array_push_back(array, item), 0);
  obs.obs_data_release(item);
  for (const n of [2, 3]) obs.obs_data_array_insert(array, 0, parse(`{"n":${n}}`));
  obs.obs_data_array_erase(array, 1);
  obs.obs_data_apply(obs.obs_data_array_item(array, 1), parse('{"m":0}'));
  assert.equal(obs.obs_data_array_count(array), 2);
  obs.obs_data_array_release(array);
  assert.equal(obs.obs_data_get_json(data), '{"list":[{"n":3},{"n":1,"m":0}]}');
});

Deno.test("a point is saved as reals, and a missing one leaves the struct alone", () => {
  const [data, out] = [obs.obs_data_create(), { x: 7, y: 8 }];
  assert.deepEqual(obs.obs_data_get_vec2(data, "pos", out), { x: 7, y: 8 });
  obs.obs_data_set_vec2(data, "pos", { x: 1, y: 0 });
  obs.obs_data_get_vec2(data, "pos", out);
  assert.deepEqual([out, obs.obs_data_get_json(data)], [{ x: 1, y: 0 }, '{"pos":{"x":1.0,"y":0.0}}']);
});

Deno.test("a damaged file is read from its backup, which the next save does not spoil", () => {
  using log = logged();
  const path = scratch("settings.json");
  assert.ok(obs.obs_data_save_json(parse('{"n":1}'), path));
  assert.ok(obs.obs_data_save_json_safe(parse('{"n":2}'), path, "tmp", "bak"));
  assert.equal(obs.obs_data_create_from_json_file(path).getInt("n"), 2);
  Deno.writeTextFileSync(path, '{\n"n":');
  assert.equal(obs.obs_data_create_from_json_file(path), null);
  assert.equal(obs.obs_data_create_from_json_file_safe(path, ".bak").getInt("n"), 1);
  assert.match(log.lines[1], /line 2 ends where a value should be; ".*\.bak" is whole/);

  obs.obs_data_save_json_safe(parse('{"n":3}'), path, "tmp", "bak");
  assert.deepEqual(["", ".bak", ".damaged"].map((end) => Deno.readTextFileSync(path + end)), [
    '{"n":3}',
    '{"n":1}',
    '{\n"n":',
  ]);
  assert.equal(obs.obs_data_save_json(parse("{}"), `${path}/inside`), false);
});
