import { type AudioData, MAX_AUDIO_MIXES } from "../../audio/audio_format.ts";
import { AudioQueue } from "../../audio/audio_queue.ts";
import { Planes } from "../../audio/planes.ts";
import { addScaled } from "../../audio/sample_math.ts";
import type { Source } from "../source/source.ts";
import type { SourceAudioMix } from "./audio_mix.ts";
import { OBS_MONITORING_TYPE_MONITOR_ONLY } from "./monitoring_type.ts";

/** Slots of a node's memory, after those of the mixes. */
const STEADIED = MAX_AUDIO_MIXES;
const LENT = STEADIED + 1;
/** How many samples a composite source's filters may give beyond what they were given. */
const FILTERED_BACKLOG = 2 ** 20;

/** How much of a child a node takes, at the start of a step and at its end. */
export interface MixEdge {
  child: MixNode;
  first: number;
  last: number;
}

/** A source's part in a step. It is kept from step to step, so that mixing allocates nothing. */
export class MixNode {
  /** The last step in which it was found on air. */
  step = -1;
  /** What the source itself handed over for this step, unless that is silent. */
  own?: Float32Array[];
  /** Its sound in each mix, before `gain`. Mixes may share one. */
  readonly sound: (Float32Array[] | undefined)[] = Array(MAX_AUDIO_MIXES).fill(undefined);
  /** Its volume in this step. */
  gain = 1;
  /** The mixes that it is in, a bit for each. */
  mixes = 0;
  /** Only the first `edgeCount` are of this step. */
  readonly edges: MixEdge[] = [];
  edgeCount = 0;
  /** For each mix: the summed gains of all ways to the output, at both ends of the step. */
  readonly firstReach: Float64Array = new Float64Array(MAX_AUDIO_MIXES);
  readonly lastReach: Float64Array = new Float64Array(MAX_AUDIO_MIXES);
  /** For each mix: the gain of the loudest single way, fades aside. */
  readonly loudest: Float64Array = new Float64Array(MAX_AUDIO_MIXES);
  readonly #planes: Planes[] = [];
  #filtered?: AudioQueue;

  constructor(readonly source: Source) {}

  /** Starts afresh for a step. */
  enter(step: number): void {
    const { gain, mixers, monitoring } = this.source.audio;
    this.step = step;
    this.gain = gain;
    this.mixes = monitoring === OBS_MONITORING_TYPE_MONITOR_ONLY ? 0 : mixers;
    this.edgeCount = 0;
    this.sound.fill(undefined);
    this.firstReach.fill(0);
    this.lastReach.fill(0);
    this.loudest.fill(0);
  }

  /** Adds a child. */
  link(child: MixNode, first: number, last: number): void {
    const edge = this.edges[this.edgeCount++] ??= { child, first, last };
    edge.child = child;
    edge.first = first;
    edge.last = last;
  }

  /** This node's own memory for a mix or another use, cleared. */
  silence(slot: number, channels: number, frames: number): Float32Array[] {
    return (this.#planes[slot] ??= new Planes()).silent(channels, frames);
  }

  /** Silence in all mixes, for its own `audio_render` to fill. */
  blank(channels: number, frames: number): SourceAudioMix {
    return { output: this.sound.map((_, mix) => ({ data: this.silence(mix, channels, frames) })) };
  }

  /** Silence in all mixes, in memory apart from its sound. */
  lent(channels: number, frames: number): SourceAudioMix {
    return { output: this.sound.map((_, mix) => ({ data: this.silence(LENT + mix, channels, frames) })) };
  }

  /** A step's worth of what its filters gave, which may come in blocks of any size. */
  steadied(filtered: AudioData | undefined, channels: number, frames: number): Float32Array[] {
    const queue = this.#filtered ??= new AudioQueue(FILTERED_BACKLOG);
    if (filtered) queue.write(queue.end, filtered.data, filtered.frames);
    const planes = this.silence(STEADIED, channels, frames);
    if (queue.length >= frames) queue.take(queue.start, planes);
    return planes;
  }

  /** Whether it adds anything to a mix. */
  sounds(mix: number): boolean {
    return this.sound[mix] !== undefined && this.gain !== 0 && (this.mixes & 1 << mix) !== 0;
  }

  /** Passes on to the children how much of them reaches the output through this node. */
  spread(mix: number): void {
    const gain = this.mixes & 1 << mix ? Math.abs(this.gain) : 0;
    const loudest = gain * this.loudest[mix];
    for (let i = 0; i < this.edgeCount; i++) {
      const { child, first, last } = this.edges[i];
      child.firstReach[mix] += Math.min(loudest, gain * this.firstReach[mix]) * first;
      child.lastReach[mix] += Math.min(loudest, gain * this.lastReach[mix]) * last;
      child.loudest[mix] = Math.max(child.loudest[mix], loudest);
    }
  }

  /**
   * Adds its sound in a mix to a parent's. Where several ways lead to the output, each gets so much less that
   * together they are as loud as the loudest alone: so a source that is on air twice is heard once.
   */
  addTo(into: readonly Float32Array[], mix: number, first: number, last: number): void {
    const sound = this.sound[mix];
    if (!sound || !this.sounds(mix) || (first === 0 && last === 0)) return;
    const loudest = this.loudest[mix];
    first *= this.gain * (this.firstReach[mix] > loudest ? loudest / this.firstReach[mix] : 1);
    last *= this.gain * (this.lastReach[mix] > loudest ? loudest / this.lastReach[mix] : 1);
    for (let channel = 0; channel < into.length; channel++) {
      addScaled(into[channel], sound[channel], first, last);
    }
  }

  /** Whether it and all below it are in both of two mixes, or in neither. */
  routedAlike(a: number, b: number): boolean {
    if ((this.mixes >> a & 1) !== (this.mixes >> b & 1)) return false;
    for (let i = 0; i < this.edgeCount; i++) if (!this.edges[i].child.routedAlike(a, b)) return false;
    return true;
  }
}
