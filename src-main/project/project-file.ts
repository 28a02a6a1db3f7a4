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
  const query = "SELECT sql FROM sqlite_schema WHERE name NOT GLOB 'sqlite_*' ORDER BY name";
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

/** A project on disk, open for reading only. An older format is upgraded in a temporary copy. */
export class ProjectFile {
  readonly scenarios: ScenarioRow[];
  readonly runs: RunRow[];
  readonly studies: StudyRecord[];
  readonly database: Database;
  private scratch?: string;

  constructor(path: string, migrations: readonly string[] = MIGRATIONS) {
    const version = checkHeader(path, migrations.length);
    let database: Database | undefined;
    try {
      database = new Sqlite(path, { readonly: true, fileMustExist: true });
      database.pragma('trusted_schema = OFF');
      checkStructure(database, migrations.slice(0, version), basename(path));
      if (version < migrations.length) {
        database = this.temporaryCopy(database);
        migrate(database, migrations);
      }
      this.database = database;
      this.scenarios = readScenarios(database);
      this.runs = readRuns(database);
      this.studies = readStudies(database);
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
