/** Runs a busy show for a long time, and fails if it leaks or if its recording or stream has lost anything. */
import { join } from "node:path";
import { statistics, Studio } from "../../mod.ts";
import { BusyShow, makeProps, ROUND_BEATS } from "./busy_show.ts";
import { countPictures, readRecording } from "./continuity.ts";
import { Camera, receiveStream } from "./loopback.ts";
import { soakOptions } from "./options.ts";
import { countChildren, Gauge, growth, type Reading } from "./resources.ts";
import { pictureNumbers } from "./stamp.ts";

const [READINGS, PARTS] = [48, 24];

const { duration, beat, offline, keep, ...format } = soakOptions(Deno.args);
const folder = await Deno.makeTempDir({ prefix: "showrunner-soak-" });
const streamFile = join(folder, "stream.ts");
const keyframeSeconds = Math.max(2, Math.ceil(30 / format.fps));
const gauge = new Gauge();
const readings: Reading[] = [];

function printRow(cells: unknown[]): void {
  console.log(cells.map((cell) => String(cell).padStart(12)).join(""));
}

async function takeReading(seconds: number): Promise<void> {
  const reading = await gauge.read();
  if (readings.push(reading) === 1) printRow(["seconds", ...Object.keys(reading), "lagged"]);
  printRow([seconds, ...Object.values(reading), statistics().laggedFrames]);
}

async function runShow() {
  const props = await makeProps(folder, format.fps, format.sampleRate);
  await using camera = offline ? undefined : new Camera(props.clip);
  await using studio = await Studio.open({ ...format, clock: offline ? "offline" : "realtime" });
  const show = new BusyShow(studio, props, camera);
  const server = offline ? undefined : receiveStream(streamFile);
  const recording = await studio.record(join(folder, "part.mkv"), {
    video: { keyframeSeconds, settings: { preset: "ultrafast" } },
    audio: { codec: "flac" },
    tracks: [0, 1],
    split: { seconds: Math.ceil(Math.max(duration / PARTS, ROUND_BEATS * beat) / 1000) },
  });
  const encoder = recording.videoEncoder!;
  const stream = server && await studio.stream(server.url, { video: encoder });

  const start = studio.time;
  for (let elapsed = 0; elapsed < duration; elapsed += beat) {
    await show.beat(beat);
    await studio.sleep(Math.max(0, start + Math.min(duration, elapsed + beat) - studio.time));
    // A reading covers whole rounds, or the camera's coming and going would look like growth.
    const due = show.beats % ROUND_BEATS === 0 && elapsed >= readings.length * duration / READINGS;
    if (due) await takeReading((elapsed + beat) / 1000);
    else await gauge.count();
  }
  const late = statistics().laggedFrames + encoder.skippedFrames;
  await Promise.all([recording.stop(), stream?.stop(), server?.received]);
  return { show, late, paths: recording.paths, dropped: stream?.statistics.droppedFrames ?? 0 };
}

const { show, late, paths, dropped } = await runShow();
const leftOver = await countChildren();
const recorded = await readRecording(paths, format.sampleRate / format.fps);
const streamed = countPictures(offline ? [] : await pictureNumbers(streamFile));
console.log(
  `\n${show.beats} beats; the camera came on ${show.cameraReturns} times; ${late} frames were late`,
);
console.log(`Recorded in ${paths.length} parts: ${JSON.stringify(recorded)}`);
if (!offline) console.log(`Streamed, with ${dropped} dropped for congestion: ${JSON.stringify(streamed)}`);

const dueFrames = Math.floor(duration * format.fps / 1000);
const failures = [
  ...growth(readings),
  leftOver > 0 && `${leftOver} processes are left`,
  recorded.frames < dueFrames && `the recording has ${recorded.frames} of ${dueFrames} frames`,
  recorded.missing + recorded.misplaced > 0 && "the recording has frames missing or out of place",
  recorded.repeated > late && "the recording repeats more frames than were late",
  recorded.wrongSamples > 0 && "the recording has sound that is not that of its frame",
  Math.abs(recorded.soundFrames - recorded.frames) > 1 && "sound and picture end more than a frame apart",
  // The stream joins the encoder at a keyframe.
  !offline && streamed.frames + dropped < dueFrames - keyframeSeconds * format.fps &&
  "the stream is too short",
  (streamed.missing > dropped || streamed.misplaced > 0) && "the stream has lost frames without saying so",
  !offline && show.cameraReturns === 0 && "the camera never came on",
].filter(Boolean);
for (const failure of failures) console.log(`Failed: ${failure}`);
if (keep || failures.length > 0) console.log(`The files are in ${folder}`);
else await Deno.remove(folder, { recursive: true });
if (failures.length > 0) Deno.exit(1);
console.log("Passed");
