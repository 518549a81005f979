import { ACTIVATE, EPHEMERAL, MAIN, MIX_AUDIO, SCENE_REF } from "../../core/canvas/canvas_flags.ts";
import { core } from "../../core/running.ts";
import { describeVideo, identity } from "../descriptions.ts";
import type { Handlers } from "../request.ts";

const FLAGS = Object.entries({ MAIN, ACTIVATE, MIX_AUDIO, SCENE_REF, EPHEMERAL });

export const canvases: Handlers = {
  GetCanvasList: () => ({
    canvases: [...core().canvases.named].filter(({ removed }) => !removed).map((canvas) => ({
      ...identity("canvas", canvas),
      canvasFlags: Object.fromEntries(FLAGS.map(([name, bit]) => [name, Boolean(canvas.flags & bit)])),
      canvasVideoSettings: describeVideo(canvas),
    })),
  }),
};
