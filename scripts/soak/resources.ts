import { readdirSync } from "node:fs";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";

/** What the process holds. Descriptors and processes are the fewest that were seen since the last reading. */
export interface Reading {
  residentMiB: number;
  heapMiB: number;
  descriptors: number;
  processes: number;
  textures: number;
  gpuBuffers: number;
}

/** By how much each may rise from the second quarter of a run to the last, for pools and the allocator. */
const SLACK: Reading = {
  residentMiB: 48,
  heapMiB: 4,
  descriptors: 4,
  processes: 1,
  textures: 8,
  gpuBuffers: 8,
};

const NONE_SEEN = { descriptors: Infinity, processes: Infinity };

/** Reads what the process holds. Make it before the engine starts, so that it sees every texture. */
export class Gauge {
  readonly #textures = countLive(GPUDevice.prototype, "createTexture", GPUTexture.prototype);
  readonly #buffers = countLive(GPUDevice.prototype, "createBuffer", GPUBuffer.prototype);
  #fewest = NONE_SEEN;

  /**
   * Counts descriptors and processes for the next reading. One count would not do: an attempt to reconnect
   * and a file that is being finished each have processes for a moment. A leak is in every count.
   */
  async count(): Promise<void> {
    this.#fewest = {
      descriptors: Math.min(this.#fewest.descriptors, readdirSync("/dev/fd").length),
      processes: Math.min(this.#fewest.processes, await countChildren()),
    };
  }

  async read(): Promise<Reading> {
    await this.count();
    const fewest = this.#fewest;
    this.#fewest = NONE_SEEN;
    setFlagsFromString("--expose-gc");
    runInNewContext("gc")();
    const { rss, heapUsed } = Deno.memoryUsage();
    return {
      residentMiB: Math.round(rss / 2 ** 20),
      heapMiB: Math.round(heapUsed / 2 ** 20 * 10) / 10,
      ...fewest,
      textures: this.#textures(),
      gpuBuffers: this.#buffers(),
    };
  }
}

/** Says what has grown. Medians are compared, since a show's own needs come and go. */
export function growth(readings: readonly Reading[]): string[] {
  const quarter = Math.floor(readings.length / 4);
  const median = (part: readonly Reading[], key: keyof Reading): number =>
    part.map((reading) => reading[key]).sort((a, b) => a - b)[part.length >> 1];
  return (Object.keys(SLACK) as (keyof Reading)[]).flatMap((key) => {
    const early = median(readings.slice(quarter, 2 * quarter), key);
    const late = median(readings.slice(-quarter), key);
    return late > early + SLACK[key] ? [`${key} grew from ${early} to ${late}`] : [];
  });
}

/** How many processes this one has started and not reaped. */
export async function countChildren(): Promise<number> {
  const { stdout } = await new Deno.Command("ps", { args: ["-e", "-o", "ppid="] }).output();
  const parents = new TextDecoder().decode(stdout).split("\n").map(Number);
  return parents.filter((parent) => parent === Deno.pid).length - 1;
}

/** Counts at WebGPU itself, as the engine's own books would miss what it has lost track of. */
function countLive(
  device: GPUDevice,
  method: "createTexture" | "createBuffer",
  kind: { destroy(): void },
): () => number {
  const [create, destroy, live] = [device[method], kind.destroy, new WeakSet<object>()];
  let count = 0;
  Reflect.set(device, method, function (this: GPUDevice, descriptor: object): object {
    const made = Reflect.apply(create, this, [descriptor]);
    live.add(made);
    count++;
    return made;
  });
  kind.destroy = function (this: object): void {
    if (live.delete(this)) count--;
    destroy.call(this);
  };
  return () => count;
}
