import { cancelRunningCallback } from "../base/callback.ts";
import { log } from "../base/log.ts";
import { Owner } from "../base/owner.ts";
import { quit, scriptFolder } from "../scripting/calling_script.ts";
import { addTimer, removeTimer } from "../scripting/timers.ts";
import { accepted } from "./handle.ts";

/** Something has failed. */
export const LOG_ERROR = 100;
/** Something is amiss, and the show goes on. */
export const LOG_WARNING = 200;
/** Worth knowing. */
export const LOG_INFO = 300;
/** For finding faults; not shown unless a log handler asks for it. */
export const LOG_DEBUG = 400;

/** Writes a line to the log, at a `LOG_*` level, under the script's name. */
export function script_log(level: number, message: string): void {
  const write = level <= LOG_ERROR
    ? log.error
    : level <= LOG_WARNING
    ? log.warning
    : level <= LOG_INFO
    ? log.info
    : log.debug;
  write(Owner.current ? `[${Owner.current.name}] ${message}` : String(message));
}

/** The folder of the calling script, with a separator at its end. */
export function script_path(): string {
  return scriptFolder();
}

/** Ends the run: scripts are unloaded, outputs are finished, and the process exits with this code. */
export function script_quit(exitCode = 0): void {
  quit(exitCode);
}

/** Calls `callback` every so many milliseconds of the engine's time, without drift. */
export function timer_add(callback: () => unknown, milliseconds: number): void {
  accepted(() => addTimer(callback, milliseconds));
}

/** Removes the timer that was last added with this callback, if any. */
export function timer_remove(callback: () => unknown): void {
  removeTimer(callback);
}

/** Removes the timer, listener or hotkey whose callback is running. Call it before any `await`. */
export function remove_current_callback(): void {
  cancelRunningCallback();
}
