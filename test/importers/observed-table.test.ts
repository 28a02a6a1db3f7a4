import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { requireScenario } from '../../shared/scenario/validate.ts';
import { readObservedFile, withObservedTables } from '../../src-main/importers/observed-table.ts';
import { river } from '../models/river/run-river.ts';
import { scratchFolder } from '../support/scratch.ts';

const at = (...ids) => ({ stations: ids.map((id) => ({ id, reach: 'main', at: 100 })) });

async function observed(text, more, options = {}) {
  const path = join(scratchFolder(), 'seen.csv');
  writeFileSync(path, text);
  const { document, notes } = withObservedTables(river(more), [await readObservedFile(path, options)], options);
  const series = requireScenario(document).observations.map(
    ({ station, variable, samples }) =>
      `${station} ${variable.id}: ${samples.map(({ time, value, censored }) => `${time} ${censored ? '<' : ''}${value}`).join(', ')}`,
  );
  return { series, notes };
}

it('keeps the ids of stations.csv exactly, and counts by time_s where it has dates too', async () => {
  const text =
    "station,constituent,time_s,value,unit,date_time\na,dye,60,1,g/L,2024-01-01T00:01\nA,dye,60,<2,,x\n'=b,dye,0,3,mg/L,x\nc,dye,0,4,mg/L,x";
  const { series, notes } = await observed(text, at('a', 'A', '=b'));
  expect(series.sort()).toEqual(['=b dye: 0 3', 'A dye: 60 <2', 'a dye: 60 1000']);
  expect(notes).toContainEqual(expect.stringMatching(/Left out the series "dye at c". There is no station "c"/));
});

it('passes over a row of units, and matches names however their case and accents were typed', async () => {
  const text = 'station,constituent,time_s,value\n,,s,\nBru\u0308cke,DYE,0,1\nBru\u0308cke,dye,60,2';
  expect((await observed(text, at('Brücke'))).series).toEqual(['Brücke dye: 0 1', 'Brücke dye: 60 2']);
});

it('finds stations and constituents among the words of other tables', async () => {
  const wide = 'Time (min),Dye at Old Mill (ug/L),Dye at Mill (mg/L)\n1,500,2\n2,250,1';
  expect((await observed(wide, at('mill', 'old mill'))).series).toEqual([
    'old mill dye: 60 0.5, 120 0.25',
    'mill dye: 60 2, 120 1',
  ]);
  expect((await observed('Time (s),Mill (mg/L),Weir (ug/L)\n0,1,2', at('mill', 'weir'))).series).toEqual([
    'mill dye: 0 1',
    'weir dye: 0 0.002',
  ]);
  const long = 'station_m,time_h,rhodamine_mg_L\n38,8.5,1\n105,9,2';
  expect((await observed(long, at('38 m', '105 m'), { start: '8 h' })).series).toEqual([
    '38 m dye: 1800 1',
    '105 m dye: 3600 2',
  ]);
});

it('asks where it cannot tell, and takes the answer', async () => {
  const text = 'Time (s),Up (mg/L),Down (mg/L)\n0,1,2\n60,3,4';
  await expect(observed(text, at('bridge'))).rejects.toThrow(/no constituent "Up".*--as "1=stations.bridge.dye"/s);
  expect((await observed(text, at('bridge'), { as: ['Down=stations.bridge.dye'] })).series).toEqual([
    'bridge dye: 0 2, 60 4',
  ]);
  await expect(observed('Date,dye (mg/L)\n2024-05-01 10:00,1', at('bridge'))).rejects.toThrow(/no time.start/);
  await expect(observed('station,constituent,time_s,value\nbridge,dye,5,oops', at('bridge'))).rejects.toThrow(
    /line 2.*"oops" is not a number/,
  );
  await expect(observed('station,constituent,time_s,value\nbridge,salt,5,1', at('bridge'))).rejects.toThrow(
    /no constituent "salt"/,
  );
});
