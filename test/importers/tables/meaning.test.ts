import { describe, expect, it } from 'vitest';
import { firstOf, lines, read, summaries } from './read.ts';

const daily = (title, ...cells) => lines(`Date,${title}`, ...cells.map((cell, day) => `2024-01-${10 + day},${cell}`));
const instants = ({ times, offsets }) =>
  Array.from(times, (time, row) => new Date((time - offsets[row]) * 1000).toISOString().slice(11, 16));

describe('values', () => {
  it('counts gaps, and keeps a negative flow', async () => {
    const file = daily('Flow (cfs)', 'Ice', 10, 'EQP', '', -999999, -50, 'NaN', '#N/A');
    expect(await firstOf(file)).toMatchObject({ count: 2, missing: 6, min: -50, mean: -20, first: '2024-01-11' });
    expect((await read(file)).notes).toContain('Counted -999999 as a gap (line 6).');
  });

  it('takes -999 for a gap, but not among tidal flows', async () => {
    expect(await firstOf(daily('Q', 5, -999))).toMatchObject({ count: 1, missing: 1 });
    expect(await firstOf(daily('Q', 800, -700, -999))).toMatchObject({ count: 3, min: -999 });
  });

  it('keeps censored values out of the statistics, with their limits', async () => {
    const file = daily('Cd (ug/L)', '<0.1', 'Not Detected', 2, '> 2419', 'ND');
    expect(await firstOf(file)).toMatchObject({ count: 1, censored: 4, missing: 0, min: 2, max: 2 });
    const [{ values, statuses }] = (await read(file)).series;
    expect([[...values], [...statuses]]).toEqual([
      [0.1, NaN, 2, 2419, NaN],
      [1, 1, 0, 2, 1],
    ]);
  });

  it.each([
    ['detect_flag', 'N', 'Y'],
    ['Detected', 'FALSE', 'TRUE'],
    ['Detection condition', 'Not Detected', ''],
    ['Non-detect', 'Yes', 'No'],
    ['Below detection', 'Y', 'N'],
    ['Censored', '1', '0'],
  ])('reads non-detects from a column titled %s', async (title, missed, found) =>
    expect(await summaries(daily(`Lead (ug/L),${title}`, `0.5,${missed}`, `4,${found}`, `0,${missed}`))).toMatchObject([
      { count: 1, censored: 2, mean: 4 },
    ]),
  );

  it("reads non-detects from the portal's qualifiers", async () => {
    const results = ['0.05,U', '0.05,H;U', '2,J', '4,<2B'].map((result, day) => `2024-01-1${day},Lead,${result}`);
    const file = lines('ActivityStartDate,CharacteristicName,ResultMeasureValue,MeasureQualifierCode', ...results);
    expect(await firstOf(file)).toMatchObject({ count: 2, censored: 2, mean: 3 });
  });

  it('reads "<" from a column of its own, on either side', async () => {
    const after = await summaries(daily('A,A flag,B,B flag', '1,<,2,', '3,,4,'));
    const before = await summaries(daily('Remark A,A,Remark B,B', '<,1,,2', ',3,,4'));
    for (const series of [after, before]) expect(series.map(({ censored }) => censored)).toEqual([1, 0]);
  });

  it('splits a table of one result to a row by site, parameter and unit', async () => {
    const rows = ['A,BOD,3,mg/L', 'B,BOD,4,mg/L', 'A,bod,5,MG/L', 'A,BOD,6000,ug/L', 'A,BOD,,'];
    const series = await summaries(daily('Site,Parameter,Result,Units', ...rows));
    expect(series.filter(({ count }) => count).map(({ name, mean }) => [name, mean])).toEqual([
      ['BOD at A (mg/L)', 4],
      ['BOD at A (ug/L)', 6000],
      ['BOD at B', 4],
    ]);
  });
});

describe('times', () => {
  const night = (...times) => lines('Time,Q', ...times.map((time, row) => `2023-11-05 ${time},${row}`));

  it('tells 01:30 EDT from 01:30 EST', async () => {
    const [series] = (await read(night('01:30 EST', '01:30 EDT', '01:45 EDT'))).series;
    expect([instants(series), [...series.values]]).toEqual([
      ['05:30', '05:45', '06:30'],
      [1, 2, 0],
    ]);
  });

  it('follows a clock through the repeated hour by the order of the rows, either way up', async () => {
    const times = ['00:30', '01:00', '01:30', '01:00', '01:30', '02:00'];
    for (const rows of [times, times.toReversed()]) {
      const [series] = (await read(night(...rows), { timeZone: 'America/New_York' })).series;
      expect(instants(series)).toEqual(['04:30', '05:00', '05:30', '06:00', '06:30', '07:00']);
      expect([...series.values]).toEqual(rows === times ? [0, 1, 2, 3, 4, 5] : [5, 4, 3, 2, 1, 0]);
    }
  });

  it('asks about a lone time in that hour, and refuses one that was skipped', async () => {
    const timeZone = 'America/New_York';
    await expect(read(night('01:30'), { timeZone })).rejects.toThrow(/--repeated-hour/);
    expect((await firstOf(night('01:30'), { timeZone, repeatedHour: 'later' })).first).toBe(
      '2023-11-05T01:30:00-05:00',
    );
    await expect(read('Time,Q\n2023-03-12 02:30,1', { timeZone })).rejects.toThrow(/line 2: The clocks skipped/);
  });

  it.each([
    ['"Date Time, GMT-04:00",Q\n11/13/17 12:04:05 AM,1', '2017-11-13T00:04:05-04:00'],
    ['Date,Time,Q\n2024-01-31,24:00,1', '2024-02-01T00:00:00'],
    ['Date,Time,Q\n2024-01-31,930,1', '2024-01-31T09:30:00'],
    ['Date,Hour,Q\n2024-01-31,9,1', '2024-01-31T09:00:00'],
    ['Date,Time (UTC),Q\n45322,3:00 pm,1', '2024-01-31T15:00:00Z'],
    ['Date,Q\n45322.0104166667,1', '2024-01-31T00:15:00'],
    ['Time,Q\n20240131T093000Z,1', '2024-01-31T09:30:00Z'],
    ['Time,Q\n2024-01-31T09:30:00.250+0530,1', '2024-01-31T09:30:00.250+05:30'],
    ['日時,Q\n2024年1月31日 9:30 JST,1', '2024-01-31T09:30:00+09:00'],
    ['7392-1\nOS REV: 1.11\nTime (sec),  DO (mg/l)\n1576250220, +9.654', '2019-12-13T15:17:00Z'],
    ['Date (dd/mm/yyyy),Q\n01/02/2024,1', '2024-02-01'],
    ['Month,Q\nJan 2024,1\nFeb 2024,2', '2024-02-01'],
    ['Date,Q\n2024-01-02,Ice', null],
    ['Time,Q\n23:30,1\n00:30,2', 'PT88200S'],
    ['t (min),Q\n0,1\n1.5,2', 'PT90S'],
    ['2024-01-30\t1\n2024-01-31\t2', '2024-01-31'],
  ])('%j ends at %s', async (file, last) =>
    expect((await summaries(file)).map((series) => series.last)).toEqual([last]),
  );
});

describe('agencies', () => {
  const block = (site, column, ...rows) =>
    lines(
      `#    ${column.slice(0, 2)}   00060     Discharge, cubic feet per second`,
      `agency_cd\tsite_no\tdatetime\ttz_cd\t${column}\t${column}_cd`,
      '5s\t15s\t20d\t6s\t14n\t10s',
      ...rows.map((row) => `USGS\t${site}\t${row}`),
    );

  it('reads each site of an RDB file', async () => {
    const file = lines(
      block('0101', '01_00060', '2023-01-05 01:30\tCST\t1.234\tP', '2023-01-05 01:45\tCST\tSsn\tP'),
      block('0202', '07_00060', '2023-01-05 01:30\tEST\t-999\tP', '2023-01-05 01:45\tEST\t3\tA:<'),
    );
    expect(await summaries(file)).toMatchObject([
      {
        name: 'Discharge (00060) at 0101',
        unit: 'ft3/s',
        count: 1,
        missing: 1,
        max: 1.234,
        first: '2023-01-05T01:30:00-06:00',
      },
      { name: 'Discharge (00060) at 0202', count: 1, censored: 1, max: -999 },
    ]);
  });

  it.each([
    'ActivityTypeCode,ActivityStartDate,ActivityStartTime.Time,ActivityStartTime.TimeZoneCode,CharacteristicName,ResultDetectionConditionText,ResultMeasureValue,ResultMeasure.MeasureUnitCode,DetectionQuantitationLimitMeasure.MeasureValue,DetectionQuantitationLimitMeasure.MeasureUnitCode',
    'Activity_TypeCode,Activity_StartDate,Activity_StartTime,Activity_StartTimeZone,Result_Characteristic,Result_ResultDetectionCondition,Result_Measure,Result_MeasureUnit,DetectionLimit_MeasureA,DetectionLimit_MeasureUnitA',
  ])('reads portal layout %#', async (header) => {
    const sample = (day, rest, kind = 'Sample-Routine') => `${kind},2023-06-0${day},9:25:00,CDT,Nitrate,${rest}`;
    const { series, notes } = await read(
      lines(
        header,
        sample(1, ',12,mg/l as NO3,,'),
        sample(2, 'Not Detected,0,,0.2,mg/l as NO3'),
        sample(3, ',,,0.2,mg/l as NO3'),
        sample(4, ',2.7,mg/l as N,,'),
        sample(5, ',9,mg/l as N,,', 'Quality Control Sample-Field Blank'),
      ),
    );
    expect(series.map(({ name, values, statuses }) => [name, [...values], [...statuses]])).toEqual([
      ['Nitrate as NO3', [12, 0.2, NaN], [0, 1, 3]],
      ['Nitrate as N', [2.7], [0]],
    ]);

    expect(notes.join(' ')).toMatch(/quality-control sample \(line 6\).*as NO3, not as N/);
  });
});
