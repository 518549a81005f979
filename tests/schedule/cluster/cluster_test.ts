import assert from "node:assert/strict";
import { setTimeout as delay } from "node:timers/promises";
import { readHistory, Scheduler, ScheduleWorker } from "../../../mod.ts";
import { LEASE_MS } from "../../../src/schedule/cluster/exchange.ts";
import { freePort } from "../../support/camera.ts";
import { logged } from "../../support/logged.ts";
import { assertPartsFollow } from "../../support/parts.ts";
import { RedisServer } from "../../support/redis_server.ts";
import { partOnDisk, scheduleFile, slotIn } from "../../support/schedules.ts";
import { scratch } from "../../support/scratch.ts";
import { showrunner } from "../../support/scripts.ts";
import { timecodeClip } from "../../support/timecode_clip.ts";
import { until } from "../../support/until.ts";

const input = await timecodeClip();

Deno.test("a recording outlives a restart of Redis, and another worker takes over from a killed one", async () => {
  using _log = logged();
  await using redis = await new RedisServer().start();
  await using a = showrunner(["worker", "--redis", redis.url, "--name", "a"]);
  await using b = showrunner(["worker", "--redis", redis.url, "--name", "b"]);
  const { path, state } = scheduleFile({ tasks: [{ name: "talk", ...slotIn(0, "10m"), input }] });
  await using _scheduler = await Scheduler.start(path, { redis: redis.url });
  await until(() => [a, b].every(({ stderr }) => stderr.includes("is ready")));
  const { parts: [{ worker }] } = await partOnDisk(state, 1);
  const [busy, idle] = worker === "a" ? [a, b] : [b, a];

  await redis[Symbol.asyncDispose]();
  await redis.start();
  await until(() => [a, b].every(({ stderr }) => stderr.includes("is back")));
  // By now the idle worker has been offered the run anew.
  await delay(LEASE_MS + 1500);
  assert.doesNotMatch(idle.stderr, /Taking/);
  assert.doesNotMatch(busy.stderr, /The run is/);

  const killed = Date.now();
  await busy.signal("SIGKILL");
  await partOnDisk(state, 2);
  assert.equal((await idle.signal("SIGTERM")).code, 0);
  const run = await until(async () =>
    (await readHistory(state)).find(({ status }) => status === "interrupted")
  );
  assert.deepEqual(run.parts.map((part) => part.worker), worker === "a" ? ["a", "b"] : ["b", "a"]);
  assert.ok(run.parts[0].ended >= killed - 2000, "the first part ended before its worker was killed");
  await assertPartsFollow(run);
});

Deno.test("two schedulers start each slot once, on a worker with its label and room for it", async () => {
  using _log = logged();
  await using redis = await new RedisServer().start();
  const own = scratch();
  await using _hall = await ScheduleWorker.start({
    redis: redis.url,
    name: "hall",
    labels: ["hall: 1"],
    state: own,
  });
  await using _other = await ScheduleWorker.start({ redis: redis.url, name: "other", capacity: 4 });
  const hooks = [];
  const script = scheduleFile({}, {
    "show.ts": "await new Promise((resolve) => setTimeout(resolve, 1000));",
  });
  const task = (name, label, duration) => ({
    name,
    label,
    ...slotIn(0, duration),
    script: `${script.folder}/show.ts`,
  });
  const schedule = {
    tasks: [task("one", "hall: 1", "10m"), task("two", "hall: 1", "10m"), task("three", "attic", "1s")],
    afterRun: ({ task }) => hooks.push(`${task} done`),
    onFailure: ({ task }) => task === "three" && hooks.push(`${task} failed`),
  };
  const states = [scratch(), scratch()];
  await using schedulers = new AsyncDisposableStack();
  for (const state of states) schedulers.use(await Scheduler.start(schedule, { redis: redis.url, state }));

  const ended = async (state) =>
    (await readHistory(state)).filter(({ status }) => status !== "running").length;
  let most = 0;
  await until(async () => {
    most = Math.max(most, (await readHistory(own)).filter(({ status }) => status === "running").length);
    return await ended(states[0]) === 3 && await ended(states[1]) === 3;
  });
  await schedulers.disposeAsync();
  for (const state of states) {
    const runs = (await readHistory(state)).map((
      { task, status, attempts, error },
    ) => [task, status, attempts, error]);
    assert.deepEqual(runs.sort(), [
      ["one", "done", 1, undefined],
      ["three", "missed", 0, 'No worker with the label "attic" has taken it'],
      ["two", "done", 1, undefined],
    ]);
  }
  assert.deepEqual([most, (await readHistory(own)).length], [1, 2]);
  assert.deepEqual(hooks.sort(), ["one done", "three failed", "two done"]);
});

Deno.test("a Redis that cannot be reached is refused, without its password", async () => {
  const host = `127.0.0.1:${freePort()}`;
  await assert.rejects(ScheduleWorker.start({ redis: `redis://:hunter22@${host}` }), ({ message }) => {
    return message.startsWith(`Cannot reach Redis at ${host}: `) && !message.includes("hunter22");
  });
  await assert.rejects(
    Scheduler.start({ tasks: [] }, { redis: host, state: scratch() }),
    /write it as redis:/,
  );
});
