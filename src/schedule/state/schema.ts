import type { DatabaseSync } from "node:sqlite";

/** Step n leads from schema version n to n + 1. A released step is never changed. */
const MIGRATIONS = [
  `CREATE TABLE tasks (name TEXT PRIMARY KEY, timing TEXT NOT NULL, since INTEGER NOT NULL);
   CREATE TABLE runs (
     id TEXT PRIMARY KEY, task TEXT NOT NULL, title TEXT, start INTEGER NOT NULL, end INTEGER NOT NULL,
     status TEXT NOT NULL, attempts INTEGER NOT NULL, error TEXT
   );
   CREATE INDEX runs_by_task ON runs (task, start);
   CREATE TABLE parts (
     run TEXT NOT NULL REFERENCES runs ON DELETE CASCADE, number INTEGER NOT NULL, path TEXT NOT NULL,
     started INTEGER NOT NULL, ended INTEGER, bytes INTEGER, modified INTEGER, worker TEXT, deleted INTEGER,
     PRIMARY KEY (run, number)
   );`,
];

/** Brings a database to the current schema version, which SQLite's `user_version` holds. */
export function migrate(database: DatabaseSync): void {
  const version = (): number => Number(database.prepare("PRAGMA user_version").get()!.user_version);
  if (version() === MIGRATIONS.length) return;
  inTransaction(database, () => {
    if (version() > MIGRATIONS.length) {
      throw new Error(`it has schema version ${version()}, which needs a newer Showrunner`);
    }
    for (const step of MIGRATIONS.slice(version())) database.exec(step);
    database.exec(`PRAGMA user_version = ${MIGRATIONS.length}`);
  });
}

export function inTransaction(database: DatabaseSync, work: () => void): void {
  database.exec("BEGIN IMMEDIATE");
  try {
    work();
    database.exec("COMMIT");
  } catch (thrown) {
    if (database.isTransaction) database.exec("ROLLBACK");
    throw thrown;
  }
}
