import { hideSecret } from "../../base/secrets.ts";
import { OBS_SERVICE_CONNECT_INFO_ENCRYPT_PASSPHRASE, type ServiceInfo } from "../../core/service/info.ts";
import { Properties } from "../../data/properties.ts";
import type { PropertySpecs } from "../../data/property_spec.ts";
import type { Settings } from "../../data/settings.ts";
import { CONTAINERS } from "../../media/mux/containers.ts";

/** The settings of the two built-in services. */
export interface ServerSettings {
  /** An address with `rtmp`, `rtmps`, `srt`, `udp`, `tcp` or `rist`. */
  server?: string;
  /** The stream key, or for SRT the stream id. */
  key?: string;
  /** Whether the name and the password are used. */
  use_auth?: boolean;
  /** The name to log in with. */
  username?: string;
  /** The password, or for SRT the passphrase. */
  password?: string;
}

/** Any server. */
export const customService = service("rtmp_custom", "Custom streaming server", {
  server: { type: "text", label: "Server" },
  key: { type: "text", label: "Stream key", text: "password" },
  use_auth: { type: "bool", label: "Log in" },
  username: { type: "text", label: "Name" },
  password: { type: "text", label: "Password", text: "password" },
});

/** A platform, by the server and the key that OBS saved for it. There is no list of platforms. */
export const commonService: ServiceInfo<Settings> = {
  ...service("rtmp_common", "Streaming platform", {}),
  // OBS saves "auto" where it would pick a server from its list.
  can_try_to_connect: (settings) => protocolOf(settings) !== null && settings.getString("key") !== "",
  apply_encoder_settings(_, video) {
    // What all the large platforms ask for.
    video?.setString("rate_control", "CBR");
    video?.setInt("keyint_sec", 2);
  },
};

function service(id: string, name: string, properties: PropertySpecs): ServiceInfo<Settings> {
  const hideSecrets = (settings: Settings): Settings => {
    for (const key of ["key", "password"]) hideSecret(settings.getString(key).trim());
    return settings;
  };
  const login = (key: string) => (settings: Settings) =>
    settings.getBool("use_auth") ? settings.getString(key) : null;
  const container = (settings: Settings) => isRtmp(settings) ? CONTAINERS.flv : CONTAINERS.ts;
  return {
    id,
    get_name: () => name,
    get_properties: () => Properties.from(properties),
    create: hideSecrets,
    update: hideSecrets,
    get_url: (settings) => settings.getString("server").trim(),
    get_key: (settings) => settings.getString("key").trim(),
    get_username: login("username"),
    get_password: login("password"),
    get_connect_info: (settings, type) =>
      type === OBS_SERVICE_CONNECT_INFO_ENCRYPT_PASSPHRASE && !isRtmp(settings)
        ? login("password")(settings)
        : null,
    can_try_to_connect: (settings) => settings.getString("server").trim() !== "",
    get_protocol: (settings) => protocolOf(settings) ?? "RTMP",
    get_output_type: (settings) => isRtmp(settings) ? "rtmp_output" : "ffmpeg_mpegts_muxer",
    get_supported_video_codecs: (settings) => container(settings).video,
    get_supported_audio_codecs: (settings) => container(settings).audio,
  };
}

function protocolOf(settings: Settings): string | null {
  return settings.getString("server").match(/^\s*(\w+):\/\//)?.[1].toUpperCase() ?? null;
}

function isRtmp(settings: Settings): boolean {
  return !["SRT", "UDP", "TCP", "RIST"].includes(protocolOf(settings) ?? "");
}
