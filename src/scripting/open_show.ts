import { SceneCollection } from "../studio/collection/scene_collection.ts";
import { Profile } from "../studio/profile/profile.ts";
import { Studio } from "../studio/studio.ts";
import type { StudioOptions } from "../studio/studio_options.ts";

/** What a command was told to open. */
export interface ShowOptions {
  collection?: string;
  profile?: string;
  offline?: boolean;
}

/**
 * Opens a studio for a command, which handles signals itself. The size comes from the profile, else from the
 * collection, else from `picture`. Both files are read first, so that a fault in one shows at once.
 */
export async function openShow(options: ShowOptions, picture: StudioOptions = {}): Promise<Studio> {
  const profile = options.profile === undefined ? undefined : Profile.read(options.profile);
  const collection = options.collection === undefined ? undefined : SceneCollection.read(options.collection);
  const clock = options.offline ? "offline" : "realtime";
  const studio = await Studio.open({ ...picture, ...collection?.resolution, clock, handleExit: false });
  try {
    if (profile) studio.loadProfile(profile);
    if (collection) studio.loadCollection(collection);
  } catch (thrown) {
    await studio.close();
    throw thrown;
  }
  return studio;
}
