import { availableParallelism } from "node:os";
import { resolve } from "node:path";
import process from "node:process";
import { freeSpace } from "../base/free_space.ts";
import { timeSpent } from "../base/workload.ts";
import { core } from "../core/running.ts";

const MEGABYTE = 2 ** 20;
/** Over less time than this, the load would be noise. */
const SHORTEST_WINDOW_MS = 500;

/** The load of this process since it was last asked for. */
export class Health {
  #last = sample();
  #load = { cpuUsage: 0, averageFrameRenderTime: 0 };

  /** The figures of `GetStats`, for the disk that holds `folder`. */
  figures(folder: string): Record<string, number> {
    const { loop, encoders } = core();
    const video = [...encoders].filter(({ active }) => active);
    return {
      ...this.#measure(),
      memoryUsage: Deno.memoryUsage().rss / MEGABYTE,
      availableDiskSpace: freeSpace(resolve(folder)) / MEGABYTE,
      activeFps: loop.activeFps,
      renderSkippedFrames: loop.laggedFrames,
      renderTotalFrames: loop.nextFrame,
      outputSkippedFrames: Math.max(0, ...video.map(({ skippedFrames }) => skippedFrames)),
      outputTotalFrames: Math.max(0, ...[...core().outputs].map(({ statistics }) => statistics.frames)),
    };
  }

  #measure(): { cpuUsage: number; averageFrameRenderTime: number } {
    const [last, now] = [this.#last, sample()];
    if (now.time - last.time < SHORTEST_WINDOW_MS) return this.#load;
    this.#last = now;
    return this.#load = {
      cpuUsage: 100 * (now.cpu - last.cpu) / (now.time - last.time) / availableParallelism(),
      averageFrameRenderTime: Math.max(0, now.drawing - last.drawing) / Math.max(1, now.frames - last.frames),
    };
  }
}

/** Running totals, in milliseconds and frames. */
function sample(): { time: number; cpu: number; drawing: number; frames: number } {
  const [{ user, system }, { record, plan, copy }] = [process.cpuUsage(), timeSpent()];
  const frames = core().loop.nextFrame;
  return { time: performance.now(), cpu: (user + system) / 1000, drawing: record + plan + copy, frames };
}
