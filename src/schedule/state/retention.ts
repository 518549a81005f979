import { fileProblem } from "../../base/file_problem.ts";
import { freeSpace } from "../../base/free_space.ts";
import { log } from "../../base/log.ts";
import type { RetentionRule } from "../plan/plan.ts";
import type { Run } from "../run_record.ts";
import type { History, KeptFile } from "./history.ts";

/** File times are coarse, and a file server's clock is not ours. */
const CLOCK_SLACK_MS = 5000;

/** Notes the size and the time of a run's files, by which retention knows them again. */
export function measureParts(run: Run): void {
  for (const part of run.parts) {
    const found = measure(part.path);
    // On another machine than the part's own, the name may be that of an older file.
    if (!found || found.modified < part.started - CLOCK_SLACK_MS) continue;
    Object.assign(part, found, { ended: part.ended ?? found.modified });
  }
}

/** Deletes what the tasks' rules call for, oldest first, and gives the paths. */
export async function applyRetention(
  history: History,
  rules: ReadonlyMap<string, RetentionRule>,
  now: number,
): Promise<string[]> {
  if (rules.size === 0) return [];
  const deleted: string[] = [];
  const ruled = history.keptFiles().filter((file) => rules.has(file.task) && isUntouched(file));
  for (const files of Map.groupBy(ruled, ({ task }) => rules.get(task)!.pool).values()) {
    const { age = Infinity, size = Infinity, free } = rules.get(files[0].task)!;
    let total = files.reduce((sum, { bytes }) => sum + bytes, 0);
    for (const file of files) {
      try {
        const cramped = total > size || (free !== undefined && freeSpace(file.path) < free);
        // The newest is never given up for room, or a small limit would leave nothing at all.
        if (now - file.ended <= age && (!cramped || file === files.at(-1))) continue;
        await Deno.remove(file.path);
        total -= file.bytes;
        history.noteDeleted(file, now);
        deleted.push(file.path);
        log.info(`${file.task}: Deleted "${file.path}"`);
      } catch (thrown) {
        log.warning(`${file.task}: Cannot delete "${file.path}": ${fileProblem(thrown)}`);
      }
    }
  }
  return deleted;
}

/** A file that somebody has edited or replaced is theirs. */
function isUntouched({ path, bytes, modified }: KeptFile): boolean {
  const found = measure(path);
  return found?.bytes === bytes && found.modified === modified;
}

function measure(path: string): { bytes: number; modified: number } | undefined {
  try {
    const { isFile, size, mtime } = Deno.lstatSync(path);
    return isFile && mtime ? { bytes: size, modified: mtime.getTime() } : undefined;
  } catch {
    return undefined;
  }
}
