import {
  OBS_OUTPUT_AV,
  OBS_OUTPUT_BAD_PATH,
  OBS_OUTPUT_ENCODED,
  OBS_OUTPUT_MULTI_TRACK,
} from "../../core/output/constants.ts";
import { OutputError } from "../../core/output/output_error.ts";
import { CONTAINERS } from "../../media/mux/containers.ts";
import { parseOptions } from "../../media/mux/mux_arguments.ts";
import { IMPLIED_NETWORK_SETTINGS, type NetworkSettings, openStream, serverOf } from "./network_session.ts";
import { defineSessionOutput, type Session } from "./session_output.ts";

/** Seven packets of MPEG-TS, which is what fits a datagram. */
const DATAGRAM_BYTES = "1316";
/**
 * When SRT closes, a sender drops what it has not sent, and a receiver what it holds back: 120 ms unless set.
 * Lingering alone does not always save them, so the end gets time to arrive, and sound is not gathered.
 */
const SRT_ENDING = { grace: 300, options: { linger: "2", pes_payload_size: "0" } };

/** The settings of `ffmpeg_mpegts_muxer`. */
export interface MpegtsSettings extends NetworkSettings {
  /** The address, if it has no service. */
  path?: string;
  /** Options of FFmpeg's muxer or protocol, as `name=value name=value`. */
  muxer_settings?: string;
}

/** Streams MPEG-TS. For SRT, the service's key is the stream id, and its password the passphrase. */
export const mpegtsOutput = defineSessionOutput<MpegtsSettings, Session>({
  id: "ffmpeg_mpegts_muxer",
  name: "MPEG-TS stream",
  flags: OBS_OUTPUT_AV | OBS_OUTPUT_ENCODED | OBS_OUTPUT_MULTI_TRACK,
  encoded_video_codecs: CONTAINERS.ts.video.join(";"),
  encoded_audio_codecs: CONTAINERS.ts.audio.join(";"),
  properties: { path: { type: "text", label: "Address" } },
  implied: { ...IMPLIED_NETWORK_SETTINGS, path: "", muxer_settings: "" },
  open(settings, output) {
    const { url: server = "", key = "", passphrase = "" } = output.service?.connectInfo ?? {};
    const url = (server || settings.path).trim();
    const protocol = url.match(/^(srt|udp|tcp|rist):\/\//)?.[1];
    if (!protocol) {
      throw new OutputError(
        OBS_OUTPUT_BAD_PATH,
        `Cannot stream to "${serverOf(url)}": MPEG-TS goes over srt, udp, tcp or rist`,
      );
    }
    const options = {
      ...protocol !== "tcp" && { pkt_size: DATAGRAM_BYTES },
      ...protocol === "srt" &&
        { ...SRT_ENDING.options, ...key && { srt_streamid: key }, ...passphrase && { passphrase } },
      ...parseOptions(settings.muxer_settings),
    };
    const grace = protocol === "srt" ? SRT_ENDING.grace : 0;
    return openStream({ container: CONTAINERS.ts, url, options, grace }, settings, output);
  },
});
