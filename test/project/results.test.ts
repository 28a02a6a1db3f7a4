import Sqlite from 'better-sqlite3';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { migrate } from '../../src-main/project/migrations.ts';
import { ResultReader } from '../../src-main/project/result-reader.ts';
import { ResultWriter } from '../../src-main/project/result-writer.ts';

/** Every value says where it belongs, and is exact in single precision. */
const code = (variable, frame, column) => variable * 1e6 + frame * 1e4 + column;
const upTo = (length) => Array.from({ length }, (_, index) => index);

function stored({ frameCount, fieldStride, cellCount, batch }) {
  const layout = { variables: [{}, {}], stations: ['a', 'b', 'c'], cellCount, frameCount, fieldStride };
  Object.assign(layout, { outputEvery: 10, duration: 10 * frameCount - 13 });
  const hasFields = (index) => index % fieldStride === 0 || index === frameCount - 1;
  const frames = upTo(frameCount).map((index) => ({
    index,
    stations: Float64Array.from(upTo(6), (at) => code(Math.floor(at / 3), index, at % 3)),
    ...(hasFields(index) && {
      fields: [0, 1].map((v) => Float32Array.from(upTo(cellCount), (c) => code(v, index, c))),
    }),
  }));
  const database = new Sqlite(':memory:');
  migrate(database);
  const writer = new ResultWriter(database, 'run', layout);
  for (let first = 0; first < frameCount; first += batch) writer.add(frames.slice(first, first + batch));
  writer.finish();
  return { database, layout, frames, withFields: upTo(frameCount).filter(hasFields) };
}

it('reads back any slice, however the frames were batched and however many have arrived', () => {
  const shape = fc.record({
    frameCount: fc.integer({ min: 2, max: 14 }),
    fieldStride: fc.integer({ min: 1, max: 5 }),
    cellCount: fc.constantFrom(1, 1024, 1025, 2500),
    batch: fc.integer({ min: 1, max: 6 }),
  });
  fc.assert(
    fc.property(shape, fc.nat(), fc.nat(20), (sizes, pick, wanted) => {
      const { database, layout, frames, withFields } = stored(sizes);
      const count = 1 + (pick % sizes.frameCount);
      const reader = new ResultReader(database, 'run', layout, count);
      const arrived = withFields.filter((frame) => frame < count);
      const cell = sizes.cellCount - 1;
      const timeOf = (frame) => Math.min(10 * frame, layout.duration);

      const series = upTo(count).map((frame) => code(1, frame, 2));
      expect([...reader.stations(1, [2], 1).values[0]]).toEqual(series.slice(1));
      expect([...reader.replay()].map(({ stations }) => stations[5])).toEqual(series);
      const frame = arrived.findLast((each) => each <= wanted);
      expect(reader.field(1, wanted)).toEqual({ frame, time: timeOf(frame), values: frames[frame].fields[1] });
      expect([...reader.cells(1, [cell, 0]).values]).toEqual(arrived.flatMap((f) => [code(1, f, cell), code(1, f, 0)]));
      const { times } = reader.cells(0, [0], 3);
      expect(times.length).toBeLessThanOrEqual(3);
      expect([times[0], times.at(-1)]).toEqual([0, timeOf(arrived.at(-1))]);
      expect(reader.least(1)[cell]).toBe(code(1, 0, cell));
      expect(reader.greatest(1)[cell]).toBe(code(1, sizes.frameCount - 1, cell));
    }),
    { seed: 2, numRuns: 60 },
  );
});

it('refuses a missing chunk or an index out of range, and never reads it as zero', () => {
  const { database, layout } = stored({ frameCount: 6, fieldStride: 1, cellCount: 4, batch: 2 });
  const reader = new ResultReader(database, 'run', layout, 6);
  expect(() => reader.cells(0, [4])).toThrow('there is no 4');
  expect(() => reader.stations(2)).toThrow('there is no 2');
  database.exec('DELETE FROM chunks WHERE first_row = 2');
  expect(() => reader.stations(0)).toThrow('missing or damaged');
});
