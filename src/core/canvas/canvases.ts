import type { Settings } from "../../data/settings.ts";
import { Directory } from "../directory.ts";
import { core } from "../running.ts";
import { Canvas } from "./canvas.ts";
import { MAIN, PROGRAM } from "./canvas_flags.ts";
import type { VideoRequest } from "./video_info.ts";

/** What the main canvas is called in every OBS collection. */
const MAIN_UUID = "6c69626f-6273-4c00-9d88-c5136d61696e";

/**
 * Every canvas that exists, the main one first.
 * @ignore
 */
export class Canvases implements Iterable<Canvas> {
  readonly main: Canvas = new Canvas("Main", MAIN | PROGRAM, { uuid: MAIN_UUID }).hold();
  readonly named: Directory<Canvas> = new Directory();
  readonly #byUuid = new Map([[MAIN_UUID, this.main]]);

  constructor() {
    this.main.release();
    this.named.add(this.main, this.main.name);
  }

  /** Whether any has an output running. */
  get anyInUse(): boolean {
    return [...this].some(({ video }) => video?.pinned);
  }

  create(
    wanted: string,
    video: VideoRequest | null,
    flags: number,
    options: { private?: boolean; uuid?: string } = {},
  ): Canvas {
    const name = options.private ? wanted : this.named.free(wanted);
    const uuid = options.uuid && this.findByUuid(options.uuid) ? undefined : options.uuid;
    const canvas = new Canvas(name, flags & ~MAIN, { ...options, uuid });
    if (video) canvas.resetVideo(video);
    this.#byUuid.set(canvas.uuid, canvas);
    if (canvas.private) return canvas;
    this.named.add(canvas, name);
    core().signals.emit("canvas_create", { canvas });
    return canvas;
  }

  /** Makes a canvas, without video, from what `save` gave. */
  load(saved: Settings): Canvas {
    const options = { private: saved.getBool("private"), uuid: saved.getString("uuid") };
    return this.create(saved.getString("name"), null, saved.getInt("flags"), options);
  }

  findByUuid(uuid: string): Canvas | undefined {
    return this.#byUuid.get(uuid);
  }

  forget(canvas: Canvas): void {
    this.#byUuid.delete(canvas.uuid);
    this.named.delete(canvas);
  }

  [Symbol.iterator](): Iterator<Canvas> {
    return this.#byUuid.values();
  }
}
