import assert from "node:assert/strict";
import { setImmediate } from "node:timers/promises";
import { cancelRunningCallback } from "../../src/base/callback.ts";
import { Clock } from "../../src/base/clock.ts";
import { DrivingPromise } from "../../src/base/driving_promise.ts";
import { FrameGrid } from "../../src/base/frame_grid.ts";
import { Owner } from "../../src/base/owner.ts";
import { logged } from "../support/logged.ts";

/** A clock that is stepped every 10 ms, as the frame loop would. */
function running(kind = "offline", start = 0) {
  const clock = Clock.running = new Clock(kind, start);
  const loop = (async () => {
    for (let step = 1; await clock.reach(start + step * 1e7); step++) await setImmediate();
  })();
  return Object.assign(clock, {
    ms: () => Math.round((clock.now() - start) / 1e6),
    async [Symbol.asyncDispose]() {
      clock.stop();
      Clock.running = undefined;
      await loop;
    },
  });
}

async function idle() {
  for (let turn = 0; turn < 20; turn++) await setImmediate();
}

Deno.test("offline time passes during a sleep and no further, whatever timers are set", async () => {
  await using clock = running();
  clock.every(5, () => {});
  await idle();
  assert.equal(clock.ms(), 0);
  await clock.sleep(125);
  await idle();
  assert.equal(clock.ms(), 125);
});

for (const [when, start] of [["at first", 0], ["past 2^53 ns", 2 ** 54]]) {
  Deno.test(`timers fire at their times, and before a sleep that ends with them, ${when}`, async () => {
    await using clock = running("offline", start);
    const heard = [];
    const sleep = clock.sleep(100);
    clock.every(100 / 3, () => heard.push(`every ${clock.ms()}`));
    clock.after(50, () => heard.push(`after ${clock.ms()}`));
    clock.after(60, () => heard.push("cancelled")).cancel();
    await sleep;
    assert.deepEqual(heard, ["every 33", "after 50", "every 67", "every 100"]);
  });
}

Deno.test("a timer can cancel itself, and one that throws goes on", async () => {
  await using clock = running();
  using log = logged();
  let rounds = 0;
  clock.every(10, () => ++rounds === 3 && cancelRunningCallback());
  clock.every(50, () => assert.fail("boom"));
  await clock.sleep(100);
  assert.equal(rounds, 3);
  assert.deepEqual(log.lines, ["a timer failed: boom", "a timer failed: boom"]);
});

Deno.test("a hold stops offline time until its work has settled, even by failing", async () => {
  await using clock = running();
  const work = Promise.withResolvers();
  const resumedAt = clock.hold(work.promise).catch(() => clock.ms());
  const sleep = clock.sleep(50);
  await idle();
  work.reject(new Error("no such file"));
  await sleep;
  assert.deepEqual([await resumedAt, clock.ms()], [0, 50]);
});

Deno.test("a driving promise lets time pass only once it is awaited", async () => {
  await using clock = running();
  const promise = new DrivingPromise((resolve) => clock.after(70, () => resolve("done")));
  await idle();
  assert.equal(clock.ms(), 0);
  assert.equal(await promise, "done");
  await idle();
  assert.equal(clock.ms(), 70);
});

Deno.test("a script's timers and sleeps go with it", async () => {
  await using clock = running();
  const [owner, heard] = [new Owner("script"), []];
  Owner.run(owner, () => {
    clock.every(10, () => heard.push(clock.ms()));
    clock.sleep(1000).then(() => heard.push("woke"));
  });
  await clock.sleep(25);
  owner[Symbol.dispose]();
  await idle();
  assert.equal(clock.ms(), 25);
  await clock.sleep(2000);
  assert.deepEqual(heard, [10, 20]);
});

Deno.test("a real-time sleep does not end early", async () => {
  await using clock = running("realtime");
  await clock.sleep(35);
  assert.ok(clock.ms() >= 35);
});

Deno.test("a duration that is no duration is an error", () => {
  const clock = new Clock("offline");
  for (const ms of [-1, NaN, undefined]) assert.throws(() => clock.sleep(ms), /Cannot wait for/);
  assert.throws(() => clock.every(0, () => {}), /the period must be above 0/);
});

Deno.test("frame times do not drift, and lead back to their index after a year", () => {
  const grid = new FrameGrid(30000, 1001);
  assert.equal(grid.timeOf(30000 * 3600), 1001 * 3600e9);
  for (const index of [0, 1, 29, 1e9]) {
    assert.equal(grid.indexAt(grid.timeOf(index)), index);
    assert.equal(grid.indexAt(grid.timeOf(index) + 1e6), index + 1);
  }
});
