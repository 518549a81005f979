// Keeps the last seconds in memory, and saves them on `kill -USR2 <pid>` or the hotkey replay.save.
//   showrunner run examples/replay_on_signal.ts --collection match.json --set seconds=20
import { LOG_INFO, type ReplayBuffer, runScript, script_log, type Settings, Studio } from "../mod.ts";

let buffer: ReplayBuffer | undefined;
const onSignal = (): void => Studio.current.hotkeys.trigger("replay.save");

export function script_defaults(settings: Settings): void {
  settings.setDefaults({ seconds: 15, folder: "replays" });
}

export async function script_load(settings: Settings): Promise<void> {
  const studio = Studio.current;
  const replays = await studio.replayBuffer({
    seconds: settings.getInt("seconds"),
    folder: settings.getString("folder"),
  });
  buffer = replays;
  studio.hotkeys.register("replay.save", async (pressed) => {
    if (pressed) script_log(LOG_INFO, `Saved ${await replays.save()}`);
  });
  Deno.addSignalListener("SIGUSR2", onSignal);
}

export async function script_unload(): Promise<void> {
  // The hotkey goes by itself. What was registered with Deno does not.
  Deno.removeSignalListener("SIGUSR2", onSignal);
  await buffer?.stop();
}

runScript(import.meta);
