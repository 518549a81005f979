/**
 * OBS's engine as a Deno module: scenes, sources, filters, transitions, encoders and outputs, with no window.
 * It has two faces over the same objects: typed classes, starting from {@linkcode Studio}, and the libobs names.
 *
 * @module
 */

// The studio
export { Studio } from "./src/studio/studio.ts";
export type { SourceMaker } from "./src/studio/source_maker.ts";
export type { StudioOptions } from "./src/studio/studio_options.ts";
export type { TypeOrId, ValuesOf } from "./src/studio/create_source.ts";
export {
  type Color,
  type MediaOptions,
  type NameOption,
  obsColor,
  type TextOptions,
} from "./src/studio/shorthands.ts";
export { Switcher, type SwitchOptions } from "./src/studio/switcher.ts";
export type { VideoOptions } from "./src/studio/video_options.ts";
export { type CollectionReport, inspectCollection } from "./src/studio/collection/inspect_collection.ts";
export { SceneCollection } from "./src/studio/collection/scene_collection.ts";
export { Config } from "./src/studio/profile/config.ts";
export { Profile } from "./src/studio/profile/profile.ts";
export type { AtomicWriteOptions } from "./src/base/atomic_write.ts";
export type { EngineOptions } from "./src/engine/engine.ts";

// The front end, hotkeys and scripts
export type { Collections } from "./src/studio/frontend/collections.ts";
export type { Desk } from "./src/studio/frontend/desk.ts";
export type { Frontend } from "./src/studio/frontend/frontend.ts";
export type { FrontendEvent, FrontendEvents } from "./src/studio/frontend/frontend_events.ts";
export type { OutputSlot, OutputState } from "./src/studio/frontend/output_slot.ts";
export type { Profiles } from "./src/studio/frontend/profiles.ts";
export type { Transitions } from "./src/studio/frontend/transitions.ts";
export type { Hotkey } from "./src/core/hotkeys/hotkey.ts";
export type { HotkeyOptions, Hotkeys } from "./src/core/hotkeys/hotkeys.ts";
export type { KeyCombination, Keys } from "./src/core/hotkeys/key_combination.ts";
export { runScript } from "./src/scripting/run_script.ts";
export type { Script } from "./src/scripting/script.ts";
export type { ScriptHooks } from "./src/scripting/script_hooks.ts";
export { type LoadOptions, ScriptHost } from "./src/scripting/script_host.ts";

// Scheduled recording
export { ScheduleWorker, type ScheduleWorkerOptions } from "./src/schedule/cluster/schedule_worker.ts";
export { nextSlots, type PlannedSlot } from "./src/schedule/plan/next_slots.ts";
export { type ScheduledRun, scheduledRun } from "./src/schedule/run/scheduled_run.ts";
export type { Run, RunPart, RunStatus } from "./src/schedule/run_record.ts";
export type { Hook, Retention, Schedule, ScheduledTask, TaskDefaults } from "./src/schedule/schedule.ts";
export { Scheduler, type SchedulerOptions } from "./src/schedule/scheduler.ts";
export type { SchedulerSignals } from "./src/schedule/scheduler_signals.ts";
export { readHistory } from "./src/schedule/state/history.ts";

// The libobs names
export * from "./src/libobs/mod.ts";

// Foundations
export { Affine } from "./src/base/affine.ts";
export type { Subscription } from "./src/base/callback.ts";
export type { CallbackList } from "./src/base/callback_list.ts";
export type { ClockKind } from "./src/base/clock.ts";
export * from "./src/base/darray.ts";
export type { Duration } from "./src/base/duration.ts";
export type { Matrix4, Rect, Vec2, Vec3, Vec4 } from "./src/base/geometry.ts";
export { LIMITS } from "./src/base/limits.ts";
export { type LogHandler, type LogLevel, setLogHandler } from "./src/base/log.ts";
export type { RefCounted, WeakHandle } from "./src/base/ref_counted.ts";
export { Refusal } from "./src/base/refusal.ts";
export { hideSecret } from "./src/base/secrets.ts";
export { Calldata } from "./src/callback/calldata.ts";
export { ProcHandler } from "./src/callback/proc_handler.ts";
export * from "./src/callback/signal_handler.ts";
export { Properties } from "./src/data/properties.ts";
export type { ListItem, Property, PropertyDetails } from "./src/data/property.ts";
export type * from "./src/data/property_spec.ts";
export * from "./src/data/settings.ts";

// Pictures and drawing
export { Frame, type FrameColor, type FrameShape } from "./src/media/frame.ts";
export {
  type MediaAudioInfo,
  type MediaInfo,
  type MediaVideoInfo,
  probeMedia,
} from "./src/media/probe_media.ts";
export { type ShimStatus, shimStatus } from "./src/media/shim.ts";
export * from "./src/media/video_format.ts";
export type { BlendName } from "./src/graphics/blend.ts";
export * from "./src/graphics/color.ts";
export {
  GS_CS_709_EXTENDED,
  GS_CS_709_SCRGB,
  GS_CS_SRGB,
  GS_CS_SRGB_16F,
  setVideoLevels,
  type VideoLevels,
} from "./src/graphics/color_space.ts";
export {
  drawColor,
  type DrawOptions,
  drawTexture,
  drawTransformed,
  targetSpace,
} from "./src/graphics/draw.ts";
export * from "./src/graphics/effect.ts";
export {
  drawScaled,
  OBS_SCALE_AREA,
  OBS_SCALE_BICUBIC,
  OBS_SCALE_BILINEAR,
  OBS_SCALE_DISABLE,
  OBS_SCALE_LANCZOS,
  OBS_SCALE_POINT,
  type ScaleFilter,
} from "./src/graphics/scaling.ts";
export { Texture } from "./src/graphics/texture.ts";

// Sources, filters and transitions
export type { CoreSignals } from "./src/core/core_signals.ts";
export {
  OBS_ORDER_MOVE_BOTTOM,
  OBS_ORDER_MOVE_DOWN,
  OBS_ORDER_MOVE_TOP,
  OBS_ORDER_MOVE_UP,
} from "./src/core/order.ts";
export type { Signaller } from "./src/core/signaller.ts";
export { snapshot, type SnapshotSize } from "./src/core/snapshot.ts";
export { type Statistics, statistics } from "./src/core/statistics.ts";
export type { QueueLevel, Stage } from "./src/base/workload.ts";
export type { TypeInfo } from "./src/core/type_registry.ts";
export type { TypedObject } from "./src/core/typed_object.ts";
export type { AsyncVideo } from "./src/core/source/async_video.ts";
export type { Children } from "./src/core/source/children.ts";
export * from "./src/core/source/define.ts";
export * from "./src/core/source/deinterlacer.ts";
export * from "./src/core/source/duplicate.ts";
export type { FilterChain } from "./src/core/source/filter_chain.ts";
export * from "./src/core/source/filter_drawing.ts";
export * from "./src/core/source/interaction.ts";
export * from "./src/core/source/media_controls.ts";
export * from "./src/core/source/missing_file.ts";
export { loadSources, saveSource } from "./src/core/source/persistence.ts";
export type { Picture } from "./src/core/source/picture.ts";
export { Source } from "./src/core/source/source.ts";
export * from "./src/core/source/source_flags.ts";
export { OBS_SOURCE_FRAME_LINEAR_ALPHA, type SourceFrame } from "./src/core/source/source_frame.ts";
export type * from "./src/core/source/source_info.ts";
export type { ItemEvent, SourceEvent, SourceSignals } from "./src/core/source/source_signals.ts";
export type { SourceTimeline } from "./src/core/source/timeline.ts";
export * from "./src/core/transition/transition.ts";
export * from "./src/core/transition/transition_layout.ts";

// Scenes and canvases
export {
  OBS_ALIGN_BOTTOM,
  OBS_ALIGN_CENTER,
  OBS_ALIGN_LEFT,
  OBS_ALIGN_RIGHT,
  OBS_ALIGN_TOP,
} from "./src/core/alignment.ts";
export * from "./src/core/canvas/canvas.ts";
export * from "./src/core/canvas/canvas_flags.ts";
export { type Channels, MAX_CHANNELS } from "./src/core/canvas/channels.ts";
export type { VideoInfo, VideoRequest } from "./src/core/canvas/video_info.ts";
export type { Groups, ItemOrder } from "./src/core/scene/groups.ts";
export {
  type Crop,
  type ItemLayout,
  type ItemTransform,
  OBS_BOUNDS_MAX_ONLY,
  OBS_BOUNDS_NONE,
  OBS_BOUNDS_SCALE_INNER,
  OBS_BOUNDS_SCALE_OUTER,
  OBS_BOUNDS_SCALE_TO_HEIGHT,
  OBS_BOUNDS_SCALE_TO_WIDTH,
  OBS_BOUNDS_STRETCH,
} from "./src/core/scene/item_layout.ts";
export type { ItemTransition } from "./src/core/scene/item_transition.ts";
export type { Anchor, Fit, Placement } from "./src/core/scene/placement.ts";
export { Scene } from "./src/core/scene/scene.ts";
export { SceneItem } from "./src/core/scene/scene_item.ts";
export type { VideoData, VideoScaleInfo } from "./src/core/video_conversion.ts";
export type { FrameSink, FrameTick, VideoFeed } from "./src/core/video_feed.ts";

// Sound
export type { AudioData, AudioShape, Samples, SourceSound } from "./src/audio/audio_format.ts";
export type { Levels } from "./src/audio/levels.ts";
export type { GainCurve, SourceAudioMix } from "./src/core/audio/audio_mix.ts";
export type { AudioInfo, Mixer } from "./src/core/audio/mixer.ts";
export type { Monitor } from "./src/core/audio/monitor.ts";
export type { MonitoringDevice } from "./src/core/audio/pulse_sinks.ts";
export type { PushKey } from "./src/core/audio/push_key.ts";
export type { CaptureListener, SourceAudio } from "./src/core/audio/source_audio.ts";
export { type VolumeListener, VolumeMeter } from "./src/core/audio/volume_meter.ts";

// Encoders and outputs
export { defineEncoder, type EncoderDefinition } from "./src/core/encoder/define_encoder.ts";
export { Encoder } from "./src/core/encoder/encoder.ts";
export * from "./src/core/encoder/encoder_info.ts";
export type { EncoderTap, PacketSink } from "./src/core/encoder/encoder_tap.ts";
export type { EncoderRegions } from "./src/core/encoder/regions.ts";
export * from "./src/media/packet.ts";
export {
  bestVideoEncoder,
  type EncoderProbe,
  probeEncoders,
  type VideoCodecName,
} from "./src/plugins/encoders/mod.ts";
export type * from "./src/plugins/encoders/settings.ts";
export * from "./src/core/output/define.ts";
export type * from "./src/core/output/info.ts";
export { Output } from "./src/core/output/output.ts";
export { OutputError } from "./src/core/output/output_error.ts";
export type { OutputMedia } from "./src/core/output/output_media.ts";
export type { OutputOutcome, OutputSignals } from "./src/core/output/output_signals.ts";
export type { OutputStatistics } from "./src/core/output/output_statistics.ts";
export { type ConnectInfo, Service } from "./src/core/service/service.ts";
export type { Track } from "./src/media/mux/muxer.ts";
export type { AudioEncoding, EncodingOptions, VideoEncoding } from "./src/studio/encoding.ts";
export type { Recording, RecordingOptions } from "./src/studio/recording.ts";
export type { ReplayBuffer, ReplayBufferOptions } from "./src/studio/replay_buffer.ts";
export type { RunningOutput } from "./src/studio/running_output.ts";
export type { Standby, StandbyOptions } from "./src/studio/standby.ts";
export type { Stream, StreamOptions } from "./src/studio/stream.ts";

// The settings of the built-in types
export type { FilterSettings, InputSettings } from "./src/plugins/mod.ts";
export type { ColorSettings, ColorSourceSettings } from "./src/plugins/color/mod.ts";
export type * from "./src/plugins/stills/settings.ts";
export * from "./src/plugins/stills/text/font_flags.ts";
export type * from "./src/plugins/media/settings.ts";
export type * from "./src/plugins/outputs/settings.ts";
export type * from "./src/plugins/audio_filters/settings.ts";
export type * from "./src/plugins/transitions/settings.ts";
export type * from "./src/plugins/video_filters/settings.ts";

// Remote control
export { type Remote, type RemoteOptions, serveRemote } from "./src/remote/serve_remote.ts";
export { registerVendor, type Vendor, type VendorRequest } from "./src/remote/vendors.ts";
