import assert from "node:assert/strict";
import { decodeText, readTextFile } from "../../src/base/text_file.ts";
import { scratch } from "../support/scratch.ts";
import { TEXT_ENCODINGS } from "../support/text_encodings.ts";

Deno.test("a text reads the same in every encoding", async () => {
  for (const text of ["Grüße\nà tous\n", "7", "café", "é", ""]) {
    for (const [name, encode] of Object.entries(TEXT_ENCODINGS)) {
      const path = scratch("title.txt");
      await Deno.writeFile(path, encode(text));
      assert.equal(await readTextFile(path), text, name);
    }
  }
});

Deno.test("UTF-16 without a mark is found in other scripts too", () => {
  for (const text of ["Привет, мир", "第3週 講義", "Go 🎬"]) {
    for (const name of ["UTF-16 LE", "UTF-16 BE"]) assert.equal(decodeText(TEXT_ENCODINGS[name](text)), text);
  }
});

Deno.test("Windows-1252 has its own quotes and the euro sign", () => {
  assert.equal(decodeText(Uint8Array.of(0x93, 0x35, 0x80, 0x94)), "“5€”");
});

Deno.test("UTF-8 that is cut inside its last character keeps the others", () => {
  assert.equal(decodeText(new TextEncoder().encode("日本語").slice(0, -1)), "日本");
});

Deno.test("one stray byte does not spoil the rest of a UTF-8 text, and each guess is reported", () => {
  const guesses = [];
  const read = (...bytes) => decodeText(Uint8Array.from(bytes), (guess) => guesses.push(guess));
  const hello = new TextEncoder().encode("Привет");
  assert.deepEqual([read(...hello), read(0xe9, 0x20, ...hello), read(0xe9, 0x20)], [
    "Привет",
    "\ufffd Привет",
    "é ",
  ]);
  assert.deepEqual(guesses, ["has bytes that are not UTF-8", "is not UTF-8, and is read as Windows-1252"]);
});
