/** A stage of making a frame. */
export type Stage = "decode" | "record" | "plan" | "copy" | "gpu" | "mix" | "encode";

/** Something that waits its turn. */
export interface QueueLevel {
  /** What waits, and for whom. */
  name: string;
  /** How much waits. */
  used: number;
  /** How much may wait. */
  limit: number;
  /** What both count. */
  unit: "frames" | "bytes";
}

const idle = (): Record<Stage, number> => ({
  decode: 0,
  record: 0,
  plan: 0,
  copy: 0,
  gpu: 0,
  mix: 0,
  encode: 0,
});

let spent = idle();
const queues = new Set<() => QueueLevel>();

/** Does some work, and counts the real time until it has returned or settled towards a stage. */
export function timed<Result>(stage: Stage, work: () => Result): Result {
  const started = performance.now();
  const count = (): void => void (spent[stage] += performance.now() - started);
  const result = work();
  if (result instanceof Promise) result.then(count, count);
  else count();
  return result;
}

/** The milliseconds of each stage so far. */
export function timeSpent(): Record<Stage, number> {
  return { ...spent };
}

export function resetTimeSpent(): void {
  spent = idle();
}

/** Lists a queue, until the result is called. */
export function watchQueue(level: () => QueueLevel): () => void {
  queues.add(level);
  return () => queues.delete(level);
}

export function queueLevels(): QueueLevel[] {
  return [...queues].map((level) => level());
}
