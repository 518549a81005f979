import assert from "node:assert/strict";
import { log } from "../../src/base/log.ts";
import { hideSecret, redact } from "../../src/base/secrets.ts";
import { logged } from "../support/logged.ts";

Deno.test("the parts of an address that hold secrets are masked", () => {
  const masked = {
    "rtsp://admin:p@ss@camera.invalid/main": "rtsp://***@camera.invalid/main",
    'to "rtmps://a.invalid/live/abc-123?x=1" failed': 'to "rtmps://a.invalid/live/***" failed',
    "srt://a.invalid:9000?passphrase=hunter2&latency=20": "srt://a.invalid:9000?passphrase=***&latency=20",
    "srt://a.invalid:9000?passphrase=my@secret": "srt://***@***",
    "rtsp://admin:a&key=b@camera.invalid/main": "rtsp://***@***",
    "https://a.invalid/x.m3u8?a=1&access_token=abc": "https://a.invalid/x.m3u8?a=1&access_token=***",
  };
  for (const [text, expected] of Object.entries(masked)) assert.equal(redact(text), expected);
});

Deno.test("ordinary text is left alone", () => {
  hideSecret("a");
  for (const text of ["rtmp://a.invalid/live", "https://a.invalid/@name", "clips/a@2x.png"]) {
    assert.equal(redact(text), text);
  }
});

Deno.test("a known secret reaches no log line, plain or encoded", () => {
  using output = logged();
  hideSecret("open sesame/1");
  log.error("refused open sesame/1 and open%20sesame%2F1");
  assert.deepEqual(output.lines, ["refused *** and ***"]);
});

Deno.test("a secret that begins with an earlier one is masked whole", () => {
  hideSecret("live_1234");
  hideSecret("live_1234_private");
  assert.equal(redact("key live_1234_private"), "key ***");
});

Deno.test("a secret that is not well-formed text can be hidden", () => {
  hideSecret("broken\ud800");
  assert.equal(redact("key broken\ud800"), "key ***");
});
