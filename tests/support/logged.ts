import { setLogHandler } from "../../src/base/log.ts";

/** Collects the log's warnings and errors in `lines` until it is disposed of. */
export function logged(): { lines: string[] } & Disposable {
  const lines: string[] = [];
  const previous = setLogHandler((level, message) => {
    if (level === "warning" || level === "error") lines.push(message);
  });
  return { lines, [Symbol.dispose]: () => void setLogHandler(previous) };
}
