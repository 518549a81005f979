import assert from "node:assert/strict";
import { dirname, join } from "node:path";
import * as obs from "../../../../mod.ts";
import { logged } from "../../../support/logged.ts";
import { offlineStudio } from "../../../support/offline_studio.ts";
import { picture } from "../../../support/picture.ts";
import { scratch } from "../../../support/scratch.ts";
import { BLUE, GREEN, RED } from "../../../support/test_images.ts";
import { BOX, localPage } from "../../../support/web_pages.ts";

Deno.test("a page is transparent, takes a style sheet, and loads its own modules", async () => {
  await using studio = await offlineStudio();
  const settings = localPage(`${BOX}<script type="module" src="paint.js"></script>`);
  Deno.writeTextFileSync(
    join(dirname(settings.local_file), "paint.js"),
    `box.style.background = "#ff000080"`,
  );
  const page = studio.source("browser_source", settings);
  const first = await picture(page);
  assert.deepEqual([first.width, first.height], [160, 90]);
  first.assertAt(0, 0, [128, 0, 0, 128]);
  first.assertAt(100, 80, [0, 0, 0, 0]);

  page.update({ width: 100, css: `html { background: blue } p::after { content: "</style>'\`" }` });
  const second = await picture(page);
  assert.equal(second.width, 100);
  second.assertAt(95, 85, BLUE);
});

Deno.test("offline, timers, animations and chance give the same frames on each run", async () => {
  const settings = localPage(`
    <style>div { height: 10px } @keyframes fade { from { background: #000 } to { background: #0000f0 } }</style>
    <div style="animation: fade 0.4s linear forwards"></div><div id="timer"></div><div id="clock"></div>
    <script>
      setTimeout(async () => { await null; timer.style.background = "lime" }, 190);
      const start = Date.now();
      requestAnimationFrame(function paint() {
        clock.style.background = "rgb(" + [(new Date() - start) / 2, 255 * Math.random(), 0] + ")";
        requestAnimationFrame(paint);
      });
    </script>`);
  const run = async () => {
    await using studio = await offlineStudio();
    studio.program = studio.source("browser_source", settings);
    const seen = [];
    for (let i = 0; i < 3; i++) {
      await studio.sleep(i === 0 ? 90 : 100);
      const pixels = await picture(studio);
      seen.push([pixels.at(5, 5)[2], pixels.at(5, 15)[1], ...pixels.at(5, 25).slice(0, 2)]);
    }
    return seen;
  };
  const first = await run();
  assert.deepEqual(first.map((values) => values.slice(0, 3)), [[60, 0, 50], [120, 255, 100], [
    180,
    255,
    150,
  ]]);
  assert.deepEqual(await run(), first);
});

Deno.test("mouse, keys and custom events reach the page", async () => {
  await using studio = await offlineStudio();
  const page = studio.source(
    "browser_source",
    localPage(`${BOX}<input id="field"><script>
    const paint = (color) => box.style.background = color;
    box.onmouseenter = () => paint("#010101");
    box.onmouseleave = () => paint("#020202");
    box.onclick = (event) => (paint("rgb(" + [event.clientX, event.clientY, 99 * event.shiftKey] + ")"), field.focus());
    box.onwheel = (event) => paint(event.deltaY > 0 ? "blue" : "black");
    field.addEventListener("keydown", ({ key }) => key === "Enter" && paint(field.value === "é日本" ? "lime" : "black"));
    addEventListener("goal", ({ detail }) => paint(detail.color));
  </script>`),
  );
  studio.program = page;
  const expect = async (color) => {
    await studio.sleep(100);
    (await picture(page)).assertAt(5, 5, color, 0);
  };
  const { interaction } = page;
  const at = { x: 20, y: 30, modifiers: obs.INTERACT_SHIFT_KEY };
  interaction.mouseMove(at);
  await expect([1, 1, 1]);
  for (const up of [false, true]) interaction.mouseButton(at, obs.MOUSE_LEFT, up);
  await expect([20, 30, 99]);
  const keys = [{ text: "é" }, { text: "x" }, { native_vkey: 0xff08 }, { text: "日本" }, { native_vkey: 13 }];
  for (const key of keys) for (const up of [false, true]) interaction.key(key, up);
  await expect(GREEN);
  interaction.mouseWheel({ x: 20, y: 30 }, 0, -120);
  await expect(BLUE);
  interaction.mouseMove(at, true);
  await expect([2, 2, 2]);
  page.procedures.call("javascript_event", { eventName: "goal", jsonString: `{"color":"red"}` });
  await expect(RED);
});

Deno.test("a page can start afresh each time that it goes on air, or close while it is away", async () => {
  await using studio = await offlineStudio();
  const ageing = localPage(`${BOX}<script>setTimeout(() => box.style.background = "blue", 200)</script>`);
  const pages = [{}, { restart_when_active: true }, { shutdown: true }]
    .map((more) => studio.source("browser_source", { ...ageing, ...more }));
  const scene = studio.scene();
  pages.forEach((page, i) => scene.add(page, { x: 100 * i }));
  for (const [program, ms] of [[scene, 300], [studio.color("#000"), 100], [scene, 100]] as const) {
    studio.program = program;
    await studio.sleep(ms);
  }
  const pixels = await picture(studio);
  [BLUE, RED, RED].forEach((color, i) => pixels.assertAt(100 * i + 5, 5, color));
});

Deno.test("offline, neither an address nor a local page reaches the network", async () => {
  let requests = 0;
  await using server = Deno.serve(
    { hostname: "127.0.0.1", port: 0, onListen() {} },
    () => new Response(`${++requests}`),
  );
  const host = `127.0.0.1:${server.addr.port}`;
  await using studio = await offlineStudio();
  using log = logged();
  studio.source("browser_source", { url: `http://${host}/widget/secret-token` }, { name: "Alerts" });
  const page = studio.source(
    "browser_source",
    localPage(`${BOX}<img src="http://${host}/"><script>
    new WebSocket("ws://${host}/");
    fetch("http://${host}/", { mode: "no-cors" }).catch(() => box.style.background = "lime");
  </script>`),
  );
  studio.program = page;
  await studio.sleep(100);
  (await picture(page)).assertAt(5, 5, GREEN);
  assert.equal(requests, 0);
  assert.deepEqual(log.lines, [
    `Source "Alerts": Cannot open the page "http://${host}": the offline clock opens no addresses`,
  ]);
});

Deno.test("a missing page or a missing Chromium is reported once", async () => {
  await using studio = await offlineStudio();
  using log = logged();
  const local_file = scratch("gone.html");
  const page = studio.source("browser_source", { is_local_file: true, local_file });
  studio.program = page;
  await studio.sleep(7000);
  assert.deepEqual(log.lines, [
    `Source "${page.name}": Cannot open the page "${local_file}": there is no such file`,
  ]);
  assert.equal(page.missingFiles()[0].path, local_file);

  const code = `import { Studio } from "${new URL("../../../../mod.ts", import.meta.url)}";
    await using studio = await Studio.open({ clock: "offline", width: 64, height: 36 });
    studio.program = studio.source("browser_source", { url: "about:blank" });
    await studio.sleep(7000);`;
  const env = { SHOWRUNNER_CHROMIUM: scratch("chromium") };
  const { success, stderr } = await new Deno.Command(Deno.execPath(), { args: ["eval", code], env }).output();
  assert.ok(success);
  assert.equal(new TextDecoder().decode(stderr).split(`Cannot start "${env.SHOWRUNNER_CHROMIUM}"`).length, 2);
});
