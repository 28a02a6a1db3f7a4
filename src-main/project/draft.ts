import { randomUUID } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import Sqlite, { type Database } from 'better-sqlite3';
import type { Recovery } from '../../shared/contract.ts';
import { refuse } from '../../shared/problems.ts';
import { migrate, MIGRATIONS } from './migrations.ts';
import { PAGE_SIZE } from './project-file.ts';

const SUFFIX = '.draft';
const PRAGMAS = ['locking_mode = EXCLUSIVE', `page_size = ${PAGE_SIZE}`, 'journal_mode = WAL', 'synchronous = NORMAL'];

export interface DraftNotes {
  name: string;
  /** The project's path as the host shows it. */
  path: string | null;
  /** The signature of the project as last opened or saved. */
  baseline: string;
  /** Runs that are still in the file, but have been deleted since. */
  deletedRuns: string[];
  dirty: boolean;
  editedAt: string;
}

/**
 * An open project's scenarios and unsaved runs, in the app's own folder. It stays locked while its program lives,
 * so a draft that can be opened is one that a crash left behind.
 */
export class Draft {
  readonly database: Database;
  private readonly path: string;

  private constructor(path: string, isNew: boolean) {
    this.path = path;
    this.database = new Sqlite(path, { fileMustExist: !isNew, timeout: isNew ? 5000 : 0 });
    try {
      for (const pragma of PRAGMAS) this.database.pragma(pragma);
      migrate(this.database);
      this.database.exec('CREATE TABLE IF NOT EXISTS notes (id INTEGER PRIMARY KEY, json TEXT NOT NULL)');
    } catch (error) {
      this.database.close();
      throw error;
    }
  }

  static create(folder: string): Draft {
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    return new Draft(join(folder, randomUUID() + SUFFIX), true);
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
    draft.database.exec('DELETE FROM chunks WHERE run_id NOT IN (SELECT id FROM runs)');
    return { draft, notes };
  }

  /** Latest first. Abandoned drafts that hold nothing unsaved are deleted on the way. */
  static recoveries(folder: string): Recovery[] {
    const found = draftIds(folder).flatMap((id) => {
      const draft = Draft.claim(folder, id);
      const notes = draft?.readNotes();
      if (notes?.dirty === false) draft?.discard();
      else draft?.close();
      return notes?.dirty ? [{ id, name: notes.name, path: notes.path, editedAt: notes.editedAt }] : [];
    });
    return found.sort((a, b) => Date.parse(b.editedAt) - Date.parse(a.editedAt));
  }

  writeNotes(notes: DraftNotes): void {
    this.database.prepare('INSERT OR REPLACE INTO notes VALUES (1, ?)').run(JSON.stringify(notes));
  }

  close(): void {
    this.database.close();
  }

  discard(): void {
    this.close();
    for (const path of [this.path, `${this.path}-wal`]) rmSync(path, { force: true });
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
