import { delimiter, extname, join } from "node:path";
import { environment } from "../base/environment.ts";
import { quietly } from "../base/quietly.ts";
import { redact } from "../base/secrets.ts";

/** How much of a process's standard error is kept, from its end. */
const KEPT_ERROR_CHARACTERS = 8192;

export type FFmpegProgram = "ffmpeg" | "ffprobe";

export interface FFmpegExit {
  success: boolean;
  /** The end of its standard error, with secrets masked. */
  errors: string;
}

/** A user's path as FFmpeg must be given it, so that no name can be an option or a protocol. */
export function asFile(path: string): string {
  return `file:${path}`;
}

/** A running FFmpeg. Its caller reads `stdout` or cancels it, and closes `stdin`. */
export class FFmpegProcess implements AsyncDisposable {
  readonly stdin: WritableStream<Uint8Array>;
  readonly stdout: ReadableStream<Uint8Array>;
  readonly exited: Promise<FFmpegExit>;
  readonly #child: Deno.ChildProcess;

  /** `onLine` hears each line of standard error. Only errors are logged there, unless `args` begin with `-v`. */
  constructor(program: FFmpegProgram, args: readonly string[], onLine?: (line: string) => void) {
    // FFmpeg reports faults in its arguments by the first level that it finds.
    const level = args[0] === "-v" ? [] : ["-v", "error"];
    this.#child = spawn(program, ["-hide_banner", ...level, ...args]);
    ({ stdin: this.stdin, stdout: this.stdout } = this.#child);
    this.exited = this.#finish(onLine);
  }

  get pid(): number {
    return this.#child.pid;
  }

  /** Says whether the program is to go on running for the sake of this process, as it does at first. */
  keepProgramAlive(keep: boolean): void {
    if (keep) this.#child.ref();
    else this.#child.unref();
  }

  /** Sends a signal, unless the process has ended. */
  kill(signal: Deno.Signal = "SIGKILL"): void {
    try {
      this.#child.kill(signal);
    } catch {
      // It has ended.
    }
  }

  /** Ends the process, and closes the pipes that nobody has taken. */
  async [Symbol.asyncDispose](): Promise<void> {
    this.kill();
    await Promise.allSettled([this.stdin.abort(), this.stdout.cancel(), this.exited]);
  }

  async #finish(onLine?: (line: string) => void): Promise<FFmpegExit> {
    let [errors, partial] = ["", ""];
    for await (const text of this.#child.stderr.pipeThrough(new TextDecoderStream())) {
      errors = (errors + text).slice(-KEPT_ERROR_CHARACTERS);
      const lines = (partial + text).split(/[\r\n]+/);
      partial = lines.pop()!.slice(-KEPT_ERROR_CHARACTERS);
      if (onLine) lines.forEach((line) => onLine(redact(line)));
    }
    return { success: (await this.#child.status).success, errors: redact(errors.trim()) };
  }
}

/** Runs FFmpeg to its end and returns what it printed. If it fails, the error is its last complaint. */
export async function runFFmpeg(
  program: FFmpegProgram,
  args: readonly string[],
  { input, signal }: { input?: Uint8Array; signal?: AbortSignal } = {},
): Promise<Uint8Array<ArrayBuffer>> {
  signal?.throwIfAborted();
  await using process = new FFmpegProcess(program, args);
  const abort = (): void => process.kill();
  signal?.addEventListener("abort", abort);
  // FFmpeg may stop reading early, and its exit says whether that matters.
  const fed = ReadableStream.from(input ? [input] : []).pipeTo(process.stdin).catch(() => {});
  const [output, exit] = await Promise.all([new Response(process.stdout).bytes(), process.exited, fed]);
  signal?.removeEventListener("abort", abort);
  signal?.throwIfAborted();
  if (!exit.success) throw new Error(exit.errors.split("\n").at(-1) || `${program} ended without a word`);
  return output;
}

/** What a quick query prints, for callers that cannot wait. It is empty if FFmpeg cannot be run. */
export function runFFmpegSync(program: FFmpegProgram, args: readonly string[]): string {
  try {
    const command = new Deno.Command(commandOf(program), { args: ["-hide_banner", "-v", "error", ...args] });
    return new TextDecoder().decode(command.outputSync().stdout);
  } catch {
    return "";
  }
}

/** Where the ffmpeg binary is, if that can be seen without running it, and if it may be run. */
export function findFFmpeg(): string | undefined {
  const command = commandOf("ffmpeg");
  if (Deno.permissions.querySync({ name: "run", command }).state !== "granted") return;
  const folders = /[\\/]/.test(command) ? [""] : environment("PATH")?.split(delimiter) ?? [];
  const name = Deno.build.os === "windows" && !extname(command) ? `${command}.exe` : command;
  return folders.map((folder) => join(folder, name)).find((path) => {
    const found = quietly(path, () => Deno.statSync(path));
    return found?.isFile && (Deno.build.os === "windows" || found.mode! & 0o111);
  });
}

function variableOf(program: FFmpegProgram): string {
  return `SHOWRUNNER_${program.toUpperCase()}`;
}

function commandOf(program: FFmpegProgram): string {
  return environment(variableOf(program)) ?? program;
}

function spawn(program: FFmpegProgram, args: string[]): Deno.ChildProcess {
  const [variable, command] = [variableOf(program), commandOf(program)];
  try {
    // Detached, or Ctrl-C would reach FFmpeg before it has written the file's index.
    const pipes = { stdin: "piped", stdout: "piped", stderr: "piped" } as const;
    return new Deno.Command(command, { args, ...pipes, detached: true }).spawn();
  } catch (thrown) {
    if (!(thrown instanceof Deno.errors.NotFound)) throw thrown;
    const install = Deno.build.os === "darwin" ? "brew install ffmpeg" : "apt-get install ffmpeg";
    throw new Error(
      `Cannot run "${command}": it was not found; install FFmpeg 5.1 or later (${install}), or set ${variable}`,
    );
  }
}
