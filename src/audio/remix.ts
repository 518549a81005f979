import { addScaled } from "./sample_math.ts";

type Speaker = "FL" | "FR" | "FC" | "LFE" | "RC" | "RL" | "RR" | "SL" | "SR";

/** The speakers of each layout, by its number of channels. */
const LAYOUTS: Record<number, readonly Speaker[]> = {
  1: ["FC"],
  2: ["FL", "FR"],
  3: ["FL", "FR", "LFE"],
  4: ["FL", "FR", "FC", "RC"],
  5: ["FL", "FR", "FC", "LFE", "RC"],
  6: ["FL", "FR", "FC", "LFE", "RL", "RR"],
  8: ["FL", "FR", "FC", "LFE", "RL", "RR", "SL", "SR"],
};

const HALF_POWER = Math.SQRT1_2;

/** Where a speaker's sound goes in a layout that lacks it: the first choice whose speakers all exist. */
const STAND_INS: Record<Speaker, readonly (readonly [gain: number, ...Speaker[]])[]> = {
  FL: [[0.5, "FC"]],
  FR: [[0.5, "FC"]],
  FC: [[HALF_POWER, "FL", "FR"]],
  LFE: [],
  RC: [[HALF_POWER, "RL", "RR"], [0.5, "FL", "FR"], [0.5, "FC"]],
  RL: [[HALF_POWER, "RC"], [HALF_POWER, "FL"], [HALF_POWER / 2, "FC"]],
  RR: [[HALF_POWER, "RC"], [HALF_POWER, "FR"], [HALF_POWER / 2, "FC"]],
  SL: [[HALF_POWER, "RL"], [HALF_POWER, "RC"], [HALF_POWER, "FL"], [HALF_POWER / 2, "FC"]],
  SR: [[HALF_POWER, "RR"], [HALF_POWER, "RC"], [HALF_POWER, "FR"], [HALF_POWER / 2, "FC"]],
};

const matrices = new Map<number, number[][]>();

/** Adds sound of one speaker layout to planes of another. The number of planes tells each layout. */
export function remix(from: readonly Float32Array[], into: readonly Float32Array[]): void {
  const key = 16 * from.length + into.length;
  let matrix = matrices.get(key);
  if (!matrix) matrices.set(key, matrix = matrixFor(LAYOUTS[from.length], LAYOUTS[into.length]));
  for (let output = 0; output < into.length; output++) {
    for (let input = 0; input < from.length; input++) {
      if (matrix[output][input]) addScaled(into[output], from[input], matrix[output][input]);
    }
  }
}

/** Gives every channel the mean of them all. */
export function forceMono(planes: readonly Float32Array[]): void {
  const [first] = planes;
  for (let channel = 1; channel < planes.length; channel++) addScaled(first, planes[channel], 1);
  for (let i = 0; i < first.length; i++) first[i] /= planes.length;
  for (let channel = 1; channel < planes.length; channel++) planes[channel].set(first);
}

function matrixFor(inputs: readonly Speaker[], outputs: readonly Speaker[]): number[][] {
  const gain = (input: Speaker, output: Speaker): number => {
    // A microphone is as loud in each speaker as it is alone.
    if (inputs.length === 1) return output === "LFE" ? 0 : 1;
    if (outputs.includes(input)) return input === output ? 1 : 0;
    const choice = STAND_INS[input].find(([, ...speakers]) => speakers.every((s) => outputs.includes(s)));
    return choice?.includes(output) ? choice[0] : 0;
  };
  return outputs.map((output) => inputs.map((input) => gain(input, output)));
}
