import type { Scene } from "../scene/scene.ts";
import type { SceneItem } from "../scene/scene_item.ts";
import type { Source } from "./source.ts";

/** The parameters of a signal about a source. */
export interface SourceEvent {
  /** The source that it is about. */
  source: Source;
}

/** The parameters of a signal about a scene item. */
export interface ItemEvent {
  /** The scene or group that holds the item. */
  scene: Scene;
  /** The item. */
  item: SceneItem;
}

/** The signals of sources, with their parameters. */
export interface SourceSignals {
  /** It is being destroyed. */
  destroy: SourceEvent;
  /** It has been removed, and whoever has a reference should release it. */
  remove: SourceEvent;
  /** New settings have taken effect. */
  update: SourceEvent;
  /** It is being saved. */
  save: SourceEvent;
  /** It has been loaded. */
  load: SourceEvent;
  /** It has gone on air. */
  activate: SourceEvent;
  /** It has gone off air. */
  deactivate: SourceEvent;
  /** It has come into view. */
  show: SourceEvent;
  /** It has left every view. */
  hide: SourceEvent;
  /** It has been enabled or disabled. */
  enable: SourceEvent & { enabled: boolean };
  /** It has a new name. */
  rename: SourceEvent & { new_name: string; prev_name: string };
  /** Its properties have changed, and should be asked for again. */
  update_properties: SourceEvent;
  /** Its own flags have changed. */
  update_flags: SourceEvent & { flags: number };
  /** Its file, device or stream is missing or broken. */
  error: SourceEvent & { message: string };
  /** It works again after an `error`. */
  recovered: SourceEvent;
  /** It has been muted or unmuted. */
  mute: SourceEvent & { muted: boolean };
  /** Its volume is being set. A listener may change the value. */
  volume: SourceEvent & { volume: number };
  /** Its sync offset is being set. A listener may change the value. */
  audio_sync: SourceEvent & { offset: number };
  /** Its balance is being set. A listener may change the value. */
  audio_balance: SourceEvent & { balance: number };
  /** Its tracks are being set. A listener may change the value. */
  audio_mixers: SourceEvent & { mixers: number };
  /** Its monitoring type has changed. */
  audio_monitoring: SourceEvent & { type: number };
  /** It has begun to have sound. */
  audio_activate: SourceEvent;
  /** It has ceased to have sound. */
  audio_deactivate: SourceEvent;
  /** Push to mute has been turned on or off. */
  push_to_mute_changed: SourceEvent & { enabled: boolean };
  /** The delay of push to mute has changed. */
  push_to_mute_delay: SourceEvent & { delay: number };
  /** Push to talk has been turned on or off. */
  push_to_talk_changed: SourceEvent & { enabled: boolean };
  /** The delay of push to talk has changed. */
  push_to_talk_delay: SourceEvent & { delay: number };
  /** It has a new filter. */
  filter_add: SourceEvent & { filter: Source };
  /** It has lost a filter. */
  filter_remove: SourceEvent & { filter: Source };
  /** Its filters are in a new order. */
  reorder_filters: SourceEvent;
  /** Of a transition: it has begun. */
  transition_start: SourceEvent;
  /** Of a transition: its picture has arrived. */
  transition_video_stop: SourceEvent;
  /** Of a transition: it is over. */
  transition_stop: SourceEvent;
  /** Its media has begun to play. */
  media_started: SourceEvent;
  /** Its media has played to the end. */
  media_ended: SourceEvent;
  /** It has been paused. */
  media_pause: SourceEvent;
  /** It has been resumed. */
  media_play: SourceEvent;
  /** It has been restarted. */
  media_restart: SourceEvent;
  /** It has been stopped. */
  media_stopped: SourceEvent;
  /** It has gone to its next entry. */
  media_next: SourceEvent;
  /** It has gone to the entry before. */
  media_previous: SourceEvent;
  /** Of a slide show: another image is shown. */
  slide_changed: { index: number; path: string };
  /** Of a window capture: it has found its window. */
  hooked: SourceEvent & { name: string; class: string };
  /** Of a window capture: it has lost its window. */
  unhooked: SourceEvent;
  /** Of a scene: it has a new item. */
  item_add: ItemEvent;
  /** Of a scene: an item is leaving it. */
  item_remove: ItemEvent;
  /** Of a scene: an item has been shown or hidden. */
  item_visible: ItemEvent & { visible: boolean };
  /** Of a scene: an item has been locked or unlocked. */
  item_locked: ItemEvent & { locked: boolean };
  /** Of a scene: an item has been selected. */
  item_select: ItemEvent;
  /** Of a scene: an item is no longer selected. */
  item_deselect: ItemEvent;
  /** Of a scene: an item has moved or changed its size. */
  item_transform: ItemEvent;
  /** Of a scene: its items are in a new order. */
  reorder: { scene: Scene };
  /** Of a scene: its groups have changed, and its items should be listed again. */
  refresh: { scene: Scene };
}

export const SOURCE_SIGNALS: ReadonlySet<keyof SourceSignals> = new Set([
  "destroy",
  "remove",
  "update",
  "save",
  "load",
  "activate",
  "deactivate",
  "show",
  "hide",
  "enable",
  "rename",
  "update_properties",
  "update_flags",
  "error",
  "recovered",
  "mute",
  "volume",
  "audio_sync",
  "audio_balance",
  "audio_mixers",
  "audio_monitoring",
  "audio_activate",
  "audio_deactivate",
  "push_to_mute_changed",
  "push_to_mute_delay",
  "push_to_talk_changed",
  "push_to_talk_delay",
  "filter_add",
  "filter_remove",
  "reorder_filters",
  "transition_start",
  "transition_video_stop",
  "transition_stop",
  "media_started",
  "media_ended",
  "media_pause",
  "media_play",
  "media_restart",
  "media_stopped",
  "media_next",
  "media_previous",
]);

export const SCENE_SIGNALS: ReadonlySet<keyof SourceSignals> = new Set([
  ...SOURCE_SIGNALS,
  "item_add",
  "item_remove",
  "item_visible",
  "item_locked",
  "item_select",
  "item_deselect",
  "item_transform",
  "reorder",
  "refresh",
]);
