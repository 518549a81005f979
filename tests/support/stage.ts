import assert from "node:assert/strict";
import { setTimeout as delay } from "node:timers/promises";
import { core } from "../../src/core/running.ts";
import { shimStatus } from "../../src/media/shim.ts";
import { numberOf, onsets } from "./clips.ts";
import { offlineStudio } from "./offline_studio.ts";
import { range } from "./range.ts";

/** The number of a frame in which the source shows nothing. */
export const BLANK = -1;

/** Declares a test twice: with the shim, and without. */
export function testBothWays(name, body) {
  for (const shim of [true, false]) Deno.test(`${name} (${shim ? "shim" : "binary"})`, () => body(shim));
}

/** Asserts that each flash has its beep within a frame. */
export function assertInSync(flashes, beeps) {
  const count = Math.min(flashes.length, beeps.length);
  const apart = range(0, count).map((i) => Math.abs(flashes[i] - beeps[i]));
  assert(
    count > 0 && apart.every((seconds) => seconds <= 1 / 30),
    `flashes at ${flashes}, beeps at ${beeps}`,
  );
}

/** Shows one source at a time over a blue ground, and notes a pixel of each frame and all of the left channel. */
export class Stage {
  lumas = [];
  /** Which frames of a `counting` clip were shown. */
  numbers = [];
  samples = [];

  static async open({ shim = true, ...options } = {}) {
    const studio = await offlineStudio({ width: 64, height: 36, colorSpace: "601", shim, ...options });
    assert.equal(shimStatus().path !== undefined, shim, shimStatus().problem);
    return new Stage(studio);
  }

  constructor(readonly studio) {
    studio.canvas.channels.set(0, studio.color("#00f"));
    studio.canvas.video.subscribe(({ data: [luma, chroma], linesize }) => {
      this.lumas.push(luma[30 * linesize[0] + 56]);
      this.numbers.push(chroma[15 * linesize[1] + 56] > 200 ? BLANK : numberOf(this.lumas.at(-1)));
    });
    core().audio.subscribe(0, ({ data, frames }) => this.samples.push(...data[0].subarray(0, frames)));
  }

  get flashes() {
    return onsets(this.lumas, 30, 128);
  }

  get beeps() {
    return onsets(this.samples, 48000, 0.1);
  }

  /** The first sample that is not silent, and the one after the last. */
  get audible() {
    return [this.samples.findIndex(Boolean), this.samples.findLastIndex(Boolean) + 1];
  }

  source(id, settings, name?) {
    return this.studio.source(id, settings, { name });
  }

  show(source) {
    this.studio.canvas.channels.set(1, source);
    return source;
  }

  /** Collects the names of signals as they come. */
  listen(source, signals) {
    const heard = [];
    for (const name of signals) source.on(name, () => heard.push(name));
    return heard;
  }

  async frames(count) {
    const { clock, loop } = core();
    await clock.sleep(Math.max(0, loop.grid.timeOf(loop.nextFrame + count) - clock.now()) / 1e6);
    await this.studio.canvas.video.drained();
  }

  async until(condition) {
    for (const deadline = Date.now() + 60_000; !condition();) {
      assert(Date.now() < deadline, `waited in vain for ${condition}`);
      await (core().clock.offline ? this.frames(1) : delay(50));
    }
  }

  [Symbol.asyncDispose]() {
    return this.studio.close();
  }
}
