import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import Sqlite, { type Database } from 'better-sqlite3';
import { refuse } from '../../shared/problems.ts';
import type { StudyRecord } from '../../shared/studies/record.ts';
import { explainFileError, PendingFile } from '../workers/files.ts';
import { checkHeader } from './file-header.ts';
import { migrate, MIGRATIONS } from './migrations.ts';
import { copyRun, readRuns, readScenarios, writeScenarios, type RunRow, type ScenarioRow } from './rows.ts';
import { readStudies, writeStudies } from './study-rows.ts';

/** Large pages suit result chunks. */
export const PAGE_SIZE = 16384;

function structureOf(database: Database): string {
  const query = "SELECT sql FROM sqlite_schema WHERE type <> 'table' OR name NOT GLOB 'sqlite_*' ORDER BY name";
  return database.prepare(query).pluck().all().join(';').replace(/\s+/g, '');
}

/** A view or a trigger in a stranger's file would run inside our queries. */
function checkStructure(database: Database, migrations: readonly string[], name: string): void {
  const expected = new Sqlite(':memory:');
  migrate(expected, migrations);
  const matches = structureOf(database) === structureOf(expected);
  expected.close();
  if (!matches) refuse(name, 'The tables of this project have been changed by another program. Open a backup of it.');
}

/** The tables that may hold gigabytes. */
const RESULT_TABLES = /\b(runs|chunks)\b/;

/** The scenarios and studies of a file of format `version`, upgraded in memory. */
function readDocuments(file: Database, migrations: readonly string[], version: number): [ScenarioRow[], StudyRecord[]] {
  if (version === migrations.length) return [readScenarios(file), readStudies(file)];
  const memory = new Sqlite(':memory:');
  try {
    migrate(memory, migrations.slice(0, version));
    const tables = memory.prepare<[], string>("SELECT name FROM sqlite_schema WHERE type = 'table'").pluck().all();
    for (const table of tables.filter((name) => !RESULT_TABLES.test(name))) {
      for (const row of file.prepare<[], unknown[]>(`SELECT * FROM ${table}`).raw().iterate()) {
        memory.prepare(`INSERT INTO ${table} VALUES (${row.map(() => '?').join(', ')})`).run(row);
      }
    }
    migrate(memory, migrations);
    return [readScenarios(memory), readStudies(memory)];
  } finally {
    memory.close();
  }
}

/** A project on disk, open for reading only. Only an upgrade that changes the results needs a temporary copy. */
export class ProjectFile {
  readonly scenarios: ScenarioRow[];
  readonly runs: RunRow[];
  readonly studies: StudyRecord[];
  /** Holds the runs and their results. Its other tables may be those of an older format. */
  readonly database: Database;
  private scratch?: string;

  constructor(path: string, migrations: readonly string[] = MIGRATIONS) {
    const version = checkHeader(path, migrations.length);
    let database: Database | undefined;
    try {
      database = new Sqlite(path, { readonly: true, fileMustExist: true });
      database.pragma('trusted_schema = OFF');
      checkStructure(database, migrations.slice(0, version), basename(path));
      const isCopied = migrations.slice(version).some((statements) => RESULT_TABLES.test(statements));
      if (isCopied) {
        database = this.temporaryCopy(database);
        migrate(database, migrations);
      }
      this.database = database;
      [this.scenarios, this.studies] = readDocuments(database, migrations, isCopied ? migrations.length : version);
      this.runs = readRuns(database);
      if (this.scenarios.length === 0) refuse(basename(path), 'This project holds no scenario.');
    } catch (error) {
      database?.close();
      this.removeScratch();
      throw explainFileError(error, `open ${basename(path)}`);
    }
  }

  close(): void {
    this.database.close();
    this.removeScratch();
  }

  private temporaryCopy(original: Database): Database {
    this.scratch = mkdtempSync(join(tmpdir(), 'thalweg-'));
    const copy = join(this.scratch, 'upgraded');
    original.prepare('VACUUM INTO ?').run(copy);
    original.close();
    return new Sqlite(copy);
  }

  private removeScratch(): void {
    if (this.scratch) rmSync(this.scratch, { recursive: true, force: true });
  }
}

export interface ProjectContent {
  scenarios: ScenarioRow[];
  runs: { id: string; database: Database }[];
  studies?: StudyRecord[];
}

/**
 * Writes a whole new file and renames it over the old one, so a crash leaves one or the other, and deleted runs
 * take no space. `replace` wraps the rename, for a caller that must let go of the old file first.
 */
export async function writeProjectFile(
  path: string,
  { scenarios, runs, studies = [] }: ProjectContent,
  replace: (rename: () => void) => void = (rename) => rename(),
): Promise<void> {
  const file = new PendingFile(path);
  let database: Database | undefined;
  try {
    file.create();
    database = new Sqlite(file.path);
    database.pragma(`page_size = ${PAGE_SIZE}`);
    database.pragma('journal_mode = MEMORY');
    database.pragma('synchronous = OFF');
    migrate(database);
    writeScenarios(database, scenarios);
    writeStudies(database, studies);
    for (const run of runs) await copyRun(run.id, run.database, database);
    database.close();
    await file.flush();
    replace(() => file.commit());
  } catch (error) {
    throw explainFileError(error, `save ${path}`);
  } finally {
    database?.close();
    file.abandon();
  }
}
