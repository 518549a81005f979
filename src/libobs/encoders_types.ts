import type { obs_encoder_info } from "../core/encoder/encoder_info.ts";
import { core } from "../core/running.ts";
import type { Properties } from "../data/properties.ts";
import type { Settings } from "../data/settings.ts";
import { OBS_ENCODER_AUDIO } from "../media/packet.ts";
import { accepted } from "./handle.ts";

/** Adds a type of encoder, until the script that does so is unloaded. */
export function obs_register_encoder<State>(info: obs_encoder_info<State>): void {
  accepted(() => core().encoderTypes.register(info));
}

/** The id of the encoder type at an index, or null past the last. Only types that work here are listed. */
export function obs_enum_encoder_types(index: number): string | null {
  return [...core().encoderTypes][index]?.id ?? null;
}

/** The name that people see for a type, or null if it is unknown. */
export function obs_encoder_get_display_name(id: string): string | null {
  return core().encoderTypes.find(id)?.displayName ?? null;
}

/** What a type makes, such as "h264", or null if it is unknown. */
export function obs_get_encoder_codec(id: string): string | null {
  return core().encoderTypes.find(id)?.info.codec ?? null;
}

/** Whether a type is `OBS_ENCODER_VIDEO` or `OBS_ENCODER_AUDIO`. */
export function obs_get_encoder_type(id: string): number {
  return core().encoderTypes.find(id)?.info.type ?? OBS_ENCODER_AUDIO;
}

/** The `OBS_ENCODER_CAP_*` flags of a type. */
export function obs_get_encoder_caps(id: string): number {
  return core().encoderTypes.find(id)?.info.caps ?? 0;
}

/** New settings with a type's defaults, or null if it is unknown. */
export function obs_encoder_defaults(id: string): Settings | null {
  return core().encoderTypes.find(id)?.defaults() ?? null;
}

/** Describes the settings of a type, or null if it does not. */
export function obs_get_encoder_properties(id: string): Properties | null {
  return core().encoderTypes.find(id)?.properties() ?? null;
}
