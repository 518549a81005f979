import assert from "node:assert/strict";
import { setImmediate } from "node:timers/promises";
import { CallbackList } from "../../src/base/callback_list.ts";
import { Owner } from "../../src/base/owner.ts";
import { logged } from "../support/logged.ts";

Deno.test("an owner takes back what it registered, also after an await, and nobody else's", async () => {
  const [owner, list, heard] = [new Owner("script"), new CallbackList("a listener"), []];
  await Owner.run(owner, async () => {
    list.add(() => heard.push("early"));
    await setImmediate();
    list.add(() => heard.push("late"));
  });
  list.add(() => heard.push("engine"));
  list.call();
  owner[Symbol.dispose]();
  list.call();
  assert.deepEqual(heard, ["early", "late", "engine", "engine"]);
});

Deno.test("what a callback registers belongs to the callback's owner, not to its caller's", () => {
  const [first, second, list] = [new Owner("first"), new Owner("second"), new CallbackList("a listener")];
  const owners = [];
  Owner.run(first, () => list.add(() => owners.push(Owner.current)));
  list.add(() => owners.push(Owner.current));
  Owner.run(second, () => list.call());
  assert.deepEqual(owners, [first, undefined]);
});

Deno.test("a registration that outlives its owner does not stay", async () => {
  const [owner, list] = [new Owner("script"), new CallbackList("a listener")];
  owner[Symbol.dispose]();
  Owner.run(owner, () => list.add(() => {}));
  await setImmediate();
  assert.equal(list.size, 0);
});

Deno.test("a callback that throws or rejects is logged with its owner, and the others run", async () => {
  using log = logged();
  const [list, heard] = [new CallbackList("a listener"), []];
  Owner.run(new Owner("show.ts"), () => {
    list.add(() => assert.fail("thrown"));
    list.add(() => Promise.reject(new Error("rejected")));
  });
  list.add(() => heard.push("last"));
  list.call();
  await setImmediate();
  assert.deepEqual(heard, ["last"]);
  assert.deepEqual(log.lines, [
    "[show.ts] a listener failed: thrown",
    "[show.ts] a listener failed: rejected",
  ]);
});

Deno.test("a callback that throws what cannot be printed still does not reach its caller", () => {
  using log = logged();
  const list = new CallbackList("a listener");
  list.add(() => {
    throw Object.create(null);
  });
  list.call();
  assert.equal(log.lines.length, 1);
});

Deno.test("clean-ups run newest first, past one that throws", () => {
  using log = logged();
  const [owner, undone] = [new Owner("script"), []];
  owner.own(() => undone.push(1));
  owner.own(() => assert.fail("boom"));
  owner.own(() => undone.push("disowned"))();
  owner.own(() => undone.push(2));
  owner[Symbol.dispose]();
  assert.deepEqual([undone, log.lines], [[2, 1], ["[script] a clean-up failed: boom"]]);
});
