import { sameRect } from "../../base/geometry.ts";
import { RefCounted } from "../../base/ref_counted.ts";
import { Refusal } from "../../base/refusal.ts";
import { Settings } from "../../data/settings.ts";
import type { BlendName } from "../../graphics/blend.ts";
import type { ScaleFilter } from "../../graphics/scaling.ts";
import { core } from "../running.ts";
import type { Source } from "../source/source.ts";
import { ItemDrawing } from "./item_drawing.ts";
import { type Crop, type ItemLayout, type ItemTransform, layOut, UNMOVED } from "./item_layout.ts";
import { ItemTransition } from "./item_transition.ts";
import { placed, type Placement } from "./placement.ts";
import type { Scene } from "./scene.ts";

/** A source's place in a scene. The scene keeps it alive. */
export class SceneItem<Shown extends Source = Source> extends RefCounted {
  /** A number that no other item of its scene has had. */
  id = 0;
  /** How it is resampled. */
  scaleFilter: ScaleFilter = "disable";
  /** How it combines with what is under it. */
  blend: BlendName = "normal";
  /** Whether it blends in linear light, rather than on sRGB-encoded values as most image editors do. */
  blendLinear = true;
  /** How it appears when it is made visible. */
  readonly showTransition: ItemTransition = new ItemTransition();
  /** How it disappears when it is hidden. */
  readonly hideTransition: ItemTransition = new ItemTransition();
  /** Whatever a script or front end wants saved with it. */
  readonly privateSettings: Settings = new Settings();
  /** @ignore */
  readonly drawing: ItemDrawing = new ItemDrawing(this);
  /**
   * What it was loaded from, so that saving keeps the keys that mean nothing here.
   * @ignore
   */
  loadedFrom: Settings | undefined;
  /**
   * How many callers have asked that its group's box be left as it is for now.
   * @ignore
   */
  groupResizeDeferrals = 0;

  #scene: Scene | null = null;
  #transform: ItemTransform = UNMOVED;
  #crop: Crop = { left: 0, top: 0, right: 0, bottom: 0 };
  #laidOut?: { width: number; height: number; layout: ItemLayout };
  #deferrals = 0;
  #visible: boolean;
  #locked = false;
  #selected = false;

  /**
   * Items are made by a scene's `add`.
   * @ignore
   */
  constructor(
    /** What it shows. */
    readonly source: Shown,
    visible: boolean,
  ) {
    super();
    source.hold();
    this.#visible = visible;
  }

  /** The scene or group that it is in; null once it has been removed. */
  get scene(): Scene | null {
    return this.#scene;
  }

  /** Its source as a group, if it is one. */
  get group(): Scene | null {
    return this.source.id === "group" ? this.source as Source as Scene : null;
  }

  /** A copy of where it is. Setting some members leaves the others. */
  get transform(): ItemTransform {
    const { pos, scale, bounds } = this.#transform;
    return { ...this.#transform, pos: { ...pos }, scale: { ...scale }, bounds: { ...bounds } };
  }

  set transform(changes: Partial<ItemTransform>) {
    const now = this.#transform;
    const { pos = now.pos, scale = now.scale, bounds = now.bounds, rot = now.rot } = changes;
    if (![pos.x, pos.y, scale.x, scale.y, bounds.x, bounds.y, rot].every(Number.isFinite)) {
      throw new Refusal(
        `Cannot move ${this}: its position, scale, bounds and rotation must be finite numbers`,
      );
    }
    this.#transform = {
      pos: { x: pos.x, y: pos.y },
      scale: { x: scale.x, y: scale.y },
      bounds: { x: bounds.x, y: bounds.y },
      rot,
      alignment: changes.alignment ?? now.alignment,
      bounds_type: changes.bounds_type ?? now.bounds_type,
      bounds_alignment: changes.bounds_alignment ?? now.bounds_alignment,
      crop_to_bounds: changes.crop_to_bounds ?? now.crop_to_bounds,
    };
    this.#moved();
  }

  /** The pixels cut off its source. Setting some sides leaves the others. */
  get crop(): Crop {
    return { ...this.#crop };
  }

  set crop(changes: Partial<Crop>) {
    const side = (name: keyof Crop): number =>
      Math.max(0, Math.trunc(changes[name] ?? this.#crop[name]) || 0);
    const crop = { left: side("left"), top: side("top"), right: side("right"), bottom: side("bottom") };
    if (sameRect(crop, this.#crop)) return;
    this.#crop = crop;
    this.#moved();
  }

  /** What its transform comes to at its source's present size. */
  get layout(): ItemLayout {
    const { width, height } = this.source;
    const before = this.#laidOut;
    if (before && (this.#deferrals > 0 || (before.width === width && before.height === height))) {
      return before.layout;
    }
    const layout = layOut(this.#transform, this.#crop, width, height);
    this.#laidOut = { width, height, layout };
    if (before) this.#signal("item_transform");
    return layout;
  }

  /** Whether it is shown and heard. A change plays its show or hide transition. */
  get visible(): boolean {
    return this.#visible;
  }

  set visible(visible: boolean) {
    if (visible === this.#visible) return;
    this.#visible = visible;
    this.playTransition(visible);
    core().sources.presence.invalidate();
    this.#scene?.signals.emit("item_visible", { scene: this.#scene, item: this, visible });
  }

  /** A mark for front ends, which then do not let it be moved. */
  get locked(): boolean {
    return this.#locked;
  }

  set locked(locked: boolean) {
    if (locked === this.#locked) return;
    this.#locked = locked;
    this.#scene?.signals.emit("item_locked", { scene: this.#scene, item: this, locked });
  }

  /** A mark for front ends. */
  get selected(): boolean {
    return this.#selected;
  }

  set selected(selected: boolean) {
    if (selected === this.#selected) return;
    this.#selected = selected;
    this.#signal(selected ? "item_select" : "item_deselect");
  }

  /** Its place in its scene, from 0 at the bottom. */
  get index(): number {
    return this.#scene?.items.indexOf(this) ?? -1;
  }

  set index(index: number) {
    this.#scene?.moveItem(this, index);
  }

  /**
   * What stands for it on air: its source, a transition that is playing, or nothing.
   * @ignore
   */
  get onAir(): Source | null {
    return this.showTransition.playing ?? this.hideTransition.playing ?? (this.#visible ? this.source : null);
  }

  /** Moves, sizes, turns, crops, shows or hides it. */
  place(placement: Placement): this {
    this.assertUsable();
    using _ = this.deferUpdate();
    this.transform = placed(this.#transform, placement, this.#scene?.canvasSize ?? { width: 0, height: 0 });
    if (placement.crop) this.crop = placement.crop;
    if (placement.visible !== undefined) this.visible = placement.visible;
    return this;
  }

  /** Plays its show or its hide transition, whether it is visible or not. */
  playTransition(appearing: boolean): void {
    const [wanted, other] = appearing
      ? [this.showTransition, this.hideTransition]
      : [this.hideTransition, this.showTransition];
    other.stop();
    wanted.play(this.source, appearing);
  }

  /** Keeps it where it is until the result is disposed of, and then signals all changes as one. */
  deferUpdate(): Disposable {
    this.#deferrals++;
    return { [Symbol.dispose]: () => this.endDeferral() };
  }

  /** Takes it out of its scene. */
  remove(): void {
    this.#scene?.removeItem(this);
  }

  /** Names it in messages. */
  override toString(): string {
    return `the item of ${this.source}`;
  }

  /** @ignore */
  endDeferral(): void {
    if (this.#deferrals > 0 && --this.#deferrals === 0) this.#moved();
  }

  /** @ignore */
  setScene(scene: Scene | null): void {
    this.#scene = scene;
  }

  /** @ignore */
  protected destroy(): void {
    this.showTransition.transition = this.hideTransition.transition = null;
    this.drawing.forget();
    this.source.drop();
  }

  #moved(): void {
    if (this.#deferrals > 0) return;
    this.#laidOut = undefined;
    this.drawing.invalidate();
    this.#signal("item_transform");
  }

  #signal(name: "item_transform" | "item_select" | "item_deselect"): void {
    this.#scene?.signals.emit(name, { scene: this.#scene, item: this });
  }
}
