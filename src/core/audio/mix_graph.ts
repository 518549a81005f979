import { type AudioData, MAX_AUDIO_MIXES } from "../../audio/audio_format.ts";
import { addScaled } from "../../audio/sample_math.ts";
import { MIX_AUDIO } from "../canvas/canvas_flags.ts";
import type { Core } from "../core.ts";
import type { Source } from "../source/source.ts";
import type { GainCurve, SourceAudioMix } from "./audio_mix.ts";
import { Fades } from "./fades.ts";
import { hasAudioFilters } from "./filter_sound.ts";
import { MixNode } from "./mix_node.ts";
import type { Mixer } from "./mixer.ts";

const ALL_MIXES = 2 ** MAX_AUDIO_MIXES - 1;

/** The sources that are on air in a step, and the sum of their sound. Each is worked out once. */
export class MixGraph {
  /** The sources that handed over sound for this step, on air or not. */
  readonly sounding: MixNode[] = [];
  readonly #nodes = new WeakMap<Source, MixNode>();
  /** Children come before their parents. */
  readonly #order: MixNode[] = [];
  readonly #roots: MixNode[] = [];
  readonly #fades = new Fades();
  readonly #block: AudioData = { data: [], frames: 0, timestamp: 0 };
  #step = 0;
  #from = 0;
  #to = 0;
  #frames = 0;

  constructor(private readonly mixer: Mixer, private readonly core: Core) {}

  /** The engine time at which the step starts. */
  get timestamp(): number {
    return this.#from;
  }

  /** Starts a step. */
  begin(from: number, to: number, frames: number): void {
    this.#step++;
    this.#from = from;
    this.#to = to;
    this.#frames = frames;
    while (this.sounding.length > 0) this.sounding.pop()!.own = undefined;
    this.#order.length = this.#roots.length = 0;
  }

  /** Gives a source its own sound for the step. */
  supply(source: Source, sound: Float32Array[]): void {
    const node = this.#nodeOf(source);
    node.own = sound;
    this.sounding.push(node);
  }

  /** Works out the sound of all that is on air, in the mixes whose bits are set. */
  render(mixes: number): void {
    for (const canvas of this.core.canvases) {
      if (!(canvas.flags & MIX_AUDIO)) continue;
      for (const source of canvas.channels) this.#roots.push(this.#visit(source));
    }
    for (const node of this.#order) if (isBus(node)) mixes |= 1 << firstMix(node);
    for (let mix = 0; mix < MAX_AUDIO_MIXES; mix++) {
      if (!(mixes & 1 << mix)) continue;
      for (const root of this.#roots) {
        root.firstReach[mix]++;
        root.lastReach[mix]++;
        root.loudest[mix] = 1;
      }
      for (let i = this.#order.length - 1; i >= 0; i--) this.#order[i].spread(mix);
    }
    for (const node of this.#order) {
      // A callback may have destroyed it since the walk.
      if (!node.source.alive) continue;
      if (node.source.info?.audio_render) this.#renderByType(node, mixes);
      else this.#sumChildren(node, mixes);
      if (isBus(node)) this.#process(node, mixes);
    }
  }

  /** Adds a mix to planes, and tells whether there was anything to add. */
  sum(mix: number, into: Float32Array[]): boolean {
    let heard = false;
    for (const root of this.#roots) {
      heard ||= root.sounds(mix);
      root.addTo(into, mix, 1, 1);
    }
    return heard;
  }

  /** Whether a source has no sound in this step. */
  isSilent(source: Source): boolean {
    const node = this.#nodeOf(source);
    return node.step !== this.#step || !node.sound.some(Boolean);
  }

  /** A copy of a source's sound in this step, after its volume: for its parent's `audio_render`. */
  mixOf(source: Source): SourceAudioMix {
    const node = this.#nodeOf(source);
    const { output } = node.lent(this.mixer.channels, this.#frames);
    if (node.step === this.#step) output.forEach(({ data }, mix) => node.addTo(data, mix, 1, 1));
    return { output };
  }

  /** Adds the two sides of a transition to `into`, along two curves: for its own `audio_render`. */
  crossFade(transition: Source, into: SourceAudioMix, mixes: number, from: GainCurve, to: GainCurve): void {
    this.#fades.remember(transition, from, to);
    const node = this.#nodeOf(transition);
    if (node.step !== this.#step) return;
    for (let i = 0; i < node.edgeCount; i++) {
      const { child } = node.edges[i];
      const first = this.#fades.gain(transition, child.source, this.#from);
      const last = this.#fades.gain(transition, child.source, this.#to);
      for (let mix = 0; mix < MAX_AUDIO_MIXES; mix++) {
        if (mixes & 1 << mix) child.addTo(into.output[mix].data, mix, first, last);
      }
    }
  }

  #nodeOf(source: Source): MixNode {
    let node = this.#nodes.get(source);
    if (!node) this.#nodes.set(source, node = new MixNode(source));
    return node;
  }

  #visit(source: Source): MixNode {
    const node = this.#nodeOf(source);
    if (node.step === this.#step) return node;
    node.enter(this.#step);
    for (const child of source.activeChildren()) {
      const first = this.#fades.gain(source, child, this.#from);
      node.link(this.#visit(child), first, this.#fades.gain(source, child, this.#to));
    }
    this.#order.push(node);
    return node;
  }

  #sumChildren(node: MixNode, mixes: number): void {
    for (let mix = 0; mix < MAX_AUDIO_MIXES; mix++) {
      if (!(mixes & 1 << mix)) continue;
      let sum: Float32Array[] | undefined;
      for (let i = 0; i < node.edgeCount; i++) {
        const { child, first, last } = node.edges[i];
        if (child.sounds(mix)) child.addTo(sum ??= this.#startSum(node, mix), mix, first, last);
      }
      node.sound[mix] = sum ?? node.own;
    }
  }

  #startSum(node: MixNode, mix: number): Float32Array[] {
    const sum = node.silence(mix, this.mixer.channels, this.#frames);
    const { own } = node;
    for (let channel = 0; own && channel < own.length; channel++) addScaled(sum[channel], own[channel], 1);
    return sum;
  }

  #renderByType(node: MixNode, mixes: number): void {
    const { channels, sampleRate } = this.mixer;
    const audio = node.blank(channels, this.#frames);
    const result = node.source.call("audio_render", audio, mixes & ALL_MIXES, channels, sampleRate);
    if (result === null || result === undefined) return;
    for (let mix = 0; mix < MAX_AUDIO_MIXES; mix++) {
      if (mixes & 1 << mix) node.sound[mix] = audio.output[mix].data;
    }
  }

  /** A filter has one state, so it gets the first mix, and the mixes that have the same members share the result. */
  #process(node: MixNode, mixes: number): void {
    const [main, block] = [firstMix(node), this.#block];
    block.data = node.sound[main] ?? node.silence(main, this.mixer.channels, this.#frames);
    block.frames = this.#frames;
    block.timestamp = this.#from;
    const sound = node.steadied(node.source.audio.process(block), this.mixer.channels, this.#frames);
    for (let mix = main; mix < MAX_AUDIO_MIXES; mix++) {
      if (mixes & 1 << mix && node.routedAlike(main, mix)) node.sound[mix] = sound;
    }
  }
}

/** Whether the sum of a composite source must be processed as an input's sound is. */
function isBus({ source, mixes, edgeCount }: MixNode): boolean {
  if (!(mixes & ALL_MIXES) || source.audio.speaks || (edgeCount === 0 && !source.info?.audio_render)) {
    return false;
  }
  return source.audio.captured || source.audio.reshapes || hasAudioFilters(source);
}

function firstMix({ mixes }: MixNode): number {
  return 31 - Math.clz32(mixes & -mixes);
}
