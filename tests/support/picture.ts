import assert from "node:assert/strict";
import { type Canvas, type Frame, snapshot, type Source, type Studio } from "../../mod.ts";
import { writeImage } from "../../src/media/image/write_image.ts";

/** RGBA pixels, premultiplied, that a test can ask about. */
export class Pixels {
  readonly width: number;
  readonly height: number;

  constructor(readonly frame: Frame) {
    [this.width, this.height] = [frame.width, frame.height];
  }

  at(x: number, y: number) {
    const start = y * this.frame.linesize[0] + 4 * x;
    return [...this.frame.data[0].subarray(start, start + 4)];
  }

  /** Checks as many channels as `expected` has. */
  assertAt(x: number, y: number, expected: number[], slack = 2) {
    const actual = this.at(x, y);
    const close = expected.every((value, i) => Math.abs(actual[i] - value) <= slack);
    assert.ok(close, `the pixel at ${x},${y} is [${actual}], not [${expected}]`);
  }

  /** How many pixels satisfy `test`. */
  count(test: (rgba: number[], x: number, y: number) => boolean) {
    let count = 0;
    for (let y = 0; y < this.height; y++) {
      for (let x = 0; x < this.width; x++) if (test(this.at(x, y), x, y)) count++;
    }
    return count;
  }

  /** For looking at it. */
  save(path: string) {
    return writeImage(this.frame, path);
  }
}

/** What a source, a canvas or a studio's main canvas is about to show. No time passes. */
export async function picture(subject: Source | Canvas | Studio) {
  return new Pixels(await snapshot("switcher" in subject ? subject.canvas : subject));
}
