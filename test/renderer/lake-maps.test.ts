import { describe, expect, test } from 'vitest';
import { DIMENSIONS } from '../../shared/units/dimensions.ts';
import { pointsSheet } from '../../src-renderer/tables/points-sheet.ts';
import { pasted } from '../../src-renderer/tables/sheet.ts';
import { mapFrom, paintable, Stroke, writtenRaster } from '../../src-renderer/views/basin/rasters.ts';
import { blockText, readBlock } from '../../src-renderer/views/basin/read-block.ts';
import { waterOf } from '../../src-renderer/views/basin/shape.ts';

const grid = { origin: [0, 0], cellSize: 10, columns: 20, rows: 10 };
const waterWith = (depth, more = {}) => waterOf({ grid, depth, ...more }, []);

describe('a brush', () => {
  test('paints its value along a stroke, fades at its rim and leaves the rest', () => {
    const water = waterWith(2);
    const stroke = new Stroke(paintable(water.depth, water), { value: 6, radius: 25 });
    stroke.to([35, 55]);
    stroke.to([165, 55]);
    const { values } = stroke.to([35, 55]);
    expect([2, 3, 4, 5, 6, 7, 8].map((row) => values[row * 20 + 10])).toEqual([2, 4, 6, 6, 6, 4, 2]);
  });

  test('that is smaller than a cell still makes land of the cell under it', () => {
    const water = waterWith(2);
    const painted = new Stroke(paintable(water.depth, water), { value: 0, radius: 0.1 }).to([50.1, 50.1]);
    expect(waterWith(writtenRaster(painted, 2, DIMENSIONS.length)).depths[5 * 20 + 5]).toBe(0);
  });
});

describe('a map that is made ready to paint', () => {
  test('has the same land and depths as its formula', () => {
    const shoreline = {
      outline: [
        [0, 0],
        [200, 0],
        [0, 100],
      ],
    };
    const water = waterWith({ formula: '(x - 50) / 10' }, { shoreline });
    const written = writtenRaster(paintable(water.depth, water), undefined, DIMENSIONS.length);
    expect(waterWith(written, { shoreline }).depths).toEqual(water.depths);
  });

  test('keeps the cells, unit and digits of a finer survey', () => {
    const survey = { origin: [0, 0], cellSize: 5, unit: 'ft', values: [[1.2345678, null]] };
    const water = waterWith(survey);
    const written = writtenRaster(paintable(water.depth, water), survey, DIMENSIONS.length);
    expect(written).toMatchObject({ cellSize: 5, unit: 'ft' });
    expect(written.values[0].slice(0, 3)).toEqual([1.2345678, null, null]);
  });

  test('has no gap on land, where its formula need give no number', () => {
    const map = mapFrom({ formula: 'sqrt(x - 96)' }, DIMENSIONS.diffusivity);
    const { values } = paintable(map, waterWith({ formula: 'x - 100' }));
    expect([values[0], values[10]]).toEqual([3, 3]);
  });
});

describe('a pasted block', () => {
  test.each([
    ['tabs, from Excel', '1\t2.5\r\n\t4\r\n'],
    ['decimal commas', '1\t2,5\n#N/A\t4'],
    ['semicolons', '1;2,5\n;4'],
    ['commas', '1, 2.5\n, 4\n\n'],
    ['spaces', '  1  2,5\n NaN 4 '],
  ])('with %s is read north row first', (_, text) => {
    expect(readBlock(text)).toEqual({
      ok: true,
      value: [
        [null, 4],
        [1, 2.5],
      ],
    });
  });

  test.each([
    ['1,5\n2,5', 'could be decimal marks'],
    ['1,250\t2', 'Row 1, column 1: Write 1.250 or 1250'],
    ['1\t2\n3', 'Row 2 has 1 values, but the first has 2.'],
    ['1\t2\n3\t4 ft', 'Row 2, column 2: "4 ft" is not a number.'],
    ['', 'Paste a block'],
  ])('%j is refused', (text, message) => expect(readBlock(text).problems[0].message).toContain(message));

  test('comes back from its own text, with empty rows at either end', () => {
    const rows = [
      [null, null],
      [1e-9, -3],
      [null, null],
    ];
    expect(readBlock(blockText(rows)).value).toEqual(rows);
  });
});

test('corners are pasted from a spreadsheet with their units, and a cleared row goes', () => {
  const sheetOf = (document) =>
    pointsSheet(document, { path: ['outline'], label: 'Outline', system: 'si', bare: false });
  const empty = sheetOf({ outline: [] });
  const entries = pasted(empty, { top: 0, left: 0, bottom: 0, right: 0 }, 'y (ft)\tx\n10\t1\n20\t2,5\n').value;
  const { document } = empty.write(entries).value;
  expect(document.outline).toEqual([
    ['1 m', '10 ft'],
    ['2.5 m', '20 ft'],
  ]);
  expect(sheetOf(document).cell(1, 1).text).toBe('6.096');
  expect(sheetOf(document).write([{ row: 1, column: 0, text: 'east' }]).problems[0].path).toBe('Row 2, x');
  const cleared = sheetOf(document).write([0, 1].map((column) => ({ row: 0, column, text: '' })));
  expect(cleared.value.document.outline).toEqual([['2.5 m', '20 ft']]);
});
