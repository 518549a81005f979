import { Encoder, Output } from "../../mod.ts";

/** An output of a built-in type, with a fast x264 and AAC. */
export function encodedOutput(id, settings = {}, bitrate = 300) {
  const output = new Output(id, id, settings);
  using video = Encoder.video("obs_x264", "video", { preset: "ultrafast", bitrate });
  using audio = Encoder.audio("ffmpeg_aac", "audio");
  output.media.videoEncoder = video;
  output.media.setAudioEncoder(audio);
  return output;
}
