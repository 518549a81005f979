import type { Settings } from "../../data/settings.ts";
import type { Scene } from "../scene/scene.ts";
import type { Source } from "./source.ts";

/**
 * Sources that are loaded together. They go by what they were saved as, since one gets another name or UUID if
 * its own is taken.
 */
export class Companions {
  readonly #byUuid: Map<string | undefined, Source[]>;
  readonly #byName: Map<string | undefined, Source[]>;

  constructor(sources: readonly Source[]) {
    const savedAs = (key: string) =>
      Map.groupBy(sources, ({ loadedFrom }) => loadedFrom?.getString(key) || undefined);
    [this.#byUuid, this.#byName] = [savedAs("uuid"), savedAs("name")];
  }

  /** The source that a saved item of `scene` names. */
  shownBy(item: Settings, scene: Scene): Source | undefined {
    const exact = this.#byUuid.get(item.getString("source_uuid"));
    if (exact) return exact[0];
    const named = this.#byName.get(item.getString("name"));
    // Scenes of different canvases may share a name.
    return named?.find((source) => !("canvas" in source) || source.canvas === scene.canvas) ?? named?.[0];
  }
}
