import { OBS_ALIGN_CENTER } from "../../../core/alignment.ts";
import { core } from "../../../core/running.ts";
import type { Source } from "../../../core/source/source.ts";
import type { Transition } from "../../../core/transition/transition.ts";
import { OBS_TRANSITION_SCALE_ASPECT } from "../../../core/transition/transition_layout.ts";
import { Settings } from "../../../data/settings.ts";

/** The private sources behind a slide show: a transition, and the image that waits to be shown through it. */
export class Projector {
  #transition: Transition | undefined;
  #size = { width: 0, height: 0 };
  #waiting: { path: string; image: Source } | undefined;

  constructor(private readonly owner: Source) {}

  get size(): { width: number; height: number } {
    return this.#size;
  }

  set size(size: { width: number; height: number }) {
    this.#size = size;
    if (this.#transition) this.#transition.layout.size = size;
  }

  /** Changes the type of transition, unseen. */
  useTransition(id: string): void {
    const previous = this.#transition;
    if (previous?.id === id) return;
    const next = this.#transition = this.#adopt(id, {}, true) as Transition;
    next.layout.scaleType = OBS_TRANSITION_SCALE_ASPECT;
    next.layout.alignment = OBS_ALIGN_CENTER;
    next.layout.size = this.#size;
    if (!previous) return;
    next.takeOver(previous);
    this.#disown(previous);
  }

  /** Has an image loaded, in place of the one that waited, and tells how far that is. */
  load(path: string): "loading" | "ready" | "broken" {
    if (this.#waiting?.path !== path) {
      this.#dropWaiting();
      this.#waiting = { path, image: this.#adopt("image_source", { file: path }, false) };
    }
    const { width, error } = this.#waiting.image;
    return width > 0 ? "ready" : error ? "broken" : "loading";
  }

  /** Goes over to the image that has been loaded, in so many milliseconds. */
  show(duration: number): void {
    this.#go(this.#waiting?.image ?? null, duration);
    this.#dropWaiting();
  }

  /** Goes over to nothing. */
  clear(duration: number): void {
    this.#go(null, duration);
    this.#dropWaiting();
  }

  draw(): void {
    this.#transition?.picture.draw();
  }

  close(): void {
    this.#dropWaiting();
    if (this.#transition) this.#disown(this.#transition);
  }

  #go(image: Source | null, duration: number): void {
    const transition = this.#transition;
    if (!transition || transition.destination === image) return;
    transition.finish();
    if (duration > 0) transition.start(image, duration);
    else transition.set(image);
  }

  #dropWaiting(): void {
    if (this.#waiting) this.#disown(this.#waiting.image);
    this.#waiting = undefined;
  }

  /** It has the show's name, so that a message about a broken image names the source that the user knows. */
  #adopt(id: string, values: Record<string, unknown>, transition: boolean): Source {
    const options = { settings: Settings.from(values), private: true, transition };
    using source = core().sources.create(id, this.owner.name, options);
    this.owner.children.add(source);
    return source.hold();
  }

  #disown(source: Source): void {
    this.owner.children.remove(source);
    source.drop();
  }
}
