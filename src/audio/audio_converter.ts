import {
  AUDIO_FORMAT_FLOAT_PLANAR,
  type AudioShape,
  channelCount,
  checkAudioShape,
  type Samples,
} from "./audio_format.ts";
import { Planes } from "./planes.ts";
import { remix } from "./remix.ts";
import { Resampler } from "./resampler.ts";
import { SamplePacker, toFloats } from "./sample_conversion.ts";

/** Whether two streams have the same rate, format and layout. */
export function sameAudioShape(a: AudioShape, b: AudioShape): boolean {
  return a.samples_per_sec === b.samples_per_sec && a.format === b.format && a.speakers === b.speakers;
}

/** `shape`, with the members of a conversion that are stated and not 0. */
export function convertedShape(shape: AudioShape, conversion?: Partial<AudioShape> | null): AudioShape {
  return {
    samples_per_sec: conversion?.samples_per_sec || shape.samples_per_sec,
    format: conversion?.format || shape.format,
    speakers: conversion?.speakers || shape.speakers,
  };
}

/** Turns a stream of one rate, format and layout into another. Each result is valid until the next call. */
export class AudioConverter {
  readonly from: AudioShape;
  readonly resampler: Resampler;
  readonly #floats = new Planes();
  readonly #remixed = new Planes();
  readonly #packer: SamplePacker;

  constructor(from: AudioShape, readonly to: AudioShape) {
    checkAudioShape("convert sound", from);
    checkAudioShape("convert sound", to);
    this.from = convertedShape(from);
    const fewest = Math.min(channelCount(from.speakers), channelCount(to.speakers));
    this.resampler = new Resampler(fewest, from.samples_per_sec, to.samples_per_sec);
    this.#packer = new SamplePacker(to.format);
  }

  /** A block at the new rate and layout, as planes of floats, and `stretch` times as long. */
  toFloats(data: readonly ArrayBufferView[], frames: number, stretch: number = 1): Float32Array[] {
    const channels = channelCount(this.to.speakers);
    let planes = this.#floats.sized(channelCount(this.from.speakers), frames);
    toFloats(data, this.from.format, planes);
    if (planes.length > channels) planes = this.#remix(planes, channels);
    planes = this.resampler.process(planes, stretch);
    return planes.length < channels ? this.#remix(planes, channels) : planes;
  }

  /** Planes from `toFloats`, in the new format. */
  pack(planes: Float32Array[]): Samples[] {
    return this.to.format === AUDIO_FORMAT_FLOAT_PLANAR ? planes : this.#packer.pack(planes);
  }

  #remix(planes: Float32Array[], channels: number): Float32Array[] {
    const remixed = this.#remixed.silent(channels, planes[0].length);
    remix(planes, remixed);
    return remixed;
  }
}
