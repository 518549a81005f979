import { Refusal } from "../../base/refusal.ts";
import type { obs_encoder_roi } from "../../media/packet.ts";
import type { Encoder } from "./encoder.ts";
import { OBS_ENCODER_CAP_ROI } from "./encoder_info.ts";

/** Encoders weigh quality by blocks of this many pixels a side. */
const SMALLEST_SIDE = 16;

/** The parts of the picture on which an encoder is to spend more bits, or fewer. */
export class EncoderRegions {
  #regions: readonly obs_encoder_roi[] = [];
  #revision = 0;

  /** Each {@linkcode Encoder} makes its own. */
  constructor(private readonly encoder: Encoder, private readonly onChange: () => void) {}

  /** Rises with every change. */
  get revision(): number {
    return this.#revision;
  }

  /** The regions in the pixels of the encoded picture, oldest first. Where they overlap, the first counts. */
  get all(): obs_encoder_roi[] {
    const { video, width, height } = this.encoder;
    const [across, down] = video ? [width / video.shape.width, height / video.shape.height] : [1, 1];
    return this.#regions.map(({ top, bottom, left, right, priority }) => ({
      top: Math.floor(top * down),
      bottom: Math.floor(bottom * down),
      left: Math.floor(left * across),
      right: Math.floor(right * across),
      priority,
    }));
  }

  /** Adds a region, given in the pixels of the canvas. It counts from the next frame. */
  add(region: obs_encoder_roi): void {
    const problem = this.#problemWith(region);
    if (problem) throw new Refusal(`Cannot add a region of interest to the ${this.encoder}: ${problem}`);
    this.#replace([...this.#regions, { ...region }]);
  }

  /** Removes all regions. */
  clear(): void {
    if (this.#regions.length > 0) this.#replace([]);
  }

  #replace(regions: obs_encoder_roi[]): void {
    this.#regions = regions;
    this.#revision++;
    this.onChange();
  }

  #problemWith({ top, bottom, left, right, priority }: obs_encoder_roi): string | undefined {
    const { id, caps = 0, lacks } = this.encoder.info;
    if (!(caps & OBS_ENCODER_CAP_ROI)) return lacks?.regions ?? `the type "${id}" has no use for one`;
    if (![top, bottom, left, right].every((edge) => edge >= 0 && edge < 2 ** 31)) {
      return "each edge must be a number of pixels, 0 or more";
    }
    if (bottom - top < SMALLEST_SIDE || right - left < SMALLEST_SIDE) {
      return `it is ${right - left}×${bottom - top}, and must be ${SMALLEST_SIDE} pixels a side at least`;
    }
    if (!(Math.abs(priority) <= 1)) return `its priority is ${priority}, and must be from -1 to 1`;
  }
}
