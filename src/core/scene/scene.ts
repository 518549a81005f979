import { Refusal } from "../../base/refusal.ts";
import type { Settings } from "../../data/settings.ts";
import { GS_CS_SRGB } from "../../graphics/color_space.ts";
import type { Canvas } from "../canvas/canvas.ts";
import { SCENE_REF } from "../canvas/canvas_flags.ts";
import { Lineup } from "../lineup.ts";
import { movedTo } from "../order.ts";
import { core } from "../running.ts";
import { Source, type SourceInit } from "../source/source.ts";
import * as flags from "../source/source_flags.ts";
import type { SourceInfo } from "../source/source_info.ts";
import { SCENE_SIGNALS } from "../source/source_signals.ts";
import { Groups } from "./groups.ts";
import { UNMOVED } from "./item_layout.ts";
import { placed, type Placement } from "./placement.ts";
import { carriedOver, RelativeSpace } from "./relative.ts";
import { SceneItem } from "./scene_item.ts";

export const SCENE_TYPES: readonly SourceInfo[] = [["scene", "Scene"], ["group", "Group"]].map((
  [id, name],
) => ({
  id,
  type: flags.OBS_SOURCE_TYPE_SCENE,
  output_flags: flags.OBS_SOURCE_VIDEO | flags.OBS_SOURCE_CUSTOM_DRAW | flags.OBS_SOURCE_COMPOSITE |
    flags.OBS_SOURCE_SRGB | (id === "scene" ? flags.OBS_SOURCE_DO_NOT_DUPLICATE : 0),
  get_name: () => name,
}));

/** A source that shows others, each at its own place. A group is a scene that is as large as its items. */
export class Scene extends Source {
  /** Makes and dissolves groups of its items. */
  readonly groups: Groups = new Groups(this);
  /**
   * The highest id that an item has had.
   * @ignore
   */
  lastItemId = 0;
  /**
   * A size of its own, in place of the canvas's.
   * @ignore
   */
  customSize: { width: number; height: number } | undefined;
  /**
   * Saved items whose sources were not found, by their places, so that saving does not lose them.
   * @ignore
   */
  unresolved: Map<number, Settings> = new Map();
  readonly #items = new Lineup<SceneItem>();
  #canvas: Canvas | null = null;
  #heldByCanvas = false;
  #space = new RelativeSpace(0, 0);

  /** @ignore */
  constructor(init: SourceInit) {
    super(init, SCENE_SIGNALS);
    const size = (): { width: number; height: number } => this.customSize ?? this.#space;
    if (this.isGroup) this.customSize = { width: 0, height: 0 };
    this.picture.drawing = {
      get width() {
        return size().width;
      },
      get height() {
        return size().height;
      },
      colorSpace: (preferred) => preferred[0] ?? this.#canvas?.video?.space ?? GS_CS_SRGB,
      draw: () => {
        for (const item of this.items) if (item.alive) item.drawing.draw();
      },
    };
  }

  /** Its items, from the bottom up. */
  get items(): readonly SceneItem[] {
    return this.#items.all;
  }

  /** Whether it is a group. */
  get isGroup(): boolean {
    return this.id === "group";
  }

  /** For a group: the scene that it is in. */
  get groupParent(): Scene | undefined {
    return this.nesting.parents.find((parent) => parent instanceof Scene);
  }

  /** The canvas that it belongs to. Without one, it has the size of the main canvas. */
  get canvas(): Canvas | null {
    return this.#canvas;
  }

  /**
   * What its relative coordinates refer to.
   * @ignore
   */
  get canvasSize(): RelativeSpace {
    return this.customSize && !this.isGroup
      ? new RelativeSpace(this.customSize.width, this.customSize.height)
      : this.#space;
  }

  /** Puts a source on top of the others. */
  add<Shown extends Source>(source: Shown, placement: Placement = {}): SceneItem<Shown> {
    return this.addItem(source, placement.visible ?? true, (item) => {
      item.transform = placed(UNMOVED, placement, this.canvasSize);
      item.crop = placement.crop ?? {};
    });
  }

  /** The lowest item whose source has that name. With `inGroups`, it looks inside groups too. */
  find(name: string, { inGroups = false }: { inGroups?: boolean } = {}): SceneItem | undefined {
    for (const item of this.items) {
      const found = item.source.name === name ? item : inGroups ? item.group?.find(name) : undefined;
      if (found) return found;
    }
  }

  /** Puts its items in a new order, from the bottom up. All must be named. */
  reorder(items: readonly SceneItem[]): void {
    if (
      items.length !== this.items.length || new Set(items).size !== items.length ||
      items.some((item) => item.scene !== this)
    ) {
      throw new Refusal(
        `Cannot reorder ${this}: the new order must name each of its ${this.items.length} items once`,
      );
    }
    this.#items.replace(items);
    this.signals.emit("reorder", { scene: this });
  }

  /** Moves it to another canvas, whose size it takes, or with null out of any. */
  moveTo(canvas: Canvas | null): void {
    const [previous, wasHeld] = [this.#canvas, this.#heldByCanvas];
    if (canvas === previous) return;
    this.#canvas = canvas;
    this.#heldByCanvas = Boolean(canvas && canvas.flags & SCENE_REF) && !this.private && !this.isGroup;
    if (this.#heldByCanvas) this.hold();
    if (this.alive) this.followCanvas();
    for (const { group } of this.items) group?.moveTo(canvas);
    if (!this.private) {
      this.listIn(canvas?.scenes);
      previous?.signals.emit("source_remove", { canvas: previous, source: this });
      canvas?.signals.emit("source_add", { canvas, source: this });
    }
    if (wasHeld) this.drop();
  }

  /** The sources of the items that are visible, or on their way in or out. */
  override activeChildren(): Source[] {
    return this.items.map((item) => item.onAir).filter((source) => source !== null);
  }

  /** The sources of all its items. */
  override allChildren(): Source[] {
    return this.items.map((item) => item.source);
  }

  /** Takes out the items whose sources have been removed. The engine does so before each frame. */
  override prune(): void {
    for (const item of this.items) if (item.source.removed) this.removeItem(item);
  }

  /**
   * Adds an item, which `prepare` sets up before anybody hears of it.
   * @ignore
   */
  addItem<Shown extends Source>(
    source: Shown,
    visible: boolean,
    prepare: (item: SceneItem) => void,
  ): SceneItem<Shown> {
    this.assertUsable();
    if (source.removed) throw new Refusal(`Cannot show ${source} in ${this}: it has been removed`);
    this.nesting.check(source);
    using item = new SceneItem(source, visible);
    prepare(item);
    item.id ||= this.lastItemId + 1;
    this.insertItem(item);
    this.signals.emit("item_add", { scene: this, item });
    return item;
  }

  /**
   * Takes in an item, without a signal: a new one, or one of another scene. It goes on top unless given an `index`.
   * @ignore
   */
  insertItem(item: SceneItem, index?: number): void {
    const previous = item.scene;
    if (previous) previous.#takeOut(item);
    else item.hold();
    this.#items.add(item, index);
    this.nesting.link(item.source, 1);
    this.lastItemId = Math.max(this.lastItemId, item.id);
    item.setScene(this);
    core().sources.presence.invalidate();
  }

  /** @ignore */
  moveItem(item: SceneItem, index: number): void {
    this.reorder(movedTo(this.items, item, index));
  }

  /** @ignore */
  removeItem(item: SceneItem): void {
    if (!this.#items.has(item)) return;
    this.#takeOut(item);
    core().sources.presence.invalidate();
    this.signals.emit("item_remove", { scene: this, item });
    item.setScene(null);
    item.drop();
  }

  /**
   * Carries its items over to the size that its canvas has now.
   * @ignore
   */
  followCanvas(): void {
    const { width, height } = this.#canvas?.video ? this.#canvas : core().canvases.main;
    const from = this.#space;
    if (width === from.width && height === from.height) return;
    this.#space = new RelativeSpace(width, height);
    if (from.height === 0 || (this.customSize && !this.isGroup)) return;
    for (const item of this.items) {
      const growsItself = item.source instanceof Scene && (item.source.isGroup || !item.source.customSize);
      item.transform = carriedOver(item.transform, [from, this.#space], {
        inGroup: this.isGroup,
        growsItself,
      });
    }
  }

  /** @ignore */
  override tick(): void {
    for (const item of this.items) {
      item.showTransition.tick();
      item.hideTransition.tick();
      if (item.group) this.groups.fit(item);
    }
  }

  /** @ignore */
  protected override onRemove(): void {
    this.moveTo(null);
  }

  /** @ignore */
  protected override destroy(): void {
    for (const item of this.items) this.removeItem(item);
    this.moveTo(null);
    super.destroy();
  }

  #takeOut(item: SceneItem): void {
    this.#items.delete(item);
    this.nesting.link(item.source, -1);
  }
}
