import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import Papa from 'papaparse';
import { expect, it } from 'vitest';
import { textCell } from '../../src-main/reports/csv.ts';
import { profileTable } from '../../src-main/reports/profile-table.ts';
import { ResultFolder } from '../../src-main/reports/result-folder.ts';
import { stationTable } from '../../src-main/reports/station-table.ts';
import { scratchFolder } from '../support/scratch.ts';

const dye = { id: 'dye', kind: 'constituent', unit: 'mg/L' };
const flow = { id: 'flow', kind: 'water', unit: 'm3/s' };

it('keeps names as text, and negative numbers as numbers', () => {
  const table = stationTable({ variables: [dye, flow], stations: ['=A1+1', '-5', '@a,"b"'] }, 'water');
  expect(table.header + table.rows({ time: 3 * 0.1, stations: [0, 0, 0, -1 / 3, 2e-9, NaN] })).toBe(
    'station,variable,time_s,value,unit\n' +
      "'=A1+1,flow,0.3,-0.3333333333333333,m3/s\n" +
      '-5,flow,0.3,2e-9,m3/s\n' +
      '"\'@a,""b""",flow,0.3,,m3/s\n',
  );
});

it('writes any name so that another CSV reader gets it back', () => {
  const name = fc.string({ unit: fc.constantFrom(...'a1,;"\r\n\t =-多') }).map((text) => `a${text}`);
  fc.assert(
    fc.property(fc.array(name, { minLength: 1 }), (names) => {
      expect(Papa.parse(names.map(textCell).join(','), { delimiter: ',', newline: '\n' }).data).toEqual([names]);
    }),
    { seed: 4 },
  );
});

it.each([
  ['2024-02-28', '2024-02-29T01:00:00'],
  ['2024-03-09T23:30', '2024-03-11T00:30:00'],
  ['2024-12-31T08:15:00-07:00', '2025-01-01T09:15:00-07:00'],
  ['2024-06-30T08:15:00.5Z', '2024-07-01T09:15:00.500Z'],
])('dates 25 hours after %s', (start, expected) => {
  const table = stationTable({ variables: [dye], stations: ['a'], start }, 'constituent');
  expect(table.rows({ time: 90_000, stations: [1] })).toBe(`a,dye,90000,1,mg/L,${expected}\n`);
});

it('places every cell of water in the profile', () => {
  const reaches = [{ id: 'b', firstCell: 0, cellCount: 2, edges: [0, 10, 40] }];
  const geometries = [
    { kind: 'basin', part: 'lake', firstCell: 0, cellCount: 4, origin: [100, -20], cellSize: 10, columns: 2 },
    { kind: 'river', part: 'outlet', firstCell: 4, cellCount: 2, reaches },
    { kind: 'radial', part: 'disc', firstCell: 6, cellCount: 1, innerRadius: 0.1, radius: 0.2 },
  ];
  const pieces = profileTable({ geometries, variables: [dye] }, [Float32Array.of(0.1, NaN, 3, NaN, 5, 6, 7)]);
  expect([...pieces].join('').split('\n')).toEqual([
    'part,x_m,y_m,reach,at_m,r_m,dye (mg/L)',
    'lake,105,-15,,,,0.1',
    'lake,105,-5,,,,3',
    'outlet,,,b,5,,5',
    'outlet,,,b,25,,6',
    'disc,,,,,0.15,7',
    '',
  ]);
});

it('replaces the results of an earlier run wholly or not at all', async () => {
  const path = scratchFolder();
  for (const name of ['hydraulics.csv', 'notes.txt', 'stations.csv']) writeFileSync(join(path, name), 'earlier');
  const begun = () => {
    const folder = new ResultFolder(path);
    folder.begin({ variables: [dye], stations: ['a'] });
    folder.add([{ time: 0, stations: [1] }]);
    return folder;
  };
  begun().abandon();
  expect(readdirSync(path).map((name) => readFileSync(join(path, name), 'utf8'))).toEqual(Array(3).fill('earlier'));
  await begun().finish({}, '1.0.0');
  expect(readdirSync(path).sort()).toEqual(['notes.txt', 'stations.csv', 'summary.json']);
});
