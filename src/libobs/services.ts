import type { WeakHandle } from "../base/ref_counted.ts";
import type { ServiceInfo } from "../core/service/info.ts";
import { Service } from "../core/service/service.ts";
import { core } from "../core/running.ts";
import type { Properties } from "../data/properties.ts";
import type { Settings } from "../data/settings.ts";
import { accepted, enumerate, orElse, usable } from "./handle.ts";

export * from "../core/service/info.ts";

/** Adds a type of service, until the script that does so is unloaded. */
export function obs_register_service<State>(info: ServiceInfo<State>): void {
  accepted(() => core().services.types.register(info));
}

/** The id of the service type at an index, or null past the last. */
export function obs_enum_service_types(index: number): string | null {
  return [...core().services.types][index]?.id ?? null;
}

/** The name that people see for a type, or null if it is unknown. */
export function obs_service_get_display_name(id: string): string | null {
  return core().services.types.find(id)?.displayName ?? null;
}

/** New settings with a type's defaults, or null if it is unknown. */
export function obs_service_defaults(id: string): Settings | null {
  return core().services.types.find(id)?.defaults() ?? null;
}

/** Describes the settings of a type, or null if it does not. */
export function obs_get_service_properties(id: string): Properties | null {
  return core().services.types.find(id)?.properties() ?? null;
}

/** Makes a service, or gives null if its type is unknown or fails. */
export function obs_service_create(
  id: string,
  name: string,
  settings: Settings | null = null,
  _hotkeys: Settings | null = null,
): Service | null {
  return orElse(null, () => new Service(id, name, settings));
}

/** Adds a reference. */
export function obs_service_addref(service: Service | null): void {
  service?.ref();
}

/** A new reference, or null if the service is gone. */
export function obs_service_get_ref(service: Service | null): Service | null {
  return service?.alive ? service.ref() : null;
}

/** Gives a reference back. */
export function obs_service_release(service: Service | null): void {
  service?.release();
}

/** A handle that does not keep the service alive. */
export function obs_service_get_weak_service(service: Service | null): WeakHandle<Service> | null {
  return usable(service) ? service.weak() : null;
}

/** A new reference from a weak one, or null if the service is gone. */
export function obs_weak_service_get_service(weak: WeakHandle<Service> | null): Service | null {
  return weak?.upgrade() ?? null;
}

/** Does nothing: weak handles are garbage-collected. */
export function obs_weak_service_addref(_weak: WeakHandle<Service> | null): void {}

/** Does nothing: weak handles are garbage-collected. */
export function obs_weak_service_release(_weak: WeakHandle<Service> | null): void {}

/** A new reference to the service of that name, or null. */
export function obs_get_service_by_name(name: string): Service | null {
  return obs_service_get_ref(core().services.named.find(name) ?? null);
}

/** Hands each service to `callback` until it returns false. Without one, returns new references to all. */
export function obs_enum_services(callback?: (service: Service) => boolean | void): Service[] {
  return enumerate(core().services, callback);
}

/** Its name. */
export function obs_service_get_name(service: Service | null): string | null {
  return usable(service) ? service.name : null;
}

/** The id of its type. */
export function obs_service_get_id(service: Service | null): string | null {
  return usable(service) ? service.id : null;
}

/** Its settings. */
export function obs_service_get_settings(service: Service | null): Settings | null {
  return usable(service) ? service.settings : null;
}

/** Describes its settings, or null if its type does not. */
export function obs_service_properties(service: Service | null): Properties | null {
  return usable(service) ? service.properties() : null;
}

/** Changes some of its settings. */
export function obs_service_update(service: Service | null, settings: Settings | null): void {
  if (usable(service)) service.update(settings ?? {});
}

/** Changes the settings of encoders to what its server needs. */
export function obs_service_apply_encoder_settings(
  service: Service | null,
  video: Settings | null,
  audio: Settings | null,
): void {
  if (usable(service)) service.applyEncoderSettings(video, audio);
}

/** The video codecs that its server takes, or null for any. */
export function obs_service_get_supported_video_codecs(service: Service | null): readonly string[] | null {
  return usable(service) ? service.codecs("video") : null;
}

/** The audio codecs that its server takes, or null for any. */
export function obs_service_get_supported_audio_codecs(service: Service | null): readonly string[] | null {
  return usable(service) ? service.codecs("audio") : null;
}

/** The sizes that its server takes: none if it takes any. */
export function obs_service_get_supported_resolutions(service: Service | null): { cx: number; cy: number }[] {
  return usable(service) ? service.limits.resolutions : [];
}

/** The highest frame rate that its server takes, or 0. */
export function obs_service_get_max_fps(service: Service | null): number {
  return usable(service) ? service.limits.fps : 0;
}

/** The highest bitrates that its server takes, in kbit/s, or 0. */
export function obs_service_get_max_bitrate(
  service: Service | null,
): { video_bitrate: number; audio_bitrate: number } | null {
  return usable(service) ? service.limits.bitrates : null;
}

/** Its protocol, as in "RTMPS". */
export function obs_service_get_protocol(service: Service | null): string | null {
  return usable(service) ? service.protocol : null;
}

/** The id of the output type that suits it. */
export function obs_service_get_preferred_output_type(service: Service | null): string | null {
  return usable(service) ? service.outputType : null;
}

/** One `OBS_SERVICE_CONNECT_INFO_*`, or null. */
export function obs_service_get_connect_info(service: Service | null, type: number): string | null {
  return usable(service) ? service.readConnectInfo(type) : null;
}

/** Whether it has all that a connection needs. */
export function obs_service_can_try_to_connect(service: Service | null): boolean {
  return usable(service) && service.canConnect;
}
