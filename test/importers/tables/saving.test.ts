import { strToU8, zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { parseHeading } from '../../../src-main/importers/tables/headings.ts';
import { firstOf, lines, read, summaries } from './read.ts';

const PLAIN = lines('Date,Débit (m³/s)', '2024-01-12,1234.5', '2024-01-13,-50', '2024-01-14,0.5');
const ANSWER = {
  name: 'Débit',
  unit: 'm3/s',
  count: 3,
  missing: 0,
  censored: 0,
  min: -50,
  max: 1234.5,
  mean: 395,
  first: '2024-01-12',
  last: '2024-01-14',
};

/** One sheet for each list of rows. An array is a number in a date format. */
function workbook(sheets, { date1904 = false, firstRow = 1 } = {}) {
  const main = 'http://schemas.openxmlformats.org/spreadsheetml/2006/main';
  const relation = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
  const cell = (value, at) =>
    value.percent
      ? `<c r="${at}" s="3"><v>${value.percent}</v></c>`
      : value.limit
        ? `<c r="${at}" s="2"><v>${value.limit}</v></c>`
        : typeof value === 'string'
          ? `<c r="${at}" t="inlineStr"><is><t>${value}</t></is></c>`
          : `<c r="${at}" s="${Array.isArray(value) ? 1 : 0}"><v>${value}</v></c>`;
  const row = (cells, index) =>
    `<row r="${index + firstRow}">${cells.map((value, column) => cell(value, 'ABC'[column] + (index + firstRow))).join('')}</row>`;
  const names = Object.keys(sheets);
  const files = {
    'xl/workbook.xml': `<workbook xmlns="${main}" xmlns:r="${relation}"><workbookPr date1904="${Number(date1904)}"/><sheets>${names.map((name, i) => `<sheet name="${name}" sheetId="${i + 1}" r:id="r${i}"/>`).join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${names.map((_, i) => `<Relationship Id="r${i}" Type="${relation}/worksheet" Target="worksheets/sheet${i}.xml"/>`).join('')}<Relationship Id="s" Type="${relation}/styles" Target="styles.xml"/></Relationships>`,
    'xl/styles.xml': `<styleSheet xmlns="${main}"><numFmts><numFmt numFmtId="164" formatCode="&quot;&lt;&quot;0.000"/></numFmts><cellXfs><xf numFmtId="0"/><xf numFmtId="22"/><xf numFmtId="164"/><xf numFmtId="9"/></cellXfs></styleSheet>`,
    ...Object.fromEntries(
      names.map((name, i) => [
        `xl/worksheets/sheet${i}.xml`,
        `<worksheet xmlns="${main}"><sheetData>${sheets[name].map(row).join('')}</sheetData></worksheet>`,
      ]),
    ),
  };
  return zipSync(Object.fromEntries(Object.entries(files).map(([path, xml]) => [path, strToU8(xml)])));
}

describe('one table, however it was saved', () => {
  const header = ['Date', 'Débit (m³/s)'];
  const serials = (zero) => [header, [[zero], 1234.5], [[zero + 1], -50], [[zero + 2], 0.5]];
  it.each([
    ['a byte-order mark and CRLF', `\uFEFF${PLAIN.replaceAll('\n', '\r\n')}\r\n`],
    ['UTF-16', Buffer.from(`\uFEFF${PLAIN.replaceAll(',', '\t')}`, 'utf16le')],
    ['big-endian UTF-16 with no mark', Buffer.from(PLAIN, 'utf16le').swap16()],
    ['a Windows code page', Buffer.from(PLAIN, 'latin1')],
    ['semicolons and decimal commas', 'Date;Débit (m³/s)\n12.01.2024;1.234,5\n13.01.2024;-50\n14.01.2024;0,5'],
    ['thousands commas', PLAIN.replace('1234.5', '"1,234.5"')],
    ['thousands spaces and a true minus', PLAIN.replace('1234.5', '1\u202f234.5').replace('-50', '−50')],
    ['full-width digits', PLAIN.replace('0.5', '０．５')],
    [
      'titles, blank rows and a total',
      `Mill Creek, 2024\nSerial,12345\n\n${PLAIN.replace('\n', '\n,\n')}\n\nTotal,1185`,
    ],
    ['a row of units', PLAIN.replace(' (m³/s)', '\nyyyy-mm-dd,M3/S')],
    ['a commented header', `# from the gauge\n# ${PLAIN}`],
    ['a declared separator', `sep=|\n${PLAIN.replaceAll(',', '|')}`],
    ['spaces', PLAIN.replaceAll(',', '   ')],
    ['rows out of order', lines(header, '2024-01-14,0.5', '2024-01-12,1234.5', '2024-01-13,-50')],
    ['month names', lines(header, '"Jan 12, 2024",1234.5', '13-JAN-24,-50', 'Sunday 14th January 2024,0.5')],
    ['the month first', lines(header, '1/12/2024,1234.5', '1/13/2024,-50', '1/14/2024,0.5')],
    ['two-digit years', lines(header, '12/01/24,1234.5', '13/01/24,-50', '14/01/24,0.5')],
    ['compact dates', lines(header, '20240112,1234.5', '20240113,-50', '20240114,0.5')],
    ['serial dates', lines(header, '45303,1234.5', '45304,-50', '45305,0.5')],
    ['year, month and day', lines('YEAR,MONTH,DAY,Débit [m3/s]', '2024,1,12,1234.5', '2024,1,13,-50', '2024,1,14,0.5')],
    ['a workbook', workbook({ Notes: [['By the bridge']], Data: serials(45303) })],
    ['a workbook of 1904 dates', workbook({ Data: serials(45303 - 1462) }, { date1904: true })],
  ])('%s', async (_, content) => expect(await summaries(content)).toEqual([ANSWER]));

  it('reads the times and numbers of a workbook as they are typed', async () => {
    const rows = [
      ['Date', 'Time', 'Stage (m)'],
      [[45303], [0.34375], 1.234],
      [[45303], [0.75], 2.345],
    ];
    expect(await firstOf(workbook({ Data: rows }))).toMatchObject({
      max: 2.345,
      first: '2024-01-12T08:15:00',
      last: '2024-01-12T18:00:00',
    });
  });

  it.each([
    [
      'a workbook of 1904 dates',
      workbook(
        {
          Data: [
            ['Date', 'Time', 'Q'],
            [[43841], [0.34375], 1],
          ],
        },
        { date1904: true },
      ),
    ],
    ['serial numbers in text', 'Date,Time,Q\n45303,0.34375,1\n45303,0.75,2'],
  ])('joins the time of day to the date in %s', async (_, content) =>
    expect(await summaries(content)).toMatchObject([{ name: 'Q', first: '2024-01-12T08:15:00' }]),
  );

  it('takes a number that its format shows with "<" as censored', async () => {
    const rows = [
      ['Date', 'Lead (ug/L)'],
      [[45303], { limit: 0.125 }],
      [[45304], 2],
    ];
    const [{ values, statuses }] = (await read(workbook({ Data: rows }))).series;
    expect([[...values], [...statuses]]).toEqual([
      [0.125, 2],
      [1, 0],
    ]);
  });

  it('takes a percentage as it is shown', async () => {
    const rows = [
      ['Date', 'Saturation (%)'],
      [[45303], { percent: 0.95 }],
      [[45304], { percent: 1.07 }],
    ];
    expect([...(await read(workbook({ Data: rows }))).series[0].values]).toEqual([95, 107]);
  });

  it('says when the last row looks cut off', async () => {
    const whole = 'Date,Q,T\n2024-01-12,100,5\n2024-01-13,120,';
    expect((await read(whole)).notes).toEqual([]);
    expect((await read(whole.slice(0, -2))).notes.join()).toMatch(/cut off.*line 3/);
  });

  it('asks which sheet', async () => {
    const book = workbook({ A: serials(45303), B: serials(45304) });
    await expect(read(book)).rejects.toThrow(/--sheet with A .* or B/);
    expect((await firstOf(book, { sheet: 'B' })).first).toBe('2024-01-13');
  });

  it('refuses a workbook that is damaged or vast', async () => {
    await expect(read(workbook({ A: serials(45303) }).subarray(0, 300))).rejects.toThrow(/damaged/);
    await expect(read(workbook({ A: serials(45303) }, { firstRow: 900_000_000 }))).rejects.toThrow(
      /rows, and the limit/,
    );
  });
});

it.each([
  ['FLOW (CFS)', 'FLOW', 'cfs'],
  ['flow_m3_s', 'flow', 'm3/s'],
  ['ec_upstream_mS_cm', 'ec_upstream', 'mS/cm'],
  ['Temp, °C (LGR S/N: 1, SEN S/N: 1)', 'Temp', 'degC'],
  ['temp_f', 'temp', 'degF'],
  ['temp_min', 'temp_min', ''],
  ['38 m', '38 m', ''],
  ['Flow (Ml/d)', 'Flow', 'ML/d'],
  ['flow (ml/day)', 'flow', 'ML/d'],
  ['Dose (mL/d)', 'Dose', 'mL/d'],
  ['Q in l/s', 'Q', 'L/s'],
  ['Oxygen (surface)', 'Oxygen (surface)', ''],
  ['E. coli (cfu/100 ml)', 'E. coli', 'CFU/100mL'],
  ['Nitrate (mg/l as NO3)', 'Nitrate', 'mg/L', 'NO3'],
  ['Nitrate (mg/l asNO3)', 'Nitrate', 'mg/L', 'NO3'],
  ['Nitrate as NO₃ [MG/L]', 'Nitrate', 'mg/L', 'NO3'],
  ['Ammonium (mg N/L)', 'Ammonium', 'mg/L', 'N'],
  ['As (µg/L)', 'As', 'ug/L'],
])('takes apart the title %s', (title, name, unit, basis?) =>
  expect(parseHeading(title)).toEqual({ name, unit, basis }),
);

describe('what can be read two ways is asked', () => {
  it.each([
    [
      'Date,Q\n01/02/2024,1\n02/02/2024,2',
      /line 2.*--date-order with dmy \(1 February 2024\) or mdy \(2 January 2024\)/,
      { dateOrder: 'mdy' },
      { first: '2024-01-02' },
    ],
    [
      'Date\tQ\n2024-01-02\t1,234',
      /line 2.*--decimal with point \(1234\) or comma \(1.234\)/,
      { decimal: 'comma' },
      { max: 1.234 },
    ],
    ['Date;Q\n2024-01-02;1.234', /--decimal/, { decimal: 'comma' }, { max: 1234 }],
    [
      Buffer.from('Date,\xd0\xe0\xf1\xf5\xee\xe4\n2024-01-02,1', 'latin1'),
      /line 1.*--encoding.*Расход/,
      { encoding: 'windows-1251' },
      { name: 'Расход' },
    ],
    [
      'Time (GMT 04:00),Q\n2024-01-02 08:00,1',
      /--time-zone/,
      { timeZone: '-04:00' },
      { first: '2024-01-02T08:00:00-04:00' },
    ],
    ['Time,Q\n0,1\n2,3', /--time-unit/, { timeUnit: 'h' }, { last: 'PT7200S' }],
    [
      'Time,Q\n2024-01-02 08:00 IST,1',
      /--time-zone with \+05:30/,
      { timeZone: '+05:30' },
      { first: '2024-01-02T08:00:00+05:30' },
    ],
    [
      'Date,Q\n2024-01-02,1\n2024-02-30,2\n2024-03-01,1O\n2024-03-02,3,5',
      /line 3: "2024-02-30".*Line 4: "1O".*Line 5: The row has 3 cells.*--bad-rows/,
      { badRows: 'skip' },
      { count: 1, missing: 1 },
    ],
  ])('%s', async (content, message, options, expected) => {
    await expect(read(content)).rejects.toThrow(message);
    expect(await firstOf(content, options)).toMatchObject(expected);
  });
});

it.each([
  ['', /empty/],
  ['Date,Q,\n2024-01-02,1,5', /line 2: The row has 3 cells/],
  ['Date,Q\n2024-01-02,1\nsoon,2', /line 3: "soon"/],
  ['Date,Q\n', /line 1: No rows of numbers/],
  ['Date,Q\n13/01/2024,1\n01/14/2024,2', /line 3.*cannot have the day first/],
  ['Date,Q,Note\n2024-01-02,1,"open\n2024-01-03,2,x\n', /line 2: A double quote/],
  ['Date,Q,Note\n2024-01-02,1,"two\nlines"\n2024-01-03,1..2,x\n2024-01-04,1,x', /line 4: "1..2"/],
  [new Uint8Array([0x89, 0x50, 0, 0, 1]), /not a text file/],
  [`Date,Q${'\n'.repeat(1_100_000)}`, /1,100,000 rows/],
])('names the place and the cause of fault %#', async (content, message) =>
  expect(read(content)).rejects.toThrow(message),
);
