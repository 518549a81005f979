import assert from "node:assert/strict";
import { join } from "node:path";
import { DatabaseSync } from "node:sqlite";
import { readHistory, Scheduler } from "../../../mod.ts";
import { logged } from "../../support/logged.ts";
import { ManualClock } from "../../support/manual_clock.ts";
import { scratch } from "../../support/scratch.ts";
import version1 from "./history_v1.sql" with { type: "text" };

function stateFrom(sql) {
  const state = scratch();
  const database = new DatabaseSync(join(state, "history.sqlite"));
  database.exec(sql);
  database.close();
  return state;
}

Deno.test("a history of schema version 1 opens, and a scheduler goes on from it", async () => {
  using _log = logged();
  const clock = new ManualClock("2027-03-02T12:00Z");
  const tasks = [{ name: "news", cron: "0 9 * * *", duration: "1h", input: "a.mkv" }];
  await using scheduler = await Scheduler.start({ timezone: "UTC", tasks }, {
    state: stateFrom(version1),
    clock,
  });
  await clock.jumpTo();
  const [first, ...later] = scheduler.history();
  assert.deepEqual([first.status, first.attempts, first.error], ["partial", 2, "It was interrupted"]);
  assert.deepEqual(first.parts.map(({ path, bytes, worker, deleted }) => [path, bytes, worker, deleted]), [
    ["/srv/news.mkv", 1000, undefined, 1803990000000],
    ["/srv/news-part2.mkv", 5000, "hall", undefined],
  ]);
  assert.deepEqual(later.map(({ id, status }) => [id, status]), [[
    "news@2027-03-02T09:00:00.000Z",
    "missed",
  ]]);
});

Deno.test("a history that is newer or damaged is refused, and left as it is", async () => {
  const [newer, damaged] = [stateFrom("PRAGMA user_version = 999"), scratch()];
  Deno.writeTextFileSync(join(damaged, "history.sqlite"), "notes ".repeat(100));
  for (const [state, cause] of [[newer, /version 999, which needs a newer/], [damaged, /not a database/]]) {
    const before = Deno.readFileSync(join(state, "history.sqlite"));
    await assert.rejects(readHistory(state), cause);
    await assert.rejects(Scheduler.start({ tasks: [] }, { state }), cause);
    assert.deepEqual(Deno.readFileSync(join(state, "history.sqlite")), before);
  }
});
