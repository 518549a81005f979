import assert from "node:assert/strict";
import * as obs from "../../../mod.ts";
import { countingShow } from "../../support/counting_show.ts";
import { lumas } from "../../support/inspect_media.ts";
import { logged } from "../../support/logged.ts";
import { scratch } from "../../support/scratch.ts";

function record(video: obs.Encoder, audio: obs.Encoder) {
  const path = scratch("drill.mkv");
  const output = obs.obs_output_create("ffmpeg_muxer", "recording", obs.Settings.from({ path }), null);
  obs.obs_output_set_video_encoder(output, video);
  obs.obs_output_set_audio_encoder(output, audio, 0);
  const stopped = new Promise((resolve) => output.on("stop", ({ code }) => resolve(code)));
  assert.ok(obs.obs_output_start(output));
  const frames = async () => (await lumas(path)).length;
  return { output, stopped, frames, [Symbol.dispose]: () => output.release() };
}

const FAULTS = [
  ["dies", () => Promise.reject(new Error("the card fell out")), /the card fell out/],
  ["hangs", () => new Promise(() => {}), /has not answered/],
] as const;

for (const [what, fault, message] of FAULTS) {
  Deno.test(`when an encoder ${what}, its recording stops with the reason and plays, and another goes on`, async () => {
    await using show = await countingShow();
    using _log = logged();
    using healthy = obs.Encoder.video("obs_x264", "healthy");
    obs.obs_register_encoder({
      ...healthy.info,
      id: "doomed",
      encode(state, frame) {
        if (frame.pts < 20) return healthy.info.encode(state, frame);
        doomed.timeout = 100;
        return fault();
      },
    });
    using doomed = obs.Encoder.video("doomed", "doomed", { tune: "zerolatency" });
    using sound = obs.Encoder.audio("ffmpeg_aac", "sound");
    using lost = record(doomed, sound);
    using kept = record(healthy, sound);
    await show.sleep(2000);
    obs.obs_output_stop(kept.output);
    assert.deepEqual(await Promise.all([lost.stopped, kept.stopped]), [
      obs.OBS_OUTPUT_ENCODE_ERROR,
      obs.OBS_OUTPUT_SUCCESS,
    ]);
    assert.match(obs.obs_output_get_last_error(lost.output), message);
    assert.deepEqual([await lost.frames(), await kept.frames()], [20, 60]);
  });
}
