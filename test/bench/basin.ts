import { requireScenario } from '../../shared/scenario/validate.ts';
import { simulate } from '../../src-main/models/simulate.ts';
import { basin, formula, grid } from '../models/basin/run-basin.ts';

/** Steps and processor time for half a day of a lake with a thin shore: node test/bench/basin.ts */

const cloud = (id) => ({ id, unit: 'mg/L', initial: formula('exp(-(x^2+y^2)/400^2)') });
const wind = (speed) => ({ type: 'computed', wind: { speed, from: formula('240+70*sin(t/1e5)') } });
const lake = {
  time: { duration: '12 h', outputEvery: '6 h' },
  grid: grid(200, 120, 10, [-1000, -600]),
  depth: formula('3*(1-(x/1000)^2-(y/600)^2)'),
  flow: wind(6.5),
  dispersion: 0.1,
  constituents: [cloud('dye')],
  inflows: [{ id: 'stream', x: -805, y: 5, flow: 1, concentrations: { dye: 10 } }],
  outflows: [{ id: 'weir', x: 805, y: 5, flow: 1 }],
};

const CASES = [
  ['Turning wind and a stream', {}],
  ['The stream alone', { flow: { type: 'computed' } }],
  ['A gale', { flow: wind(15) }],
  ['A rising level', { outflows: [] }],
  ['Dispersion after Elder', { dispersion: { estimator: 'elder', background: 0.1 } }],
  ['Four constituents', { constituents: ['dye', 'b', 'c', 'd'].map(cloud) }],
];

/** In s. */
function processorTime() {
  const { user, system } = process.threadCpuUsage();
  return (user + system) / 1e6;
}

for (const [name, more] of CASES) {
  let start = 0;
  const sink = { wantsFields: false, begin: () => (start = processorTime()), frame: () => {} };
  const { steps, basin: water } = simulate(requireScenario(basin({ ...lake, ...more })), sink);
  const seconds = processorTime() - start;
  const rate = (steps.count * water.wetCells) / seconds / 1e6;
  console.log(
    `${name.padEnd(26)} ${String(steps.count).padStart(5)} steps ${seconds.toFixed(2).padStart(6)} s ` +
      `${rate.toFixed(1).padStart(5)} million cell-steps a second`,
  );
}
