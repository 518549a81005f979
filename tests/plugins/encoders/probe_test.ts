import assert from "node:assert/strict";
import { join } from "node:path";
import { setLogHandler } from "../../../src/base/log.ts";
import { Encoder } from "../../../src/core/encoder/encoder.ts";
import { core } from "../../../src/core/running.ts";
import { loadShim } from "../../../src/media/shim.ts";
import { videoRecipes } from "../../../src/plugins/encoders/catalogue.ts";
import { bestVideoEncoder, probeEncoders, registerVideoEncoders } from "../../../src/plugins/encoders/mod.ts";
import { nvenc } from "../../../src/plugins/encoders/hardware/nvenc.ts";
import { ProbeCache } from "../../../src/plugins/encoders/probe_cache.ts";
import { probeVideo } from "../../../src/plugins/encoders/probe_encoders.ts";
import { x264 } from "../../../src/plugins/encoders/software/x264.ts";
import { BOTH_WAYS, countingShow } from "../../support/counting_show.ts";
import { logged } from "../../support/logged.ts";
import { range } from "../../support/range.ts";
import { scratch } from "../../support/scratch.ts";
import { Take } from "../../support/take.ts";
import { withVariable } from "../../support/with_variable.ts";

/** The hardware encoders for which this machine has no device. */
const absent = videoRecipes.filter(({ hardware }) => hardware?.find().length === 0);

for (const [way, shim] of BOTH_WAYS) {
  Deno.test(`each hardware trial fails with a reason where the device does not answer, ${way}`, async () => {
    await loadShim(shim);
    const cache = await ProbeCache.open(true);
    for (const recipe of absent) {
      const hardware = { ...recipe.hardware!, find: () => ["/dev/null"] };
      const { works, problem } = await probeVideo({ ...recipe, hardware }, cache);
      assert.equal(works, false, recipe.id);
      assert.match(problem!, new RegExp(`^${recipe.encoder}: .{10,}`));
      assert.doesNotMatch(problem!, /refused the option|process died/);
    }
  });
}

Deno.test("only what passed its trial is offered, and the rest is refused with the reason", async () => {
  await using _show = await countingShow();
  const probes = await probeEncoders();
  assert.deepEqual(probes.filter(({ hardware, works }) => !hardware && !works), []);
  for (const { id, works } of probes) assert.equal(Boolean(core().encoderTypes.find(id)), works, id);
  for (const { id, aliases } of absent) {
    for (const name of [id, ...aliases!]) {
      assert.throws(() => Encoder.video(name, "video"), {
        name: "Refusal",
        message: /on this machine: no .* was found/,
      });
    }
  }
  assert.throws(() => Encoder.video("obs_x265", "video"), /did you mean "obs_x264"/);
});

Deno.test({
  name: "the automatic choice falls back to software where there is no hardware, and says so",
  ignore: absent.length < videoRecipes.filter(({ hardware }) => hardware).length,
  async fn() {
    await using _show = await countingShow();
    const lines: string[] = [];
    const previous = setLogHandler((_level, line) => lines.push(line));
    const choices = (["h264", "hevc", "av1", "prores"] as const).map((codec) => bestVideoEncoder(codec));
    setLogHandler(previous);
    assert.deepEqual(choices, ["obs_x264", "ffmpeg_x265", "ffmpeg_svt_av1", "ffmpeg_prores"]);
    assert.equal(lines.length, 3);
    assert.equal(lines[0], "Encoding h264 in software, with x264: no hardware encoder was found");
  },
});

for (const [way, shim] of BOTH_WAYS) {
  Deno.test({
    name: `the automatic choice passes over hardware that stops working after its probe, ${way}`,
    ignore: !absent.includes(nvenc[0]),
    async fn() {
      await using _show = await countingShow({ shim });
      using log = logged();
      // A card that takes this codec, but only in one profile.
      const card = {
        ...x264,
        id: "card",
        hardware: nvenc[0].hardware,
        defaults: { ...x264.defaults, profile: "baseline" },
      };
      registerVideoEncoders([nvenc[0], card, { ...x264, id: "software" }]);
      const record = async (id: string, settings = {}) => {
        using encoder = Encoder.video(id, "video", settings);
        return await Take.of(encoder, 200);
      };
      const onCard = await record(bestVideoEncoder("h264"));
      assert.deepEqual([(await onCard.probe()).profile, log.lines], ["Constrained Baseline", []]);
      // That profile has no lossless mode.
      const inSoftware = await record(bestVideoEncoder("h264"), { rate_control: "CRF", crf: 0 });
      assert.deepEqual(await inSoftware.numbers(), range(6, 12));
      assert.match(log.lines.join(), /^Encoding h264 in software, with x264: h264_nvenc: .*; libx264: /);
      await assert.rejects(record("jim_nvenc"), /Cannot encode with the encoder "video": h264_nvenc: /);
    },
  });
}

Deno.test("of several devices, the first on which a frame encodes is chosen", async () => {
  await loadShim(true);
  const hardware = { needs: "preset", find: () => ["broken", "fast", "slow"], setting: "preset" };
  const { works, device } = await probeVideo({ ...x264, hardware }, await ProbeCache.open(true));
  assert.deepEqual([works, device], [true, "fast"]);
});

Deno.test("a trial is run again only when its device changes, or the cache is damaged", async () => {
  await loadShim(false);
  const [folder, device] = [scratch(), scratch("device")];
  using _variable = withVariable("SHOWRUNNER_CACHE", folder);
  let trials = 0;
  const start = async (fresh = false) => {
    const cache = await ProbeCache.open(fresh);
    const { problem } = await cache.result(
      "plan",
      [device],
      () => Promise.resolve({ problem: `busy ${++trials}` }),
    );
    cache.save();
    return problem;
  };
  assert.deepEqual([await start(), await start(), await start(true), await start()], [
    "busy 1",
    "busy 1",
    "busy 2",
    "busy 2",
  ]);
  await Deno.writeTextFile(device, "plugged in");
  assert.deepEqual([await start(), await start()], ["busy 3", "busy 3"]);
  const [{ name }] = Deno.readDirSync(join(folder, "encoders"));
  await Deno.truncate(join(folder, "encoders", name), 9);
  assert.equal(await start(), "busy 4");
});
