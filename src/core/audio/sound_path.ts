import { AudioConverter, sameAudioShape } from "../../audio/audio_converter.ts";
import { type AudioData, channelCount, type SourceSound } from "../../audio/audio_format.ts";
import { AudioQueue } from "../../audio/audio_queue.ts";
import { Planes } from "../../audio/planes.ts";
import { isSilent } from "../../audio/sample_math.ts";
import { LIMITS } from "../../base/limits.ts";
import { log } from "../../base/log.ts";
import type { Source } from "../source/source.ts";
import type { Mixer } from "./mixer.ts";

/** A file's blocks that meet within this are joined, as containers round their timestamps. */
const EXACT_SEAM = 10e6;
/** The timeline has smoothed a live source's blocks, so they meet within rounding or not at all. */
const LIVE_SEAM = 0.1e6;

/**
 * The way of one source's sound: converted, placed in time, processed, and queued for its step. A live source's
 * sound is processed as it comes. A file's is processed when it is due, so that how far the decoder has read
 * ahead shows neither in meters nor in when a filter takes effect.
 */
export class SoundPath {
  #converter?: AudioConverter;
  readonly #unprocessed: AudioQueue;
  readonly #ready: AudioQueue;
  readonly #scratch = new Planes();
  readonly #block: AudioData = { data: [], frames: 0, timestamp: 0 };
  /** Where the stream goes on: in engine time before the converter, and in samples after it. */
  #nextTime = NaN;
  #nextPosition = 0;
  /** How many samples later than it says the sound of filters that hold it back must be played. */
  #heldBack = 0;
  #warned = false;

  constructor(private readonly source: Source, private readonly mixer: Mixer) {
    this.#unprocessed = new AudioQueue(LIMITS.queuedAudioSeconds * mixer.sampleRate);
    this.#ready = new AudioQueue(LIMITS.queuedAudioSeconds * mixer.sampleRate);
  }

  /** Whether no sound waits. */
  get idle(): boolean {
    return this.#unprocessed.length === 0 && this.#ready.length === 0;
  }

  /** Takes sound from the source. */
  accept(sound: SourceSound): void {
    const { timeline, audio } = this.source;
    if (!this.#converter || !sameAudioShape(this.#converter.from, sound)) {
      this.#converter = new AudioConverter(sound, this.mixer.shape);
      this.#nextTime = NaN;
    }
    const { resampler } = this.#converter;
    const duration = sound.frames / sound.samples_per_sec * 1e9;
    const { start, stretch } = timeline.placeAudio(
      sound.timestamp,
      duration,
      audio.lead + resampler.shortfall,
    );
    if (!(Math.abs(start - this.#nextTime) <= (timeline.exact ? EXACT_SEAM : LIVE_SEAM))) {
      resampler.reset();
      this.#nextTime = start;
      this.#nextPosition = this.mixer.positionOf(start);
    }
    const planes = this.#converter.toFloats(sound.data, sound.frames, stretch);
    const position = this.#nextPosition;
    this.#nextTime += duration * stretch;
    this.#nextPosition += planes[0].length;
    if (planes[0].length === 0) return;
    if (timeline.exact) this.#queue(this.#unprocessed, position, planes, planes[0].length);
    else this.#process(position, planes);
  }

  /** The sound of a step, valid until the next one, or nothing if it is silent. */
  pull(position: number, frames: number): Float32Array[] | undefined {
    const channels = channelCount(this.mixer.speakers);
    const lead = this.mixer.positionOf(this.source.audio.lead);
    const waiting = this.#unprocessed;
    waiting.dropBefore(position);
    const due = Math.min(waiting.end, position + frames + lead) - waiting.start;
    if (due > 0) {
      const [start, planes] = [waiting.start, this.#scratch.sized(channels, due)];
      waiting.take(start, planes);
      this.#process(start, planes);
    }
    this.#ready.dropBefore(position);
    if (this.#ready.length === 0 || this.#ready.start >= position + frames) return;
    const planes = this.#scratch.sized(channels, frames);
    this.#ready.take(position, planes);
    return planes.every((plane) => isSilent(plane, frames)) ? undefined : planes;
  }

  /** Drops all that waits. */
  clear(): void {
    this.#unprocessed.clear();
    this.#ready.clear();
    this.#nextTime = NaN;
    this.#heldBack = 0;
  }

  #process(position: number, planes: Float32Array[]): void {
    const { mixer, source: { audio } } = this;
    const block = this.#block;
    block.data = planes;
    block.frames = planes[0].length;
    block.timestamp = mixer.timeOf(position);
    const result = audio.process(block);
    if (!result) return;
    const stated = mixer.positionOf(result.timestamp);
    const offset = mixer.positionOf(audio.syncOffset);
    const late = mixer.positionOf(mixer.mixedUntil) - (stated + offset);
    this.#heldBack = Math.max(0, Math.min(position - stated, Math.max(this.#heldBack, late)));
    this.#queue(this.#ready, stated + offset + this.#heldBack, result.data, result.frames);
  }

  #queue(queue: AudioQueue, position: number, planes: Float32Array[], frames: number): void {
    if (queue.write(position, planes, frames) || this.#warned) return;
    this.#warned = true;
    log.warning(
      `The sound of ${this.source} is over ${LIMITS.queuedAudioSeconds} s ahead: the rest is left out`,
    );
  }
}
