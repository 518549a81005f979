import { isAddress, locationOf } from "../base/location.ts";
import { log, messageOf } from "../base/log.ts";
import { suggestion } from "../base/suggestion.ts";
import type { Source } from "../core/source/source.ts";
import { type MediaInfo, probeMedia } from "../media/probe_media.ts";
import { openShow } from "../scripting/open_show.ts";
import { WrongCall } from "../scripting/wrong_call.ts";
import type { Studio } from "../studio/studio.ts";

/** A studio with the input of `record`. */
export interface OpenInput {
  studio: Studio;
  /** What is to go on air. */
  scene: Source | null;
  /** In milliseconds, if it has an end. */
  length?: number;
  /** Resolves at that end, or with the reason why it cannot be reached. */
  ended: Promise<string | void>;
}

interface Options {
  scene?: string;
  profile?: string;
  offline?: boolean;
}

export function openInput(input: string, options: Options): Promise<OpenInput> {
  const location = locationOf(input);
  if (!isAddress(location) && /\.json(\.bak)?$/i.test(location)) return openCollection(location, options);
  if (options.scene === undefined) return openMedia(location, options);
  throw new WrongCall("Cannot use --scene: only a scene collection has scenes");
}

async function openCollection(collection: string, { scene: name, ...options }: Options): Promise<OpenInput> {
  const studio = await openShow({ ...options, collection });
  const scene = name === undefined ? studio.program : studio.scenes.find((each) => each.name === name);
  if (name !== undefined && !scene) {
    const names = studio.scenes.map((each) => each.name);
    await studio.close();
    throw new WrongCall(
      `Unknown scene "${name}"${suggestion(name, names) || `: use "${names.join('", "')}"`}`,
    );
  }
  // Its media must not begin before the recording does.
  studio.switcher.switchTo(null, { transition: null });
  return { studio, scene: scene ?? null, ended: new Promise(() => {}) };
}

async function openMedia(location: string, options: Options): Promise<OpenInput> {
  const live = isAddress(location);
  const { video, duration } = (live ? await probeStream(location, options) : await probeMedia(location)) ??
    {};
  const fps = video?.frameRate && video.frameRate.num / video.frameRate.den;
  const studio = await openShow(options, { width: video?.width, height: video?.height, fps });
  const source = studio.media(location);
  const { promise: ended, resolve } = Promise.withResolvers<string | void>();
  if (!live || duration) {
    // In real time the stop may come a frame late, and that frame must not be black.
    source.update({ clear_on_media_end: false });
    source.on("media_ended", () => resolve());
  }
  if (!live) source.on("error", ({ message }) => resolve(message));
  const scene = studio.scene();
  scene.add(source, { fit: "canvas" });
  return { studio, scene, length: duration, ended };
}

/** A camera that is absent now may be there in a minute, so that is no reason not to record. */
async function probeStream(address: string, { offline }: Options): Promise<MediaInfo | undefined> {
  if (offline) return;
  try {
    return await probeMedia(address);
  } catch (thrown) {
    log.warning(`${messageOf(thrown)}; recording all the same, and trying again meanwhile`);
  }
}
