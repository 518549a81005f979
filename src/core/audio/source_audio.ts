import { type AudioData, type SourceSound, SPEAKERS_UNKNOWN } from "../../audio/audio_format.ts";
import { type Levels, measureLevels } from "../../audio/levels.ts";
import { forceMono } from "../../audio/remix.ts";
import { checkSound } from "../../audio/sample_conversion.ts";
import { scale } from "../../audio/sample_math.ts";
import type { Subscription } from "../../base/callback.ts";
import { CallbackList } from "../../base/callback_list.ts";
import { Refusal } from "../../base/refusal.ts";
import { Settings } from "../../data/settings.ts";
import { core } from "../running.ts";
import { OBS_SOURCE_FLAG_FORCE_MONO } from "../source/source_flags.ts";
import type { Source } from "../source/source.ts";
import type { SourceSignals } from "../source/source_signals.ts";
import { filterSound } from "./filter_sound.ts";
import type { Mixer } from "./mixer.ts";
import { OBS_MONITORING_TYPE_MONITOR_AND_OUTPUT, OBS_MONITORING_TYPE_NONE } from "./monitoring_type.ts";
import { PushKey } from "./push_key.ts";
import { loadAudio, saveAudio } from "./saved_audio.ts";

/** Hears a source's sound after its filters and before its volume. The block is borrowed. */
export type CaptureListener = (audio: AudioData, muted: boolean) => unknown;

/** A source's sound: what it hands over, and how that is heard. */
export class SourceAudio {
  /** While enabled, the source is heard only when this key is held. */
  readonly pushToTalk: PushKey = this.#pushKey("push_to_talk");
  /** While enabled, the source is silent when this key is held. */
  readonly pushToMute: PushKey = this.#pushKey("push_to_mute");
  readonly #mixer: Mixer = core().audio;
  #captures?: CallbackList<[AudioData, boolean]>;
  #volume = 1;
  #muted = false;
  #balance = 0.5;
  #syncOffset = 0;
  #mixers = 0xff;
  #monitoring = OBS_MONITORING_TYPE_NONE;
  #active = true;
  #speakers = SPEAKERS_UNKNOWN;
  #closed = false;

  /**
   * Every source has one, as `source.audio`.
   * @ignore
   */
  constructor(private readonly source: Source) {
    source.timeline.onFlush(() => this.#mixer.flush(source));
  }

  /** The level, as a multiplier. A listener of `volume` may change what is set. */
  get volume(): number {
    return this.#volume;
  }

  set volume(volume: number) {
    this.#checkNumber("volume", volume);
    this.#volume = finiteOr(volume, this.source.announce("volume", { source: this.source, volume }).volume);
  }

  /** Whether the user has muted the source. Signals `mute`. */
  get muted(): boolean {
    return this.#muted;
  }

  set muted(muted: boolean) {
    this.#muted = muted;
    this.#signal("mute", { muted });
  }

  /** From 0, left only, to 1, right only. Signals `audio_balance`. */
  get balance(): number {
    return this.#balance;
  }

  set balance(balance: number) {
    this.#checkNumber("balance", balance);
    this.#balance = finiteOr(balance, this.#signal("audio_balance", { balance }).balance);
  }

  /** By how many nanoseconds the sound is delayed against the picture. Signals `audio_sync`. */
  get syncOffset(): number {
    return this.#syncOffset;
  }

  set syncOffset(offset: number) {
    this.#checkNumber("sync offset", offset);
    this.#syncOffset = finiteOr(offset, this.#signal("audio_sync", { offset }).offset);
  }

  /** The mixes that the source is in, a bit for each. Signals `audio_mixers`. */
  get mixers(): number {
    return this.#mixers;
  }

  set mixers(mixers: number) {
    if (mixers !== this.#mixers) this.#mixers = this.#signal("audio_mixers", { mixers }).mixers >>> 0;
  }

  /** An `OBS_MONITORING_TYPE_*`. Signals `audio_monitoring`. */
  get monitoring(): number {
    return this.#monitoring;
  }

  set monitoring(type: number) {
    if (!Number.isInteger(type) || type < 0 || type > OBS_MONITORING_TYPE_MONITOR_AND_OUTPUT) {
      throw new Refusal(`Cannot monitor ${this.source}: ${type} is no OBS_MONITORING_TYPE_* constant`);
    }
    if (type === this.#monitoring) return;
    this.#monitoring = type;
    this.#signal("audio_monitoring", { type });
  }

  /** Whether the source has sound at present, for a mixing desk to show. Signals `audio_(de)activate`. */
  get active(): boolean {
    return this.#active;
  }

  set active(active: boolean) {
    if (active === this.#active) return;
    this.#active = active;
    this.source.announce(active ? "audio_activate" : "audio_deactivate", { source: this.source });
  }

  /** The `SPEAKERS_*` layout of the sound that the source last handed over. */
  get speakers(): number {
    return this.#speakers;
  }

  /** Whether the source is kept silent: muted, disabled, or by one of its keys. */
  get silenced(): boolean {
    const { pushToMute, pushToTalk } = this;
    return this.#muted || !this.source.enabled || (pushToMute.enabled && pushToMute.held) ||
      (pushToTalk.enabled && !pushToTalk.held);
  }

  /**
   * The multiplier at which the source is heard now.
   * @ignore
   */
  get gain(): number {
    return this.silenced ? 0 : this.#volume;
  }

  /**
   * How many nanoseconds before it is due the sound must be there.
   * @ignore
   */
  get lead(): number {
    return Math.max(0, -this.#syncOffset);
  }

  /**
   * Whether anything listens to this source alone.
   * @ignore
   */
  get captured(): boolean {
    return Boolean(this.#captures?.size);
  }

  /**
   * Whether the source hands over sound of its own.
   * @ignore
   */
  get speaks(): boolean {
    return this.#speakers !== SPEAKERS_UNKNOWN;
  }

  /**
   * Whether balance or mono changes the sound.
   * @ignore
   */
  get reshapes(): boolean {
    return this.#balance !== 0.5 || (this.source.flags & OBS_SOURCE_FLAG_FORCE_MONO) !== 0;
  }

  /** Hands over sound of any format, rate and layout. It is copied. */
  output(sound: SourceSound): void {
    checkSound("output sound", sound);
    if (this.#closed || sound.frames === 0) return;
    this.#speakers = sound.speakers;
    this.#mixer.pathOf(this.source).accept(sound);
  }

  /** Calls `listener` with each block of the source's sound, in the mixer's format. */
  capture(listener: CaptureListener, key: unknown = listener): Subscription {
    this.#mixer.tap(this.source);
    return (this.#captures ??= new CallbackList("an audio capture callback")).add(listener, key);
  }

  /** Removes the listener that `capture` added under this key. */
  stopCapture(key: unknown): void {
    this.#captures?.remove(key);
  }

  /** Calls `listener` with the levels of each block of the source's sound. */
  meter(listener: (levels: Levels) => unknown): Subscription {
    return this.capture(({ data, frames }) => listener(measureLevels(data, frames, this.gain)));
  }

  /**
   * Applies balance, mono and the filters to a block, and hands the result to the listeners.
   * @ignore
   */
  process(block: AudioData): AudioData | undefined {
    const { data } = block;
    // As in OBS, the centre leaves both sides whole, and the sine law starts just beside it.
    if (data.length > 1 && Math.abs(this.#balance - 0.5) > 0.01) {
      const angle = Math.max(0, Math.min(1, this.#balance)) * Math.PI / 2;
      scale(data[0], Math.sin(Math.PI / 2 - angle));
      scale(data[1], Math.sin(angle));
    }
    if (this.source.flags & OBS_SOURCE_FLAG_FORCE_MONO) forceMono(data);
    const result = filterSound(this.source, block);
    if (result) this.#captures?.call(result, this.silenced);
    return result;
  }

  /**
   * Adds the state to a saved source.
   * @ignore
   */
  save(saved: Settings): void {
    saveAudio(this, saved);
  }

  /**
   * Takes the state from a saved source.
   * @ignore
   */
  load(saved: Settings): void {
    loadAudio(this, saved);
  }

  /**
   * Takes the state of another source.
   * @ignore
   */
  copyFrom(other: SourceAudio): void {
    const saved = new Settings();
    other.save(saved);
    this.load(saved);
  }

  /**
   * Ends the sound for good.
   * @ignore
   */
  close(): void {
    this.#closed = true;
    this.#captures?.clear();
    this.#mixer.forget(this.source);
  }

  #signal<Name extends keyof SourceSignals>(
    name: Name,
    parameters: Omit<SourceSignals[Name], "source">,
  ): SourceSignals[Name] {
    return this.source.signals.emit(name, { source: this.source, ...parameters } as SourceSignals[Name]);
  }

  #pushKey(name: "push_to_talk" | "push_to_mute"): PushKey {
    return new PushKey(() => this.#mixer.now, (change) => {
      if ("enabled" in change) this.#signal(`${name}_changed`, change);
      else this.#signal(`${name}_delay`, change);
    });
  }

  #checkNumber(what: string, value: number): void {
    if (Number.isFinite(value)) return;
    throw new Refusal(`Cannot set the ${what} of ${this.source} to ${value}: it must be a finite number`);
  }
}

function finiteOr(fallback: number, value: number): number {
  return Number.isFinite(value) ? value : fallback;
}
