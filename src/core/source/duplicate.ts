import { uniqueName } from "../directory.ts";
import { core } from "../running.ts";
import { Scene } from "../scene/scene.ts";
import type { SceneItem } from "../scene/scene_item.ts";
import { Transition } from "../transition/transition.ts";
import type { Source } from "./source.ts";
import { OBS_SOURCE_DO_NOT_DUPLICATE } from "./source_flags.ts";

/** How a source is duplicated. */
export interface DuplicateOptions {
  /** The copy's name; that of the original unless given. */
  name?: string;
  /** Whether the copy is private. */
  private?: boolean;
  /** For a scene: whether its sources are copied too, where their types allow it, rather than shared. */
  deep?: boolean;
}

/** A copy of a source with its filters. A type that forbids copies gives a new reference to the source itself. */
export function duplicateSource<Original extends Source>(
  source: Original,
  options: DuplicateOptions = {},
): Original {
  const scene = source instanceof Scene ? source : undefined;
  if (!scene && source.outputFlags & OBS_SOURCE_DO_NOT_DUPLICATE) return source.ref();
  const copy = core().sources.create(source.id, options.name ?? source.name, {
    settings: source.settings.clone(),
    private: options.private,
    canvas: scene?.canvas,
    transition: source instanceof Transition,
  });
  copy.flags = source.flags;
  copy.audio.copyFrom(source.audio);
  copy.privateSettings.apply(source.privateSettings);
  copy.video.deinterlace.mode = source.video.deinterlace.mode;
  copy.video.deinterlace.fieldOrder = source.video.deinterlace.fieldOrder;
  for (const filter of source.filters) copyFilter(filter, copy);
  if (scene && copy instanceof Scene) copyItems(scene, copy, options);
  return copy as Original;
}

/** Adds a copy of a filter to a source, under a name that its other filters do not have. */
export function copyFilter(filter: Source, destination: Source): void {
  const name = uniqueName(filter.name, (taken) => destination.filters.find(taken) !== undefined);
  using copy = duplicateSource(filter, { name, private: true });
  if (!filter.enabled) copy.enabled = false;
  destination.filters.add(copy);
}

function copyItems(scene: Scene, copy: Scene, options: DuplicateOptions): void {
  copy.customSize = scene.customSize;
  // A source that is in the scene twice is still one source in the copy.
  const copies = new Map<Source, Source>();
  for (const item of scene.items.filter(({ source }) => !source.removed)) {
    const { source } = item;
    if (!copies.has(source)) {
      // A group belongs to one scene, and a nested scene is always shared.
      const copied = item.group ? true : options.deep && !(source instanceof Scene);
      copies.set(source, copied ? duplicateSource(source, { ...options, name: undefined }) : source.ref());
    }
    copy.addItem(copies.get(source)!, item.visible, (twin) => copyItem(item, twin));
  }
  for (const source of copies.values()) source.release();
}

/** Gives `copy` the place, the looks and the transitions of `item`. */
export function copyItem(item: SceneItem, copy: SceneItem): void {
  const { transform, crop, scaleFilter, blend, blendLinear, locked } = item;
  Object.assign(copy, { transform, crop, scaleFilter, blend, blendLinear, locked });
  copy.privateSettings.apply(item.privateSettings);
  for (const which of ["showTransition", "hideTransition"] as const) {
    const { transition, duration } = item[which];
    using duplicate = transition && duplicateSource(transition, { private: true });
    copy[which].transition = duplicate;
    copy[which].duration = duration;
  }
}
