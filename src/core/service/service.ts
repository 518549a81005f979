import { Refusal } from "../../base/refusal.ts";
import { hideSecret } from "../../base/secrets.ts";
import { Settings } from "../../data/settings.ts";
import type { Output } from "../output/output.ts";
import { core } from "../running.ts";
import { TypedObject } from "../typed_object.ts";
import * as kinds from "./info.ts";
import type { ServiceInfo } from "./info.ts";

/** What an output needs to connect. What a service does not have is empty. */
export interface ConnectInfo {
  /** The address of the server. */
  url: string;
  /** The stream key or id. */
  key: string;
  /** The name to log in with. */
  username: string;
  /** The password to log in with. */
  password: string;
  /** What the stream is encrypted with. */
  passphrase: string;
}

const OLDER_GETTERS: Partial<Record<number, "get_url" | "get_key" | "get_username" | "get_password">> = {
  [kinds.OBS_SERVICE_CONNECT_INFO_SERVER_URL]: "get_url",
  [kinds.OBS_SERVICE_CONNECT_INFO_STREAM_KEY]: "get_key",
  [kinds.OBS_SERVICE_CONNECT_INFO_USERNAME]: "get_username",
  [kinds.OBS_SERVICE_CONNECT_INFO_PASSWORD]: "get_password",
};
const PUBLIC_INFO = [kinds.OBS_SERVICE_CONNECT_INFO_SERVER_URL, kinds.OBS_SERVICE_CONNECT_INFO_USERNAME];

/** Where a stream goes, and the credentials for it. Its keys and passwords are masked in the log. */
export class Service extends TypedObject<ServiceInfo, Record<never, never>> {
  /** Its name, which is unique. */
  readonly name: string;

  /** Makes a service of a registered type. The caller releases it. */
  constructor(id: string, name: string = id, settings?: Settings | object | null) {
    const shared = settings instanceof Settings ? settings : Settings.from({ ...settings });
    super("service", id, core().services.types.get(id), shared, new Set());
    this.name = core().services.named.add(this, name);
    if (this.createState(() => this.info!.create(this.settings, this))) return;
    this.release();
    throw new Refusal(`Cannot create ${this}: its type "${id}" failed to`);
  }

  /** Its address and credentials. */
  get connectInfo(): ConnectInfo {
    const read = (type: number): string => this.readConnectInfo(type) ?? "";
    return {
      url: read(kinds.OBS_SERVICE_CONNECT_INFO_SERVER_URL),
      key: read(kinds.OBS_SERVICE_CONNECT_INFO_STREAM_KEY),
      username: read(kinds.OBS_SERVICE_CONNECT_INFO_USERNAME),
      password: read(kinds.OBS_SERVICE_CONNECT_INFO_PASSWORD),
      passphrase: read(kinds.OBS_SERVICE_CONNECT_INFO_ENCRYPT_PASSPHRASE),
    };
  }

  /** Its protocol, as in "RTMPS". */
  get protocol(): string | null {
    return this.call("get_protocol") ?? null;
  }

  /** The id of the output type that suits it. */
  get outputType(): string | null {
    return this.call("get_output_type") ?? null;
  }

  /** Whether it has all that a connection needs. */
  get canConnect(): boolean {
    return this.call("can_try_to_connect") ?? true;
  }

  /** What its server takes at most. 0, or no sizes, means that there is no limit. */
  get limits(): {
    resolutions: { cx: number; cy: number }[];
    fps: number;
    bitrates: { video_bitrate: number; audio_bitrate: number };
  } {
    return {
      resolutions: this.call("get_supported_resolutions") ?? [],
      fps: this.call("get_max_fps") ?? 0,
      bitrates: this.call("get_max_bitrate") ?? { video_bitrate: 0, audio_bitrate: 0 },
    };
  }

  /** One `OBS_SERVICE_CONNECT_INFO_*`, or null. */
  readConnectInfo(type: number): string | null {
    const older = OLDER_GETTERS[type];
    const value = this.call("get_connect_info", type) ?? (older && this.call(older)) ?? null;
    if (value && !PUBLIC_INFO.includes(type)) hideSecret(value);
    return value;
  }

  /** The codecs that its server takes, or null for any. */
  codecs(kind: "video" | "audio"): readonly string[] | null {
    return this.call(`get_supported_${kind}_codecs`) ?? null;
  }

  /** Changes the settings of encoders to what its server needs. */
  applyEncoderSettings(video: Settings | null, audio: Settings | null): void {
    this.call("apply_encoder_settings", video, audio);
  }

  /** Changes some of its settings. A running stream takes them when it next connects. */
  update(changes: Settings | object): void {
    this.settings.apply(Settings.from(changes));
    this.call("update", this.settings);
  }

  /**
   * An output starts with it, unless this throws.
   * @ignore
   */
  activate(output: Output): void {
    const refusal = (cause: string): Refusal => new Refusal(`Cannot start ${output}: ${this} ${cause}`);
    if (!this.canConnect) throw refusal("lacks its server or its key");
    if (this.call("initialize", output) === false) throw refusal("turned it down");
    for (const { kind, codec } of output.media.encoders) {
      const codecs = this.codecs(kind);
      if (codecs && !codecs.includes(codec)) {
        throw refusal(`does not take ${codec}, only ${codecs.join(", ")}`);
      }
    }
    this.call("activate", this.settings);
  }

  /**
   * That output has stopped.
   * @ignore
   */
  deactivate(): void {
    this.call("deactivate");
  }

  /** Frees its state. */
  protected destroy(): void {
    this.destroyState();
    core().services.named.delete(this);
  }
}
