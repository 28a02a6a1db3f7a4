import { createHash } from 'node:crypto';
import { buildMesh } from '../../shared/basin/mesh.ts';
import { requireScenario } from '../../shared/scenario/validate.ts';
import { simulate } from '../../src-main/models/simulate.ts';
import { WorkerPool } from '../../src-main/workers/pool.ts';
import { formula, integral, run } from '../models/basin/run-basin.ts';
import * as basins from './basins.ts';
import { processorTime, rateFigures, warmSeconds, type BenchCase } from './case.ts';

const CLAWPACK = { error: 1.2e-3, seconds: 10, yardstick: 45 };

/** Runs a scenario as the app does, with fields and extremes. A cell-step is one wet cell through one whole step. */
function measured(document, progress?) {
  const begun = processorTime();
  let started = 0;
  const sink = { wantsFields: true, begin: () => (started = processorTime()), frame() {}, progress };
  const { steps, basin } = simulate(requireScenario(document), sink);
  const seconds = processorTime() - started;
  return { setUp: started - begun, seconds, steps: steps.count, rate: (steps.count * basin.wetCells) / seconds / 1e6 };
}

/** Relative L1, against the exact mean of each cell. */
function diagonalError(document) {
  const { columns, cellSize } = document.grid;
  const means = Array.from({ length: columns }, (_, i) => {
    const west = i * cellSize - basins.MARGIN - 1;
    return integral((x) => Math.exp(-(x * x) / (2 * basins.SIGMA ** 2)), west, west + cellSize, 20) / cellSize;
  });
  const exact = means.flatMap((north) => means.map((east) => east * north));
  const found = run(document).field();
  return exact.reduce((sum, value, cell) => sum + Math.abs(found[cell] - value), 0) / exact.reduce((a, b) => a + b);
}

function diagonal(yardstick = CLAWPACK.yardstick) {
  let cells = 40;
  while (diagonalError(basins.diagonal(cells)) > CLAWPACK.error && cells < 512) cells += 5;
  const document = basins.diagonal(cells);
  const seconds = warmSeconds(() => run(document));
  const lead = (CLAWPACK.seconds * CLAWPACK.yardstick) / yardstick / seconds;
  return [
    { label: 'Cells to the unit, where Clawpack has 512', value: cells, unit: '' },
    { label: 'Relative L1 error', value: diagonalError(document), unit: '', atMost: CLAWPACK.error },
    { label: 'Time, with setting up', value: seconds, unit: 's' },
    { label: "Clawpack's 10 s, scaled by the yardstick, over that", value: lead, unit: '×', atLeast: 20 },
  ];
}

/** Time by the clock from the first step to the last, and a hash of all the results. */
async function inPool(pool, document) {
  const hash = createHash('sha1');
  const frames = [];
  let started = 0;
  const listener = { begin: () => (started = performance.now()), batch: (batch) => frames.push(...batch) };
  const summary = await pool.run({ document, fields: 'all' }, listener, new AbortController().signal);
  const seconds = (performance.now() - started) / 1000;
  for (const { fields, extremes = [] } of frames) {
    for (const values of [...fields, ...extremes.flatMap(Object.values)]) hash.update(values);
  }
  return { seconds, results: hash.update(JSON.stringify(summary)).digest('hex') };
}

async function onThreads(document, size, runs = 1) {
  const pool = new WorkerPool({ size });
  const [first] = await Promise.all(Array.from({ length: runs }, () => inPool(pool, document)));
  await pool.close();
  return first;
}

/** Two runs side by side share nothing, so they show the most that the machine's second core can give. */
async function twoThreads(label, document) {
  const [one, two, apart] = [
    await onThreads(document, 1),
    await onThreads(document, 2),
    await onThreads(document, 2, 2),
  ];
  return [
    { label: `${label}, one thread`, value: one.seconds, unit: 's' },
    { label: `${label}, gain from a second`, value: one.seconds / two.seconds, unit: '×', atLeast: 1.6 },
    { label: `${label}, gain from two runs side by side`, value: (2 * one.seconds) / apart.seconds, unit: '×' },
    { label: `${label}, results identical`, value: Number(one.results === two.results), unit: '1 if so', atLeast: 1 },
  ];
}

const megabytes = () => process.memoryUsage.rss() / 2 ** 20;

function millionCells() {
  const document = basins.squareLake(1002, 20);
  const { setUp, rate } = measured(document);
  const peak = process.resourceUsage().maxRSS / 1024;
  const wet = buildMesh(requireScenario(document)).ponds[0].cells.length;
  return [
    { label: 'Wet cells', value: wet, unit: '', atLeast: 1e6 },
    { label: 'Setting up, with currents for two winds and a stream', value: setUp, unit: 's', atMost: 10 },
    { label: 'Steps', value: rate, unit: 'M cell-steps/s' },
    { label: 'Peak memory of the process', value: peak, unit: 'MB', atMost: 500 },
  ];
}

/**
 * A machine's speed wanders from second to second, so the baseline is the mean of ten small runs, on either side of the
 * long one: as much work as it is set against. The large run takes as many steps, so its first and last outputs weigh alike.
 */
function scaling() {
  const seconds = (side, steps, progress?) => measured(basins.squareLake(side, steps), progress).seconds;
  const fiveSmall = () => Array.from({ length: 5 }, () => seconds(316, 80)).reduce((a, b) => a + b);
  seconds(316, 20);
  const before = fiveSmall();
  const held = [];
  const long = seconds(316, 800, () => held.push(megabytes()));
  const small = (before + fiveSmall()) / 10;
  return [
    { label: 'Time of a step, ten times the cells', value: seconds(1000, 80) / small, unit: '×', atMost: 12 },
    { label: 'Time of a run, ten times the steps', value: long / small, unit: '×', atMost: 12 },
    { label: 'Memory, ten times the steps', value: held.at(-1) / held[79], unit: '×', atMost: 1.1 },
  ];
}

const SMALL_LAKES = {
  'Turning wind and a stream': {},
  'The stream alone': { flow: { type: 'computed' } },
  'A gale': { flow: basins.wind(15) },
  'A rising level': { outflows: [] },
  'Dispersion after Elder': { dispersion: { estimator: 'elder', background: 0.1 } },
  'A tide given by a formula': { flow: { type: 'prescribed', u: formula('y/3e4*sin(t/7000)'), v: 0 } },
  'Four constituents': { constituents: ['dye', 'b', 'c', 'd'].map(basins.cloud) },
};

export const cases: BenchCase[] = [
  { name: 'basin-diagonal', measure: diagonal },
  {
    name: 'basin-rotation',
    measure: (yardstick) => [
      ...rateFigures('A cloud', measured(basins.rotatingCloud).rate, yardstick, 0.7),
      ...rateFigures('Ripples everywhere', measured(basins.rotatingRipples).rate, yardstick, 0.7),
    ],
  },
  {
    name: 'basin-dispersion',
    measure: (yardstick) => rateFigures('Ripples in a bowl', measured(basins.rotatingLake).rate, yardstick, 0.35),
  },
  {
    name: 'basin-threads',
    measure: async () => [
      ...(await twoThreads('Rotating bowl', { ...basins.rotatingLake, time: { duration: 4500, outputEvery: 4500 } })),
      ...(await twoThreads('Windy lake of 490,000 cells', basins.squareLake(700, 100))),
    ],
  },
  {
    name: 'basin-mendota',
    needs: basins.MENDOTA_FILES.map((file) => `data/${file}`),
    async measure() {
      const { setUp, seconds, steps } = measured(await basins.mendota());
      return [
        { label: 'Steps', value: steps, unit: '' },
        { label: '30 days of eutrophication, one thread', value: setUp + seconds, unit: 's', atMost: 60 },
      ];
    },
  },
  { name: 'basin-million', measure: millionCells },
  { name: 'basin-scaling', measure: scaling },
  {
    name: 'basin-small-lake',
    measure: () =>
      Object.entries(SMALL_LAKES).map(([label, more]) => {
        const { seconds, steps } = measured({ ...basins.smallLake, ...more });
        return { label: `${label}, ${steps} steps`, value: seconds, unit: 's' };
      }),
  },
];
