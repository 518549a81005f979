import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { OBS_FONT_BOLD, OBS_FONT_UNDERLINE } from "../../../../mod.ts";
import { logged } from "../../../support/logged.ts";
import { assertNear } from "../../../support/near.ts";
import { offlineStudio } from "../../../support/offline_studio.ts";
import { picture } from "../../../support/picture.ts";
import { scratch } from "../../../support/scratch.ts";

const font = { face: "DejaVu Sans", size: 64 };
const text = (studio, settings) => studio.source("text_ft2_source_v2", { font, ...settings });
const drawn = (studio, settings) => picture(text(studio, settings));
const ink = (pixels) => pixels.count(([, , , alpha]) => alpha > 127);
const same = (a, b) => a.width === b.width && Buffer.from(a.frame.data[0]).equals(b.frame.data[0]);

Deno.test("a text has the size that libobs 29 gives it", async () => {
  await using studio = await offlineStudio();
  const measured = [
    [{ text: "Evening news" }, 443, 77],
    [{ text: "Evening news", font: { ...font, size: 256 } }, 1773, 309],
    [{ text: "Evening news", outline: true }, 447, 81],
    [{ text: "Evening news", drop_shadow: true }, 447, 81],
    [{ text: "Evening news", custom_width: 300, word_wrap: true }, 300, 133],
    [{ text: "Evening news", custom_width: 50 }, 443, 77],
    [{ text: "a\nb\nc" }, 41, 201],
  ] as const;
  for (const [settings, ...size] of measured) {
    const { width, height } = await drawn(studio, settings);
    assertNear([width, height], size, size[1] > 300 ? 3 : 1, JSON.stringify(settings));
  }
});

Deno.test("the two versions differ in their default size", async () => {
  await using studio = await offlineStudio();
  const old = await picture(studio.source("text_ft2_source", { text: "Hello" }));
  const current = await picture(studio.source("text_ft2_source_v2", { text: "Hello" }));
  assertNear(current.width / old.width, 8, 0.2);
});

Deno.test("an updated text is in the very next frame, and an empty one shows nothing", async () => {
  await using studio = await offlineStudio();
  const title = text(studio, { text: "" });
  studio.program = title;
  await studio.sleep(100);
  assert.equal(title.width, 0);
  title.update({ text: "█" });
  (await picture(studio)).assertAt(20, 40, [255, 255, 255]);
  title.update({ text: "  █", color1: 0xff0000ff, color2: 0xff0000ff });
  const after = await picture(studio);
  after.assertAt(20, 40, [0, 0, 0]);
  after.assertAt(60, 40, [255, 0, 0]);
});

Deno.test("the gradient runs down each line, and outline and shadow are black", async () => {
  await using studio = await offlineStudio();
  const faded = await drawn(studio, { text: "H\nH", color1: 0xff0000ff, color2: 0xffff0000 });
  for (const top of [17, 85]) {
    faded.assertAt(9, top + 1, [255, 0, 0, 255], 16);
    faded.assertAt(9, top + 45, [0, 0, 255, 255], 16);
  }
  const outlined = await drawn(studio, { text: "H", outline: true });
  outlined.assertAt(7, 25, [0, 0, 0, 255]);
  outlined.assertAt(11, 25, [255, 255, 255, 255]);
  const shadowed = await drawn(studio, { text: "H", drop_shadow: true });
  shadowed.assertAt(4, 25, [0, 0, 0, 0]);
  shadowed.assertAt(14, 25, [0, 0, 0, 255]);
});

Deno.test("weight, underlining and hard edges show", async () => {
  await using studio = await offlineStudio();
  const styled = (more) => drawn(studio, { text: "Sag", font: { ...font, ...more } });
  const regular = await styled({});
  const bold = await styled({ flags: OBS_FONT_BOLD });
  assert.ok(ink(bold) > 1.4 * ink(regular));
  assert.ok(same(bold, await styled({ style: "Bold" })));
  (await styled({ flags: OBS_FONT_UNDERLINE })).assertAt(1, 72, [255, 255, 255, 255]);
  const soft = ([, , , alpha]) => alpha > 0 && alpha < 255;
  assert.ok(regular.count(soft) > 100);
  const hard = await drawn(studio, { text: "Sag", antialiasing: false });
  assert.equal(hard.count(soft), 0);
  assertNear(ink(hard), ink(regular), 30);
});

Deno.test("lines break between words or between letters", async () => {
  await using studio = await offlineStudio();
  for (const [word_wrap, broken] of [[true, "Evening\nnews"], [false, "Evening n\news"]]) {
    const wrapped = await drawn(studio, { text: "Evening news", custom_width: 325, word_wrap });
    assert.ok(same(wrapped, await drawn(studio, { text: broken, custom_width: 325 })));
  }
});

Deno.test("Arabic, Devanagari, CJK, emoji and punctuation are drawn as written", async () => {
  await using studio = await offlineStudio();
  const sans = (words) => drawn(studio, { text: words, font: { face: "Noto Sans", size: 48 } });
  // Joined letters and conjuncts are narrower than the same letters kept apart by a non-joiner.
  for (const word of ["سسس", "क्ष"]) {
    const apart = word.replace(/س|्/g, "$&\u200c");
    assert.ok((await sans(word)).width < 0.85 * (await sans(apart)).width, word);
  }
  // A missing glyph is the same box for every character.
  assert.ok(ink(await sans("鬱")) > 3 * ink(await sans("一")));
  assert.ok((await sans("😀")).count(([red, green, blue]) => red > 200 && green > 150 && blue < 100) > 500);
  assert.equal((await sans("👩‍👩‍👧")).width, (await sans("😀")).width);
  // In a right-to-left line, the closing mark is at the left.
  const marked = await sans("שלום █");
  marked.assertAt(8, 30, [255, 255, 255, 255]);

  const signs = `%{pts}:'"\\$`;
  const mono = (words) => drawn(studio, { text: words, font: { face: "DejaVu Sans Mono", size: 48 } });
  assert.equal((await mono(signs)).width, (await mono("x".repeat(signs.length))).width);
});

Deno.test("a file reads the same in UTF-8, UTF-16 and Windows-1252, with any line ends", async () => {
  await using studio = await offlineStudio();
  const expected = await drawn(studio, { text: "Café €5\nÜber" });
  const utf16 = () => Buffer.from("\ufeffCafé €5\r\nÜber\r\n", "utf16le");
  for (
    const bytes of [
      Buffer.from("Café €5\nÜber\n"),
      utf16(),
      utf16().swap16(),
      Buffer.from("Café \x805\r\nÜber", "latin1"),
    ]
  ) {
    const text_file = scratch("title.txt");
    await Deno.writeFile(text_file, bytes);
    assert.ok(same(await drawn(studio, { from_file: true, text_file, text: "unused" }), expected));
  }
});

Deno.test("a log shows its last lines as it grows, however long it is", async () => {
  await using studio = await offlineStudio();
  for (const encoding of ["utf8", "utf16le"] as const) {
    const text_file = scratch("chat.txt");
    await Deno.writeFile(text_file, Buffer.from(`\ufeff${"ééé€\n".repeat(50_000)}één\n`, encoding));
    const chat = text(studio, { from_file: true, text_file, log_mode: true, log_lines: 2 });
    studio.program = chat;
    assert.ok(same(await picture(chat), await drawn(studio, { text: "ééé€\néén" })));
    await Deno.writeFile(text_file, Buffer.from("twee\n", encoding), { append: true });
    await studio.sleep(1100);
    assert.ok(same(await picture(chat), await drawn(studio, { text: "één\ntwee" })));
  }
});

Deno.test("a missing text file is reported once", async () => {
  await using studio = await offlineStudio();
  using log = logged();
  const text_file = scratch("gone.txt");
  const title = text(studio, { from_file: true, text_file });
  studio.program = title;
  await studio.sleep(2100);
  assert.deepEqual(log.lines, [
    `Source "${title.name}": Cannot read the text "${text_file}": there is no such file`,
  ]);
  assert.equal(title.missingFiles()[0].path, text_file);
  title.update({ from_file: false, text: "Back" });
  assert.ok(ink(await picture(title)) > 0);
  assert.equal(title.error, null);
});
