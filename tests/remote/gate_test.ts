import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { LIMITS } from "../../src/base/limits.ts";
import { callerOf, Gate } from "../../src/remote/gate.ts";
import { sha256 } from "../../src/remote/page/sha256.js";
import { logged } from "../support/logged.ts";

Deno.test("the page's own SHA-256 agrees with the system's, across the ends of blocks", () => {
  for (let length = 0; length < 200; length++) {
    const text = "x".repeat(length) + (length % 3 ? "" : "é密🎥");
    assert.equal(sha256(text), createHash("sha256").update(text).digest("base64"));
  }
});

Deno.test("a caller is let in again after the lockout, and an answer fits only its own challenge", () => {
  using _ = logged();
  let time = 0;
  const gate = new Gate("open", () => time);
  const challenge = gate.challenge();
  const answer = sha256(sha256(`open${challenge.salt}`) + challenge.challenge);
  for (let count = 0; count < LIMITS.remoteWrongPasswords; count++) {
    assert.throws(() => gate.admit("a", gate.challenge(), answer), /wrong/);
  }
  assert.throws(() => gate.admit("a", challenge, answer), /Too many/);
  gate.admit("b", challenge, answer);
  time += LIMITS.remoteLockoutMs;
  gate.admit("a", challenge, answer);
});

Deno.test("only a page that was opened by address counts as the operator's", () => {
  const own = (host, origin) => callerOf("127.0.0.1", { host, origin }) === "127.0.0.1";
  assert.ok(own("127.0.0.1:1", "http://127.0.0.1:1") && own("[::1]:1", "http://[::1]:1"));
  assert.ok(!own("127.0.0.1:1", "http://127.0.0.1:2") && !own("127.0.0.1:1", "null"));
  assert.ok(!own("example.invalid:1", "http://example.invalid:1"));
});
