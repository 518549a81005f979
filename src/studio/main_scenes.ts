import { core } from "../core/running.ts";
import { Scene } from "../core/scene/scene.ts";

/** The scenes of the main canvas in their order, without its groups. */
export function mainScenes(): Scene[] {
  return [...core().canvases.main.scenes].filter((scene): scene is Scene =>
    scene instanceof Scene && !scene.isGroup
  );
}
