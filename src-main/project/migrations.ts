import type { Database } from 'better-sqlite3';
import { APPLICATION_ID } from './file-header.ts';

/** Migration n takes a file from `user_version` n − 1 to n. A released one is never edited: add another. */
export const MIGRATIONS: readonly string[] = [
  `CREATE TABLE scenarios (id TEXT PRIMARY KEY, position INTEGER NOT NULL, document TEXT NOT NULL) STRICT;
   CREATE TABLE runs (
     id TEXT PRIMARY KEY, scenario_id TEXT NOT NULL, started_at TEXT NOT NULL, elapsed REAL NOT NULL,
     version TEXT NOT NULL, fingerprint TEXT NOT NULL, frames INTEGER NOT NULL,
     layout TEXT NOT NULL, summary TEXT NOT NULL, document TEXT NOT NULL
   ) STRICT;
   CREATE TABLE chunks (
     run_id TEXT NOT NULL, kind TEXT NOT NULL, variable INTEGER NOT NULL, block INTEGER NOT NULL,
     first_row INTEGER NOT NULL, row_count INTEGER NOT NULL, data BLOB NOT NULL,
     PRIMARY KEY (run_id, kind, variable, block, first_row)
   ) STRICT;`,
  `CREATE TABLE studies (
     id TEXT PRIMARY KEY, scenario_id TEXT NOT NULL, kind TEXT NOT NULL, started_at TEXT NOT NULL,
     elapsed REAL NOT NULL, version TEXT NOT NULL, document TEXT NOT NULL, result TEXT NOT NULL,
     UNIQUE (scenario_id, kind)
   ) STRICT;`,
];

export function migrate(database: Database, migrations: readonly string[] = MIGRATIONS): void {
  const from = Number(database.pragma('user_version', { simple: true }));
  migrations.slice(from).forEach((statements, index) => {
    database.transaction(() => {
      database.exec(statements);
      database.pragma(`application_id = ${APPLICATION_ID}`);
      database.pragma(`user_version = ${from + index + 1}`);
    })();
  });
}
