import { setImmediate } from 'node:timers/promises';
import { stillWater } from '../support/still-water.ts';

export const FRAMES = 400;
const BATCH = 50;

/** Every edit has a number and its own rate of decay, so that results show which one they came from. */
export const edition = (number) =>
  stillWater({
    description: String(number),
    rate: 1e-3 + 1e-6 * number,
    time: { duration: FRAMES - 1, outputEvery: 1 },
  });

export const editionOf = (document) => Number(document.description);

export const exactValue = (document, time) => 8 * Math.exp(-document.processes[0].rate * time);

/**
 * Stands in for the pool, and sends the exact answer in the shape of an `earlier` run. The solver's thread touches no
 * file, and starting it takes longer than all the rest of a life.
 */
export const exactPool = (earlier) => ({
  async run({ document }, listener) {
    const { layout, summary } = await earlier();
    const frame = (index) => ({
      index,
      time: index,
      stations: new Float64Array(layout.variables.length).fill(exactValue(document, index)),
      fields: layout.variables.map(() => new Float32Array(layout.cellCount).fill(exactValue(document, index))),
    });
    listener.begin(layout);
    for (let first = 0; first < FRAMES; first += BATCH) {
      await setImmediate();
      listener.batch(
        Array.from({ length: BATCH }, (_, row) => frame(first + row)),
        first / FRAMES,
      );
    }
    summary.constituents.dye.min = exactValue(document, FRAMES - 1);
    return summary;
  },
});
