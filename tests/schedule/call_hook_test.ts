import assert from "node:assert/strict";
import { join } from "node:path";
import { callHook } from "../../src/schedule/call_hook.ts";
import { logged } from "../support/logged.ts";
import { scratch } from "../support/scratch.ts";

const parts = [{ path: "/a b/$(x).mkv", started: 0 }, { path: "/c;d.mkv", started: 1000 }];
const run = { id: "t", task: "talk", start: 0, end: 2000, status: "done", attempts: 1, parts };

Deno.test("a command gets the files as arguments, and the run on its input and in its environment", async () => {
  const folder = scratch();
  const script = 'cat > run.json; printf "%s\\n" "$SHOWRUNNER_TASK" "$SHOWRUNNER_STATUS" "$@" > told';
  await callHook("afterRun", ["sh", "-c", script, "sh", "{files}"], run, folder);
  assert.equal(Deno.readTextFileSync(join(folder, "told")), "talk\ndone\n/a b/$(x).mkv\n/c;d.mkv\n");
  assert.equal(JSON.parse(Deno.readTextFileSync(join(folder, "run.json"))).end, "1970-01-01T00:00:02.000Z");
});

Deno.test("a webhook is posted the run, again after a server's error, and its path stays secret", async () => {
  using log = logged();
  const [answers, bodies] = [[503, 204, 404], []];
  await using server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, async (request) => {
    bodies.push(await request.json());
    return new Response(null, { status: answers.shift() });
  });
  const host = `127.0.0.1:${server.addr.port}`;
  await callHook("afterRun", `http://${host}/T0KEN`, run, ".");
  assert.deepEqual(bodies.map(({ files }) => files), Array(2).fill(parts.map(({ path }) => path)));
  await callHook("afterRun", `http://${host}/T0KEN`, run, ".");
  assert.deepEqual(log.lines, [`talk: The hook "afterRun" failed: ${host} answered 404`]);
});

Deno.test("a hook that fails is logged, and throws nothing", async () => {
  using log = logged();
  for (const hook of [() => Promise.reject(new Error("no")), ["false"], ["./absent"]]) {
    await callHook("onFailure", hook, run, scratch());
  }
  assert.deepEqual(log.lines.map((line) => line.split("failed: ")[1]), [
    "no",
    '"false" ended with code 1',
    'cannot start "./absent": there is no such file',
  ]);
});
