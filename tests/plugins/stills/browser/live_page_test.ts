import assert from "node:assert/strict";
import { logged } from "../../../support/logged.ts";
import { offlineStudio } from "../../../support/offline_studio.ts";
import { picture } from "../../../support/picture.ts";
import { listSinks, pulseServer } from "../../../support/pulse_server.ts";
import { until } from "../../../support/until.ts";
import { BOX, localPage } from "../../../support/web_pages.ts";

const liveStudio = () => offlineStudio({ clock: "realtime" });

const shows = async (page, color) => `${(await picture(page)).at(5, 5)}` === `${color}`;

async function output(program: string, ...args: string[]) {
  return new TextDecoder().decode((await new Deno.Command(program, { args }).output()).stdout);
}

/** The Chromium that a process has started. It leads a process group, which its own children are in. */
async function chromiumOf(parent: number) {
  return Number(await output("pgrep", "-P", `${parent}`, "-f", "remote-debugging-pipe"));
}

const isGone = async (group: number) => await output("pgrep", "-g", `${group}`, "-r", "R,S,D") === "";

Deno.test("an address is shown once its server answers, costs no picture at rest, and survives a crash", async () => {
  let up = false;
  const html =
    `${BOX}<script>box.style.opacity = 0.5; onclick = () => box.style = "height: 9px; background: lime"</script>`;
  await using server = Deno.serve(
    { hostname: "127.0.0.1", port: 0, onListen() {} },
    () => new Response(html, { status: up ? 200 : 503, headers: { "content-type": "text/html" } }),
  );
  using log = logged();
  let chromium;
  {
    await using studio = await liveStudio();
    const page = studio.source("browser_source", {
      url: `127.0.0.1:${server.addr.port}/key`,
      width: 160,
      height: 90,
    });
    studio.program = page;
    await until(() => page.error);
    assert.match(log.lines[0], /"http:\/\/127.0.0.1:\d+": the server answered with status 503$/);
    up = true;
    await until(() => page.error === null);
    (await picture(page)).assertAt(5, 5, [128, 0, 0, 128]);

    const { content } = page.state.texture;
    await studio.sleep(500);
    assert.equal(page.state.texture.content, content);
    for (const released of [false, true]) page.interaction.mouseButton({ x: 5, y: 5 }, 0, released);
    await until(() => shows(page, [0, 255, 0, 255]));

    Deno.kill(await chromiumOf(Deno.pid), "SIGKILL");
    await until(() => page.error);
    (await picture(page)).assertAt(5, 5, [0, 0, 0, 0]);
    await until(() => page.error === null);
    chromium = await chromiumOf(Deno.pid);
    assert.ok(chromium > 0);
  }
  await until(() => isGone(chromium));
});

Deno.test("no Chromium outlives a process that is killed", async () => {
  const code = `import { Studio } from "${new URL("../../../../mod.ts", import.meta.url)}";
    const studio = await Studio.open({ clock: "offline", width: 64, height: 36 });
    studio.program = studio.source("browser_source", { url: "about:blank" });
    await studio.sleep(50);
    console.log("open");
    await new Promise((resolve) => setTimeout(resolve, 120_000));`;
  // For the profile, which nobody is left to remove. A longer path would not fit Chromium's socket.
  const env = { TMPDIR: Deno.makeTempDirSync() };
  const child = new Deno.Command(Deno.execPath(), { args: ["eval", code], env, stdout: "piped" }).spawn();
  for await (const _ of child.stdout) break;
  const chromium = await chromiumOf(child.pid);
  child.kill("SIGKILL");
  await child.status;
  assert.ok(chromium > 0);
  await until(() => isGone(chromium));
  await Deno.remove(env.TMPDIR, { recursive: true });
});

Deno.test("a page's sound becomes the source's through PulseAudio, and its sink is removed afterwards", async () => {
  await using _server = await pulseServer("speakers");
  const tone = localPage(`<script>
    const context = new AudioContext();
    const oscillator = new OscillatorNode(context, { frequency: 1000 });
    oscillator.connect(new GainNode(context, { gain: 0.5 })).connect(context.destination);
    oscillator.start();
  </script>`);
  // In a process of its own, so that the sink is looked for after that has ended.
  const code = `import { Studio } from "${new URL("../../../../mod.ts", import.meta.url)}";
    await using studio = await Studio.open({ width: 64, height: 36 });
    const page = studio.source("browser_source", ${JSON.stringify({ ...tone, reroute_audio: true })});
    studio.program = page;
    console.log(await new Promise((resolve) => {
      studio.after(120_000, () => resolve("silence"));
      page.audio.capture(({ data: [left] }) => {
        const rms = Math.sqrt(left.reduce((sum, sample) => sum + sample * sample, 0) / left.length);
        if (Math.abs(rms - 0.5 / Math.SQRT2) < 0.01) resolve("tone");
      });
    }));`;
  const { stdout } = await new Deno.Command(Deno.execPath(), {
    args: ["eval", code],
    stderr: "inherit",
  }).output();
  assert.equal(new TextDecoder().decode(stdout), "tone\n");
  assert.doesNotMatch(await listSinks(), /showrunner/);
});
