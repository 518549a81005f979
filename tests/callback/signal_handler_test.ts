import assert from "node:assert/strict";
import { Owner } from "../../src/base/owner.ts";
import { SignalHandler } from "../../src/callback/signal_handler.ts";

function handler() {
  const signals = new SignalHandler();
  signals.declare("void volume(in out float level)");
  return signals;
}

Deno.test("listeners share the parameters, and their changes reach the sender", () => {
  const signals = handler();
  signals.on("volume", (parameters) => parameters.level *= 2);
  signals.connect("volume", (call) => call.set("level", call.float("level") + 1));
  assert.deepEqual(signals.emit("volume", { level: 3 }), { level: 7 });
});

Deno.test("a listener that leaves skips nobody, and one that joins waits for the next signal", () => {
  const [signals, heard] = [handler(), []];
  const first = signals.on("volume", () => {
    heard.push("first");
    first.cancel();
    signals.on("volume", () => heard.push("joined"));
  });
  signals.on("volume", () => heard.push("second"));
  signals.emit("volume", {});
  signals.emit("volume", {});
  assert.deepEqual(heard, ["first", "second", "second", "joined"]);
});

Deno.test("a listener can send its own signal", () => {
  const [signals, heard] = [handler(), []];
  signals.on("volume", ({ level }) => level > 0 && signals.emit("volume", { level: level - 1 }));
  signals.on("volume", ({ level }) => heard.push(level));
  signals.emit("volume", { level: 2 });
  assert.deepEqual(heard, [0, 1, 2]);
});

Deno.test("once gives the next signal, or rejects when it is aborted", async () => {
  const [signals, abort] = [handler(), new AbortController()];
  const [next, aborted] = [signals.once("volume"), signals.once("volume", { signal: abort.signal })];
  abort.abort();
  for (const level of [1, 2]) signals.emit("volume", { level });
  await assert.rejects(aborted, { name: "AbortError" });
  assert.deepEqual(await next, { level: 1 });
});

Deno.test("a misspelt signal is refused with a suggestion", () => {
  assert.throws(() => handler().on("volme", () => {}), /Unknown signal "volme": did you mean "volume"\?/);
  assert.throws(() => handler().once("volme"), /Unknown signal "volme"/);
});

Deno.test("a script's listeners go with it", () => {
  const [signals, owner, heard] = [handler(), new Owner("script"), []];
  Owner.run(owner, () => {
    signals.on("volume", () => heard.push("one"));
    signals.connectAll(() => heard.push("all"));
  });
  signals.emit("volume", {});
  owner[Symbol.dispose]();
  signals.emit("volume", {});
  assert.deepEqual(heard, ["one", "all"]);
});
