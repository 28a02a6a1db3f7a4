import { strFromU8, unzipSync } from 'fflate';
import Papa from 'papaparse';
import readWorkbook from 'read-excel-file/node';
import { extractText } from 'unpdf';
import { expect, test } from 'vitest';
import { requireScenario } from '../../shared/scenario/validate.ts';
import { freshResults } from '../../src-main/reports/fresh-results.ts';
import { makeReport } from '../../src-main/reports/make-report.ts';
import { refinedDocument } from '../../src-main/reports/refined-run.ts';
import { stillWater } from '../support/still-water.ts';

const NAMES = ['=SUM(A1)', '<b>x</b>', '多摩川', '__proto__'];

/** C = 8 exp(−t / 1000) at every station. */
const scenario = (keys = {}) =>
  stillWater({
    time: { duration: 1000, outputEvery: 250, step: 5, start: '2024-11-03T01:30:00-05:00' },
    stations: NAMES.map((id) => ({ id, reach: 'main', at: 500 })),
    standards: [{ id: '<i>Intake</i>', constituent: 'dye', limit: 4 }],
    observations: [
      {
        id: 'Grab',
        station: '多摩川',
        constituent: 'dye',
        series: [
          [0, 7],
          [500, '<9'],
          [1000, 8 / Math.E - 1],
        ],
      },
    ],
    ...keys,
  });

const make = (format, document = scenario(), job = {}) =>
  makeReport({ format, subject: { document }, compared: [], accuracy: false, ...job });
const textOf = async (...request) => Buffer.from((await make(...request)).bytes).toString();
const pdfText = async (bytes) =>
  (await extractText(new Uint8Array(bytes), { mergePages: true })).text.replace(/\s+/g, ' ');

async function sheetsOf(bytes) {
  return new Map((await readWorkbook(Buffer.from(bytes))).map(({ sheet, data }) => [sheet, data]));
}

test('a PDF reads back with the finding first, and says what it could not print', async () => {
  const { bytes, notes } = await make('pdf', scenario({ description: 'Волга, Wisła, 한강 and த' }));
  const text = await pdfText(bytes);
  const order = [
    '“<i>Intake</i>” is not met',
    'Figure 1',
    'Compliance',
    'Fit to observations',
    'Inputs',
    'Chapra (1997)',
    'Mass budget',
    'Warnings',
    'Checked by',
  ];
  const positions = order.map((words) => text.indexOf(words));
  expect(positions).not.toContain(-1);
  expect(positions).toEqual(positions.toSorted((a, b) => a - b));
  for (const name of [...NAMES, 'Волга', 'Wisła', '한강', 'fonts lack U+0BA4,']) expect(text).toContain(name);
  expect(text).toContain('=SUM(A1) Fail 8 2024-11-03 01:30:00 2024-11-03 01:41:33 11.55');
  expect(text).toMatch(/SHA-256\) [\da-f]{64}/);
  expect(notes).toEqual([expect.stringContaining('U+0BA4')]);
});

test('an HTML report keeps names as text, fetches nothing, and gives inputs in the units of the scenario', async () => {
  const html = await textOf('html', scenario({ units: 'us', name: '</title><script>' }));
  expect(html).toContain('<td>&lt;b&gt;x&lt;/b&gt;</td>');
  expect(html).not.toMatch(/<(b|i|script|link)\b|(src|href)="(?!data:)|NaN|undefined/);
  for (const input of ['3280.8\u00a0ft', '107.64\u00a0ft²', '68\u00a0°F', '<td>lb</td>']) expect(html).toContain(input);
});

test('a workbook has typed numbers and dates, and no formula', async () => {
  const { bytes } = await make('xlsx');
  const sheets = await sheetsOf(bytes);
  const [header, ...rows] = sheets.get('Series dye');
  expect(header).toEqual(['Time (min)', 'Date (UTC-05:00)', ...NAMES.map((name) => `${name} (mg/L)`)]);
  expect(Math.abs(rows[4][1] - Date.parse('2024-11-03T01:46:40Z'))).toBeLessThan(2);
  expect(rows[4][2]).toBeCloseTo(8 / Math.E, 10);
  expect(
    sheets
      .get('Stations')
      .slice(1)
      .map(([name]) => name),
  ).toEqual(NAMES);
  expect(sheets.get('Observations')[1].slice(3, 8)).toEqual([2, 1, 0, expect.closeTo(1, 9), expect.closeTo(1, 9)]);
  expect(sheets.get('Inputs')).toContainEqual(['Reaches', 'main', 'Hydraulics · Area', 10, 'm²']);
  expect(
    Object.values(unzipSync(bytes))
      .map((part) => strFromU8(part))
      .join(),
  ).not.toMatch(/<f[ >]/);
});

test('a tidy CSV has a row for each station and time', async () => {
  const { data, errors } = Papa.parse(await textOf('csv'), { header: true, skipEmptyLines: true });
  expect([errors, data.length]).toEqual([[], 20]);
  expect(data[16]).toMatchObject({
    station: "'=SUM(A1)",
    time_s: '1000',
    date_time: '2024-11-03T01:46:40-05:00',
    results: 'current',
  });
  expect(Number(data[16].value)).toBeCloseTo(8 / Math.E, 10);
});

test('outdated results say so in every format that takes them', async () => {
  const results = { ...freshResults(scenario(), 'all', () => {}), outdated: true };
  const job = { subject: { document: scenario(), results } };
  expect(await textOf('html', undefined, job)).toMatch(/Outdated results[^]*Finding[^]*OUTDATED RESULTS/);
  expect(await textOf('csv', undefined, job)).toContain(',outdated\n');
  expect((await sheetsOf((await make('xlsx', undefined, job)).bytes)).get('Finding')[1][0]).toBe('Outdated results');
  await expect(make('nc', undefined, job)).rejects.toThrow('Run the scenario again');
});

test('a comparison converts units, and lists the inputs that differ', async () => {
  const other = scenario({
    name: 'Half',
    constituents: [{ id: 'dye', unit: 'ug/L', initial: 4000 }],
    standards: [],
    observations: [],
  });
  const sheets = await sheetsOf((await make('xlsx', scenario(), { compared: [{ document: other }] })).bytes);
  expect(sheets.get('Comparison')[1].slice(2)).toEqual([
    'Half',
    ...[8, 4, -4, -50].map((value) => expect.closeTo(value, 9)),
  ]);
  expect(sheets.get('Compared inputs').map(([input]) => input)).toContain('Constituents · dye · Initial concentration');
});

test('the accuracy statement finds a grid that is too coarse, and the verdict that it decides', async () => {
  // In still water a release fills about one cell, so half the cell has twice the peak.
  const releases = [{ id: 'spill', reach: 'main', at: 525, constituent: 'dye', mass: 1 }];
  const keys = { rate: 0, constituents: [{ id: 'dye', unit: 'mg/L' }], releases, stations: [], observations: [] };
  const [, row] = (await sheetsOf((await make('xlsx', scenario(keys), { accuracy: true })).bytes)).get(
    'Accuracy of peaks',
  );
  expect(row[4]).toBeGreaterThan(50);
  const standards = [{ id: 'Intake', constituent: 'dye', limit: (row[2] + row[3]) / 2 }];
  const html = await textOf('html', scenario({ ...keys, standards }), { accuracy: true });
  expect(html).toMatch(/depend on the grid.*The verdict changes for “Intake”/);
});

const common = {
  format: 1,
  time: { duration: 100, outputEvery: 50 },
  constituents: [{ id: 'dye', unit: 'mg/L', initial: 8 }],
};
const { reaches } = stillWater();
const river = {
  model: 'river',
  reaches,
  inflows: [{ id: 'spring', node: 'head', flow: 1, concentrations: { dye: 8 } }],
};
const basin = {
  model: 'basin',
  grid: { origin: [0, 0], cellSize: 10, columns: 4, rows: 3 },
  depth: 2,
  flow: { type: 'computed' },
  dispersion: 0.1,
};

test.each([
  ['steady', { ...river, steady: 'only' }],
  ['basin', basin],
  [
    'radial',
    { model: 'radial', radius: 1, cells: 10, diffusivity: 0, flow: { type: 'squeeze', gap: 0.01, rate: 0.001 } },
  ],
  [
    'linked',
    {
      model: 'linked',
      parts: [
        { id: 'River', ...river },
        { id: 'Pond', ...basin },
      ],
    },
  ],
])('a %s run gets a map, and a finer run of twice the cells each way', async (_, body) => {
  const document = { ...common, ...body };
  const html = await textOf('html', document, { accuracy: true });
  expect(html).toMatch(/between 8 and 8 mg\/L.*\n.*by less than 0\.01%[^]*Figure 1\./);
  expect(html).not.toMatch(/>[^<]*(NaN|undefined|\[object)|="[^"]{0,20}NaN/);
  const { summary } = freshResults(document, 'none', () => {});
  const finer = freshResults(refinedDocument(document, summary), 'none', () => {}).summary;
  expect(finer.cells).toBe({ river: 20, basin: 48, radial: 20, linked: 68 }[requireScenario(document).model]);
  expect(finer.steps.longest).toBeLessThanOrEqual(summary.steps.longest / 2 + 1e-9);
});

test('a map export takes the field at the time asked for', async () => {
  const document = { ...common, ...basin, processes: [{ type: 'decay', constituent: 'dye', rate: 0.01 }] };
  const grid = await textOf('asc', document, { map: { time: 70 } });
  expect(Number(grid.trim().split(/\s+/).at(-1))).toBeCloseTo(8 * Math.exp(-0.5), 5);
});
