import { Properties } from "../../data/properties.ts";
import type { PropertySpecs } from "../../data/property_spec.ts";
import type { Settings } from "../../data/settings.ts";
import * as bits from "./constants.ts";
import type { CaptureOptions, OutputInfo } from "./info.ts";
import type { Output } from "./output.ts";

/** A type of output, with its settings as a plain object. All other callbacks are those of {@linkcode OutputInfo}. */
export interface OutputDefinition<Values, State>
  extends
    Omit<OutputInfo<State>, "flags" | "create" | "update" | "start" | "stop" | "get_defaults" | "get_name"> {
  /** The name that people see; the id unless given. */
  name?: string;
  /** `OBS_OUTPUT_*` bits. Unless given, they follow from the callbacks that it has. */
  flags?: number;
  /** The default settings. */
  defaults?: Values;
  /** What each setting is, for forms and for checks. */
  properties?: PropertySpecs;
  /** Makes an instance's state. */
  create(output: Output, settings: Values): State;
  /** Takes the settings after each change. */
  update?(state: State, settings: Values): void;
  /** Gets ready, or throws. Capture begins when it has returned or resolved, in the way that it gives. */
  start?(state: State, settings: Values): CaptureOptions | void | Promise<CaptureOptions | void>;
  /** Finishes. The output stops when it has returned or resolved, and fails if it throws or rejects. */
  stop?(state: State, immediately: boolean): unknown;
}

/**
 * Defines a type of output. An encoded one captures from the encoders that it is given, so it may do without
 * video or without audio.
 *
 * @example
 * ```ts
 * const keyframeLog = defineOutput({
 *   id: "keyframe_log",
 *   create: () => ({}),
 *   encoded_packet(_, packet) {
 *     if (packet?.keyframe) console.log(packet.pts);
 *   },
 * });
 * ```
 */
export function defineOutput<Values extends object, State>(
  definition: OutputDefinition<Values, State>,
): OutputInfo {
  const { name, defaults, properties, create, update, start, stop, ...members } = definition;
  const plain = (settings: Settings): Values => settings.toObject({ defaults: true }) as Values;
  const info: OutputInfo<{ state: State; output: Output }> = {
    ...unwrapping(members),
    id: members.id,
    flags: members.flags ?? impliedFlags(definition),
    get_name: () => name ?? members.id,
    get_defaults: (settings) => settings.setDefaults(defaults ?? {}),
    ...properties && { get_properties: () => Properties.from(properties) },
    create: (settings, output) => ({ state: create(output, plain(settings)), output }),
    update: ({ state }, settings) => update?.(state, plain(settings)),
    start({ state, output }) {
      const flags = output.media.available;
      output.media.assertReady(flags);
      const capture = (options: CaptureOptions | void): void => {
        try {
          output.beginCapture({ flags, ...options });
        } catch (thrown) {
          Promise.resolve(stop?.(state, true)).catch(() => {});
          throw thrown;
        }
      };
      const ready = start?.(state, plain(output.settings));
      return ready instanceof Promise ? ready.then(capture) : capture(ready);
    },
    stop: async ({ state }, ts) => await stop?.(state, ts === 0),
  };
  return info;
}

/** The same members, but those that take the state find it in a wrapper. */
function unwrapping(members: object): object {
  const stateless = ["get_defaults2", "free_type_data"];
  return Object.fromEntries(
    Object.entries(members).map(([name, member]) => [
      name,
      typeof member !== "function" || stateless.includes(name)
        ? member
        : (wrapper: { state: unknown } | null, ...args: unknown[]) => member(wrapper?.state ?? null, ...args),
    ]),
  );
}

function impliedFlags<Values, State>(definition: OutputDefinition<Values, State>): number {
  const { encoded_packet, raw_video, raw_audio, raw_audio2 } = definition;
  return bits.OBS_OUTPUT_CAN_PAUSE |
    (encoded_packet ? bits.OBS_OUTPUT_AV | bits.OBS_OUTPUT_ENCODED | bits.OBS_OUTPUT_MULTI_TRACK : 0) |
    (raw_video ? bits.OBS_OUTPUT_VIDEO : 0) |
    (raw_audio ? bits.OBS_OUTPUT_AUDIO : 0) |
    (raw_audio2 ? bits.OBS_OUTPUT_AUDIO | bits.OBS_OUTPUT_MULTI_TRACK : 0);
}
