import { OBS_MEDIA_STATE_ENDED } from "../../core/source/media_controls.ts";
import type { Source } from "../../core/source/source.ts";
import { targetSpace } from "../../graphics/draw.ts";
import { Texture } from "../../graphics/texture.ts";
import { privateClip } from "../media/private_clip.ts";

/** A video of a stinger's. It waits at its first frame, and plays while it is an active child. */
export class StingerClip {
  readonly source: Source;
  readonly #texture = new Texture();

  /** `changed` hears it fail and recover. */
  constructor(name: string, changed: () => void) {
    this.source = privateClip(name, {});
    this.source.on("error", changed);
    this.source.on("recovered", changed);
  }

  /** In milliseconds: 0 if there is nothing to play, and undefined while it is not known. */
  get duration(): number | undefined {
    const { settings, error, media } = this.source;
    if (!settings.getString("local_file") || error !== null) return 0;
    // Some files do not state their length, and it shows only by their ending.
    return media.duration || (media.state === OBS_MEDIA_STATE_ENDED ? 0 : undefined);
  }

  /** How many frames it has; 0 until that is known. */
  get frames(): number {
    return this.source.procedures.call("get_nb_frames").int("num_frames");
  }

  /** From a render callback: the frame that it shows, if any. */
  picture(): Texture | undefined {
    const { width, height, picture } = this.source;
    if (width > 0 && height > 0) {
      return this.#texture.render(width, height, () => picture.draw(), targetSpace());
    }
  }

  /** Lets go of the last frame. */
  rest(): void {
    this.#texture.show(null);
  }

  close(): void {
    this.rest();
    this.source.release();
  }
}
