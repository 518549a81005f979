import { Refusal } from "../base/refusal.ts";
import type { Canvas } from "../core/canvas/canvas.ts";
import { Encoder } from "../core/encoder/encoder.ts";
import type { Output } from "../core/output/output.ts";
import { core } from "../core/running.ts";
import { Settings } from "../data/settings.ts";
import type { Container } from "../media/mux/containers.ts";
import { bestVideoEncoder, type VideoCodecName } from "../plugins/encoders/best_video_encoder.ts";

/** How pictures are encoded. */
export interface VideoEncoding {
  /** The best encoder of this codec is chosen, hardware first. It is H.264 wherever that fits. */
  codec?: VideoCodecName;
  /** The id of an encoder, such as "obs_x264", instead of a codec. */
  encoder?: string;
  /** A constant quality: a word, or the encoder's own number, of which lower is better. Files are "medium". */
  quality?: "low" | "medium" | "high" | number;
  /** A constant bitrate in kbit/s, instead of a quality. That of a stream follows from its size. */
  bitrate?: number;
  /** The most seconds from one keyframe to the next. */
  keyframeSeconds?: number;
  /** A size other than the canvas's. */
  size?: { width: number; height: number };
  /** The encoder's own settings, such as `{ preset: "ultrafast" }`. They win over the rest. */
  settings?: object;
}

/** How sound is encoded. */
export interface AudioEncoding {
  /** It is AAC wherever that fits. */
  codec?: "aac" | "opus" | "flac" | "pcm_s16le" | "pcm_s24le" | "pcm_f32le";
  /** In kbit/s for each track; 160 unless given. */
  bitrate?: number;
}

/** What a recording, a stream or a replay buffer takes in, and how it encodes that. */
export interface EncodingOptions {
  /** The main canvas unless given. */
  canvas?: Canvas;
  /** False for no picture. An encoder, such as another output's `videoEncoder`, is shared with it. */
  video?: VideoEncoding | Encoder | false;
  /** False for no sound. */
  audio?: AudioEncoding | false;
  /** The mix, 0 to 5, of each audio track; `[0]` unless given. */
  tracks?: readonly number[];
}

/** What the kind of output implies. */
export interface Purpose {
  container: Container;
  keyframeSeconds: number;
  /** The rate is constant unless a quality is asked for. */
  live?: boolean;
  /** Has the last word on the encoders' settings. */
  adjust?(video: Settings | null, audio: Settings | null): void;
}

/** AV1 and VP9 count quality up to 63, the others up to 51. */
const QUALITIES = { low: [28, 42], medium: [21, 32], high: [16, 24] };
/** It gives 6000 kbit/s for 1080p30. */
const LIVE_BITS_PER_PIXEL = 0.0965;

/** Gives an output its encoders, which go when it does. */
export function equip(output: Output, options: EncodingOptions, purpose: Purpose): void {
  const { container } = purpose;
  const { video = container.video.length > 0 && {}, audio = {}, tracks = [0] } = options;
  if (video instanceof Encoder) output.media.videoEncoder = video;
  else if (video) {
    using encoder = videoEncoder(
      `${output.name} video`,
      video,
      options.canvas ?? core().canvases.main,
      purpose,
    );
    output.media.videoEncoder = encoder;
  }
  if (!audio) return;
  tracks.forEach((mix, track) => {
    const settings = Settings.from({ bitrate: audio.bitrate ?? 160 });
    purpose.adjust?.(null, settings);
    using encoder = Encoder.audio(
      `ffmpeg_${audio.codec ?? container.audio[0]}`,
      `${output.name} audio`,
      settings,
      mix,
    );
    output.media.setAudioEncoder(encoder, track);
  });
}

function videoEncoder(name: string, options: VideoEncoding, canvas: Canvas, purpose: Purpose): Encoder {
  const { quality = "medium", keyframeSeconds = purpose.keyframeSeconds, size } = options;
  const feed = canvas.video;
  if (!feed) throw new Refusal(`Cannot encode ${canvas}: it has no video settings`);
  if (options.quality !== undefined && options.bitrate !== undefined) {
    throw new Refusal("Cannot encode with both a quality and a bitrate: give one of them");
  }
  if (typeof quality !== "number" && !Object.hasOwn(QUALITIES, quality)) {
    throw new Refusal(`Unknown quality "${quality}": use ${Object.keys(QUALITIES).join(", ")} or a number`);
  }
  const id = options.encoder ??
    bestVideoEncoder(options.codec ?? (purpose.container.video[0] as VideoCodecName));
  const { codec } = core().encoderTypes.get(id).info;
  const { width, height } = size ?? feed.shape;
  const pixelsPerSecond = width * height * 1e9 / core().loop.grid.interval;
  const liveRate = Math.max(200, Math.round(pixelsPerSecond * LIVE_BITS_PER_PIXEL / 1e5) * 100);
  const bitrate = options.bitrate ?? (purpose.live && options.quality === undefined ? liveRate : undefined);
  const level = typeof quality === "number"
    ? quality
    : QUALITIES[quality][Number(["av1", "vp9"].includes(codec))];
  const settings = Settings.from({
    ...bitrate === undefined
      ? { rate_control: "CRF", crf: level, cqp: level }
      : { rate_control: "CBR", bitrate },
    keyint_sec: keyframeSeconds,
  });
  settings.apply(Settings.from(options.settings ?? {}));
  purpose.adjust?.(settings, null);
  using encoder = Encoder.video(id, name, settings);
  encoder.video = feed;
  encoder.scaledSize = size ?? null;
  return encoder.ref();
}
