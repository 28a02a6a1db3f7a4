import { expect, it } from 'vitest';
import { requireScenario } from '../../../shared/scenario/validate.ts';
import { HELPED, POSTED } from '../../../src-main/models/basin/kernels/crew.ts';
import { simulate } from '../../../src-main/models/simulate.ts';
import { HelperThreads } from '../../../src-main/workers/helper-threads.ts';
import { basin, formula, grid, OPEN } from './run-basin.ts';

const lake = requireScenario(
  basin({
    time: { duration: 20000, outputEvery: 5000 },
    grid: grid(141, 121, 10, [-700, -600]),
    depth: formula('3*(1-(x/760)^2-(y/600)^2)*((x-200)^2+y^2>90^2)'),
    flow: { type: 'computed', wind: { speed: 7, from: formula('240+t/500') } },
    dispersion: 0.1,
    edges: { east: { ...OPEN, concentrations: { dye: 2 } } },
    constituents: ['dye', 'salt'].map((id, k) => ({ id, unit: 'mg/L', initial: formula(`1+sin(${k + 1}*x*y/30000)`) })),
    inflows: [{ id: 'stream', x: -605, y: 5, flow: 1, concentrations: { dye: 10 } }],
    stations: [{ id: 'middle', x: 0, y: 0 }],
  }),
);

function results(threads, progress) {
  const frames = [];
  const sink = { wantsFields: true, begin() {}, frame: (frame) => frames.push(frame), progress };
  const summary = simulate(lake, sink, threads);
  const arrays = frames.flatMap(({ stations, fields, extremes = [] }) => [
    stations,
    ...fields,
    ...extremes.flatMap(Object.values),
  ]);
  return { summary, bytes: Buffer.concat(arrays.map(({ buffer }) => Buffer.from(buffer))) };
}

it('gives the same bytes on one thread and on several, whose number changes during the run', () => {
  let [allowed, helped] = [3, 0];
  let board;
  const helpers = new HelperThreads(() => allowed);
  const threads = {
    allowed() {
      helped += board?.[HELPED] ?? 0;
      return allowed;
    },
    start(berth) {
      helpers.start(berth);
      board = new Int32Array(berth.board);
      // A solver would go on without it, and could finish alone.
      const pause = new Int32Array(new SharedArrayBuffer(4));
      for (let tries = 0; tries < 6000 && !Atomics.notify(board, POSTED); tries++) Atomics.wait(pause, 0, 0, 10);
    },
  };
  try {
    const shared = results(threads, (fraction) => (allowed = fraction > 0.5 && fraction < 0.6 ? 1 : 3));
    const alone = results();
    expect(helped).toBeGreaterThan(0);
    expect(shared.summary).toEqual(alone.summary);
    expect(shared.bytes.equals(alone.bytes)).toBe(true);
  } finally {
    helpers.close();
  }
});
