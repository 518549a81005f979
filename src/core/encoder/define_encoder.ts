import { Properties } from "../../data/properties.ts";
import type { PropertySpecs } from "../../data/property_spec.ts";
import type { Settings } from "../../data/settings.ts";
import { OBS_ENCODER_AUDIO, OBS_ENCODER_VIDEO } from "../../media/packet.ts";
import type { Encoder } from "./encoder.ts";
import type { EncoderCallbacks, obs_encoder_info } from "./encoder_info.ts";

/** A type of encoder, with its settings as a plain object. */
export interface EncoderDefinition<Values extends object, State>
  extends EncoderCallbacks<State>, Pick<obs_encoder_info, "id" | "codec" | "caps" | "lacks"> {
  /** What it encodes. */
  kind: "video" | "audio";
  /** The name that people see; the id unless given. */
  name?: string;
  /** The default settings. */
  defaults?: Values;
  /** What each setting is, for forms and for checks. */
  properties?: PropertySpecs;
  /** Makes the state when an output starts. It throws to refuse the settings. */
  create(encoder: Encoder, settings: Values): State;
  /** Takes settings that changed while it runs, between two frames. */
  update?(state: State, settings: Values): void;
}

/**
 * Defines a type of encoder, for `obs_register_encoder`.
 *
 * @example
 * ```ts
 * import { obs_register_encoder, Studio } from "../../../mod.ts";
 *
 * const lumaOnly = defineEncoder({
 *   id: "luma_only",
 *   kind: "video",
 *   codec: "luma",
 *   create: () => ({}),
 *   encode: (_state, { data, pts }) => ({ data: new Uint8Array(data[0]), pts, keyframe: true }),
 * });
 * await using _studio = await Studio.open();
 * obs_register_encoder(lumaOnly);
 * ```
 */
export function defineEncoder<Values extends object, State>(
  { kind, name, defaults, properties, create, update, ...members }: EncoderDefinition<Values, State>,
): obs_encoder_info {
  const plain = (settings: Settings): Values => settings.toObject({ defaults: true }) as Values;
  const info: obs_encoder_info<State> = {
    ...members,
    type: kind === "video" ? OBS_ENCODER_VIDEO : OBS_ENCODER_AUDIO,
    get_name: () => name ?? members.id,
    get_defaults: (settings) => settings.setDefaults(defaults ?? {}),
    get_properties: properties && (() => Properties.from(properties)),
    create: (settings, encoder) => create(encoder, plain(settings)),
    update: (state, settings) => update?.(state, plain(settings)),
  };
  return info;
}
