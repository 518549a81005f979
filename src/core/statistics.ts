import { LIMITS } from "../base/limits.ts";
import { type QueueLevel, queueLevels, type Stage, timeSpent } from "../base/workload.ts";

import { core } from "./running.ts";

/** How the engine is doing. The counts and times run from start-up: subtract two readings for a stretch. */
export interface Statistics {
  /** How many frames there have been. */
  frames: number;
  /** How many of them were repeats, because the engine was too far behind to draw them. */
  laggedFrames: number;
  /** The frames drawn in the last whole second. */
  fps: number;
  /** The real time of each stage. Stages run side by side, so the sum can be more than the time that has passed. */
  milliseconds: Record<Stage, number>;
  /** The queues of sources that play video, of canvases that have outputs, and of running encoders and outputs. */
  queues: QueueLevel[];
}

/** Where the engine's time goes, and how full its queues are. */
export function statistics(): Statistics {
  const { loop, sources, canvases } = core();
  const frames = (owner: object, used: number, limit: number): QueueLevel => ({
    name: `${owner}`,
    used,
    limit,
    unit: "frames",
  });
  return {
    frames: loop.nextFrame,
    laggedFrames: loop.laggedFrames,
    fps: loop.activeFps,
    milliseconds: timeSpent(),
    queues: [
      ...[...sources].filter(({ video }) => video.shown).map((source) =>
        frames(source, source.video.queued, LIMITS.queuedFrames)
      ),
      ...[...canvases].filter(({ video }) => video?.inUse).map((canvas) =>
        frames(canvas, canvas.video!.backlog, canvas.video!.lead + 1)
      ),
      ...queueLevels(),
    ],
  };
}
