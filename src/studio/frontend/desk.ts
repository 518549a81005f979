import { Refusal } from "../../base/refusal.ts";
import { core } from "../../core/running.ts";
import { Scene } from "../../core/scene/scene.ts";
import type { Source } from "../../core/source/source.ts";
import type { Transition } from "../../core/transition/transition.ts";
import { mainScenes } from "../main_scenes.ts";
import type { Studio } from "../studio.ts";
import type { Switcher, SwitchOptions } from "../switcher.ts";
import type { Emit } from "./frontend_events.ts";
import type { Transitions } from "./transitions.ts";

/** A T-bar that is let go this near an end snaps to it. */
const SNAP = 0.1;

/** The programme, and in studio mode the preview that is prepared beside it. */
export class Desk {
  /** Whether the scene that `take` or the T-bar takes off air becomes the preview. */
  swapScenes = true;
  readonly #switcher: Switcher;
  #studioMode = false;
  #preview: Source | null = null;
  /** The scene that a take is leaving. */
  #leaving: Source | null = null;
  /** The transition that the T-bar moves. */
  #manual: Transition | null = null;
  #quiet = false;

  /**
   * The `Frontend` makes it.
   * @ignore
   */
  constructor(
    private readonly studio: Studio,
    private readonly transitions: Transitions,
    private readonly emit: Emit,
  ) {
    this.#switcher = studio.switcher;
  }

  /** The scene on air. Setting it goes over with the current transition, in studio mode too. */
  get program(): Source | null {
    return this.#switcher.program;
  }

  set program(scene: Source | null) {
    this.#switcher.switchTo(scene && checked(scene), this.#overrideOf(scene));
  }

  /** Whether there is a preview. It begins as the scene on air. */
  get studioMode(): boolean {
    return this.#studioMode;
  }

  set studioMode(enabled: boolean) {
    if (enabled === this.#studioMode) return;
    this.#studioMode = enabled;
    this.#abandonTbar();
    const saved = this.studio.collection?.preview;
    this.#show(enabled ? (saved && !saved.removed ? saved : this.program) : null);
    this.emit(enabled ? "studio_mode_enabled" : "studio_mode_disabled");
    if (enabled) this.emit("preview_scene_changed");
  }

  /** The scene that is in view but not on air; null outside studio mode. */
  get preview(): Source | null {
    return this.#preview;
  }

  set preview(scene: Source) {
    this.#requireStudioMode("set the preview");
    if (checked(scene) === this.#preview) return;
    this.#show(scene);
    this.emit("preview_scene_changed");
  }

  /** Puts the preview on air. Awaiting the result waits for the end of the transition. */
  take(options: SwitchOptions = {}): Promise<unknown> {
    this.#requireStudioMode("put the preview on air");
    this.#switcher.running?.finish();
    if (this.#preview === this.program) return Promise.resolve();
    this.#leaving = this.program;
    const usual = this.#overrideOf(this.#preview);
    const { transition = usual.transition, duration = usual.duration } = options;
    return this.#switcher.switchTo(this.#preview, { transition, duration });
  }

  /** How far the T-bar has taken the programme towards the preview, from 0 to 1. In place of Cut it fades. */
  get tbar(): number {
    return this.#manual?.progress ?? 0;
  }

  set tbar(position: number) {
    this.#requireStudioMode("move the T-bar");
    if (Number.isNaN(position)) throw new Refusal("Cannot move the T-bar to NaN: give a number from 0 to 1");
    if (!this.#manual) this.#beginTbar();
    if (!this.#manual) return;
    this.#manual.progress = position;
    this.emit("tbar_value_changed");
  }

  /** Lets the T-bar go. Near its end the transition completes, near its start it is undone, and else it stays. */
  releaseTbar(): void {
    if (this.tbar >= 1 - SNAP) this.#manual?.finish();
    else if (this.tbar <= SNAP) this.#abandonTbar();
  }

  /**
   * Does what a click on a scene does. Another canvas has no preview.
   * @ignore
   */
  select(scene: Scene): void {
    if (scene.canvas !== this.studio.canvas) this.studio.switchTo(checked(scene));
    else if (this.#studioMode) this.preview = scene;
    else this.program = scene;
  }

  /**
   * Begins to send the events of scenes and transitions.
   * @ignore
   */
  watch(): void {
    this.#switcher.changes.add((what) => {
      if (this.#quiet) return;
      if (what === "transition") this.emit("transition_changed");
      else if (what === "duration") this.emit("transition_duration_changed");
      else this.#arrived(what === "transitioned");
    });
    for (const signal of ["source_create", "source_rename", "source_remove"] as const) {
      core().signals.on(signal, ({ source }) => {
        if (this.#quiet || !(source instanceof Scene) || source.isGroup) return;
        if (source.removed) this.#replace(source);
        if (source.canvas === core().canvases.main) this.emit("scene_list_changed");
      });
    }
  }

  /**
   * Runs what replaces every scene, and then tells of the outcome once.
   * @ignore
   */
  replacingScenes(work: () => void): void {
    this.#abandonTbar();
    this.#show(null);
    this.#quiet = true;
    try {
      work();
    } finally {
      this.#quiet = false;
    }
    if (this.#studioMode) this.#show(this.studio.collection?.preview ?? this.program);
    this.emit("scene_list_changed");
    this.emit("transition_list_changed");
    this.emit("transition_changed");
    this.emit("scene_changed");
    if (this.#studioMode) this.emit("preview_scene_changed");
  }

  /** @ignore */
  close(): void {
    this.#show(null);
  }

  /** A scene may name the transition that leads to it, under the keys that OBS saves. */
  #overrideOf(scene: Source | null): SwitchOptions {
    if (!scene) return {};
    const saved = scene.privateSettings;
    const transition = saved.getString("transition") && this.transitions.find(saved.getString("transition"));
    return transition ? { transition, duration: saved.getInt("transition_duration") || 300 } : {};
  }

  #beginTbar(): void {
    this.#switcher.running?.finish();
    if (this.#preview === this.program) return;
    const { current, all } = this.transitions;
    const fade = all.find(({ id }) => id === "fade_transition") ?? current;
    this.#leaving = this.program;
    this.#manual = this.#switcher.start(
      this.#preview,
      current.id === "cut_transition" ? fade : current,
      "manual",
    );
  }

  #abandonTbar(): void {
    this.#manual?.set(this.#manual.from);
    this.#manual = this.#leaving = null;
  }

  #arrived(transitioned: boolean): void {
    const left = this.#leaving;
    this.#manual = this.#leaving = null;
    if (this.#studioMode && this.swapScenes && left?.alive && !left.removed) this.preview = left;
    if (transitioned) this.emit("transition_stopped");
    this.emit("scene_changed");
  }

  /** Neither side is left empty while there is a scene to show. */
  #replace(removed: Source): void {
    if (removed !== this.program && removed !== this.#preview) return;
    const next = mainScenes().find((scene) => !scene.removed) ?? null;
    if (removed === this.program) this.#switcher.switchTo(next, { transition: null });
    if (removed !== this.#preview) return;
    this.#show(next);
    this.emit("preview_scene_changed");
  }

  #show(scene: Source | null): void {
    const [previous, { presence }] = [this.#preview, core().sources];
    this.#preview = scene?.hold() ?? null;
    if (scene) presence.preview(scene, 1);
    if (previous) presence.preview(previous, -1);
    previous?.drop();
  }

  #requireStudioMode(action: string): void {
    if (!this.#studioMode) throw new Refusal(`Cannot ${action}: studio mode is off`);
  }
}

function checked(scene: Source): Source {
  if (scene instanceof Scene && !scene.isGroup && !scene.removed) return scene;
  throw new Refusal(`Cannot show ${scene}: ${scene.removed ? "it has been removed" : "it is not a scene"}`);
}
