import assert from "node:assert/strict";
import { ScriptHost, serveRemote } from "../../mod.ts";
import { clip } from "../support/clips.ts";
import { inspect } from "../support/inspect_media.ts";
import { operatorBrowser } from "../support/operator_browser.ts";
import { PASSWORD, servedShow } from "../support/remote_show.ts";
import { scratch } from "../support/scratch.ts";
import { until } from "../support/until.ts";

const MARKUP = "<img src=x onerror=alert(1)>";
const SCRIPT = `
  let settings;
  export const script_description = () => "<b>Greets</b><br>guests${MARKUP}";
  export const script_defaults = (values) => values.setDefaults({ count: 1, token: "never shown" });
  export const script_load = (values) => void (settings = values);
  export const script_properties = () => ({
    name: { type: "text", label: "${MARKUP}" },
    count: { type: "int", label: "Count", min: 1, max: 9 },
    token: { type: "text", text: "password", label: "Token" },
    loud: { type: "group", label: "Loud", checkable: true, properties: {
      tone: { type: "list", label: "Tone", options: [["Low", 1], ["High", 2]] },
      ink: { type: "color", label: "Ink" },
      guests: { type: "editable_list", label: "Guests" },
      font: { type: "font", label: "Font" },
    } },
    more: { type: "button", label: "More", clicked: () => settings.setInt("count", settings.getInt("count") + 1) },
  });`;

/** Waits until the middle of the preview is bright in one channel only. */
function previewShows(page, channel) {
  return page.waitForFunction(
    (channel) => {
      const picture = document.getElementById("picture");
      if (!picture.naturalWidth) return false;
      const context = new OffscreenCanvas(3, 3).getContext("2d");
      context.drawImage(picture, 0, 0, 3, 3);
      const [red, green, blue] = context.getImageData(1, 1, 1, 1).data;
      return [red, green, blue].every((value, at) => at === channel ? value > 230 : value < 25);
    },
    { polling: 100 },
    channel,
  );
}

Deno.test("the page runs a show", async ({ step }) => {
  await using browser = await operatorBrowser();
  await using show = await servedShow();
  const [{ page }, { studio, remote, scene }] = [browser, show];
  const shows = (selector, text) =>
    page.waitForFunction(
      (selector, text) => document.querySelector(selector)?.textContent.includes(text),
      { polling: 100 },
      selector,
      text,
    );
  const requested = [];
  page.on("request", (request) => requested.push(request.url()));
  scene.add(studio.color("#f00"));
  studio.scene(MARKUP).add(studio.color("#00f"));

  await step("without the password it shows nothing", async () => {
    await page.goto(remote.url);
    await page.type("#password", "guess\n");
    await shows("#refusal", "The password is wrong");
    assert.ok(await page.$("main[hidden] #picture:not([src])"));
    assert.equal(studio.canvas.video.inUse, false);
    await page.type("#password", `${PASSWORD}\n`);
    await previewShows(page, 0);
  });

  await step("the link signs in, and leaves the address bar", async () => {
    await page.evaluate(() => sessionStorage.clear());
    await page.goto("about:blank");
    await page.goto(remote.link);
    await shows("#connection", "Connected");
    assert.equal(await page.evaluate(() => location.href), remote.url);
  });

  await step("a click or a key switches scenes, and the preview follows", async () => {
    await page.locator("#scenes button:nth-child(2)").click();
    await previewShows(page, 2);
    await shows("#scenes [aria-pressed=true]:focus", MARKUP);
    assert.equal(studio.program.name, MARKUP);
    await page.keyboard.press("1");
    await previewShows(page, 0);
  });

  await step("a recording is started from the keyboard, and stopped", async () => {
    await page.focus("#record");
    await page.keyboard.press("Enter");
    await shows("#record", "Stop recording");
    await until(() => studio.frontend.recording.running.statistics.frames > 5);
    await page.click("#record");
    await shows("#record", "Start recording");
    assert.ok((await inspect(studio.frontend.lastRecording)).video.packets.length > 5);
  });

  await step("a script's own recording shows too", async () => {
    await using _recording = await studio.record(scratch("own.mkv"));
    await shows("#others", "Running: recording");
  });

  await step("what fails is explained", async () => {
    await page.click("#stream");
    await shows("#notice", "has no service");
    scene.add(studio.image(scratch("gone.png")));
    await shows("#problems", "gone.png");
    await shows("#figures", "fps");
  });

  await step("sound shows on a meter, and is muted", async () => {
    const tone = studio.media(await clip("tone.wav", "-f lavfi -i sine=d=2"), { loop: true });
    scene.add(tone);
    await page.waitForFunction(() => Number(document.querySelector(".meter")?.ariaValueNow ?? -60) > -30);
    await page.click("[aria-label='Mute tone.wav']");
    await shows(".strip [aria-pressed=true]", "Muted");
    assert.equal(tone.audio.muted, true);
  });

  await step("a script's form changes its settings", async () => {
    const path = scratch("greeter.js");
    await Deno.writeTextFile(path, SCRIPT);
    const [{ settings }] = await new ScriptHost(studio).load([path]);
    await shows("#scripts p", "Greets guests");
    assert.equal(await page.$eval("[name=token]", ({ value }) => value), "");
    await page.type("[name=name]", "Room 2");
    await page.click("[name=loud]");
    await page.select("[name=tone]", "High");
    await page.type("[name=guests]", "a\nb");
    await page.type("[name=font]", "Noto Sans 40");
    await page.$eval("[name=ink]", (input) => {
      input.value = "#102030";
      input.dispatchEvent(new Event("change"));
    });
    await page.click("[name=more]");
    await page.waitForFunction(() => document.querySelector("[name=count]").value === "2");
    assert.deepEqual(settings.toObject(), {
      name: "Room 2",
      loud: true,
      tone: 2,
      guests: [{ value: "a" }, { value: "b" }],
      font: { face: "Noto Sans", size: 40 },
      ink: 0xff302010,
      count: 2,
    });
    await page.type("[name=count]", "7\n");
    await shows("#notice", "from 1 to 9");
    assert.equal(studio.program, scene, "a digit in a field is no shortcut");
  });

  await step("it fits a phone, shows names as text, and loads nothing from elsewhere", async () => {
    studio.scene("Unbroken".repeat(20));
    await page.setViewport({ width: 360, height: 720 });
    await shows("#scenes", "Unbroken");
    assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= 360));
    assert.equal(await page.$("img[src=x]"), null);
    assert.deepEqual(requested.filter((url) => !url.startsWith(remote.url) && !url.startsWith("data:")), []);
    assert.deepEqual(browser.problems, []);
  });

  await step("it finds a server that has come back", async () => {
    await remote.close();
    await shows("#connection", "Not connected");
    await serveRemote({ port: remote.port, password: PASSWORD });
    studio.program = studio.find(MARKUP);
    await previewShows(page, 2);
  });
});
