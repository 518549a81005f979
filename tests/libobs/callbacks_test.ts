import assert from "node:assert/strict";
import * as obs from "../../src/libobs/mod.ts";
import { logged } from "../support/logged.ts";

Deno.test("calldata keeps each type apart until it is emptied", () => {
  for (const empty of [obs.calldata_init, obs.calldata_free, obs.calldata_destroy]) {
    const [call, pointer] = [obs.calldata_create(), {}];
    obs.calldata_set_int(call, "i", 2.9);
    obs.calldata_set_float(call, "f", 0.5);
    obs.calldata_set_bool(call, "b", true);
    obs.calldata_set_string(call, "s", "text");
    obs.calldata_set_ptr(call, "p", pointer);
    const read = () => [
      obs.calldata_int(call, "i"),
      obs.calldata_float(call, "f"),
      obs.calldata_bool(call, "b"),
      obs.calldata_string(call, "s"),
      obs.calldata_ptr(call, "p") === pointer,
    ];
    assert.deepEqual(read(), [2, 0.5, true, "text", true]);
    assert.deepEqual([obs.calldata_int(call, "s"), obs.calldata_ptr(call, "i")], [0, null]);
    empty(call);
    assert.deepEqual(read(), [0, 0, false, null, false]);
  }
});

Deno.test("a list of signals is declared past a malformed one, up to its null", () => {
  using log = logged();
  const [handler, heard] = [obs.signal_handler_create(), []];
  assert.equal(
    obs.signal_handler_add_array(handler, ["void a()", "void", "void b()", null, "void c()"]),
    false,
  );
  const listener = (signal) => heard.push(signal);
  obs.signal_handler_connect_global(handler, listener);
  for (const signal of "abc") obs.signal_handler_signal(handler, signal, null);
  obs.signal_handler_disconnect_global(handler, listener);
  obs.signal_handler_signal(handler, "a", null);
  assert.deepEqual([heard, log.lines.length], [["a", "b"], 1]);
});

Deno.test("a handler outlives its destruction while a listener holds a reference", () => {
  const [handler, heard] = [obs.signal_handler_create(), []];
  const holder = () => heard.push("holder");
  const signal = () => (obs.signal_handler_signal(handler, "ping", obs.calldata_create()), heard.splice(0));
  obs.signal_handler_add(handler, "void ping()");
  obs.signal_handler_connect(handler, "ping", () => heard.push("plain"));
  obs.signal_handler_connect_ref(handler, "ping", holder);
  obs.signal_handler_connect_ref(handler, "ping", holder);
  obs.signal_handler_destroy(handler);
  assert.deepEqual(signal(), ["plain", "holder", "holder"]);
  obs.signal_handler_disconnect(handler, "ping", holder);
  assert.deepEqual(signal(), ["plain", "holder"]);
  obs.signal_handler_disconnect(handler, "ping", holder);
  assert.deepEqual(signal(), []);
});

Deno.test("a procedure answers in its calldata until its handler is destroyed", () => {
  using log = logged();
  const [handler, call] = [obs.proc_handler_create(), obs.calldata_create()];
  obs.proc_handler_add(handler, "void answer(out int n)", (call) => obs.calldata_set_int(call, "n", 42));
  assert.deepEqual([obs.proc_handler_call(handler, "answer", call), obs.calldata_int(call, "n")], [true, 42]);
  obs.proc_handler_destroy(handler);
  assert.equal(obs.proc_handler_call(handler, "answer", call), false);
  assert.deepEqual(log.lines, ['Unknown procedure "answer"']);
});

Deno.test("a null handle gives the neutral value, and the log names the function", () => {
  using log = logged();
  assert.equal(obs.calldata_int(null, "n"), 0);
  assert.deepEqual(log.lines, ["calldata_int was given a null handle"]);
});
