import type { AudioData, AudioShape, Samples } from "../audio/audio_format.ts";
import { dbToMul, mulToDb } from "../audio/decibels.ts";
import type { AudioInfo, Mixer } from "../core/audio/mixer.ts";
import type { MonitoringDevice } from "../core/audio/pulse_sinks.ts";
import { core } from "../core/running.ts";
import { accepted, filled, usable } from "./handle.ts";

export {
  AUDIO_FORMAT_16BIT,
  AUDIO_FORMAT_16BIT_PLANAR,
  AUDIO_FORMAT_32BIT,
  AUDIO_FORMAT_32BIT_PLANAR,
  AUDIO_FORMAT_FLOAT,
  AUDIO_FORMAT_FLOAT_PLANAR,
  AUDIO_FORMAT_U8BIT,
  AUDIO_FORMAT_U8BIT_PLANAR,
  AUDIO_FORMAT_UNKNOWN,
  AUDIO_OUTPUT_FRAMES,
  MAX_AUDIO_CHANNELS,
  MAX_AUDIO_MIXES,
  SPEAKERS_2POINT1,
  SPEAKERS_4POINT0,
  SPEAKERS_4POINT1,
  SPEAKERS_5POINT1,
  SPEAKERS_7POINT1,
  SPEAKERS_MONO,
  SPEAKERS_STEREO,
  SPEAKERS_UNKNOWN,
} from "../audio/audio_format.ts";

/** Hears a mix. The planes are floats, unless a conversion names another format. */
export type RawAudioCallback<Plane extends Samples = Float32Array> = (
  mix: number,
  audio: AudioData<Plane>,
) => unknown;

/** Sets the rate and layout of the mixes. It refuses to change them while an output or a callback listens. */
export function obs_reset_audio(info: AudioInfo | null): boolean {
  return usable(info) && accepted(() => core().audio.reset(info));
}

/** The rate and layout of the mixes. */
export function obs_get_audio_info(out?: Partial<AudioInfo> | null): AudioInfo {
  const { sampleRate, speakers } = core().audio;
  return filled(out, { samples_per_sec: sampleRate, speakers });
}

/** The mixer, for an encoder or an output to listen to. */
export function obs_get_audio(): Mixer {
  return core().audio;
}

/** The sample rate of a mixer, in hertz. */
export function audio_output_get_sample_rate(audio: Mixer | null): number {
  return usable(audio) ? audio.sampleRate : 0;
}

/** How many channels each mix of a mixer has. */
export function audio_output_get_channels(audio: Mixer | null): number {
  return usable(audio) ? audio.channels : 0;
}

/** Calls `callback` with each block of a mix, converted as asked. */
export function obs_add_raw_audio_callback<Plane extends Samples = Float32Array>(
  mix: number,
  conversion: Partial<AudioShape> | null,
  callback: RawAudioCallback<Plane>,
): void {
  accepted(() =>
    core().audio.subscribe(mix, (audio) => callback(mix, audio as AudioData<Plane>), conversion, callback)
  );
}

/** Ends the calls that `obs_add_raw_audio_callback` began. */
export function obs_remove_raw_audio_callback(mix: number, callback: RawAudioCallback<never>): void {
  core().audio.unsubscribe(mix, callback);
}

/** Whether there is a device to monitor on. */
export function obs_audio_monitoring_available(): boolean {
  return core().audio.monitor.devices().length > 0;
}

/** Opens the monitoring device afresh. */
export function obs_reset_audio_monitoring(): void {
  core().audio.monitor.restart();
}

/** Hands each device to a callback until it returns false. Without one, returns them all. */
export function obs_enum_audio_monitoring_devices(
  callback?: (name: string, id: string) => boolean | void,
): MonitoringDevice[] {
  const devices = core().audio.monitor.devices();
  if (!callback) return devices;
  devices.every(({ name, id }) => callback(name, id) !== false);
  return [];
}

/** Chooses where monitored sources are played. The id `"default"` follows the system's choice. */
export function obs_set_audio_monitoring_device(name: string, id: string): boolean {
  return accepted(() => core().audio.monitor.device = { name, id });
}

/** Where monitored sources are played. */
export function obs_get_audio_monitoring_device(): MonitoringDevice {
  return core().audio.monitor.device;
}

/** The multiplier for a level in decibels. */
export function obs_db_to_mul(db: number): number {
  return dbToMul(db);
}

/** The level of a multiplier in decibels: `-Infinity` for 0. */
export function obs_mul_to_db(multiplier: number): number {
  return mulToDb(multiplier);
}
