import { addressOf, bindShim } from "./shim.ts";

const RUN = { name: "sr_run_plane_jobs", parameters: ["buffer", "i32"], result: "void" } as const;
const shim = bindShim({ here: RUN, aside: { ...RUN, nonblocking: true } });

/** In the order of ffi/planes.c. */
export const [COPY, INTERLEAVE, CLEAR, SCALE, UNPACK, PACK, BLEND] = [0, 1, 2, 3, 4, 5, 6];
const JOB_WORDS = 16;
/** Up to this many pixels are done in a fraction of a millisecond, which is what a trip to another thread costs. */
const QUICK_PIXELS = 512 * 1024;

/** Some rows of a plane. `bytes` starts at the first. */
export interface Rows {
  bytes: Uint8Array;
  stride: number;
}

/** `sr_plane_job`, as ffi/planes.h describes it. */
export interface PlaneJob {
  kind: number;
  planes: readonly Rows[];
  /** In the first plane's pixels, of `pixelBytes` each. */
  width: number;
  height: number;
  pixelBytes: number;
  /** What only scaling or work on colour needs. */
  more?: readonly (number | bigint)[];
}

/** Whether planes can be scaled, converted and blended. Copying and interleaving always work. */
export function hasKernels(): boolean {
  return shim() !== null;
}

/** Does the jobs in order, and off the script's thread unless they are quick. */
export function runJobs(jobs: readonly PlaneJob[]): Promise<unknown> | void {
  const native = shim();
  if (!native || jobs.reduce((sum, job) => sum + job.width * job.height, 0) <= QUICK_PIXELS) {
    return runJobsHere(jobs);
  }
  const table = tableOf(jobs);
  // Being named afterwards keeps both from the garbage collector while C uses them.
  return native.aside(table, jobs.length).then(() => [table, jobs]);
}

export function runJobsHere(jobs: readonly PlaneJob[]): void {
  const native = shim();
  if (native) native.here(tableOf(jobs), jobs.length);
  else jobs.forEach(runInScript);
}

function tableOf(jobs: readonly PlaneJob[]): BigInt64Array<ArrayBuffer> {
  const table = new BigInt64Array(JOB_WORDS * jobs.length);
  jobs.forEach(({ kind, planes, width, height, pixelBytes, more = [] }, i) => {
    const rows = [0, 1, 2].flatMap((at) =>
      planes[at] ? [addressOf(planes[at].bytes), planes[at].stride] : [0, 0]
    );
    table.set([kind, ...rows, width, height, pixelBytes, ...more].map(BigInt), JOB_WORDS * i);
  });
  return table;
}

function runInScript({ kind, planes: [to, first, second], width, height, pixelBytes }: PlaneJob): void {
  for (let row = 0; row < height; row++) {
    const [start, source] = [row * to.stride, row * first.stride];
    if (kind === COPY) to.bytes.set(first.bytes.subarray(source, source + width * pixelBytes), start);
    else {
      for (let x = 0; x < width; x++) {
        to.bytes[start + 2 * x] = first.bytes[source + x];
        to.bytes[start + 2 * x + 1] = second.bytes[row * second.stride + x];
      }
    }
  }
}
