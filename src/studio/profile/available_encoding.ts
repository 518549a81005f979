import { core } from "../../core/running.ts";
import type { Container } from "../../media/mux/containers.ts";
import { bestVideoEncoder, type VideoCodecName } from "../../plugins/encoders/best_video_encoder.ts";
import { videoRecipes } from "../../plugins/encoders/catalogue.ts";
import type { AudioEncoding, EncodingOptions } from "../encoding.ts";
import type { Warn } from "./profile_files.ts";
import type { WantedEncoding } from "./wanted_encoding.ts";

/** The settings that mean the same to every encoder. A preset or a profile does not. */
const PORTABLE_SETTINGS = ["bitrate", "max_bitrate", "keyint_sec"];
const QUALITY_SETTINGS = ["crf", "cqp", "icq_quality", "qpi", "qp"];
const CODEC_NAMES: [RegExp, VideoCodecName][] = [[/hevc|265/i, "hevc"], [/av1/i, "av1"], [
  /prores/i,
  "prores",
]];

/** The nearest to what a profile asks for that this machine and this container can do. It warns of each change. */
export function availableEncoding(wanted: WantedEncoding, container: Container, warn: Warn): EncodingOptions {
  if (wanted.tracks.length > container.audioTracks) {
    warn(`${container.name} holds one audio track, so only the profile's first is used`);
  }
  return {
    video: container.video.length > 0 && { ...videoFor(wanted, container, warn), size: wanted.size },
    audio: { codec: audioFor(wanted.audioEncoder, container, warn), bitrate: wanted.audioBitrate },
    tracks: wanted.tracks.slice(0, container.audioTracks),
  };
}

function videoFor(
  { encoder, settings }: WantedEncoding,
  container: Container,
  warn: Warn,
): { encoder: string; settings: object } {
  const type = core().encoderTypes.find(encoder);
  if (type && container.video.includes(type.info.codec)) {
    // An encoder's file holds only what differs from that encoder's defaults.
    return { encoder, settings: type.defaults(settings.clone()).toObject({ defaults: true }) };
  }
  const substitute = bestVideoEncoder(substituteCodec(encoder, container));
  const cause = type ? `does not fit ${container.name}` : "is not available on this machine";
  warn(`The profile's encoder "${encoder}" ${cause}, so "${substitute}" is used instead`);

  const values = settings.toObject();
  const mode = settings.getString("rate_control").toUpperCase() || "CBR";
  const level = mode === "LOSSLESS"
    ? 0
    : QUALITY_SETTINGS.map((key) => values[key]).find(Number.isFinite) ?? 23;
  const rate = /^[CVA]BR/.test(mode)
    ? { rate_control: mode.startsWith("CBR") ? "CBR" : "VBR" }
    : { rate_control: "CRF", crf: level, cqp: level };
  return {
    encoder: substitute,
    settings: { ...Object.fromEntries(PORTABLE_SETTINGS.map((key) => [key, values[key]])), ...rate },
  };
}

/** The same codec if hardware has it. In software, only H.264 keeps up with a live show. */
function substituteCodec(encoder: string, container: Container): VideoCodecName {
  const codec = CODEC_NAMES.find(([pattern]) => pattern.test(encoder))?.[1] ?? "h264";
  const quick = codec === "prores" ||
    videoRecipes.some((recipe) =>
      recipe.codec === codec && recipe.hardware && core().encoderTypes.find(recipe.id)
    );
  return quick && container.video.includes(codec) ? codec : container.video[0] as VideoCodecName;
}

/** The AAC encoders of other systems, such as `CoreAudio_AAC`, all become FFmpeg's. */
function audioFor(encoder: string, container: Container, warn: Warn): AudioEncoding["codec"] {
  const codec = /aac|opus|flac|alac|pcm_\w+/.exec(encoder.toLowerCase())?.[0] ?? "";
  if (container.audio.includes(codec) && core().encoderTypes.find(`ffmpeg_${codec}`)) {
    return codec as AudioEncoding["codec"];
  }
  warn(
    `The profile's encoder "${encoder}" cannot be used for ${container.name} here, so ${
      container.audio[0]
    } is used instead`,
  );
}
