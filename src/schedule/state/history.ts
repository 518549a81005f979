import { join } from "node:path";
import type { DatabaseSync, SQLInputValue } from "node:sqlite";
import { exists } from "../../base/exists.ts";
import { fileProblem } from "../../base/file_problem.ts";
import { log, messageOf } from "../../base/log.ts";
import { Refusal } from "../../base/refusal.ts";
import type { Task } from "../plan/plan.ts";
import type { Run, RunPart } from "../run_record.ts";
import { inTransaction, migrate } from "./schema.ts";

const FILE = "history.sqlite";
const UNSETTLED = "status IN ('running', 'interrupted')";

/** A finished file that retention has not deleted. */
export type KeptFile = { task: string; path: string; ended: number; bytes: number; modified: number };

/** The runs in a state folder, oldest first. A scheduler may be using the folder meanwhile. */
export async function readHistory(state: string): Promise<Run[]> {
  if (!exists(join(state, FILE))) return [];
  using history = await History.open(state);
  return history.runs();
}

/** The database in a state folder. */
export class History implements Disposable {
  private constructor(private readonly database: DatabaseSync) {}

  static async open(folder: string): Promise<History> {
    const { DatabaseSync } = await import("node:sqlite");
    const path = join(folder, FILE);
    let database: DatabaseSync | undefined;
    try {
      Deno.mkdirSync(folder, { recursive: true });
      database = new DatabaseSync(path);
      database.exec("PRAGMA busy_timeout = 5000");
      migrate(database);
      database.exec("PRAGMA journal_mode = WAL; PRAGMA foreign_keys = ON");
      return new History(database);
    } catch (thrown) {
      database?.close();
      throw new Refusal(`Cannot open the history "${path}": ${fileProblem(thrown)}`);
    }
  }

  runs(): Run[] {
    return this.#runsWhere("TRUE");
  }

  unsettled(): Run[] {
    return this.#runsWhere(UNSETTLED);
  }

  find(id: string): Run | undefined {
    return this.#runsWhere("id = ?", id)[0];
  }

  save({ id, task, title, start, end, status, attempts, error, parts }: Run): void {
    this.#write(() => {
      this.#run("DELETE FROM runs WHERE id = ?", id);
      this.#insert("runs", { id, task, title, start, end, status, attempts, error });
      parts.forEach(({ path, started, ended, bytes, modified, worker, deleted }, index) =>
        this.#insert("parts", {
          run: id,
          number: index + 1,
          path,
          started,
          ended,
          bytes,
          modified,
          worker,
          deleted,
        })
      );
    });
  }

  forget(id: string): void {
    this.#write(() => this.#run("DELETE FROM runs WHERE id = ?", id));
  }

  /** Notes the tasks in force. Gives for each the time up to which its slots have been dealt with. */
  enrol(tasks: Task[], now: number): Map<string, number> {
    const known = new Map(
      this.#all<{ name: string; timing: string; since: number; latest?: number; unsettled?: number }>(
        `SELECT *, (SELECT max(start) FROM runs WHERE task = name) AS latest,
           (SELECT min(start) FROM runs WHERE task = name AND ${UNSETTLED}) AS unsettled FROM tasks`,
      ).map((row) => [row.name, row]),
    );
    const cursors = new Map<string, number>();
    const rows = tasks.map(({ name, timingKey: timing }) => {
      const row = known.get(name);
      // What a task would have recorded before it was written, or rewritten, was not missed.
      const { since = now, latest = 0, unsettled = now } = row?.timing === timing ? row : {};
      cursors.set(name, Math.min(Math.max(since, latest), unsettled, now));
      return [name, timing, since];
    });
    this.#write(() => {
      this.#run("DELETE FROM tasks");
      const insert = this.database.prepare("INSERT INTO tasks VALUES (?, ?, ?)");
      for (const row of rows) insert.run(...row);
    });
    return cursors;
  }

  /** The files of settled runs, oldest first. */
  keptFiles(): KeptFile[] {
    return this.#all(
      `SELECT task, path, ended, bytes, modified FROM parts JOIN runs ON id = run
       WHERE deleted IS NULL AND modified IS NOT NULL AND NOT ${UNSETTLED} ORDER BY ended`,
    );
  }

  noteDeleted({ path, modified }: KeptFile, now: number): void {
    this.#write(() =>
      this.#run("UPDATE parts SET deleted = ? WHERE path = ? AND modified = ?", now, path, modified)
    );
  }

  [Symbol.dispose](): void {
    this.database.close();
  }

  #runsWhere(condition: string, ...values: SQLInputValue[]): Run[] {
    const parts = Map.groupBy(
      this.#all<RunPart & { run: string; number: number }>(
        `SELECT parts.* FROM parts JOIN runs ON id = run WHERE ${condition} ORDER BY number`,
        ...values,
      ),
      ({ run }) => run,
    );
    return this.#all<Omit<Run, "parts">>(
      `SELECT * FROM runs WHERE ${condition} ORDER BY start, id`,
      ...values,
    )
      .map((run) => ({
        ...run,
        parts: parts.get(run.id)?.map(({ run: _, number: __, ...part }) => part) ?? [],
      }));
  }

  /** Rows as plain objects, without their nulls. */
  #all<Row>(query: string, ...values: SQLInputValue[]): Row[] {
    return this.database.prepare(query).all(...values)
      .map((row) => Object.fromEntries(Object.entries(row).filter(([, value]) => value !== null)) as Row);
  }

  #insert(table: string, row: Record<string, SQLInputValue | undefined>): void {
    const values = Object.values(row).map((value) => value ?? null);
    this.#run(`INSERT INTO ${table} (${Object.keys(row)}) VALUES (${values.map(() => "?")})`, ...values);
  }

  #run(statement: string, ...values: SQLInputValue[]): void {
    this.database.prepare(statement).run(...values);
  }

  /** A full or broken state disk must not end the recordings. */
  #write(work: () => void): void {
    try {
      inTransaction(this.database, work);
    } catch (thrown) {
      log.error(`Cannot write the history: ${messageOf(thrown)}`);
    }
  }
}
