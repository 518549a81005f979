import type { Settings } from "../../data/settings.ts";
import type { Output } from "../output/output.ts";
import type { TypeInfo } from "../type_registry.ts";
import type { Service } from "./service.ts";

/** The address of the server. */
export const OBS_SERVICE_CONNECT_INFO_SERVER_URL = 0;
/** What names the stream on the server. */
export const OBS_SERVICE_CONNECT_INFO_STREAM_ID = 2;
/** The same as the stream's id. */
export const OBS_SERVICE_CONNECT_INFO_STREAM_KEY = 2;
/** The name to log in with. */
export const OBS_SERVICE_CONNECT_INFO_USERNAME = 4;
/** The password to log in with. */
export const OBS_SERVICE_CONNECT_INFO_PASSWORD = 6;
/** What the stream is encrypted with. */
export const OBS_SERVICE_CONNECT_INFO_ENCRYPT_PASSPHRASE = 8;
/** A token for HTTP's `Authorization` header. */
export const OBS_SERVICE_CONNECT_INFO_BEARER_TOKEN = 10;

/** A type of service: `obs_service_info`. */
export interface ServiceInfo<State = unknown> extends TypeInfo<State> {
  /** Makes an instance's state. Null means that it failed. */
  create(settings: Settings, service: Service): State | null;
  /** Called before an output starts with it. False refuses the start. */
  initialize?(state: State, output: Output): boolean;
  /** Hears that an output starts with it. */
  activate?(state: State, settings: Settings): void;
  /** Hears that the output has stopped. */
  deactivate?(state: State): void;
  /** One `OBS_SERVICE_CONNECT_INFO_*`. Where it gives nothing, the four older getters are asked. */
  get_connect_info?(state: State, type: number): string | null;
  /** The address of the server. */
  get_url?(state: State): string | null;
  /** The stream key. */
  get_key?(state: State): string | null;
  /** The name to log in with. */
  get_username?(state: State): string | null;
  /** The password to log in with. */
  get_password?(state: State): string | null;
  /** Whether it has all that a connection needs. False refuses a start. */
  can_try_to_connect?(state: State): boolean;
  /** The protocol, as in "RTMPS". */
  get_protocol?(state: State): string | null;
  /** The id of the output type that suits it. */
  get_output_type?(state: State): string | null;
  /** Changes the settings of the encoders to what the server needs. */
  apply_encoder_settings?(state: State, video: Settings | null, audio: Settings | null): void;
  /** The video codecs that the server takes. */
  get_supported_video_codecs?(state: State): readonly string[] | null;
  /** The audio codecs that the server takes. */
  get_supported_audio_codecs?(state: State): readonly string[] | null;
  /** The sizes that the server takes. */
  get_supported_resolutions?(state: State): { cx: number; cy: number }[];
  /** The highest frame rate that the server takes. */
  get_max_fps?(state: State): number;
  /** The highest bitrates that the server takes, in kbit/s. */
  get_max_bitrate?(state: State): { video_bitrate: number; audio_bitrate: number };
}
