import type { AudioData } from "../../audio/audio_format.ts";
import type { Settings } from "../../data/settings.ts";
import type { Effect } from "../../graphics/effect.ts";
import type { TypeInfo } from "../type_registry.ts";
import type { KeyInput, MouseInput } from "./interaction.ts";
import type { MissingFile } from "./missing_file.ts";
import type { SourceAudioMix } from "../audio/audio_mix.ts";
import type { Source } from "./source.ts";
import type { SourceFrame } from "./source_frame.ts";

/** Hears a source, and each source below it. */
export type ChildVisitor = (parent: Source, child: Source) => void;

/** A type of source: `obs_source_info`. What `create` returns comes back as `state`. */
export interface SourceInfo<State = unknown> extends TypeInfo<State> {
  /** From 2 on, the type is created as `<id>_v<version>`, and older versions stay usable beside it. */
  version?: number;
  /** An `OBS_SOURCE_TYPE_*`. */
  type: number;
  /** `OBS_SOURCE_*` bits that say what it has and does. */
  output_flags: number;
  /** An `OBS_ICON_TYPE_*`. */
  icon_type?: number;
  /** What each of its hotkeys does, by name. One that does not apply at the moment returns false. libobs lacks this. */
  hotkeys?: Record<string, (source: Source) => unknown>;
  /** Makes an instance's state. Null or a throw means that it failed. */
  create?(settings: Settings, source: Source): State;
  /** Sets default values on `settings`, given the type's own data. */
  get_defaults2?(type_data: unknown, settings: Settings): void;
  /** The width of what it draws. A filter without this has the size of what it filters. */
  get_width?(state: State): number;
  /** The height of what it draws. */
  get_height?(state: State): number;
  /** It has gone on air. */
  activate?(state: State): void;
  /** It has gone off air. */
  deactivate?(state: State): void;
  /** It has come into view, on air or in a preview. */
  show?(state: State): void;
  /** It is no longer in any view. */
  hide?(state: State): void;
  /**
   * Comes before each frame, at least once. While its data up to the engine time `until` is missing, it returns
   * a promise. The offline clock waits for that, and the realtime clock does for a moment. libobs lacks this.
   */
  prepare?(state: State, until: number): Promise<unknown> | void;
  /** Comes once a frame, with the time since the last. */
  video_tick?(state: State, seconds: number): void;
  /** Draws its picture. `effect` is always null. */
  video_render?(state: State, effect: Effect | null): void;
  /**
   * A value that stays the same for as long as its size and its picture do, such as its texture's `version`.
   * Scenes then draw it as before, without calling `video_render`. libobs lacks this.
   */
  video_version?(state: State): unknown;
  /** The `GS_CS_*` that it draws in, given those that its caller prefers. Without this it is sRGB. */
  video_get_color_space?(state: State, preferred: readonly number[]): number;
  /** Changes or replaces a frame of asynchronous video, which it may keep. Null shows no new frame. */
  filter_video?(state: State, frame: SourceFrame): SourceFrame | null;
  /** Changes or replaces a block of sound. Null passes nothing on. */
  filter_audio?(state: State, audio: AudioData): AudioData | null;
  /**
   * Fills `audio` with this step's sound for the mixes whose bits are set, and returns its timestamp, or null
   * for silence. Without this, a source sounds as the sum of its active children.
   */
  audio_render?(
    state: State,
    audio: SourceAudioMix,
    mixers: number,
    channels: number,
    sampleRate: number,
  ): number | null;
  /** A transition's gain for the source that it leaves: `1 - progress` unless given. libobs lacks this. */
  mix_a?(state: State, progress: number): number;
  /** A transition's gain for the source that it goes to: `progress` unless given. libobs lacks this. */
  mix_b?(state: State, progress: number): number;
  /** It has been added to `source` as a filter. */
  filter_add?(state: State, source: Source): void;
  /** It is being removed from `source`. */
  filter_remove?(state: State, source: Source): void;
  /** Names the sources that it is showing. */
  enum_active_sources?(state: State, visit: ChildVisitor): void;
  /** Names all the sources that it has, shown or not. */
  enum_all_sources?(state: State, visit: ChildVisitor): void;
  /** Comes before its settings are saved, and may add to them. */
  save?(state: State, settings: Settings): void;
  /** Comes once all the sources that are loaded with it exist. */
  load?(state: State, settings: Settings): void;
  /** A mouse button went down or up. `type` is a `MOUSE_*`. */
  mouse_click?(state: State, event: MouseInput, type: number, mouse_up: boolean, click_count: number): void;
  /** The mouse moved, or left. */
  mouse_move?(state: State, event: MouseInput, mouse_leave: boolean): void;
  /** The wheel turned. */
  mouse_wheel?(state: State, event: MouseInput, x_delta: number, y_delta: number): void;
  /** It got or lost the focus. */
  focus?(state: State, focus: boolean): void;
  /** A key went down or up. */
  key_click?(state: State, event: KeyInput, key_up: boolean): void;
  /** Its transition has begun. */
  transition_start?(state: State): void;
  /** Its transition has ended. */
  transition_stop?(state: State): void;
  /** Pauses or resumes. */
  media_play_pause?(state: State, pause: boolean): void;
  /** Plays from the start. */
  media_restart?(state: State): void;
  /** Stops. */
  media_stop?(state: State): void;
  /** Goes to the next entry. */
  media_next?(state: State): void;
  /** Goes to the entry before. */
  media_previous?(state: State): void;
  /** The length, in milliseconds. */
  media_get_duration?(state: State): number;
  /** The position, in milliseconds. */
  media_get_time?(state: State): number;
  /** Seeks. */
  media_set_time?(state: State, milliseconds: number): void;
  /** An `OBS_MEDIA_STATE_*`. */
  media_get_state?(state: State): number;
  /** The files that it needs and cannot find. */
  missing_files?(state: State): MissingFile[];
}
