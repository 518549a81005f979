import type { FFmpegProcess } from "../ffmpeg.ts";

/** Its input closes only when this process ends, in whatever way. */
const SCRIPT = 'read line; kill -9 "$1"';

/**
 * Makes sure that an FFmpeg ends with this process, even after a SIGKILL. One that is writing learns of it
 * from its broken pipe, but one that waits for a silent camera never would. Resolves when both have ended.
 */
export async function guardAgainstOrphan(process: FFmpegProcess): Promise<void> {
  const guard = startGuard(process.pid);
  await process.exited;
  if (!guard) return;
  try {
    guard.kill("SIGKILL");
  } catch {
    // It has ended.
  }
  await guard.status;
  await guard.stdin.abort().catch(() => {});
}

function startGuard(pid: number): Deno.ChildProcess | undefined {
  if (Deno.permissions.querySync({ name: "run", command: "sh" }).state !== "granted") return;
  try {
    const pipes = { stdin: "piped", stdout: "null", stderr: "null" } as const;
    return new Deno.Command("sh", { args: ["-c", SCRIPT, "sh", `${pid}`], ...pipes, detached: true }).spawn();
  } catch {
    // Windows has no sh.
  }
}
