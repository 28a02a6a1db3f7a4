import { basename } from 'node:path';
import { refuse } from '../../../shared/problems.ts';
import { SPECIES } from '../../../shared/series/measure.ts';
import { Ambiguity, type ReadingOptions } from '../../../shared/series/reading.ts';
import type { Table, TableReply, TableSeries } from '../../../shared/series/table.ts';
import { listOf } from '../../../shared/wording.ts';
import { explainFileError } from '../../workers/files.ts';
import { decodeDataFile } from '../decode-text.ts';
import { readLimited } from '../read-limited.ts';
import { portalLayouts, rdbLayouts } from './agency-layouts.ts';
import { collectSeries } from './collect-series.ts';
import { Findings } from './findings.ts';
import type { Layout } from './layout.ts';
import { decimalMarkOf, type DecimalMark } from './numbers.ts';
import { plainLayout } from './plain-layout.ts';
import { checkTableSize, splitTable, type Grid } from './split-table.ts';
import { isZip, readSheet } from './workbook.ts';

const SEPARATORS = new Map(
  Object.entries({ ',': 'commas', ';': 'semicolons', '\t': 'tabs', '|': 'bars', ' ': 'spaces' }),
);

/** The cells of a text file or a workbook, whatever it is called. */
export async function readGrid(bytes: Uint8Array, name: string, options: ReadingOptions = {}): Promise<Grid> {
  checkTableSize(name, { bytes: bytes.length });
  if (isZip(bytes)) return readSheet(bytes, name, options.sheet);
  if (bytes[0] === 0xd0 && bytes[1] === 0xcf && bytes[2] === 0x11) {
    refuse(name, 'This is an old .xls workbook, or one with a password. Save it as .xlsx or CSV.');
  }
  return splitTable(decodeDataFile(bytes, name, options.encoding), name);
}

function layoutsOf(grid: Grid, findings: Findings): [format: string, Layout[]] {
  const gauges = rdbLayouts(grid, findings);
  if (gauges.length > 0) return ['USGS RDB', gauges];
  const results = portalLayouts(grid, findings);
  if (results.length > 0) return ['Water Quality Portal results', results];
  const format = grid.delimiter
    ? `Text separated by ${SEPARATORS.get(grid.delimiter) ?? grid.delimiter}`
    : 'Excel workbook';
  return [format, [plainLayout(grid, findings)]];
}

function markOf(grid: Grid, { rows, values, time, limit = -1, isAgency }: Layout, given?: DecimalMark): DecimalMark {
  const columns = [...values.map(({ column }) => column), limit, time.kind === 'number' ? time.column : -1];
  try {
    return decimalMarkOf(grid, rows, columns, given);
  } catch (error) {
    // Semicolons show that a spreadsheet has saved the agency's file again.
    if (error instanceof Ambiguity && isAgency && grid.delimiter !== ';') return 'point';
    throw error;
  }
}

/** Adds to each name what tells it from the others: the site, the basis, the unit, or at last a number. */
function withDistinctNames(all: TableSeries[]): TableSeries[] {
  const hasSites = new Set(all.map(({ site }) => site)).size > 1;
  const stems = all.map(({ name, basis }) => (basis ? name.replace(/(?=, [^(]|$)/, ` as ${basis}`) : name));
  const sited = all.map(({ site }, index) => (hasSites && site ? `${stems[index]} at ${site}` : stems[index]));
  const counts = Map.groupBy(sited, (name) => name);
  const uses = new Map<string, number>();
  return all.map((series, index) => {
    const isShared = counts.get(sited[index])!.length > 1 && series.unit !== '';
    const name = isShared ? `${sited[index]} (${series.unit})` : sited[index];
    const use = uses.set(name, (uses.get(name) ?? 0) + 1).get(name)!;
    return { ...series, name: use > 1 ? `${name} ${use}` : name };
  });
}

/** Throws an `Ambiguity` where the options do not settle how to read it, and a `Refusal` where nothing would. */
export async function readTable(bytes: Uint8Array, name: string, options: ReadingOptions = {}): Promise<Table> {
  const grid = await readGrid(bytes, name, options);
  const findings = new Findings(grid.name);
  const [format, layouts] = layoutsOf(grid, findings);
  const series = layouts.flatMap((layout) => {
    const mark = markOf(grid, layout, options.decimal);
    if (mark === 'comma') findings.note('Read commas as decimal marks');
    return collectSeries(layout, { grid, options, mark, findings });
  });
  const species = [...new Set(series.map(({ basis = '' }) => basis))].filter((basis) => SPECIES.has(basis));
  if (species.length > 0)
    findings.note(`Some values are as ${listOf(species)}, not as N or P; an import offers to convert them`);
  const notes = findings.conclude(options.badRows === 'skip');
  if (series.length === 0)
    refuse(
      `${grid.name}, line ${grid.rows[0].line}`,
      ['No column of numbers was found in the table.', ...notes].join(' '),
    );
  return { format, series: withDistinctNames(series), notes };
}

/** For the app, which puts a question to the user. */
export async function previewTable(bytes: Uint8Array, name: string, options?: ReadingOptions): Promise<TableReply> {
  try {
    return { table: await readTable(bytes, name, options) };
  } catch (error) {
    if (error instanceof Ambiguity) return { question: error.question };
    throw error;
  }
}

export const readTableBytes = (path: string): Buffer =>
  readLimited(path, (bytes) => checkTableSize(basename(path), { bytes }));

export async function readTableFile(path: string, options: ReadingOptions = {}): Promise<Table> {
  try {
    return await readTable(readTableBytes(path), basename(path), options);
  } catch (error) {
    throw explainFileError(error, `read ${path}`);
  }
}
