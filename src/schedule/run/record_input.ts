import { isAddress } from "../../base/location.ts";
import { Refusal } from "../../base/refusal.ts";
import { suggestion } from "../../base/suggestion.ts";
import { OBS_MEDIA_STATE_ENDED } from "../../core/source/media_controls.ts";
import type { Source } from "../../core/source/source.ts";
import { startEngine } from "../../engine/engine.ts";
import { probeMedia } from "../../media/probe_media.ts";
import { SceneCollection } from "../../studio/collection/scene_collection.ts";
import type { Studio } from "../../studio/studio.ts";
import type { Order } from "../order.ts";
import { isCollection } from "../plan/check_schedule.ts";
import type { Subject } from "../plan/plan.ts";
import { aborted, sleepUntil, systemClock } from "../wall_clock.ts";
import { holdFiles, windTo } from "./held_files.ts";
import { InputWatch } from "./input_watch.ts";
import { type Outcome, send } from "./messages.ts";
import { openStudio } from "./open_studio.ts";

/** A run that starts within this of its due time is on time, and plays its files from their start. */
const ON_TIME_MS = 200;
const LOOK_EVERY_MS = 100;
/** A stream's sound comes at once, and its picture only with a keyframe. */
const PICTURE_WAIT_MS = 2500;

/** A show that has been opened, and waits for its time. */
interface Show {
  studio: Studio;
  /** The one media source, unless it is a collection. */
  media?: Source;
  /** The length of a media file. */
  length?: number;
}

/** Records a media file, a stream or a scene of a collection, until `stop` aborts. */
export async function recordInput(order: Order, stop: AbortSignal): Promise<Outcome> {
  const input = order.subject.input!;
  const opening = isCollection(input) ? openCollection(order.subject) : openMedia(order.subject);
  const show = await Promise.race([opening, aborted(stop)]);
  if (!show) return { error: "The input gave nothing before the slot ended" };
  await using studio = show.studio;
  const { media, length = Infinity } = show;
  const watch = new InputWatch(studio.switcher);
  const files = await holdFiles(studio, stop);
  studio.every(LOOK_EVERY_MS, () => Date.now() >= order.from && watch.look());
  // No file is begun for a stream that is not there yet.
  await Promise.all([sleepUntil(order.from, stop), media && isAddress(input) && firstPicture(media, stop)]);
  if (stop.aborted) return { error: watch.verdict.error ?? "The input was not ready before the slot ended" };

  const started = Date.now();
  if (started - order.from >= length) {
    return { error: `"${input}" had already played to its end`, final: true };
  }
  const ended = new Promise<void>((resolve) =>
    media?.on("media_ended", () => {
      if (media.media.state === OBS_MEDIA_STATE_ENDED || !isAddress(input)) resolve();
    })
  );
  if (started - order.from > ON_TIME_MS) windTo(files, started - order.from);
  const starting = studio.record(order.output);
  // On the engine's timer, as frames that it still owes come before the recording's first.
  studio.after(0, () => files.forEach((file) => file.media.play()));
  const recording = await starting;
  send({ type: "part", path: recording.path, started });
  await Promise.race([aborted(stop), ended, recording.ended]);
  watch.look();
  await recording.stop();
  return watch.verdict;
}

/** Resolves when a stream shows a picture, or has turned out to have only sound. */
async function firstPicture(stream: Source, stop: AbortSignal): Promise<void> {
  for (let soundAlone = 0; stream.width === 0 && soundAlone < PICTURE_WAIT_MS && !stop.aborted;) {
    await systemClock.sleep(LOOK_EVERY_MS, stop);
    soundAlone = stream.audio.speaks && stream.error === null ? soundAlone + LOOK_EVERY_MS : 0;
  }
}

async function openMedia(subject: Subject): Promise<Show> {
  const input = subject.input!;
  // Probing a stream takes seconds, and a listening input has only one caller.
  const unprobed = isAddress(input) && (subject.profile || subject.width);
  const [info] = await Promise.all([
    unprobed ? undefined : probeMedia(input),
    startEngine({ handleExit: false }),
  ]);
  const { width, height, frameRate } = info?.video ?? {};
  const studio = await openStudio(subject, {
    width,
    height,
    fps: frameRate && frameRate.num / frameRate.den,
  });
  const media = studio.media(input);
  const scene = studio.scene();
  scene.add(media, { fit: "canvas" });
  studio.program = scene;
  if (isAddress(input)) media.update({ reconnect_delay_sec: 1 });
  return { studio, media, length: isAddress(input) ? undefined : info?.duration };
}

async function openCollection(subject: Subject): Promise<Show> {
  const collection = SceneCollection.read(subject.input!);
  const studio = await openStudio(subject, collection.resolution);
  studio.loadCollection(collection);
  if (subject.scene !== undefined) {
    const names = studio.scenes.map(({ name }) => name);
    const scene = studio.scenes[names.indexOf(subject.scene)];
    if (!scene) {
      const hint = suggestion(subject.scene, names);
      throw new Refusal(`Cannot record "${subject.input}": it has no scene "${subject.scene}"${hint}`);
    }
    studio.switchTo(scene, { transition: null });
  }
  if (!studio.program) throw new Refusal(`Cannot record "${subject.input}": it has no scene`);
  return { studio };
}
