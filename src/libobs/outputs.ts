import type { WeakHandle } from "../base/ref_counted.ts";
import type { ProcHandler } from "../callback/proc_handler.ts";
import type { SignalHandler } from "../callback/signal_handler.ts";
import type { OutputInfo } from "../core/output/info.ts";
import { Output } from "../core/output/output.ts";
import type { OutputSignals } from "../core/output/output_signals.ts";
import { core } from "../core/running.ts";
import type { Properties } from "../data/properties.ts";
import type { Settings } from "../data/settings.ts";
import { accepted, enumerate, orElse, usable } from "./handle.ts";

export * from "../core/output/constants.ts";

/** Adds a type of output, until the script that does so is unloaded. */
export function obs_register_output<State>(info: OutputInfo<State>): void {
  accepted(() => core().outputs.types.register(info));
}

/** The id of the output type at an index, or null past the last. */
export function obs_enum_output_types(index: number): string | null {
  return [...core().outputs.types][index]?.id ?? null;
}

/** The name that people see for a type, or null if it is unknown. */
export function obs_output_get_display_name(id: string): string | null {
  return core().outputs.types.find(id)?.displayName ?? null;
}

/** New settings with a type's defaults, or null if it is unknown. */
export function obs_output_defaults(id: string): Settings | null {
  return core().outputs.types.find(id)?.defaults() ?? null;
}

/** Describes the settings of a type, or null if it does not. */
export function obs_get_output_properties(id: string): Properties | null {
  return core().outputs.types.find(id)?.properties() ?? null;
}

/** Makes an output, or gives null if its type is unknown or fails. */
export function obs_output_create(
  id: string,
  name: string,
  settings: Settings | null = null,
  _hotkeys: Settings | null = null,
): Output | null {
  return orElse(null, () => new Output(id, name, settings));
}

/** Adds a reference. */
export function obs_output_addref(output: Output | null): void {
  output?.ref();
}

/** A new reference, or null if the output is gone. */
export function obs_output_get_ref(output: Output | null): Output | null {
  return output?.alive ? output.ref() : null;
}

/** Gives a reference back. An output that runs goes on until it is stopped. */
export function obs_output_release(output: Output | null): void {
  output?.release();
}

/** A handle that does not keep the output alive. */
export function obs_output_get_weak_output(output: Output | null): WeakHandle<Output> | null {
  return usable(output) ? output.weak() : null;
}

/** A new reference from a weak one, or null if the output is gone. */
export function obs_weak_output_get_output(weak: WeakHandle<Output> | null): Output | null {
  return weak?.upgrade() ?? null;
}

/** Does nothing: weak handles are garbage-collected. */
export function obs_weak_output_addref(_weak: WeakHandle<Output> | null): void {}

/** Does nothing: weak handles are garbage-collected. */
export function obs_weak_output_release(_weak: WeakHandle<Output> | null): void {}

/** A new reference to the output of that name, or null. */
export function obs_get_output_by_name(name: string): Output | null {
  return obs_output_get_ref(core().outputs.named.find(name) ?? null);
}

/** Hands each output to `callback` until it returns false. Without one, returns new references to all. */
export function obs_enum_outputs(callback?: (output: Output) => boolean | void): Output[] {
  return enumerate(core().outputs, callback);
}

/** Its name. */
export function obs_output_get_name(output: Output | null): string | null {
  return usable(output) ? output.name : null;
}

/** The id of its type. */
export function obs_output_get_id(output: Output | null): string | null {
  return usable(output) ? output.id : null;
}

/** Its settings. */
export function obs_output_get_settings(output: Output | null): Settings | null {
  return usable(output) ? output.settings : null;
}

/** Describes its settings, or null if its type does not. */
export function obs_output_properties(output: Output | null): Properties | null {
  return usable(output) ? output.properties() : null;
}

/** Changes some of its settings. */
export function obs_output_update(output: Output | null, settings: Settings | null): void {
  if (usable(output)) output.update(settings ?? {});
}

/** Its signals. */
export function obs_output_get_signal_handler(output: Output | null): SignalHandler<OutputSignals> | null {
  return usable(output) ? output.signals : null;
}

/** Its procedures. */
export function obs_output_get_proc_handler(output: Output | null): ProcHandler | null {
  return usable(output) ? output.procedures : null;
}

/** Its `OBS_OUTPUT_*` capability bits. */
export function obs_output_get_flags(output: Output | null): number {
  return usable(output) ? output.flags : 0;
}

/** The `OBS_OUTPUT_*` capability bits of a type. */
export function obs_get_output_flags(id: string): number {
  return core().outputs.types.find(id)?.info.flags ?? 0;
}

/** The video codecs that it takes, as in "h264;hevc", or null for any. */
export function obs_output_get_supported_video_codecs(output: Output | null): string | null {
  return usable(output) ? output.info?.encoded_video_codecs ?? null : null;
}

/** The audio codecs that it takes, as in "aac;opus", or null for any. */
export function obs_output_get_supported_audio_codecs(output: Output | null): string | null {
  return usable(output) ? output.info?.encoded_audio_codecs ?? null : null;
}
