import { AUDIO_FORMAT_16BIT, AUDIO_FORMAT_32BIT, AUDIO_FORMAT_FLOAT } from "../../audio/audio_format.ts";
import { defineEncoder } from "../../core/encoder/define_encoder.ts";
import type { obs_encoder_info } from "../../core/encoder/encoder_info.ts";

function pcm(
  codec: string,
  name: string,
  format: number,
  pack: (bytes: Uint8Array) => Uint8Array,
): obs_encoder_info {
  return defineEncoder({
    id: `ffmpeg_${codec}`,
    name,
    codec,
    kind: "audio",
    create: () => ({}),
    get_audio_info(_state, info) {
      info.format = format;
    },
    encode: (_state, { data: [samples], pts }) => ({
      data: pack(new Uint8Array(samples.buffer, samples.byteOffset, samples.byteLength)),
      pts,
    }),
    // It holds nothing back, but takes a short last block.
    flush: () => [],
  });
}

/** Uncompressed sound, which needs no codec: the engine's conversion is all there is to it. */
export const pcmEncoders: readonly obs_encoder_info[] = [
  pcm("pcm_s16le", "PCM (16-bit)", AUDIO_FORMAT_16BIT, (bytes) => bytes.slice()),
  pcm("pcm_s24le", "PCM (24-bit)", AUDIO_FORMAT_32BIT, (bytes) => bytes.filter((_, i) => i % 4 !== 0)),
  pcm("pcm_f32le", "PCM (32-bit float)", AUDIO_FORMAT_FLOAT, (bytes) => bytes.slice()),
];
