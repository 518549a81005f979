import { AudioConverter, convertedShape, sameAudioShape } from "../../audio/audio_converter.ts";
import type { AudioData, AudioShape, Samples } from "../../audio/audio_format.ts";

/**
 * Wraps a listener of a mix so that it gets the sound in its own shape, and in its own memory: what one
 * listener does to its block reaches no other. The mixer's shape may change between blocks.
 */
export function converting(
  listener: (audio: AudioData<Samples>) => unknown,
  initial: AudioShape,
  conversion?: Partial<AudioShape> | null,
): (audio: AudioData, shape: AudioShape) => unknown {
  const wanted = { ...conversion };
  let converter = new AudioConverter(initial, convertedShape(initial, wanted));
  const block: AudioData<Samples> = { data: [], frames: 0, timestamp: 0 };
  return ({ data, frames, timestamp }, shape) => {
    if (!sameAudioShape(converter.from, shape)) {
      converter = new AudioConverter(shape, convertedShape(shape, wanted));
    }
    const planes = converter.toFloats(data, frames);
    block.data = converter.pack(planes);
    block.frames = planes[0].length;
    block.timestamp = timestamp;
    if (block.frames > 0) return listener(block);
  };
}
