import type { Database } from 'better-sqlite3';
import type { ScenarioDocument } from '../../shared/scenario/validate.ts';
import { STUDY_KINDS } from '../../shared/studies/kinds.ts';
import type { StudyRecord } from '../../shared/studies/record.ts';
import { studyFingerprint } from './fingerprints.ts';
import { parseObject } from './rows.ts';

type StudyRow = Omit<StudyRecord, 'document' | 'result'> & { document: string; result: string };

export function readStudies(database: Database): StudyRecord[] {
  const columns = 'id, scenario_id AS scenarioId, kind, started_at AS startedAt, elapsed, version, document, result';
  return database
    .prepare<[], StudyRow>(`SELECT ${columns} FROM studies ORDER BY started_at, rowid`)
    .all()
    .filter(({ kind }) => STUDY_KINDS.includes(kind))
    .map((row) => ({
      ...row,
      document: parseObject(row.document),
      result: parseObject(row.result) as unknown as StudyRecord['result'],
    }));
}

/** Makes the table hold these studies. With `changed`, the others are already there. */
export function writeStudies(database: Database, studies: StudyRecord[], changed = studies): void {
  const ids = JSON.stringify(studies.map(({ id }) => id));
  const put = database.prepare('INSERT OR REPLACE INTO studies VALUES (?, ?, ?, ?, ?, ?, ?, ?)');
  database.transaction(() => {
    database.prepare('DELETE FROM studies WHERE id NOT IN (SELECT value FROM json_each(?))').run(ids);
    for (const { id, scenarioId, kind, startedAt, elapsed, version, document, result } of changed) {
      put.run(id, scenarioId, kind, startedAt, elapsed, version, JSON.stringify(document), JSON.stringify(result));
    }
  })();
}

export function isOutdated({ kind, document }: StudyRecord, present: ScenarioDocument): boolean {
  return studyFingerprint(document, kind) !== studyFingerprint(present, kind);
}
