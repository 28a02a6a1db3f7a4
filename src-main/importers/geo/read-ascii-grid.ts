import { refuse } from '../../../shared/problems.ts';
import { counted, quote } from '../../../shared/wording.ts';
import { splitLines } from '../lines.ts';
import { decimalMarkOf, parseNumber } from '../tables/numbers.ts';
import type { Interview } from './interview.ts';
import { checkGridSize, type GridLayer } from './layer.ts';
import { projectionBeside } from './read-features.ts';
import type { SourceFile } from './source-file.ts';

const HEADER_LINE =
  /^(ncols|nrows|[xy]ll(?:corner|center|centre)|cellsize|dx|dy|nodata(?:_value)?)[\s=:]+([^\s=:]\S*)$/i;
const GAP = /^(?:[-+]?nan|null|\*)$/i;
/** The least 32-bit float, however many of its digits were written. */
const HUGE = /^-?\d[.,]?\d*e\+?0?3[08]\d?$/i;
/** ESRI's own, where a header gives none. */
const DEFAULT_NO_DATA = '-9999';
const SAMPLE_LINES = 2000;

type Header = Map<string, { text: string; place: string }>;

function readHeader(lines: string[], name: string): { header: Header; firstRow: number } {
  const header: Header = new Map();
  for (const [index, line] of lines.entries()) {
    const [, written, text] = HEADER_LINE.exec(line) ?? [];
    const place = `${name}, line ${index + 1}`;
    const key = written?.toLowerCase().replace('centre', 'center').replace('_value', '');
    if (header.has(key)) refuse(place, `The header gives ${written} twice.`);
    if (key) header.set(key, { text, place });
    else if (line !== '' && header.size > 0) return { header, firstRow: index };
  }
  return { header, firstRow: lines.length };
}

function geometryOf(header: Header, name: string): Pick<GridLayer, 'origin' | 'cell' | 'columns' | 'rows'> {
  const number = (keys: string[], wanted: string, suits: (value: number) => boolean): number => {
    const key = keys.find((each) => header.has(each)) ?? refuse(name, `Its header has no ${keys.join(' or ')}.`);
    const { text, place } = header.get(key)!;
    const value = Number(text.replace(',', '.'));
    return Math.abs(value) < 1e9 && suits(value)
      ? value
      : refuse(place, `${key} must be ${wanted}, not ${quote(text)}.`);
  };
  const [columns, rows] = ['ncols', 'nrows'].map((key) =>
    number([key], 'a whole number above 0', (count) => Number.isInteger(count) && count > 0),
  );
  const [width, height] = ['dx', 'dy'].map((key) => number(['cellsize', key], 'a number above 0', (size) => size > 0));
  const corner = (axis: string, size: number): number =>
    number([`${axis}llcorner`, `${axis}llcenter`], 'a number', () => true) -
    (header.has(`${axis}llcorner`) ? 0 : size / 2);
  checkGridSize(name, columns, rows);
  return { origin: [corner('x', width), corner('y', height)], cell: [width, height], columns, rows };
}

/** An ESRI ASCII grid. Its values are a stream from the north-west corner, whose rows need not end with the lines. */
export function readAsciiGrid(file: SourceFile, text: string, interview: Interview): GridLayer {
  const { name } = file;
  const lines = splitLines(text.replaceAll('\x1a', ''), name).map((line) => line.trim());
  const { header, firstRow } = readHeader(lines, name);
  const geometry = geometryOf(header, name);
  const { columns, rows } = geometry;
  const withCommas = lines.flatMap((line, at) => (line.includes(',') ? at : [])).slice(0, SAMPLE_LINES);
  const sample = withCommas.flatMap((at) =>
    lines[at].split(/\s+/, 500).map((cell) => ({ line: at + 1, cells: [cell] })),
  );
  const mark = decimalMarkOf({ name, rows: sample, delimiter: ' ' }, sample, [0], interview.decimal);
  const noData = Number((header.get('nodata')?.text ?? DEFAULT_NO_DATA).replace(',', '.'));
  const values = new Float64Array(columns * rows);
  const expected = `${counted(values.length)} that ${columns} columns and ${rows} rows make`;
  let count = 0;
  for (let index = firstRow; index < lines.length; index++) {
    const place = `${name}, line ${index + 1}`;
    for (const word of lines[index] === '' ? [] : lines[index].split(/\s+/, values.length - count + 1)) {
      if (count === values.length) refuse(place, `There are more values than the ${expected}.`);
      const value = parseNumber(word, mark);
      if (Number.isNaN(value) && !GAP.test(word) && !HUGE.test(word)) refuse(place, `${quote(word)} is not a number.`);
      values[(rows - 1 - Math.floor(count / columns)) * columns + (count++ % columns)] = value === noData ? NaN : value;
    }
  }
  if (count < values.length) {
    refuse(
      `${name}, line ${lines.findLastIndex(Boolean) + 1}`,
      `The file ends after ${counted(count)} values of the ${expected}.`,
    );
  }
  return { kind: 'grid', name, crs: projectionBeside(file, interview), ...geometry, values };
}
