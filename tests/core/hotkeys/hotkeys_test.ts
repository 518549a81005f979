import assert from "node:assert/strict";
import * as obs from "../../../mod.ts";
import { offlineStudio } from "../../support/offline_studio.ts";

const microphone = obs.defineSource({ id: "microphone", create: () => ({}) });

Deno.test("a hotkey is pressed by name, and a wrong name gets a suggestion", async () => {
  await using studio = await offlineStudio();
  const heard = [];
  studio.hotkeys.register("goal", (pressed) => heard.push(pressed));
  studio.hotkeys.trigger("goal");
  assert.deepEqual(heard, [true, false]);
  assert.throws(() => studio.hotkeys.trigger("gaol!"), /Unknown hotkey "gaol!"/);
  assert.throws(() => studio.hotkeys.trigger("goals"), /did you mean "goal"/);
});

Deno.test("injected keys press only what is bound to exactly them, and let go whatever the modifiers", async () => {
  await using studio = await offlineStudio();
  const heard = [];
  studio.hotkeys.register("plain", (pressed) => heard.push(`plain ${pressed}`), { keys: "F1" });
  studio.hotkeys.register("both", (pressed) => heard.push(`both ${pressed}`), { keys: "Ctrl+Shift+f1" });
  const modifiers = obs.INTERACT_CONTROL_KEY | obs.INTERACT_SHIFT_KEY;
  obs.obs_hotkey_inject_event({ key: "OBS_KEY_F1", modifiers }, true);
  obs.obs_hotkey_inject_event({ key: "OBS_KEY_F1", modifiers }, true);
  obs.obs_hotkey_inject_event({ key: "OBS_KEY_F1", modifiers: 0 }, false);
  assert.deepEqual(heard, ["both true", "both false"]);
  assert.throws(() => studio.hotkeys.inject("F1+F2", true), /write them as/);
});

Deno.test("bindings are saved and loaded in OBS's form, and the engine signals each step", async () => {
  await using studio = await offlineStudio();
  const [signals, heard] = [[], []];
  for (const name of ["hotkey_register", "hotkey_bindings_changed", "hotkey_unregister"]) {
    studio.on(name, ({ hotkey }) => signals.push(`${name} ${hotkey.name}`));
  }
  const callback = (pressed) => heard.push(pressed);
  const id = obs.obs_hotkey_register_frontend("next", "Next", callback);
  const saved = { control: true, key: "OBS_KEY_N", unknown: 1 };
  obs.obs_hotkey_load(id, [obs.Settings.from(saved)]);
  assert.deepEqual(obs.obs_hotkey_save(id).map((each) => each.toObject()), [saved]);
  obs.obs_hotkey_inject_event("Ctrl+N", true);
  obs.obs_hotkey_trigger_routed_callback(id, false);
  obs.obs_hotkey_unregister(callback);
  obs.obs_hotkey_inject_event("Ctrl+N", true);
  assert.deepEqual(heard, [true, false]);
  assert.equal(obs.obs_hotkey_save(id), null);
  assert.deepEqual(signals, [
    "hotkey_register next",
    "hotkey_bindings_changed next",
    "hotkey_unregister next",
  ]);
});

Deno.test("one key that is bound to Mute and Unmute toggles", async () => {
  await using studio = await offlineStudio();
  const source = studio.source(microphone);
  for (const name of ["libobs.mute", "libobs.unmute"]) studio.hotkeys.find(name, source).bindings = ["M"];
  const states = [1, 2, 3].map(() => {
    studio.hotkeys.inject("M", true);
    studio.hotkeys.inject("M", false);
    return source.audio.muted;
  });
  assert.deepEqual(states, [true, false, true]);
});

Deno.test("push to talk and push to mute follow their keys", async () => {
  await using studio = await offlineStudio();
  for (const [name, key, whileDown] of [["talk", "pushToTalk", false], ["mute", "pushToMute", true]]) {
    const source = studio.source(microphone);
    source.audio[key].enabled = true;
    assert.equal(source.audio.silenced, !whileDown);
    studio.hotkeys.find(`libobs.push-to-${name}`, source).pressed = true;
    assert.equal(source.audio.silenced, whileDown);
  }
});

Deno.test("a source's bindings are saved with it, also those of a hotkey that has gone, and go with it", async () => {
  await using studio = await offlineStudio();
  const source = studio.source(microphone);
  studio.hotkeys.find("libobs.mute", source).bindings = ["Alt+M"];
  const own = studio.hotkeys.find(obs.obs_hotkey_register_source(source, "own", "Own", () => {}));
  own.bindings = ["O"];
  obs.obs_hotkey_unregister(own.id);
  const saved = obs.saveSource(source);
  assert.deepEqual(saved.toObject().hotkeys, {
    own: [{ key: "OBS_KEY_O" }],
    "libobs.mute": [{ alt: true, key: "OBS_KEY_M" }],
  });
  source.remove();
  assert.deepEqual([...studio.hotkeys], []);

  using loaded = obs.loadSources([saved])[0];
  using created = obs.obs_source_create("microphone", "Other", null, saved.getObject("hotkeys"));
  studio.hotkeys.inject("Alt+M", true);
  assert.deepEqual([loaded.audio.muted, created.audio.muted], [true, true]);
});
