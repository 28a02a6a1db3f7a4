import { setImmediate } from 'node:timers/promises';
import Sqlite, { type Database } from 'better-sqlite3';
import { refuse } from '../../shared/problems.ts';
import { isObject, type Loose } from '../../shared/scenario/names.ts';

export interface ScenarioRow {
  id: string;
  document: Loose;
}

/** What is known of a finished run without reading its JSON. */
export interface RunRow {
  id: string;
  scenarioId: string;
  startedAt: string;
  elapsed: number;
  version: string;
  fingerprint: string;
  frames: number;
}

type JsonColumn = 'layout' | 'summary' | 'document';

export function refuseMissingResults(): never {
  refuse('', 'The results of a run are missing or damaged in the project file. Delete that run, and run it again.');
}

/** Far beyond any scenario, and short of what would overflow the stack where JSON is hashed or sent. */
const DEEPEST = 500;

const isShallow = (value: unknown, room = DEEPEST): boolean =>
  typeof value !== 'object' ||
  value === null ||
  (room > 0 && (Array.isArray(value) ? value : Object.values(value)).every((item) => isShallow(item, room - 1)));

export function parseObject(text: string): Loose {
  try {
    const value: unknown = JSON.parse(text);
    if (isObject(value) && isShallow(value)) return value;
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
  }
  refuse('', 'The project file is damaged. Open a backup of it.');
}

export function readScenarios(database: Database): ScenarioRow[] {
  return database
    .prepare<[], { id: string; document: string }>('SELECT id, document FROM scenarios ORDER BY position')
    .all()
    .map(({ id, document }) => ({ id, document: parseObject(document) }));
}

/** Makes the table hold these scenarios in this order. With `changed`, the other documents are already there. */
export function writeScenarios(database: Database, scenarios: ScenarioRow[], changed = scenarios): void {
  const ids = JSON.stringify(scenarios.map(({ id }) => id));
  const put = database.prepare('INSERT OR REPLACE INTO scenarios VALUES (?, 0, ?)');
  const place = database.prepare('UPDATE scenarios SET position = :position WHERE id = :id AND position <> :position');
  database.transaction(() => {
    database.prepare('DELETE FROM scenarios WHERE id NOT IN (SELECT value FROM json_each(?))').run(ids);
    for (const { id, document } of changed) put.run(id, JSON.stringify(document));
    scenarios.forEach(({ id }, position) => place.run({ id, position }));
  })();
}

export function readRuns(database: Database): RunRow[] {
  const columns = 'id, scenario_id AS scenarioId, started_at AS startedAt, elapsed, version, fingerprint, frames';
  return database.prepare<[], RunRow>(`SELECT ${columns} FROM runs ORDER BY started_at, rowid`).all();
}

export function readRunJson(database: Database, id: string, column: JsonColumn): Loose {
  const text = database.prepare<[string], string>(`SELECT ${column} FROM runs WHERE id = ?`).pluck().get(id);
  return parseObject(text ?? refuseMissingResults());
}

/** A run's row goes in after its chunks, so a run that has a row is whole. */
export function insertRun(database: Database, row: RunRow, json: Record<JsonColumn, object>): void {
  const { id, scenarioId, startedAt, elapsed, version, fingerprint, frames } = row;
  const texts = [json.layout, json.summary, json.document].map((value) => JSON.stringify(value));
  insertRow(database, 'runs', [id, scenarioId, startedAt, elapsed, version, fingerprint, frames, ...texts]);
}

function insertRow(database: Database, table: 'runs' | 'chunks', values: unknown[]): void {
  database.prepare(`INSERT INTO ${table} VALUES (${values.map(() => '?').join(', ')})`).run(values);
}

export function deleteRun(database: Database, id: string): void {
  database.transaction(() => {
    database.prepare('DELETE FROM runs WHERE id = ?').run(id);
    database.prepare('DELETE FROM chunks WHERE run_id = ?').run(id);
  })();
}

const CHUNKS_PER_TURN = 16;

/** Gives way to other work between chunks, so that a large save does not freeze the app. */
async function copyRows(id: string, from: Database, to: Database): Promise<void> {
  const row = from.prepare<[string], unknown[]>('SELECT * FROM runs WHERE id = ?').raw().get(id);
  if (!row) refuseMissingResults();
  const rowids = from.prepare('SELECT rowid FROM chunks WHERE run_id = ? ORDER BY rowid').pluck().all(id);
  const chunk = from.prepare<[unknown], unknown[]>('SELECT * FROM chunks WHERE rowid = ?').raw();
  const copy = to.transaction((some: unknown[]) => {
    for (const rowid of some) insertRow(to, 'chunks', chunk.get(rowid) ?? refuseMissingResults());
  });
  for (let first = 0; first < rowids.length; first += CHUNKS_PER_TURN) {
    copy(rowids.slice(first, first + CHUNKS_PER_TURN));
    await setImmediate();
  }
  insertRow(to, 'runs', row);
}

/** Damage can only be in the source, and must not be blamed on the file that is being written. */
export async function copyRun(id: string, from: Database, to: Database): Promise<void> {
  try {
    await copyRows(id, from, to);
  } catch (error) {
    if (error instanceof Sqlite.SqliteError && /^SQLITE_(CORRUPT|NOTADB)/.test(error.code)) refuseMissingResults();
    throw error;
  }
}
