/**
 * Records one clip in landscape and in portrait, and streams the landscape picture meanwhile.
 *
 *     deno run -A examples/landscape_and_portrait.ts clip.mp4 rtmp://localhost/live/key 30s
 */
import { Studio } from "../mod.ts";

const [clip, address, duration = "30s"] = Deno.args;

await using studio = await Studio.open({ width: 1280, height: 720 });
const phone = studio.addCanvas({ name: "Phone", width: 720, height: 1280 });
const video = studio.media(clip, { loop: true });
const title = studio.text("Live", { size: 64 });

const wide = studio.scene("Wide");
wide.add(video, { fit: "canvas" });
wide.add(title, { x: 48, y: 600 });
studio.program = wide;

const tall = studio.scene("Tall", { canvas: phone });
tall.add(video, { fit: "cover" });
tall.add(title, { x: 360, y: 1100, anchor: "center" });
await studio.switchTo(tall);

const stream = await studio.stream(address);
// The landscape picture is encoded once, for the stream and the file.
await studio.record("landscape.mp4", { video: stream.videoEncoder });
await studio.record("portrait.mp4", { canvas: phone });
await studio.sleep(duration);
