import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { LIMITS } from '../../shared/limits.ts';
import { MOST_FITTED, MOST_STARTS } from '../../shared/studies/calibration.ts';

/** The row of docs/limits.md that states each limit. */
const ROWS = {
  cells: 'Cells',
  cellValues: 'Cells × constituents, and cells × standards',
  cellFrames: 'Cells × frames of currents that repeat',
  constituents: 'Constituents',
  reaches: 'Reaches in a river',
  parts: 'Parts',
  listItems: 'Items in any other list',
  steps: 'Steps',
  work: 'Cells × constituents × steps',
  outputTimes: 'Output times',
  stationSeries: 'Stations × constituents, and stations × standards',
  stationValues: 'Stations × constituents × output times',
  fieldValues: 'Stored values of whole-model fields',
  formulaLength: 'Characters in a formula',
  formulaDepth: 'Nesting in a formula',
  magnitude: 'Size of a number',
  scenarioBytes: 'A scenario file',
  jsonDepth: 'Nesting in JSON or GeoJSON',
  jsonItems: 'Lists, objects and keys in JSON or GeoJSON',
  importBytes: 'A table, a map or a zip archive once unpacked',
  unpackedWorkbookBytes: 'An Excel workbook once unpacked',
  tableRows: 'Rows of a table',
  tableColumns: 'Columns',
  tableCells: 'Cells of a table',
  tableSpan: 'Rows × the widest row, and features × attributes',
  cellCharacters: 'Characters read of one cell',
  tableSeries: 'Series in a table',
  textLines: 'Lines of an OTIS file or an ASCII grid',
  gridCells: 'Cells of a grid or a GeoTIFF',
  currentValues: 'Values of imported currents',
  members: 'Members of an ensemble',
  uncertainInputs: 'Uncertain inputs',
  fitted: 'Fitted parameters',
  starts: 'Starts of a calibration',
};

it('the manual states every limit as the code has it, and no other', () => {
  const page = readFileSync('docs/limits.md', 'utf8');
  const stated = [...page.matchAll(/^\| (.*?) +\| +(\d[\d,e]*)( MB)? +\|$/gm)].map(([, row, number, inMegabytes]) => [
    row,
    Number(number.replaceAll(',', '')) * (inMegabytes ? 1e6 : 1),
  ]);
  const limits = Object.entries({ ...LIMITS, fitted: MOST_FITTED, starts: MOST_STARTS });
  expect(Object.fromEntries(stated)).toEqual(Object.fromEntries(limits.map(([key, limit]) => [ROWS[key], limit])));
});
