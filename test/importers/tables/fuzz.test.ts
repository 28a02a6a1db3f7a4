import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Refusal } from '../../../shared/problems.ts';
import { summarise } from '../../../shared/series/table.ts';
import { bytesOf, read } from './read.ts';

const SAMPLES = [
  'Title\nDate;Time;Q (m³/s);Site\n13.01.2024;08:15;1.234,5;A\n14.01.2024;09:15;<0,5;B\n',
  '#  01  00060  Discharge, cubic feet per second\nsite_no\tdatetime\ttz_cd\t01_00060\t01_00060_cd\n5s\t20d\t6s\t14n\t10s\n01\t2023-11-05 01:30\tEDT\tIce\tP\n',
  'ActivityStartDate,CharacteristicName,ResultMeasureValue,ResultDetectionConditionText\n2023-06-01,"Lead, total",,Not Detected\n',
  'Year,Month,Day,Hour,Q\n2024,1,2,3,4\n2024,1,2,4,5\n',
  'Time (sec),DO\n1576250220,+9.6\n1576252020,+9.7\n',
];
const PIECES = [...'",;\t\n #<:-/.0', '', '1e30', '99999999999', '__proto__', 'constructor', 'EST', 'é', '\0', '('];

it('a damaged file is read or refused, and never crashes the reader', async () => {
  const edit = fc.tuple(fc.nat(), fc.nat(12), fc.constantFrom(...PIECES));
  const damaged = fc
    .tuple(fc.constantFrom(...SAMPLES), fc.array(edit, { maxLength: 5 }))
    .map(([sample, edits]) =>
      edits.reduce(
        (text, [at, cut, piece]) =>
          text.slice(0, at % (text.length + 1)) + piece + text.slice((at % (text.length + 1)) + cut),
        sample,
      ),
    );
  const options = fc.record(
    {
      badRows: fc.constant('skip'),
      timeZone: fc.constant('Europe/London'),
      timeUnit: fc.constantFrom('d', 'unix', 'excel'),
    },
    { requiredKeys: [] },
  );
  const property = fc.asyncProperty(
    fc.oneof({ arbitrary: damaged.map(bytesOf), weight: 9 }, fc.uint8Array()),
    options,
    async (bytes, given) => {
      const table = await read(bytes, given).catch((error) => expect(error).toBeInstanceOf(Refusal) && undefined);
      for (const series of table?.series ?? []) {
        expect(series.times.every(Number.isFinite)).toBe(true);
        expect(summarise(series).mean).not.toBeNaN();
      }
    },
  );
  await fc.assert(property, { seed: 5, numRuns: 600 });
});

it('a series written in any locale is read exactly, or asked about', async () => {
  const rows = fc.uniqueArray(
    fc.tuple(fc.integer({ min: 0, max: 20_000_000 }), fc.integer({ min: -90_000, max: 9e8 })),
    { minLength: 1, selector: ([minute]) => minute },
  );
  const locales = {
    'en-US': ',',
    'en-GB': '\t',
    'de-DE': ';',
    'fr-FR': ';',
    'de-CH': ';',
    'en-IN': ',',
    'sv-SE': '\t',
    'ja-JP': ',',
  };
  const formats = Object.entries(locales).map(([locale, delimiter]) => ({
    delimiter,
    date: new Intl.DateTimeFormat(locale, {
      timeZone: 'UTC',
      year: 'numeric',
      month: 'numeric',
      day: 'numeric',
      hour: 'numeric',
      minute: 'numeric',
    }),
    number: new Intl.NumberFormat(locale),
  }));
  let readings = 0;
  const property = fc.asyncProperty(rows, fc.constantFrom(...formats), async (pairs, { delimiter, date, number }) => {
    const body = pairs.map(
      ([minute, thousandths]) => `"${date.format(minute * 60_000)}"${delimiter}"${number.format(thousandths / 1000)}"`,
    );
    const table = await read([`Date${delimiter}Flow`, ...body].join('\n')).catch((error) => {
      expect(['dateOrder', 'decimal']).toContain(error.question?.option);
    });
    if (!table) return;
    readings++;
    const sorted = pairs.toSorted(([a], [b]) => a - b);
    expect([...table.series[0].times]).toEqual(sorted.map(([minute]) => minute * 60));
    expect([...table.series[0].values]).toEqual(sorted.map(([, thousandths]) => thousandths / 1000));
  });
  await fc.assert(property, { seed: 5, numRuns: 400 });
  expect(readings).toBeGreaterThan(300);
});
