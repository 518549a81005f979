import { redact } from "./secrets.ts";

/** How much a log line matters. */
export type LogLevel = "error" | "warning" | "info" | "debug";

/** Receives each log line, with secrets already masked. */
export type LogHandler = (level: LogLevel, message: string) => void;

let handler: LogHandler = (level, message) => {
  if (level !== "debug") console.error("%s", level === "info" ? message : `${level}: ${message}`);
};

/** Sends the log to `next` instead of standard error. Returns the handler that it replaces. */
export function setLogHandler(next: LogHandler): LogHandler {
  const previous = handler;
  handler = next;
  return previous;
}

/** The engine's log: one function for each level. */
export const log: Record<LogLevel, (message: string) => void> = {
  error: (message) => handler("error", redact(message)),
  warning: (message) => handler("warning", redact(message)),
  info: (message) => handler("info", redact(message)),
  debug: (message) => handler("debug", redact(message)),
};

/** The text of whatever was thrown. */
export function messageOf(thrown: unknown): string {
  if (thrown instanceof Error) return thrown.message;
  // `String` says nothing of an object, and throws on one without a prototype.
  return typeof thrown === "object" ? Deno.inspect(thrown, { breakLength: Infinity }) : String(thrown);
}
