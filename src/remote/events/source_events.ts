import { core } from "../../core/running.ts";
import { Scene } from "../../core/scene/scene.ts";
import type { Source } from "../../core/source/source.ts";
import { OBS_SOURCE_TYPE_INPUT } from "../../core/source/source_flags.ts";
import { Transition } from "../../core/transition/transition.ts";
import { describeInput, identity } from "../descriptions.ts";
import type { Emit } from "./events.ts";
import { watchFilters } from "./filter_events.ts";
import { watchInput } from "./input_events.ts";
import { watchScene } from "./scene_events.ts";

/** Sends the events of canvases, and of every source that is there or will be. */
export function watchSources(emit: Emit): void {
  const { signals, sources } = core();
  const watch = (source: Source): void => {
    if (source instanceof Scene) watchScene(source, emit);
    else if (source.type === OBS_SOURCE_TYPE_INPUT) watchInput(source, emit);
    watchFilters(source, emit);
  };
  for (const source of sources) if (!source.private) watch(source);
  signals.on("source_create", ({ source }) => {
    watch(source);
    announceCreated(source, emit);
  });
  signals.on("source_remove", ({ source }) => announceRemoved(source, emit));
  // An input goes without being removed when its last scene item does.
  signals.on("source_destroy", ({ source }) => source.removed || announceRemoved(source, emit));

  signals.on("canvas_create", ({ canvas }) => emit("Canvases", "CanvasCreated", identity("canvas", canvas)));
  signals.on("canvas_remove", ({ canvas }) => emit("Canvases", "CanvasRemoved", identity("canvas", canvas)));
  signals.on(
    "canvas_rename",
    ({ canvas, prev_name }) =>
      emit("Canvases", "CanvasNameChanged", { ...identity("canvas", canvas), oldCanvasName: prev_name }),
  );
  watchTransitions(emit);
}

function announceCreated(source: Source, emit: Emit): void {
  if (source instanceof Scene) {
    emit("Scenes", "SceneCreated", { ...identity("scene", source), isGroup: source.isGroup });
  } else if (source.type === OBS_SOURCE_TYPE_INPUT) {
    emit("Inputs", "InputCreated", {
      ...describeInput(source),
      inputSettings: source.settings.toObject(),
      defaultInputSettings: source.settings.defaults().toObject(),
    });
  }
}

function announceRemoved(source: Source, emit: Emit): void {
  if (source instanceof Scene) {
    emit("Scenes", "SceneRemoved", { ...identity("scene", source), isGroup: source.isGroup });
  } else if (source.type === OBS_SOURCE_TYPE_INPUT) emit("Inputs", "InputRemoved", identity("input", source));
}

/** Transitions are private, so each is found when it comes to carry the programme. */
function watchTransitions(emit: Emit): void {
  const { main } = core().canvases;
  const watched = new WeakSet<Source>();
  const watch = (source: Source | null): void => {
    if (!(source instanceof Transition) || watched.has(source)) return;
    watched.add(source);
    const send = (type: string) => () => emit("Transitions", type, identity("transition", source));
    source.on("transition_start", send("SceneTransitionStarted"));
    source.on("transition_video_stop", send("SceneTransitionVideoEnded"));
    source.on("transition_stop", send("SceneTransitionEnded"));
  };
  watch(main.channels.get(0));
  main.on("channel_change", ({ source }) => watch(source));
}
