// Counts down on screen, written as an OBS script is.
//   showrunner run examples/countdown.ts --collection stage.json --set source=Timer --set seconds=300
import * as obs from "../mod.ts";

let [sourceName, finalText, duration, left] = ["", "", 0, 0];

export function script_description(): string {
  return "Shows the time that is left in a text source. The hotkey countdown.restart starts it again.";
}

export function script_defaults(settings: obs.Settings): void {
  obs.obs_data_set_default_string(settings, "source", "Countdown");
  obs.obs_data_set_default_int(settings, "seconds", 300);
  obs.obs_data_set_default_string(settings, "final", "Starting now");
}

export function script_properties(): obs.Properties {
  const properties = obs.obs_properties_create();
  obs.obs_properties_add_text(properties, "source", "Text source", obs.OBS_TEXT_DEFAULT);
  obs.obs_properties_add_int(properties, "seconds", "Duration", 1, 86400, 1);
  obs.obs_properties_add_text(properties, "final", "Text at the end", obs.OBS_TEXT_DEFAULT);
  return properties;
}

export function script_load(): void {
  obs.obs_hotkey_register_frontend("countdown.restart", "Restart", (pressed) => pressed && restart());
}

export function script_update(settings: obs.Settings): void {
  sourceName = obs.obs_data_get_string(settings, "source");
  duration = obs.obs_data_get_int(settings, "seconds");
  finalText = obs.obs_data_get_string(settings, "final");
  restart();
}

function restart(): void {
  left = duration;
  show();
  obs.timer_remove(count);
  obs.timer_add(count, 1000);
}

function count(): void {
  if (--left === 0) obs.remove_current_callback();
  show();
}

function show(): void {
  const text = left > 0 ? `${Math.floor(left / 60)}:${String(left % 60).padStart(2, "0")}` : finalText;
  using source = obs.obs_get_source_by_name(sourceName);
  if (source) source.update({ text });
  else if (left === duration) obs.script_log(obs.LOG_WARNING, `There is no source "${sourceName}"`);
}

obs.runScript(import.meta);
