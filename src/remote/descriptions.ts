// How the engine's objects look in responses and events.
import { mulToDb } from "../audio/decibels.ts";
import type { Canvas } from "../core/canvas/canvas.ts";
import type { Output } from "../core/output/output.ts";
import { core } from "../core/running.ts";
import { Scene } from "../core/scene/scene.ts";
import type { SceneItem } from "../core/scene/scene_item.ts";
import type { Source } from "../core/source/source.ts";
import { OBS_SOURCE_TYPE_INPUT } from "../core/source/source_flags.ts";
import { BLEND_MODES, BOUNDS_TYPES, SOURCE_TYPES, TRACKS } from "./names.ts";
import type { Json } from "./protocol.ts";

/** The protocol's decibels for silence, as JSON has no infinity. */
const SILENCE_DB = -100;

/** `{ sceneName, sceneUuid }` and its like. */
export function identity(prefix: string, named: { name: string; uuid: string } | null): Json {
  return { [`${prefix}Name`]: named?.name ?? null, [`${prefix}Uuid`]: named?.uuid ?? null };
}

/** The inputs that clients see. */
export function listedInputs(): Source[] {
  return [...core().sources.named].filter(({ type, removed }) => type === OBS_SOURCE_TYPE_INPUT && !removed);
}

/** The ids of the registered types of one `OBS_SOURCE_TYPE_*`. */
export function kindsOf(type: number): string[] {
  return [...core().sources.types].filter(({ info }) => info.type === type).map(({ id }) => id);
}

export function describeInput(input: Source): Json {
  return {
    ...identity("input", input),
    inputKind: input.id,
    unversionedInputKind: input.unversionedId,
    inputKindCaps: input.outputFlags,
  };
}

export function describeVolume(volume: number): Json {
  return { inputVolumeMul: volume, inputVolumeDb: volume > 0 ? mulToDb(volume) : SILENCE_DB };
}

export function describeTracks(mixers: number): Json {
  return Object.fromEntries(TRACKS.map((track, bit) => [track, Boolean(mixers & 1 << bit)]));
}

export function describeFilter(filter: Source): Json {
  return {
    filterName: filter.name,
    filterKind: filter.id,
    filterIndex: filter.filters.parent?.filters.indexOf(filter),
    filterEnabled: filter.enabled,
    filterSettings: filter.settings.toObject(),
  };
}

/** The protocol counts scenes from the bottom of OBS's list. */
export function describeScenes(canvas: Canvas): Json[] {
  const scenes = [...canvas.scenes].filter((each) => each instanceof Scene && !each.isGroup && !each.removed);
  return scenes.reverse().map((scene, sceneIndex) => ({ ...identity("scene", scene), sceneIndex }));
}

export function describeItem(item: SceneItem): Json {
  const { source } = item;
  return {
    ...identity("source", source),
    sourceType: SOURCE_TYPES[source.type],
    inputKind: source.type === OBS_SOURCE_TYPE_INPUT ? source.id : null,
    isGroup: source instanceof Scene ? source.isGroup : null,
    sceneItemId: item.id,
    sceneItemIndex: item.index,
    sceneItemEnabled: item.visible,
    sceneItemLocked: item.locked,
    sceneItemBlendMode: blendModeOf(item),
    sceneItemTransform: describeTransform(item),
  };
}

export function blendModeOf({ blend }: SceneItem): string | undefined {
  return Object.keys(BLEND_MODES).find((name) => BLEND_MODES[name] === blend);
}

export function describeTransform({ source, transform, crop }: SceneItem): Json {
  const { pos, scale, bounds } = transform;
  return {
    sourceWidth: source.width,
    sourceHeight: source.height,
    width: source.width * scale.x,
    height: source.height * scale.y,
    positionX: pos.x,
    positionY: pos.y,
    rotation: transform.rot,
    scaleX: scale.x,
    scaleY: scale.y,
    alignment: transform.alignment,
    boundsType: BOUNDS_TYPES[transform.bounds_type],
    boundsAlignment: transform.bounds_alignment,
    boundsWidth: bounds.x,
    boundsHeight: bounds.y,
    cropToBounds: transform.crop_to_bounds,
    cropLeft: crop.left,
    cropRight: crop.right,
    cropTop: crop.top,
    cropBottom: crop.bottom,
  };
}

export function describeVideo({ video }: Canvas): Json {
  return {
    fpsNumerator: video?.info.fps_num ?? null,
    fpsDenominator: video?.info.fps_den ?? null,
    baseWidth: video?.info.base_width ?? null,
    baseHeight: video?.info.base_height ?? null,
    outputWidth: video?.info.output_width ?? null,
    outputHeight: video?.info.output_height ?? null,
  };
}

/** The status of an output, or of none. */
export function describeStatus(output: Output | undefined): Json {
  const figures = output?.active ? output.statistics : undefined;
  const outputDuration = Math.round((figures?.seconds ?? 0) * 1000);
  const hours = String(Math.floor(outputDuration / 3_600_000)).padStart(2, "0");
  return {
    outputActive: output?.active ?? false,
    outputReconnecting: output?.reconnecting ?? false,
    outputTimecode: hours + new Date(outputDuration).toISOString().slice(13, 23),
    outputDuration,
    outputCongestion: figures?.congestion ?? 0,
    outputBytes: figures?.bytes ?? 0,
    outputSkippedFrames: figures?.droppedFrames ?? 0,
    outputTotalFrames: figures?.frames ?? 0,
  };
}
