// A ten-second show: video, a picture in picture, a logo, a title on a timer, and a scene change.
import { Studio } from "../mod.ts";
import { makeMedia } from "./demo/media.ts";

using media = await makeMedia();
await using studio = await Studio.open({ width: 1280, height: 720, clock: "offline" });
const logo = studio.image(new URL("demo/logo.svg", import.meta.url));

const opening = studio.media(media.aurora);
const title = studio.text("Scenes and scripts, as in OBS", { size: 40, bold: true });
const live = studio.scene("Live");
live.add(opening, { fit: "canvas" });
live.add(studio.color("#ffffffe0", { width: 488, height: 278 }), { x: 736, y: 52 });
live.add(studio.media(media.fractal, { loop: true }), { x: 740, y: 56, width: 480 });
live.add(logo, { x: 56, y: 52, width: 96 });
live.add(studio.color("#0b1020e8", { width: 860, height: 112 }), { x: 56, y: 548 });
live.add(studio.color("#ff5a5f", { width: 10, height: 112 }), { x: 56, y: 548 });
live.add(studio.text("SHOWRUNNER", { size: 20, bold: true, color: "#ffb86b" }), { x: 92, y: 562 });
live.add(title, { x: 90, y: 594 });

const closing = studio.scene("Closing");
closing.add(studio.media(media.aurora, { volume: 0 }), { fit: "canvas" });
closing.add(studio.media(media.chord));
closing.add(studio.color("#0b1020f0"));
closing.add(logo, { x: 640, y: 270, anchor: "center", width: 176 });
closing.add(studio.text("Showrunner", { size: 76, bold: true }), { x: 640, y: 430, anchor: "center" });
closing.add(studio.text("OBS's engine as a Deno module", { size: 30 }), { x: 640, y: 500, anchor: "center" });

const headlines = ["No window, and no GPU needed", "All of it from one short script"];
studio.every("2s", () => title.update({ text: headlines.shift() ?? title.values.text }));
const transition = studio.transition("fade_transition");
opening.on("media_ended", () => studio.switchTo(closing, { transition, duration: 800 }));
// The clip's last frame stays up during the fade.
opening.update({ clear_on_media_end: false });

studio.program = live;
const recording = await studio.record(Deno.args[0] ?? "demo.mp4", { overwrite: true });
await studio.sleep("10s");
await recording.stop();
console.log(`Recorded ${recording.path}`);
