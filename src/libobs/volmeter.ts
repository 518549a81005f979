import { type VolumeListener, VolumeMeter } from "../core/audio/volume_meter.ts";
import type { Source } from "../core/source/source.ts";
import { usable } from "./handle.ts";

export { OBS_FADER_CUBIC, OBS_FADER_IEC, OBS_FADER_LOG } from "../core/audio/volume_meter.ts";

/** Makes a volume meter. It reads in decibels, whatever the `OBS_FADER_*`. */
export function obs_volmeter_create(_type?: number): VolumeMeter {
  return new VolumeMeter();
}

/** Ends a meter. */
export function obs_volmeter_destroy(meter: VolumeMeter | null): void {
  meter?.[Symbol.dispose]();
}

/** Has a meter measure a source, in place of any other. */
export function obs_volmeter_attach_source(meter: VolumeMeter | null, source: Source | null): boolean {
  if (!usable(meter) || !usable(source)) return false;
  meter.attach(source);
  return true;
}

/** Has a meter measure nothing. */
export function obs_volmeter_detach_source(meter: VolumeMeter | null): void {
  if (usable(meter)) meter.detach();
}

/** Calls `callback` with the levels of each block of sound. */
export function obs_volmeter_add_callback(meter: VolumeMeter | null, callback: VolumeListener): void {
  if (usable(meter)) meter.on(callback);
}

/** Ends the calls that `obs_volmeter_add_callback` began. */
export function obs_volmeter_remove_callback(meter: VolumeMeter | null, callback: VolumeListener): void {
  if (usable(meter)) meter.off(callback);
}
