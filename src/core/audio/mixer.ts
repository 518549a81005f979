import { sameAudioShape } from "../../audio/audio_converter.ts";
import {
  AUDIO_FORMAT_FLOAT_PLANAR,
  type AudioData,
  type AudioShape,
  channelCount,
  checkAudioShape,
  MAX_AUDIO_MIXES,
  type Samples,
  SPEAKERS_STEREO,
} from "../../audio/audio_format.ts";
import { Planes } from "../../audio/planes.ts";
import { clip } from "../../audio/sample_math.ts";
import type { Subscription } from "../../base/callback.ts";
import { CallbackList } from "../../base/callback_list.ts";
import { Refusal } from "../../base/refusal.ts";
import type { Core } from "../core.ts";
import type { Source } from "../source/source.ts";
import { MixGraph } from "./mix_graph.ts";
import { converting } from "./mix_listener.ts";
import { Monitor } from "./monitor.ts";
import { SoundPath } from "./sound_path.ts";

/** The rate and layout of the mixes: `obs_audio_info`. */
export interface AudioInfo {
  /** The sample rate, in hertz. */
  samples_per_sec: number;
  /** A `SPEAKERS_*`. */
  speakers: number;
}

/** Sums what is on air into six mixes, a video frame's worth at a time. It is libobs's `audio_t`. */
export class Mixer {
  /** Plays monitored sources on a sound device. */
  readonly monitor: Monitor;
  /**
   * What is on air in the step being mixed.
   * @ignore
   */
  readonly graph: MixGraph;
  #shape: AudioShape = {
    samples_per_sec: 48000,
    format: AUDIO_FORMAT_FLOAT_PLANAR,
    speakers: SPEAKERS_STEREO,
  };
  readonly #listeners = Array.from(
    { length: MAX_AUDIO_MIXES },
    () => new CallbackList<[AudioData, AudioShape]>("a raw audio callback"),
  );
  readonly #paths = new Map<Source, SoundPath>();
  readonly #tapped = new Set<Source>();
  readonly #planes = new Planes();
  readonly #block: AudioData = { data: [], frames: 0, timestamp: 0 };
  #mixedUntil?: number;

  /**
   * The engine has one.
   * @ignore
   */
  constructor(private readonly core: Core) {
    this.monitor = new Monitor(core.clock);
    this.graph = new MixGraph(this, core);
  }

  /** The rate, format and layout of the mixes. */
  get shape(): AudioShape {
    return this.#shape;
  }

  /** In hertz. */
  get sampleRate(): number {
    return this.#shape.samples_per_sec;
  }

  /** A `SPEAKERS_*`. */
  get speakers(): number {
    return this.#shape.speakers;
  }

  /** How many channels each mix has. */
  get channels(): number {
    return channelCount(this.#shape.speakers);
  }

  /**
   * The engine's time.
   * @ignore
   */
  get now(): number {
    return this.core.clock.now();
  }

  /**
   * The engine time at which the next step starts.
   * @ignore
   */
  get mixedUntil(): number {
    return this.#mixedUntil ?? this.core.loop.frameTime;
  }

  /**
   * The length of a step, in nanoseconds.
   * @ignore
   */
  get stepLength(): number {
    return this.core.loop.grid.interval;
  }

  /** Sets the rate and layout. It refuses to change them under an output or another listener. */
  reset({ samples_per_sec, speakers }: AudioInfo): void {
    const shape = { samples_per_sec, format: AUDIO_FORMAT_FLOAT_PLANAR, speakers };
    checkAudioShape("reset the audio", shape);
    if (sameAudioShape(shape, this.#shape)) return;
    if (this.#listenedTo()) {
      throw new Refusal(
        "Cannot reset the audio: it is in use; stop all outputs and raw audio callbacks first",
      );
    }
    this.#shape = shape;
    this.#paths.clear();
    this.monitor.restart();
  }

  /** Calls `listener` with each block of a mix, 0 to 5. The block is borrowed. */
  subscribe(
    mix: number,
    listener: (audio: AudioData) => unknown,
    conversion?: Partial<AudioInfo> | null,
  ): Subscription;
  /** The same, in the sample format that `conversion` names. `key` is for `unsubscribe`. */
  subscribe(
    mix: number,
    listener: (audio: AudioData<Samples>) => unknown,
    conversion?: Partial<AudioShape> | null,
    key?: unknown,
  ): Subscription;
  subscribe(
    mix: number,
    listener: (audio: AudioData<never>) => unknown,
    conversion?: Partial<AudioShape> | null,
    key?: unknown,
  ): Subscription {
    const listeners = this.#listeners[mix];
    if (!listeners) throw new Refusal(`Cannot listen to mix ${mix}: there are 0 to ${MAX_AUDIO_MIXES - 1}`);
    const deliver = listener as (audio: AudioData<Samples>) => unknown;
    return listeners.add(converting(deliver, this.#shape, conversion), key);
  }

  /** Ends the subscription that was made under this key. */
  unsubscribe(mix: number, key: unknown): void {
    this.#listeners[mix]?.remove(key);
  }

  /**
   * Mixes the step from one engine time to the next.
   * @ignore
   */
  mix(from: number, to: number): void {
    const position = this.positionOf(from);
    const frames = this.positionOf(to) - position;
    this.#mixedUntil = from;
    if (frames > 0) {
      this.graph.begin(from, to, frames);
      // In the order of their making, not of their first sound, so that a side chain acts alike in every run.
      for (const source of this.core.sources) {
        const path = this.#paths.get(source);
        const sound = path?.idle ? undefined : path?.pull(position, frames);
        if (sound) this.graph.supply(source, sound);
      }
    }
    // What callbacks hand over from here on is too late for this step.
    this.#mixedUntil = to;
    if (frames > 0) this.#deliver(from, frames);
  }

  /**
   * How many samples lie before an engine time.
   * @ignore
   */
  positionOf(time: number): number {
    return Math.round(time / 1e9 * this.sampleRate);
  }

  /**
   * The engine time of a sample.
   * @ignore
   */
  timeOf(position: number): number {
    return Math.round(position / this.sampleRate * 1e9);
  }

  /**
   * The way of a source's sound, made on first use.
   * @ignore
   */
  pathOf(source: Source): SoundPath {
    let path = this.#paths.get(source);
    if (!path) this.#paths.set(source, path = new SoundPath(source, this));
    return path;
  }

  /**
   * Notes that a source may be listened to while no mix is.
   * @ignore
   */
  tap(source: Source): void {
    this.#tapped.add(source);
  }

  /**
   * Drops a source's waiting sound.
   * @ignore
   */
  flush(source: Source): void {
    this.#paths.get(source)?.clear();
  }

  /**
   * Lets go of a source that is being destroyed.
   * @ignore
   */
  forget(source: Source): void {
    this.#paths.delete(source);
    this.#tapped.delete(source);
  }

  /**
   * Ends all subscriptions, and the monitoring.
   * @ignore
   */
  close(): Promise<void> {
    for (const listeners of this.#listeners) listeners.clear();
    this.#paths.clear();
    return this.monitor.close();
  }

  #deliver(timestamp: number, frames: number): void {
    const mixes = this.#listenedTo();
    if (mixes || this.#tapped.size > 0) this.graph.render(mixes);
    this.monitor.play(this.graph.sounding, this.#shape, frames);
    const block = this.#block;
    for (let mix = 0; mix < MAX_AUDIO_MIXES; mix++) {
      if (!(mixes & 1 << mix)) continue;
      block.data = this.#planes.silent(this.channels, frames);
      block.frames = frames;
      block.timestamp = timestamp;
      if (this.graph.sum(mix, block.data)) block.data.forEach(clip);
      this.#listeners[mix].call(block, this.#shape);
    }
  }

  /** The mixes that have a listener, a bit for each. */
  #listenedTo(): number {
    let mixes = 0;
    for (let mix = 0; mix < MAX_AUDIO_MIXES; mix++) if (this.#listeners[mix].size > 0) mixes |= 1 << mix;
    return mixes;
  }
}
