import { hideSecret } from "../../base/secrets.ts";
import {
  OBS_OUTPUT_AV,
  OBS_OUTPUT_BAD_PATH,
  OBS_OUTPUT_ENCODED,
  OBS_OUTPUT_SERVICE,
} from "../../core/output/constants.ts";
import { OutputError } from "../../core/output/output_error.ts";
import type { ConnectInfo } from "../../core/service/service.ts";
import { CONTAINERS } from "../../media/mux/containers.ts";
import {
  IMPLIED_NETWORK_SETTINGS,
  NETWORK_DEFAULTS,
  type NetworkSettings,
  openStream,
  serverOf,
} from "./network_session.ts";
import { defineSessionOutput, type Session } from "./session_output.ts";

/** The settings of `rtmp_output`. The address and the key are those of its service. */
export interface RtmpSettings extends NetworkSettings {
  /** The local address to send from. Anything but "default" needs FFmpeg 6.1. */
  bind_ip?: string;
  /** Sends each packet at once, without waiting to fill a TCP segment. */
  low_latency_mode_enabled?: boolean;
  /** It concerns OBS on Windows, and has no effect here. */
  new_socket_loop_enabled?: boolean;
  /** For RTMPS, a PEM file of the authorities to trust instead of the system's. */
  ca_file?: string;
}

const DEFAULTS = {
  ...NETWORK_DEFAULTS,
  bind_ip: "default",
  low_latency_mode_enabled: false,
  new_socket_loop_enabled: false,
};

/** Streams over RTMP or RTMPS. */
export const rtmpOutput = defineSessionOutput<RtmpSettings, Session>({
  id: "rtmp_output",
  name: "RTMP stream",
  flags: OBS_OUTPUT_AV | OBS_OUTPUT_ENCODED | OBS_OUTPUT_SERVICE,
  encoded_video_codecs: "h264",
  encoded_audio_codecs: "aac",
  defaults: DEFAULTS,
  properties: {
    drop_threshold_ms: {
      type: "int",
      label: "Drop frames after",
      min: 200,
      max: 10000,
      step: 100,
      suffix: " ms",
    },
    bind_ip: { type: "text", label: "Local address" },
    new_socket_loop_enabled: { type: "bool", label: "New socket loop" },
    low_latency_mode_enabled: { type: "bool", label: "Low latency" },
  },
  implied: { ...IMPLIED_NETWORK_SETTINGS, ...DEFAULTS, ca_file: "" },
  open(settings, output) {
    const { url, options } = rtmpAddress(output.service!.connectInfo);
    const { bind_ip, ca_file, low_latency_mode_enabled } = settings;
    options.flvflags = "no_duration_filesize";
    // FFmpeg before 8 would hand the key to anyone who answers.
    if (/^rtmps/i.test(url)) Object.assign(options, { tls_verify: "1" }, ca_file && { ca_file });
    if (bind_ip && bind_ip !== "default") options.local_addr = bind_ip;
    if (low_latency_mode_enabled) options.tcp_nodelay = "1";
    return openStream({ container: CONTAINERS.flv, url, options }, settings, output);
  },
});

/** The application and the key go as options: FFmpeg would split them wrongly, and quote them in its errors. */
function rtmpAddress(
  { url, key, username, password }: ConnectInfo,
): { url: string; options: Record<string, string> } {
  const refuse = (cause: string): never => {
    throw new OutputError(OBS_OUTPUT_BAD_PATH, `Cannot stream to "${serverOf(url)}": ${cause}`);
  };
  const [, scheme, host, path] = url.trim().match(/^(rtmps?):\/\/([^/\s]+)\/+(.*?)\/*$/i) ??
    refuse("the server must be written rtmp://host/application, or with rtmps");
  const [, app, name] = key ? [url, path, key] : path.match(/^([^?]+)\/(.+)$/) ?? [url, path, ""];
  hideSecret(name);
  if (/[/?#\s]/.test(username + password)) {
    refuse("FFmpeg cannot log in with a space, /, ? or # in the name or password");
  }
  const login = username && `${username}:${password}@`;
  return {
    url: `${scheme.toLowerCase()}://${login}${host}`,
    options: { rtmp_app: app, rtmp_playpath: name },
  };
}
