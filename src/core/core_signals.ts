import type { Canvas } from "./canvas/canvas.ts";
import type { Hotkey } from "./hotkeys/hotkey.ts";
import type { Source } from "./source/source.ts";
import type { SourceEvent, SourceSignals } from "./source/source_signals.ts";

/** The engine's own signals, with their parameters. Private sources and canvases send none. */
export interface CoreSignals {
  /** A source has been made. */
  source_create: SourceEvent;
  /** A source is being destroyed. */
  source_destroy: SourceEvent;
  /** A source has been removed. */
  source_remove: SourceEvent;
  /** A source's new settings have taken effect. */
  source_update: SourceEvent;
  /** A source is being saved. */
  source_save: SourceEvent;
  /** A source has been loaded. */
  source_load: SourceEvent;
  /** A source has gone on air. */
  source_activate: SourceEvent;
  /** A source has gone off air. */
  source_deactivate: SourceEvent;
  /** A source has come into view. */
  source_show: SourceEvent;
  /** A source has left every view. */
  source_hide: SourceEvent;
  /** A source has begun to have sound. */
  source_audio_activate: SourceEvent;
  /** A source has ceased to have sound. */
  source_audio_deactivate: SourceEvent;
  /** A transition has begun. */
  source_transition_start: SourceEvent;
  /** A transition's picture has arrived. */
  source_transition_video_stop: SourceEvent;
  /** A transition is over. */
  source_transition_stop: SourceEvent;
  /** A source has a new filter. */
  source_filter_add: SourceSignals["filter_add"];
  /** A source has lost a filter. */
  source_filter_remove: SourceSignals["filter_remove"];
  /** A source has a new name. */
  source_rename: SourceSignals["rename"];
  /** A source's volume is being set. A listener may change the value. */
  source_volume: SourceSignals["volume"];
  /** A source's file, device or stream is missing or broken. */
  source_error: SourceSignals["error"];
  /** A source works again. */
  source_recovered: SourceEvent;
  /** A channel of the main canvas is being set. A listener may change the source. */
  channel_change: { channel: number; source: Source | null; prev_source: Source | null };
  /** A canvas has been made. */
  canvas_create: { canvas: Canvas };
  /** A canvas has been removed. */
  canvas_remove: { canvas: Canvas };
  /** A canvas is being destroyed. */
  canvas_destroy: { canvas: Canvas };
  /** A canvas has new video settings. */
  canvas_video_reset: { canvas: Canvas };
  /** A canvas has a new name. */
  canvas_rename: { canvas: Canvas; new_name: string; prev_name: string };
  /** A hotkey has been added. */
  hotkey_register: { hotkey: Hotkey };
  /** A hotkey is being removed. */
  hotkey_unregister: { hotkey: Hotkey };
  /** A hotkey has new bindings. */
  hotkey_bindings_changed: { hotkey: Hotkey };
}

export const CORE_SIGNALS: ReadonlySet<keyof CoreSignals> = new Set([
  "source_create",
  "source_destroy",
  "source_remove",
  "source_update",
  "source_save",
  "source_load",
  "source_activate",
  "source_deactivate",
  "source_show",
  "source_hide",
  "source_audio_activate",
  "source_audio_deactivate",
  "source_transition_start",
  "source_transition_video_stop",
  "source_transition_stop",
  "source_filter_add",
  "source_filter_remove",
  "source_rename",
  "source_volume",
  "source_error",
  "source_recovered",
  "channel_change",
  "canvas_create",
  "canvas_remove",
  "canvas_destroy",
  "canvas_video_reset",
  "canvas_rename",
  "hotkey_register",
  "hotkey_unregister",
  "hotkey_bindings_changed",
]);
