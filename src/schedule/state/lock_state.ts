import { join } from "node:path";
import { fileProblem } from "../../base/file_problem.ts";
import { Refusal } from "../../base/refusal.ts";

/** Keeps other schedulers out of a state folder. The system lifts the lock however this process ends. */
export function lockState(folder: string): Disposable {
  const path = join(folder, "scheduler.lock");
  let file: Deno.FsFile;
  try {
    Deno.mkdirSync(folder, { recursive: true });
    file = Deno.openSync(path, { create: true, write: true });
  } catch (thrown) {
    throw new Refusal(`Cannot use the state folder "${folder}": ${fileProblem(thrown)}`);
  }
  if (!file.tryLockSync(true)) {
    file.close();
    const holder = Deno.build.os === "windows" ? "" : Deno.readTextFileSync(path).trim();
    throw new Refusal(
      `Cannot use the state folder "${folder}": another scheduler is already running on it` +
        `${holder && ` (process ${holder})`}; stop that one, or name another folder`,
    );
  }
  file.truncateSync();
  file.writeSync(new TextEncoder().encode(`${Deno.pid}\n`));
  return file;
}
