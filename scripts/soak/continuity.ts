import { PICTURE_PERIOD, pictureNumbers, SOUND_PERIOD, soundNumbers } from "./stamp.ts";

/** What became of the frames of a show. */
export interface PictureCount {
  frames: number;
  /** Pictures that stand in for one which was not drawn in time. The length stays true. */
  repeated: number;
  /** Frames that the files skip. */
  missing: number;
  /** Pictures that are neither the next one nor a repeat, and so put the rest late. */
  misplaced: number;
}

/** Tells lag from loss in a run of picture numbers. */
export function countPictures(numbers: readonly number[]): PictureCount {
  const count = { frames: numbers.length, repeated: 0, missing: 0, misplaced: 0 };
  let due = numbers[0];
  numbers.forEach((number, index) => {
    const ahead = (number - due + PICTURE_PERIOD) % PICTURE_PERIOD;
    if (ahead > 0 && number === numbers[index - 1]) count.repeated++;
    else if (ahead > 0) {
      if (ahead < PICTURE_PERIOD / 2) count.missing += ahead;
      else count.misplaced++;
      due = number;
    }
    due = (due + 1) % PICTURE_PERIOD;
  });
  return count;
}

/** Reads the parts of a recording as one. `wrongSamples` are those that do not bear their frame's number. */
export async function readRecording(
  paths: readonly string[],
  samplesPerFrame: number,
): Promise<PictureCount & { soundFrames: number; wrongSamples: number }> {
  const parts: number[][] = [];
  let [samples, wrongSamples] = [0, 0];
  for (const path of paths) {
    parts.push(await pictureNumbers(path));
    const first = parts[0][0];
    await soundNumbers(path, (number) => {
      if (number !== (first + Math.floor(samples++ / samplesPerFrame)) % SOUND_PERIOD) wrongSamples++;
    });
  }
  return { ...countPictures(parts.flat()), soundFrames: samples / samplesPerFrame, wrongSamples };
}
