import { sum } from '../../../../shared/sums.ts';
import type { GridProblem } from '../../../schemes/grid-scheme.ts';
import type { Check } from '../check.ts';
import { checksOf, type Row } from '../measures.ts';
import { after, box, cloud, steady, turning, type Outcome, type Profile } from './runs.ts';

const komatsu = checksOf('Komatsu et al. (1985)');
const ohgushi = checksOf('Ohgushi (1992)');

const TURN_RATE = (2 * Math.PI) / 12_000;

/** Four pulses 600 m from the axis, which a quarter turn of 30 steps brings back to where they began. */
const fourPulses = (x: number, y: number, _z: number, time = 0): number =>
  sum(
    [0, 1, 2, 3].map((quarter) => {
      const angle = TURN_RATE * time + (quarter * Math.PI) / 2;
      return cloud([600 * Math.cos(angle), 600 * Math.sin(angle)], 200, 10)(x, y, 0);
    }),
  );

const quarterTurn = (id: string, half = 2000): Outcome =>
  after(
    30,
    id,
    box([-half, half], 100, { step: 100, velocity: turning(TURN_RATE), initial: fourPulses, edges: fourPulses }),
  );

const peakLost = (found: Outcome): number => 100 * (1 - found.at([600, 0]) / fourPulses(600, 0, 0));

/** Half of the last digit of a percentage such as 1.0. */
const AS_PRINTED = 0.05;

function rotation(): Check[] {
  const bounded = quarterTurn('six-point', 700);
  const walled = 'Figs. 13-14, rotation in a bounded square';
  const edges =
    'The figure depends on how the edge nodes and corners are treated, which the paper does not say in full.';
  return [
    ...komatsu.printed('Figs. 6-7, rigid rotation', [
      ['peak error (%)', 1.1, peakLost(quarterTurn('six-point')), AS_PRINTED],
      ['peak error of Holly-Preissmann (%)', 1.8, peakLost(quarterTurn('holly-preissmann')), AS_PRINTED],
    ]),
    ...komatsu.printed(walled, [['peak error (%)', 1, peakLost(bounded), AS_PRINTED, edges]]),
    ...komatsu.derived(walled, [
      ['peak error (%), at most 1.5', 0, peakLost(bounded), 1.5],
      ['largest error', 0, bounded.errors(fourPulses).greatest, 0.5],
    ]),
  ];
}

function sweptRotation(): Check[] {
  const lost = peakLost(quarterTurn('six-point-split'));
  const name = 'Rigid rotation by six-point sweeps';
  const cause =
    'The figure is that of the 36-node product of Komatsu et al. (1985), though the thesis describes sweeps.';
  return [
    ...ohgushi.printed(name, [['peak error (%)', 1.1, lost, AS_PRINTED, cause]]),
    ...ohgushi.reference(name, [['peak error (%)', 1.4, lost, 0.02]]),
  ];
}

function obliqueStep(): Check[] {
  const initial: Profile = (x, y) => (Math.abs(x + 1000) <= 1000 && Math.abs(y - 1000) <= 1000 ? 10 : 0);
  const found = after(30, 'six-point', box([-3000, 3000], 100, { step: 100, velocity: steady(0.5, -0.5), initial }));
  const section = Array.from({ length: 61 }, (_, i) => found.at([100 * i - 3000, -500]));
  return komatsu.reference('Fig. 22, oblique step', [
    ['overshoot along an edge (%)', 6.2, 10 * Math.max(...section) - 100, 0.2],
    ['overshoot at a corner (%)', 12.8, 10 * found.greatest - 100, 0.2],
  ]);
}

function cornerFlow(): Check[] {
  const rate = 3e-4;
  const problem = box([-4000, 0], 100, {
    ...{ origin: [-4000, -500], nodes: [41, 46], step: 50, initial: cloud([-2500, 900], 264, 10) },
    velocity: [(x) => -rate * x, (_, y) => rate * y],
  });
  const found = after(40, 'six-point', problem);
  const centre = (axis: number): number =>
    sum(found.values.map((value, node) => value * found.point(node)[axis])) / sum(found.values);
  return komatsu.derived('Figs. 23-24, corner flow without dispersion', [
    ['x of the centre (m)', -2500 * Math.exp(-rate * 2000), centre(0), 20],
    ['y of the centre (m)', 900 * Math.exp(rate * 2000), centre(1), 20],
  ]);
}

const diagonal = (dimensions: number, initial: Profile, extent = [0, 9000]): GridProblem =>
  box(extent, 200, { step: 100, velocity: steady(0.5, 0.5, 0.5).slice(0, dimensions), initial });

function standardPulse(): Check[] {
  const cases = [
    [2, 8.403, 22.2],
    [3, 7.7, 35.1],
  ];
  return cases.flatMap(([dimensions, plain, gained]) => {
    const problem = diagonal(dimensions, cloud([1400, 1400, 1400].slice(0, dimensions), 264, 10));
    const improved = after(96, 'improved-six-point', problem);
    const name = `Figs. 2-27 to 2-32, the standard pulse in ${dimensions}D`;
    return [
      ...ohgushi.derived(name, [['peak, improved six-point', 10, improved.greatest, 0.1]]),
      ...ohgushi.reference(name, [
        ['least value, improved six-point', -0.135, improved.least, 0.02],
        ['mass gained (%), improved six-point', gained, improved.massGained, AS_PRINTED],
        ['peak, six-point', plain, after(96, 'six-point-split', problem).greatest, 0.02],
      ]),
    ];
  });
}

function twoPeaks(): Check[] {
  const [first, second] = [cloud([1400, 1400], 264, 10), cloud([2400, 2400], 264, 6.5)];
  const problem = diagonal(2, (x, y) => first(x, y, 0) + second(x, y, 0), [0, 11_800]);
  const cases: [string, number, number][] = [
    ['sowmac', 8.664, 5.63],
    ['six-point-split', 8.403, 5.462],
    ['improved-six-point', 10, 6.496],
  ];
  const rows = cases.flatMap(([id, high, low]): Row[] => {
    const found = after(96, id, problem);
    return [
      [`first peak, ${id}`, high, found.at([6200, 6200]), 0.02],
      [`second peak, ${id}`, low, found.at([7200, 7200]), 0.02],
    ];
  });
  return ohgushi.reference('Figs. 2-45 and 2-46, two peaks in 2D', rows);
}

function sowmacTurn(): Check[] {
  const initial = cloud([-600, -600], 200, 10);
  const found = after(240, 'sowmac', box([-2000, 2000], 100, { step: 50, velocity: turning(TURN_RATE), initial }));
  const name = 'Fig. 2-47, one turn by SOWMAC';
  return [
    ...ohgushi.reference(name, [
      ['peak', 9.671, found.greatest, 0.02],
      ['least value', -0.022, found.least, 0.02],
    ]),
    ...ohgushi.derived(name, [
      ['distance of the peak from its start (m)', 0, found.crestDistance([-600, -600]), 0],
      ['mass gained (%)', 0, found.massGained, 1e-4],
    ]),
  ];
}

export const komatsuGridChecks = (): Check[] => [...rotation(), ...obliqueStep(), ...cornerFlow()];

export const ohgushiGridChecks = (): Check[] =>
  [sweptRotation, standardPulse, twoPeaks, sowmacTurn].flatMap((checks) => checks());
