import { isAddress, locationOf } from "../base/location.ts";
import { messageOf } from "../base/log.ts";
import { Refusal } from "../base/refusal.ts";
import { redact } from "../base/secrets.ts";
import {
  checkMediaFile,
  ffprobe,
  frameRateOf,
  mainStream,
  NEARLY_SQUARE,
  type Probe,
  type ProbedStream,
  probeFile,
  ratioOf,
} from "./ffprobe.ts";

/** A file's or a stream's picture. */
export interface MediaVideoInfo {
  /** FFmpeg's name for its codec. */
  codec: string;
  /** As it is shown: upright, in square pixels. */
  width: number;
  /** As it is shown: upright, in square pixels. */
  height: number;
  /** `num` frames take `den` seconds. A cover picture has none. */
  frameRate?: { num: number; den: number };
}

/** A file's or a stream's sound. */
export interface MediaAudioInfo {
  /** FFmpeg's name for its codec. */
  codec: string;
  /** Samples a second. */
  sampleRate: number;
  /** How many channels it has. */
  channels: number;
}

/** What a file or a stream holds. */
export interface MediaInfo {
  /** In milliseconds. A live stream has none. */
  duration?: number;
  /** The picture that would be played. */
  video?: MediaVideoInfo;
  /** The sound that would be played. */
  audio?: MediaAudioInfo;
  /** Its title, artist and so on, by names in lower case. */
  tags: Record<string, string>;
}

/** Above this, a "frame rate" is only the unit of a variable one's timestamps. */
const HIGHEST_FRAME_RATE = 240;

/** Looks into a media file, or connects to a stream for a moment. It needs no running engine. */
export async function probeMedia(input: string): Promise<MediaInfo> {
  try {
    const probe = await probeAnything(input);
    const [video, audio] = [mainStream(probe, "video"), mainStream(probe, "audio")];
    if (!video && !audio) throw new Error("it has neither picture nor sound");
    const tags = Object.entries({ ...audio?.tags, ...probe.format.tags });
    return {
      duration: 1000 * Number(probe.format.duration) || undefined,
      video: video && describeVideo(video),
      audio: audio &&
        {
          codec: audio.codec_name ?? "",
          sampleRate: Number(audio.sample_rate),
          channels: audio.channels ?? 0,
        },
      tags: Object.fromEntries(tags.map(([name, value]) => [name.toLowerCase(), value])),
    };
  } catch (thrown) {
    throw new Refusal(redact(`Cannot read "${input}": ${messageOf(thrown)}`));
  }
}

async function probeAnything(input: string): Promise<Probe> {
  if (isAddress(input)) {
    return ffprobe(["-i", input], (complaint) => complaint.replace(`${redact(input)}: `, ""));
  }
  const path = locationOf(input);
  await checkMediaFile(path);
  return probeFile(path);
}

function describeVideo(stream: ProbedStream): MediaVideoInfo {
  const pixel = ratioOf(stream.sample_aspect_ratio) || 1;
  const stretch = Math.abs(pixel - 1) < NEARLY_SQUARE ? 1 : pixel;
  const size = [Math.round((stream.width ?? 0) * stretch), stream.height ?? 0];
  const rotation = stream.side_data_list?.find((side) => side.rotation)?.rotation ?? 0;
  const [width, height] = Math.round(rotation / 90) % 2 ? size.reverse() : size;
  const rate = [frameRateOf(stream), stream.avg_frame_rate].find((rate) =>
    ratioOf(rate) > 0 && ratioOf(rate) <= HIGHEST_FRAME_RATE
  );
  const [num, den] = rate?.split("/").map(Number) ?? [];
  return { codec: stream.codec_name ?? "", width, height, frameRate: rate ? { num, den } : undefined };
}
