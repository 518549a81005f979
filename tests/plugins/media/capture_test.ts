import assert from "node:assert/strict";
import { FFmpegProcess } from "../../../src/media/ffmpeg.ts";
import { macCameraJob, macScreenJob, macSoundJob } from "../../../src/plugins/media/capture/macos_sources.ts";
import { v4l2Input, v4l2Job } from "../../../src/plugins/media/capture/v4l2_input.ts";
import {
  windowsCameraJob,
  windowsSoundJob,
  windowsWindowJob,
} from "../../../src/plugins/media/capture/windows_sources.ts";
import { logged } from "../../support/logged.ts";
import { pulseServer } from "../../support/pulse_server.ts";
import { scratch } from "../../support/scratch.ts";
import { Stage } from "../../support/stage.ts";
import { withVariable } from "../../support/with_variable.ts";

const onLinux = { ignore: Deno.build.os !== "linux" };
const live = () => Stage.open({ clock: "realtime" });

/** Runs a program until the result is disposed of. */
function background(program, args, { stdout = "null" } = {}) {
  const child = new Deno.Command(program, { args: args.split(" "), stdout, stderr: "null" }).spawn();
  const stop = async () => {
    try {
      child.kill();
    } catch {
      // It has ended.
    }
    await child.status;
  };
  return { child, stop, [Symbol.asyncDispose]: stop };
}

/** An X server of 320×180 with a white background, which `DISPLAY` names meanwhile. */
async function display() {
  const stack = new AsyncDisposableStack();
  const { child } = stack.use(
    background("Xvfb", "-displayfd 1 -screen 0 320x180x24 -wr -noreset -nolisten tcp", { stdout: "piped" }),
  );
  let number = "";
  for await (const text of child.stdout.pipeThrough(new TextDecoderStream())) {
    if ((number += text).endsWith("\n")) break;
  }
  stack.use(withVariable("DISPLAY", `:${number.trim()}`));
  return stack;
}

/** A window that is evenly grey at its centre, with a luma of 126. */
const openWindow = (geometry) =>
  background("xmessage", `-title Notes -bg #808080 -bw 0 -buttons  -geometry ${geometry} .`);
const isGrey = (luma) => Math.abs(luma - 126) < 3;

Deno.test("xshm_input shows the screen, less its cuts, only while it is in view", onLinux, async () => {
  await using _display = await display();
  await using stage = await live();
  const source = stage.show(stage.source("xshm_input", { show_cursor: false }));
  await stage.until(() => stage.lumas.at(-1) > 230);
  assert.deepEqual([source.width, source.height], [320, 180]);
  await using _window = openWindow("120x80+200+100");
  source.update({ cut_left: 200, cut_top: 100, cut_right: 9, cut_bot: 1 });
  await stage.until(() => isGrey(stage.lumas.at(-1)));
  assert.deepEqual([source.width, source.height], [111, 79]);
  stage.show(null);
  await stage.until(() => source.width === 0);
});

Deno.test(
  "xcomposite_input finds its window when it opens, and lets go when it closes",
  onLinux,
  async () => {
    using log = logged();
    await using _display = await display();
    await using stage = await live();
    const settings = { capture_window: "12345\r\nNotes\r\nxmessage", show_cursor: false };
    const source = stage.show(stage.source("xcomposite_input", settings, "Slides"));
    const heard = stage.listen(source, ["hooked", "unhooked"]);
    const hook = () => ({ ...source.procedures.call("get_hooked").values });
    await stage.until(() => source.error);
    assert.deepEqual(log.lines, [
      `Source "Slides": Cannot capture the window "Notes": no such window is on the screen`,
    ]);

    await using notes = openWindow("120x80+100+50");
    await stage.until(() => isGrey(stage.lumas.at(-1)));
    assert.deepEqual([source.width, source.height, source.error], [120, 80, null]);
    assert.deepEqual(hook(), { hooked: true, name: "Notes", class: "xmessage" });
    await notes.stop();
    await stage.until(() => heard.length === 2);
    assert.deepEqual([heard, hook().hooked, source.width], [["hooked", "unhooked"], false, 0]);
  },
);

Deno.test("PulseAudio's output and input are heard", onLinux, async () => {
  await using _server = await pulseServer("stage");
  await using stage = await live();
  const tone =
    "-f lavfi -i aevalsrc=0.25*sin(2*PI*400*t):s=48000:c=stereo -f pulse -buffer_duration 200 tone";
  await using _player = new FFmpegProcess("ffmpeg", tone.split(" "));
  const peak = () => Math.max(...stage.samples.slice(-4800));
  for (const [id, device_id] of [["output", "default"], ["input", "default"], ["input", "stage.monitor"]]) {
    const source = stage.show(stage.source(`pulse_${id}_capture`, { device_id }));
    await stage.until(() => Math.abs(peak() - 0.25) < 0.01);
    assert.equal(source.error, null);
    stage.show(null);
    await stage.until(() => peak() === 0);
  }
});

Deno.test("a missing camera is reported once, and offline no device is opened", onLinux, async () => {
  const device_id = scratch("video9");
  for (
    const [clock, cause] of [["realtime", /No such file/], ["offline", /not opened on the offline clock$/]]
  ) {
    using log = logged();
    await using stage = await Stage.open({ clock });
    const source = stage.show(stage.source("v4l2_input", { device_id }));
    await stage.until(() => source.error);
    assert.match(source.error, cause);
    assert(source.error.startsWith(`Cannot capture the camera "${device_id}"`));
    assert.equal(log.lines.length, 1);
  }
});

Deno.test("the settings of devices become FFmpeg's arguments", async () => {
  const said = ({ input }) => input.slice(input.indexOf("-f") + 1).join(" ");
  const camera = { ...v4l2Input.defaults, device_id: "/dev/video2", pixelformat: 0x47504a4d };
  for (const base of [2 ** 16, 2 ** 32]) {
    assert.equal(
      said(v4l2Job({ ...camera, resolution: 1280 * base + 720, framerate: base + 30 })),
      "v4l2 -input_format mjpeg -video_size 1280x720 -framerate 30/1 -i /dev/video2",
    );
  }
  assert.equal(
    said(macCameraJob({ device_name: "Desk Camera", preset: "AVCaptureSessionPreset1280x720" })),
    "avfoundation -framerate 30 -video_size 1280x720 -i Desk Camera:none",
  );
  assert.match(
    said(macScreenJob({ display: 1, show_cursor: true }, "25/1")),
    /25\/1 .* -i Capture screen 1:none$/,
  );
  assert.equal(
    said(macSoundJob({ device_id: "Engine:Maker:Desk Mic:01:1" })),
    "avfoundation -i none:Desk Mic",
  );
  assert.equal(
    said(windowsCameraJob({ video_device_id: "Cam #221:\\\\?\\usb", res_type: 1, resolution: "640x480" })),
    "dshow -video_size 640x480 -i video=Cam #1",
  );
  assert.match(
    said(windowsWindowJob({ window: "a#3A b:Class:a.exe", cursor: false }, "30/1")),
    /-i title=a: b$/,
  );
  assert.match(
    said(await windowsSoundJob({ device_id: "{0.0.1.00000000}.{12ab-cd}" })),
    /\\wave_\{12AB-CD\}$/,
  );
});
