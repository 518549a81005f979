import { Buffer } from "node:buffer";
import type { LogLevel } from "../../base/log.ts";

/** How a run's process has fared. */
export interface Outcome {
  error?: string;
  /** Whether another attempt is of no use. */
  final?: boolean;
  /** Whether its files hold nothing of the input. */
  empty?: boolean;
}

/** What a run's process tells its parent. */
export type Message =
  | { type: "alive" }
  | { type: "log"; level: LogLevel; text: string }
  | { type: "part"; path: string; started: number }
  | { type: "trouble"; error: string }
  | { type: "outcome"; outcome: Outcome };

/** Messages share standard output with what a script prints. Each is a line after this mark. */
export const MARK = "\x1eshowrunner ";

/** Tells the parent. If that has died, the run must still finish its file. */
export function send(message: Message): void {
  const bytes = Buffer.from(`${MARK}${JSON.stringify(message)}\n`);
  try {
    for (let at = 0; at < bytes.length;) at += Deno.stdout.writeSync(bytes.subarray(at));
  } catch (thrown) {
    if (!(thrown instanceof Deno.errors.BrokenPipe)) throw thrown;
  }
}

/** The lines of a stream, without their ends. */
export async function* linesOf(stream: ReadableStream<Uint8Array>): AsyncGenerator<string, void> {
  const decoder = new TextDecoder();
  let rest = "";
  for await (const bytes of stream) {
    const lines = (rest + decoder.decode(bytes, { stream: true })).split("\n");
    rest = lines.pop()!;
    yield* lines;
  }
  if (rest) yield rest;
}
