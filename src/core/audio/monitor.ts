import type { AudioShape } from "../../audio/audio_format.ts";
import { Planes } from "../../audio/planes.ts";
import { addScaled, clip } from "../../audio/sample_math.ts";
import type { Clock } from "../../base/clock.ts";
import { log, messageOf } from "../../base/log.ts";
import { Refusal } from "../../base/refusal.ts";
import { OBS_SOURCE_DO_NOT_SELF_MONITOR } from "../source/source_flags.ts";
import type { Source } from "../source/source.ts";
import type { MixNode } from "./mix_node.ts";
import { OBS_MONITORING_TYPE_NONE } from "./monitoring_type.ts";
import { PulsePlayer } from "./pulse_player.ts";
import { type MonitoringDevice, pulseSinks } from "./pulse_sinks.ts";

/** After this long without a monitored sound, the device is let go. */
const IDLE_TIME = 30e9;
/** After a failure, the device is tried again this much later. */
const RETRY_TIME = 5e9;

/** Plays the sources that are monitored, and on air, on a PulseAudio device. */
export class Monitor {
  #device: MonitoringDevice = { name: "Default", id: "default" };
  #player?: PulsePlayer;
  readonly #closing = new Set<Promise<void>>();
  readonly #planes = new Planes();
  #heardAt = -Infinity;
  #retryAt = -Infinity;
  #reported = false;

  /**
   * The mixer has one.
   * @ignore
   */
  constructor(private readonly clock: Clock) {}

  /** Where monitored sound is played. */
  get device(): MonitoringDevice {
    return { ...this.#device };
  }

  set device({ name, id }: MonitoringDevice) {
    if (!name || !id) throw new Refusal("Cannot set the monitoring device: it needs a name and an id");
    this.#device = { name, id };
    this.restart();
  }

  /** The devices that there are now. */
  devices(): MonitoringDevice[] {
    return pulseSinks();
  }

  /** Lets go of the device, which the next monitored sound opens afresh. */
  restart(): void {
    this.#stop();
    this.#retryAt = -Infinity;
    this.#reported = false;
  }

  /**
   * Plays a step, given the sources that sound in it.
   * @ignore
   */
  play(sounding: readonly MixNode[], shape: AudioShape, frames: number): void {
    let sum: Float32Array[] | undefined;
    for (const { source, own } of sounding) {
      if (!own || !this.#hears(source)) continue;
      sum ??= this.#planes.silent(own.length, frames);
      for (let channel = 0; channel < own.length; channel++) {
        addScaled(sum[channel], own[channel], source.audio.gain);
      }
    }
    if (sum) this.#open(shape);
    if (!this.#player) return;
    if (this.clock.now() - this.#heardAt > IDLE_TIME) return this.#stop();
    sum?.forEach(clip);
    this.#player.play(sum ?? this.#planes.silent(this.#player.channels, frames));
  }

  /**
   * Lets go of the device, and resolves when its process has ended.
   * @ignore
   */
  async close(): Promise<void> {
    this.#stop();
    await Promise.all(this.#closing);
  }

  #hears(source: Source): boolean {
    if (source.audio.monitoring === OBS_MONITORING_TYPE_NONE || !source.active) return false;
    if (!(source.outputFlags & OBS_SOURCE_DO_NOT_SELF_MONITOR)) return true;
    const captured = source.settings.getString("device_id");
    return captured !== this.#device.id && captured !== `${this.#device.id}.monitor`;
  }

  #open(shape: AudioShape): void {
    this.#heardAt = this.clock.now();
    if (this.#player || this.#heardAt < this.#retryAt) return;
    if (this.clock.offline) return this.#fail("devices are not opened on the offline clock");
    try {
      this.#player = new PulsePlayer(this.#device.id, shape, (cause) => {
        this.#fail(`${cause}; check that PulseAudio runs and has this device`);
      });
    } catch (thrown) {
      this.#fail(messageOf(thrown));
    }
  }

  #fail(cause: string): void {
    this.#stop();
    this.#retryAt = this.clock.now() + RETRY_TIME;
    if (!this.#reported) log.warning(`Cannot monitor sound on "${this.#device.name}": ${cause}`);
    this.#reported = true;
  }

  #stop(): void {
    const closed = this.#player?.close().finally(() => this.#closing.delete(closed!));
    if (closed) this.#closing.add(closed);
    this.#player = undefined;
  }
}
