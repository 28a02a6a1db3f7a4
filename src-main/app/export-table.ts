import type { ResultTable } from '../../shared/contract.ts';
import { refuse } from '../../shared/problems.ts';
import type { Variable } from '../../shared/results.ts';
import type { ResultReader } from '../project/result-reader.ts';
import type { StoredRun } from '../project/stored-run.ts';
import { jsonText } from '../reports/json-text.ts';
import { profileTable } from '../reports/profile-table.ts';
import { stationTable } from '../reports/station-table.ts';
import type { FileContent } from '../workers/files.ts';

const PIECE_LENGTH = 256_000;

function* stationPieces(reader: ResultReader, kind: Variable['kind']): Generator<string> {
  const table = stationTable(reader.layout, kind);
  let piece = table.header;
  for (const frame of reader.replay()) {
    piece += table.rows(frame);
    if (piece.length < PIECE_LENGTH) continue;
    yield piece;
    piece = '';
  }
  yield piece;
}

/** One of the files that the command line writes, from a stored run. Tables are read as they are written out. */
export function exportTable(run: StoredRun, table: ResultTable): { name: string; content: FileContent } {
  const summary = run.summary() ?? refuse('', 'Only a run that has finished can be exported.');
  const reader = run.reader();
  const { layout } = reader;
  const name = `${[...summary.name].slice(0, 45).join('')} ${table}.${table === 'summary' ? 'json' : 'csv'}`;
  if (table === 'summary') return { name, content: jsonText({ version: run.version, ...summary }) };
  if (table === 'profile') {
    const fields = layout.variables.map((_, variable) => reader.field(variable, Infinity).values);
    return { name, content: profileTable(layout, fields) };
  }
  const kind = table === 'stations' ? 'constituent' : 'water';
  if (!layout.variables.some((each) => each.kind === kind)) refuse('', 'This model reports no hydraulics.');
  return { name, content: stationPieces(reader, kind) };
}
