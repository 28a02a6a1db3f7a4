import { randomUUID } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, rmSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import Sqlite, { type Database } from 'better-sqlite3';
import type { Recovery } from '../../shared/contract.ts';
import { Refusal, refuse } from '../../shared/problems.ts';
import type { StudyRecord } from '../../shared/studies/record.ts';
import { explainFileError } from '../workers/files.ts';
import { removeRuns, returnSpace } from './draft-space.ts';
import { migrate, MIGRATIONS } from './migrations.ts';
import { PAGE_SIZE } from './project-file.ts';
import { readScenarios, writeScenarios, type ScenarioRow } from './rows.ts';
import { readStudies, writeStudies } from './study-rows.ts';

const SUFFIX = '.draft';
const LAYOUT = [`page_size = ${PAGE_SIZE}`, 'auto_vacuum = INCREMENTAL'];
const LOGGING = ['journal_mode = WAL', 'synchronous = NORMAL'];
/** A draft without notes is being made, or else its program died while making it. */
const BEING_MADE_MS = 60_000;

export interface DraftContent {
  scenarios: ScenarioRow[];
  studies: StudyRecord[];
}

export interface DraftNotes {
  name: string;
  /** The project's path as the host shows it. */
  path: string | null;
  /** The signature of the project as last opened or saved. */
  baseline: string;
  /** The signature of a save that has begun, which a crash may have let through. */
  saving?: string;
  /** Runs that are still in the file, but have been deleted since. */
  deletedRuns: string[];
  dirty: boolean;
  editedAt: string;
}

const explain = (error: unknown, folder: string): unknown =>
  explainFileError(error, `keep a copy of unsaved work in ${folder}`);

/** For upkeep of a draft, which must not stop a save or a recovery when the draft's disk is full. */
export function ifDiskAllows(upkeep: () => void): void {
  try {
    upkeep();
  } catch (error) {
    if (!(explain(error, '') instanceof Refusal)) throw error;
  }
}

/**
 * An open project's scenarios and unsaved runs, in the app's own folder. It stays locked while its program lives,
 * so a draft that can be opened is one that a crash left behind.
 */
export class Draft {
  readonly database: Database;
  private readonly path: string;
  /** The scenarios and studies that are known to be in the database. They are replaced and never changed. */
  private held = new Set<object>();

  private constructor(path: string, isNew: boolean) {
    this.path = path;
    this.database = new Sqlite(path, { fileMustExist: !isNew, timeout: isNew ? 5000 : 0 });
    try {
      for (const pragma of ['locking_mode = EXCLUSIVE', ...(isNew ? LAYOUT : []), ...LOGGING])
        this.database.pragma(pragma);
      migrate(this.database);
      this.database.exec('CREATE TABLE IF NOT EXISTS notes (id INTEGER PRIMARY KEY, json TEXT NOT NULL)');
    } catch (error) {
      if (isNew) this.discard();
      else this.close();
      throw error;
    }
  }

  static create(folder: string): Draft {
    try {
      mkdirSync(folder, { recursive: true, mode: 0o700 });
      return new Draft(join(folder, randomUUID() + SUFFIX), true);
    } catch (error) {
      throw explain(error, folder);
    }
  }

  /** Undefined if it is gone, in use, damaged or from a newer Thalweg. */
  private static claim(folder: string, id: string): Draft | undefined {
    try {
      if (!draftIds(folder).includes(id)) return undefined;
      const draft = new Draft(join(folder, id + SUFFIX), false);
      if (draft.database.pragma('user_version', { simple: true }) === MIGRATIONS.length) return draft;
      draft.close();
    } catch (error) {
      if (!(error instanceof Sqlite.SqliteError)) throw error;
    }
    return undefined;
  }

  static reopen(folder: string, id: string): { draft: Draft; notes: DraftNotes } {
    const draft = Draft.claim(folder, id);
    const notes = draft?.readNotes();
    if (!draft || !notes) {
      draft?.close();
      refuse('', 'That unsaved work has already been restored or discarded.');
    }
    ifDiskAllows(() => {
      draft.database.exec('DELETE FROM chunks WHERE run_id NOT IN (SELECT id FROM runs)');
      returnSpace(draft.database);
    });
    return { draft, notes };
  }

  /** Latest first. Abandoned drafts that hold nothing unsaved are deleted on the way. */
  static recoveries(folder: string): Recovery[] {
    const found = draftIds(folder).flatMap((id) => {
      const changedAt = statSync(join(folder, id + SUFFIX), { throwIfNoEntry: false })?.mtimeMs ?? Date.now();
      const draft = Draft.claim(folder, id);
      const notes = draft?.readNotes();
      if (notes ? !notes.dirty : Date.now() - changedAt > BEING_MADE_MS) draft?.discard();
      else draft?.close();
      return notes?.dirty ? [{ id, name: notes.name, path: notes.path, editedAt: notes.editedAt }] : [];
    });
    return found.sort((a, b) => Date.parse(b.editedAt) - Date.parse(a.editedAt));
  }

  read(): DraftContent {
    const [scenarios, studies] = [readScenarios(this.database), readStudies(this.database)];
    this.held = new Set([...scenarios, ...studies]);
    return { scenarios, studies };
  }

  /** Writes, all at once, whatever has changed since the last write that succeeded. */
  write({ scenarios, studies }: DraftContent, notes?: DraftNotes): void {
    const isNew = (row: object): boolean => !this.held.has(row);
    this.change(
      this.database.transaction(() => {
        writeScenarios(this.database, scenarios, scenarios.filter(isNew));
        writeStudies(this.database, studies, studies.filter(isNew));
        if (notes) this.database.prepare('INSERT OR REPLACE INTO notes VALUES (1, ?)').run(JSON.stringify(notes));
      }),
    );
    this.held = new Set([...scenarios, ...studies]);
  }

  removeRuns(runs: { id: string }[]): void {
    this.change(() => removeRuns(this.database, runs));
  }

  close(): void {
    this.database.close();
  }

  discard(): void {
    this.close();
    for (const path of [this.path, `${this.path}-wal`]) rmSync(path, { force: true });
  }

  private change(write: () => void): void {
    try {
      write();
    } catch (error) {
      throw explain(error, dirname(this.path));
    }
  }

  private readNotes(): DraftNotes | undefined {
    const json = this.database.prepare<[], string>('SELECT json FROM notes').pluck().get();
    return json === undefined ? undefined : (JSON.parse(json) as DraftNotes);
  }
}

function draftIds(folder: string): string[] {
  const names = existsSync(folder) ? readdirSync(folder) : [];
  return names.filter((name) => name.endsWith(SUFFIX)).map((name) => name.slice(0, -SUFFIX.length));
}
