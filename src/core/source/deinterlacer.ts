import { Effect } from "../../graphics/effect.ts";
import { Texture } from "../../graphics/texture.ts";
import code from "./deinterlacer.wgsl" with { type: "text" };

/** Frames are shown as they come. */
export const OBS_DEINTERLACE_MODE_DISABLE = 0;
/** The first field alone, each line twice. */
export const OBS_DEINTERLACE_MODE_DISCARD = 1;
/** Each field in turn, each line twice. */
export const OBS_DEINTERLACE_MODE_RETRO = 2;
/** The mean of both fields. */
export const OBS_DEINTERLACE_MODE_BLEND = 3;
/** The mean of each field and the one before it. */
export const OBS_DEINTERLACE_MODE_BLEND_2X = 4;
/** The first field, with the lines between interpolated. */
export const OBS_DEINTERLACE_MODE_LINEAR = 5;
/** Each field in turn, with the lines between interpolated. */
export const OBS_DEINTERLACE_MODE_LINEAR_2X = 6;
/** The first field, completed from the other where nothing moves. */
export const OBS_DEINTERLACE_MODE_YADIF = 7;
/** Each field in turn, completed from the other where nothing moves. */
export const OBS_DEINTERLACE_MODE_YADIF_2X = 8;

/** The field of the top line is the earlier. */
export const OBS_DEINTERLACE_FIELD_ORDER_TOP = 0;
/** The field of the second line is the earlier. */
export const OBS_DEINTERLACE_FIELD_ORDER_BOTTOM = 1;

const effect = new Effect(code, "deinterlace");
/** One for each pair of modes, of which the second shows both fields. */
const TECHNIQUES = ["Discard", "Blend", "Linear", "Adaptive"];

/** Turns a source's interlaced frames into whole pictures. */
export class Deinterlacer {
  /** An `OBS_DEINTERLACE_MODE_*`. */
  mode: number = OBS_DEINTERLACE_MODE_DISABLE;
  /** An `OBS_DEINTERLACE_FIELD_ORDER_*`. */
  fieldOrder: number = OBS_DEINTERLACE_FIELD_ORDER_TOP;
  readonly #previous = new Texture();
  readonly #result = new Texture();
  #timestamp = NaN;
  #secondFieldAt = Infinity;
  #secondField = false;

  /**
   * Notes that the frame with `timestamp` replaces `outgoing`, at the engine's `time`.
   * @ignore
   */
  arrive(outgoing: Texture, timestamp: number, time: number): void {
    if (this.mode === OBS_DEINTERLACE_MODE_DISABLE) return this.clear();
    this.#previous.copy(outgoing);
    // A little under half its duration, so that rounding cannot put off the second field by a frame.
    this.#secondFieldAt = time + 0.49 * (timestamp - this.#timestamp);
    this.#timestamp = timestamp;
  }

  /** @ignore */
  advance(time: number): void {
    this.#secondField = time >= this.#secondFieldAt;
  }

  /** @ignore */
  apply(image: Texture): Texture {
    const technique = TECHNIQUES[(this.mode - 1) >> 1];
    if (!technique) return image;
    const doubled = this.mode % 2 === 0;
    const second = doubled && this.#secondField;
    const matching = this.#previous.width === image.width && this.#previous.height === image.height;
    const parameters = {
      image,
      previous: matching ? this.#previous : image,
      field: this.fieldOrder ^ Number(second),
      other_is_previous: doubled && !second,
    };
    return this.#result.render(
      image.width,
      image.height,
      () => effect.draw(parameters, { technique }),
      image.space,
    );
  }

  /** @ignore */
  clear(): void {
    this.#previous.show(null);
    this.#result.show(null);
    this.#timestamp = NaN;
  }
}
