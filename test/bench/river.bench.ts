import { requireScenario } from '../../shared/scenario/validate.ts';
import { simulate } from '../../src-main/models/simulate.ts';
import { manning, reach, river } from '../models/river/run-river.ts';
import { networkScenario } from '../real-data/network-scenario.ts';
import { rateFigures, timed, warmSeconds, type BenchCase, type Figure } from './case.ts';
import { bestCentralGrid, crankNicolson, errorOf, scenario } from './long-coarse.ts';
import { example, FLOW_RECORD, newHope, solve, typicalSag, typicalSpill } from './rivers.ts';

/** Up to this many cells the target is set against USGS OTIS, which is slower than the baseline here. */
const OTIS_CELLS = 5000;
const NO_SINK = { wantsFields: false, begin() {}, frame() {} };

/** The fewest cell-steps that meet the target, and that the next two finer grids meet too, so that it is no fluke. */
function bestOwnGrid(target) {
  const meets = (cells, steps) => errorOf(solve(scenario(cells, steps)).frames.map(([value]) => value)) <= target;
  const grids = [1, 2].flatMap((steps) => Array.from({ length: 40 }, (_, n) => [200 + 20 * n, steps]));
  return grids
    .sort((a, b) => a[0] * a[1] - b[0] * b[1])
    .find(([cells, steps]) => [0, 20, 40].every((more) => meets(cells + more, steps)));
}

function timeToError(target): Figure[] {
  const [own, central] = [bestOwnGrid(target), bestCentralGrid(target, (...grid) => errorOf(crankNicolson(...grid)))];
  const valid = requireScenario(scenario(...own));
  const seconds = warmSeconds(() => simulate(valid, NO_SINK), 1.5);
  const baseline =
    target < 0.005 ? timed(() => crankNicolson(...central)).seconds : warmSeconds(() => crankNicolson(...central), 0.3);
  const label = (name, [cells, steps]) => `To ${100 * target}%: ${name}, ${cells} cells, ${120 * steps} steps`;
  return [
    { label: label('Thalweg with its set-up', own), value: 1000 * seconds, unit: 'ms' },
    { label: label('Crank-Nicolson', central), value: 1000 * baseline, unit: 'ms' },
    {
      label: `To ${100 * target}%: Crank-Nicolson over Thalweg`,
      value: baseline / seconds,
      unit: '×',
      atLeast: central[0] > OTIS_CELLS ? 50 : undefined,
    },
  ];
}

function newHopeYear(): Figure[] {
  const document = newHope();
  const { seconds, result } = timed(() => solve(document).summary);
  const budgets = Object.values(result.constituents).map(({ massBalance }) => massBalance.relativeError);
  return [
    {
      label: `A year of daily flows, ${result.cells} cells, validation included`,
      value: seconds,
      unit: 's',
      atMost: 20,
    },
    { label: 'Steps', value: result.steps.count, unit: '' },
    { label: 'Worst budget', value: Math.max(...budgets), unit: '', atMost: 1e-10 },
  ];
}

/** Through the year's greatest flood. Steps end at every output, so frequent outputs make them short. */
function newHopeError(): Figure[] {
  const run = (outputEvery) => {
    const document = newHope({ firstDay: 169, days: 6 });
    const frames = [];
    const frame = ({ time, fields }) => time % 21_600 === 0 && frames.push(fields);
    const valid = requireScenario({ ...document, time: { ...document.time, outputEvery } });
    return { frames, steps: simulate(valid, { ...NO_SINK, wantsFields: true, frame }).steps.count };
  };
  const [chosen, fine] = [run(21_600), run(600)];
  return ['BOD', 'oxygen', 'ammonia', 'nitrate', 'flow'].map((name, variable) => {
    const errors = chosen.frames[0][variable].map((_, cell) => {
      const [values, wanted] = [chosen, fine].map(({ frames }) => frames.map((fields) => fields[variable][cell]));
      const error = Math.max(...values.map((value, frame) => Math.abs(value - wanted[frame])));
      return error < 1e-9 ? 0 : error / Math.max(...wanted);
    });
    const label = `Worst cell's ${name}, of its peak: ${chosen.steps} steps against ${fine.steps}`;
    return { label, value: 100 * Math.max(...errors), unit: '%' };
  });
}

/** Reaches that join two by two, or one alone, with a tracer and a flow that vary everywhere. The step is given. */
function tree(reaches, cellsEach, steps) {
  const initial = { dye: { formula: '2+sin(x/300)' } };
  const more = { hydraulics: manning(), dispersion: 5, initial, lateralInflow: { flow: 5 / reaches } };
  return river({
    time: { duration: 60 * steps, outputEvery: 600, step: 60 },
    reaches: Array.from({ length: reaches }, (_, n) =>
      reach(`r${n}`, `n${n + 1}`, `n${(n + 1) >> 1}`, 100 * cellsEach, more),
    ),
    inflows: [],
    stations: [{ id: 'mouth', reach: 'r0', at: 50 }],
  });
}

function scaling(yardstick): Figure[] {
  const seconds = (...size) => {
    const valid = requireScenario(tree(...size));
    return Math.min(...[1, 2].map(() => timed(() => simulate(valid, NO_SINK)).seconds));
  };
  const tenfold = (label, large, small) => ({ label, value: large / small, unit: '×', atMost: 12 });
  // Warms the compiler up for both shapes, or the small runs would flatter the ratios.
  seconds(100, 20, 200);
  seconds(1, 5000, 600);
  const [plain, branched] = [seconds(1, 5000, 200), seconds(200, 10, 200)];
  return [
    ...rateFigures('One reach with dispersion', (5000 * 200) / plain / 1e6, yardstick),
    tenfold('Ten times the cells, from 5,000', seconds(1, 50_000, 200), plain),
    tenfold('Ten times the steps, from 200', seconds(1, 5000, 2000), plain),
    tenfold('Ten times the reaches, from 200', seconds(2000, 10, 200), branched),
  ];
}

function memoryGrowth(): Figure[] {
  const held = [];
  const frame = ({ index }) => {
    if (index !== 1000 && index !== 10_000) return;
    globalThis.gc();
    const { heapUsed, arrayBuffers } = process.memoryUsage();
    held.push(heapUsed + arrayBuffers);
  };
  simulate(requireScenario(tree(7, 10, 100_000)), { ...NO_SINK, frame });
  return [
    {
      label: 'Memory in use after 100,000 steps, over that after 10,000',
      value: held[1] / held[0],
      unit: '×',
      atMost: 1.05,
    },
  ];
}

const warm = (label, document, atMost = undefined): Figure => ({
  label,
  value: 1000 * warmSeconds(() => solve(document), 1.5),
  unit: 'ms',
  atMost,
});

const network = (name) => `data/network/${name}.geojson`;

export const cases: BenchCase[] = [
  { name: 'river-long-coarse', measure: () => [0.01, 0.001].flatMap(timeToError) },
  { name: 'river-new-hope-year', needs: [network('new-hope-creek'), FLOW_RECORD], measure: newHopeYear },
  { name: 'river-new-hope-error', needs: [network('new-hope-creek'), FLOW_RECORD], measure: newHopeError },
  { name: 'river-scaling', measure: (yardstick) => [...scaling(yardstick), ...memoryGrowth()] },
  {
    name: 'river-live',
    measure: () => [
      warm('2,000 cells for 3 days: a spill', typicalSpill(), 100),
      warm('The same, oxygen sag: the steady state', typicalSag({ steady: 'only' }), 100),
      warm('The same, oxygen sag: a daily swing from the steady state', typicalSag({ steady: 'start' }), 100),
      warm('The same, oxygen sag: from clean water', typicalSag(), 100),
    ],
  },
  {
    name: 'river-small',
    needs: [network('walker-creek')],
    measure: () => [
      warm('The Uvas Creek example, with storage zones', example('uvas-creek')),
      warm('The oxygen sag example', example('oxygen-sag')),
      warm('Walker Creek, 62 reaches: a spill for 5 days', networkScenario('walker-creek.geojson').document),
    ],
  },
];
