import assert from "node:assert/strict";
import * as obs from "../../../src/libobs/config.ts";
import { Config } from "../../../src/studio/profile/config.ts";
import { damaged, fc, forAll } from "../../support/for_all.ts";
import { logged } from "../../support/logged.ts";
import { scratch } from "../../support/scratch.ts";

Deno.test("values are read as OBS writes them, and as people type them", () => {
  const config = Config.parse(String.raw`
[Paths]
Saved=C:\\Users\\new
Typed=D:\new\recordings
Lines=a\nb=c
# Hidden=1
[ numbers ]
  Hex = 0x10
On= True
`);
  assert.deepEqual(["Saved", "Typed", "Lines", "Hidden"].map((key) => config.getString("Paths", key)), [
    "C:\\Users\\new",
    "D:\\new\\recordings",
    "a\nb=c",
    null,
  ]);
  assert.deepEqual([config.getInt("Numbers", "hex"), config.getBool("Numbers", "On")], [16, true]);
});

Deno.test("a change leaves comments and unknown lines as they were", () => {
  const config = Config.parse("; by hand\n\n[A]\nx=1\nnonsense\n\n[B]\ny=2\n");
  config.set("A", "x", 5);
  config.set("A", "z", true);
  config.set("C", "w", "new");
  assert.equal(config.stringify(), "; by hand\n\n[A]\nx=5\nnonsense\nz=true\n\n[B]\ny=2\n\n[C]\nw=new\n");
});

Deno.test("any text comes back as the one value that it was", () => {
  const text = fc.oneof(
    fc.string({ unit: "binary" }),
    fc.string({ unit: fc.constantFrom(..."\\nr\n\r[]=C: ") }),
  );
  forAll(text, (value) => {
    const config = new Config();
    config.set("A", "key", value);
    assert.equal(Config.parse(config.stringify()).getString("A", "key"), value);
  });
  assert.throws(() => new Config().set("A", "x\n[B]", 1), /cannot hold that name/);
});

Deno.test("any damaged file is read, and keeps its values when it is changed and read again", () => {
  const whole = fc.constant("; note\n[A]\nx=1\ny=a\\nb\n\n[B]\nx=2\n");
  forAll(damaged(whole, "[]=;#\\\n\r\0 \ufeff"), (text) => {
    const config = Config.parse(text);
    const values = (each) => ["Ax", "Ay", "Bx"].map(([section, name]) => each.getString(section, name));
    config.set("C", "z", 3);
    const again = Config.parse(config.stringify());
    assert.deepEqual([values(again), again.getInt("C", "z")], [values(Config.parse(text)), 3]);
  });
});

Deno.test("each type has a value over a default, and only the value is saved", () => {
  const types = [
    [
      obs.config_set_string,
      obs.config_get_string,
      obs.config_set_default_string,
      obs.config_get_default_string,
      "a",
      "b",
    ],
    [obs.config_set_int, obs.config_get_int, obs.config_set_default_int, obs.config_get_default_int, 1, -2],
    [
      obs.config_set_uint,
      obs.config_get_uint,
      obs.config_set_default_uint,
      obs.config_get_default_uint,
      1,
      2,
    ],
    [
      obs.config_set_bool,
      obs.config_get_bool,
      obs.config_set_default_bool,
      obs.config_get_default_bool,
      true,
      false,
    ],
    [
      obs.config_set_double,
      obs.config_get_double,
      obs.config_set_default_double,
      obs.config_get_default_double,
      0.5,
      1.5,
    ],
  ];
  for (const [set, get, setDefault, getDefault, usual, own] of types) {
    const config = Object.assign(new Config(), { path: scratch("basic.ini") });
    setDefault(config, "S", "k", usual);
    assert.equal(obs.config_save(config), obs.CONFIG_SUCCESS);
    set(config, "S", "k", own);
    obs.config_save_safe(config, "tmp", "bak");
    assert.deepEqual([get(Config.read(config.path), "S", "k"), getDefault(config, "S", "k")], [own, usual]);
    assert.equal(Deno.readTextFileSync(`${config.path}.bak`), "");
    assert.ok(obs.config_remove_value(config, "S", "k"));
    assert.equal(get(config, "S", "k"), usual);
    assert.ok(obs.config_has_default_value(config, "S", "k") && !obs.config_has_user_value(config, "S", "k"));
  }
});

Deno.test("a configuration without a file says that it cannot be saved", () => {
  using log = logged();
  assert.equal(obs.config_save(new Config()), obs.CONFIG_ERROR);
  assert.match(log.lines[0], /it has no file/);
});
