import type { Settings } from "../data/settings.ts";
import type { Config } from "../studio/profile/config.ts";
import { Studio } from "../studio/studio.ts";
import { accepted } from "./handle.ts";

/** The names of the scene collections. */
export function obs_frontend_get_scene_collections(): string[] {
  return Studio.current.frontend.collections.names;
}

/** The name of the present scene collection. */
export function obs_frontend_get_current_scene_collection(): string {
  return Studio.current.frontend.collections.currentName;
}

/** Saves the present scene collection, and loads the one of that name. */
export function obs_frontend_set_current_scene_collection(name: string): void {
  accepted(() => Studio.current.frontend.collections.switchTo(name));
}

/** Saves the present scene collection, and begins a new one. False if the name is taken. */
export function obs_frontend_add_scene_collection(name: string): boolean {
  return accepted(() => Studio.current.frontend.collections.create(name));
}

/** Saves the present scene collection. */
export function obs_frontend_save(): void {
  accepted(() => Studio.current.frontend.collections.save());
}

/** Gives `callback` the collection's data before each save, and after each load. */
export function obs_frontend_add_save_callback(callback: (data: Settings, saving: boolean) => unknown): void {
  Studio.current.frontend.collections.saveCallbacks.add(callback);
}

/** Removes a save callback. */
export function obs_frontend_remove_save_callback(
  callback: (data: Settings, saving: boolean) => unknown,
): void {
  Studio.current.frontend.collections.saveCallbacks.remove(callback);
}

/** Gives `callback` a collection's data before its sources are made. */
export function obs_frontend_add_preload_callback(
  callback: (data: Settings, saving: boolean) => unknown,
): void {
  Studio.current.frontend.collections.preloadCallbacks.add(callback);
}

/** Removes a preload callback. */
export function obs_frontend_remove_preload_callback(
  callback: (data: Settings, saving: boolean) => unknown,
): void {
  Studio.current.frontend.collections.preloadCallbacks.remove(callback);
}

/** The names of the profiles. */
export function obs_frontend_get_profiles(): string[] {
  return Studio.current.frontend.profiles.names;
}

/** The name of the present profile. */
export function obs_frontend_get_current_profile(): string {
  return Studio.current.frontend.profiles.current.name;
}

/** The folder of the present profile. */
export function obs_frontend_get_current_profile_path(): string {
  return Studio.current.frontend.profiles.current.folder;
}

/** Loads the profile of that name. */
export function obs_frontend_set_current_profile(name: string): void {
  accepted(() => Studio.current.frontend.profiles.switchTo(name));
}

/** Makes a profile, and loads it. */
export function obs_frontend_create_profile(name: string): void {
  accepted(() => Studio.current.frontend.profiles.create(name));
}

/** Copies the present profile under a new name, and loads the copy. */
export function obs_frontend_duplicate_profile(name: string): void {
  accepted(() => Studio.current.frontend.profiles.duplicate(name));
}

/** Deletes a profile, unless it is the only one. */
export function obs_frontend_delete_profile(name: string): void {
  accepted(() => Studio.current.frontend.profiles.delete(name));
}

/** The present profile's basic.ini, for `config_get_*` and `config_set_*`. */
export function obs_frontend_get_profile_config(): Config {
  return Studio.current.frontend.profiles.current.config;
}

/** Gives the engine the size and rate that the profile's config has now. */
export function obs_frontend_reset_video(): void {
  accepted(() => Studio.current.frontend.profiles.resetVideo());
}
