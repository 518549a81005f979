// Turns the music down while somebody speaks.
//   showrunner run examples/duck_music.ts --collection radio.json --set music=Playlist --set voice=Mic/Aux
import { runScript, type Settings, type Source, Studio } from "../mod.ts";

let ducker: Source | undefined;

export function script_defaults(settings: Settings): void {
  settings.setDefaults({ music: "Music", voice: "Voice", threshold: -36 });
}

export function script_load(settings: Settings): void {
  const studio = Studio.current;
  const [music, voice] = ["music", "voice"].map((key) => {
    const source = studio.find(settings.getString(key));
    if (!source) throw new Error(`There is no source "${settings.getString(key)}": see the setting "${key}"`);
    return source;
  });
  // A compressor that listens to another source follows the voice sample by sample, as no timer could.
  ducker = studio.filter(music, "compressor_filter", {
    sidechain_source: voice.name,
    threshold: settings.getDouble("threshold"),
    ratio: 6,
    attack_time: 20,
    release_time: 400,
  }, { name: "Ducking" });
}

export function script_unload(): void {
  if (ducker?.alive) ducker.filters.parent?.filters.remove(ducker);
}

runScript(import.meta);
