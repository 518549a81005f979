import assert from "node:assert/strict";
import { LIMITS, nextSlots, Profile, SceneCollection, Studio } from "../../mod.ts";
import manual from "../../docs/limits.md" with { type: "text" };
import { scratch } from "../support/scratch.ts";

Deno.test("the manual states every limit, with its value", () => {
  const stated = [...manual.matchAll(/^\| `(\w+)` +\| (\d+)( MiB| s)? /gm)].map(([, name, count, unit]) => {
    const factor = unit === " MiB" ? 2 ** 20 : name.endsWith("Ms") ? 1000 : 1;
    return [name, count * factor];
  });
  assert.deepEqual(Object.fromEntries(stated), LIMITS);
});

Deno.test("a collection, a profile, a schedule or a calendar that is too long is refused", async () => {
  const [json, ini] = [scratch("long.json"), scratch("basic.ini")];
  for (const path of [json, ini]) {
    using file = Deno.createSync(path);
    file.truncateSync(LIMITS.documentBytes + 1);
  }
  const refusal = /(long\.json|basic\.ini)": it is larger than the limit of 128 MiB/;
  assert.throws(() => SceneCollection.read(json), refusal);
  assert.throws(() => Profile.read(ini.replace("basic.ini", "")), refusal);
  await assert.rejects(nextSlots(json, 1), refusal);
  await assert.rejects(nextSlots({ tasks: [{ name: "a", calendar: json, input: "a.mkv" }] }, 1), refusal);
});

Deno.test("a file that never ends is refused too", () => {
  assert.throws(() => SceneCollection.read("/dev/zero"), /larger than the limit/);
});

Deno.test("a canvas or a sample rate past its limit is refused", async () => {
  const open = (options) => Studio.open({ clock: "offline", width: 64, height: 36, ...options });
  await assert.rejects(open({ width: LIMITS.pictureSide + 2 }), /1 to 16384 pixels/);
  await assert.rejects(open({ sampleRate: LIMITS.lowestSampleRate - 1 }), /1000 to 768000 Hz/);
  await assert.rejects(open({ sampleRate: LIMITS.highestSampleRate + 1 }), /1000 to 768000 Hz/);
});
