import { sum } from '../../../../shared/sums.ts';
import { eulerianScheme } from '../../../schemes/eulerian.ts';
import type { Check } from '../check.ts';
import {
  checksOf,
  crest,
  REFINED_NODES,
  runRiver,
  scheme,
  STANDARD_PULSE,
  unevenPulse,
  valuesAfter,
  type Row,
} from '../measures.ts';

const { derived, reference } = checksOf('Komatsu et al. (1985)');

const { onLine } = scheme('six-point');

function pulses(): Check[] {
  const values = valuesAfter(onLine, STANDARD_PULSE, 9600);
  const block = valuesAfter(onLine, { ...STANDARD_PULSE, initial: (x) => (Math.abs(x - 1400) <= 600 ? 10 : 0) }, 9600);
  return [
    ...reference('Figs. 3-4, pulse', [
      ['peak', 9.167, Math.max(...values), 0.02],
      ['least value', -0.277, Math.min(...values), 0.02],
      [
        'peak with upwind',
        2.962,
        Math.max(...valuesAfter(eulerianScheme('upwind').onLine, STANDARD_PULSE, 9600)),
        0.02,
      ],
      ['greatest value of the trapezoid', 10.39, Math.max(...block), 0.02],
      ['least value of the trapezoid', -0.86, Math.min(...block), 0.02],
    ]),
    ...derived('Figs. 3-4, pulse', [
      ['place of the peak (m)', 6200, STANDARD_PULSE.origin + 200 * crest(values), 0],
      ['mass ratio', 1, sum(values) / sum(valuesAfter(onLine, STANDARD_PULSE, 0)), 1e-6],
    ]),
  ];
}

/** The peak of the standard pulse when it enters by a boundary at `origin`. */
export function enteringPeak(origin: number, duration: number): number {
  const ends = { left: (time: number): number => STANDARD_PULSE.initial(origin - 0.5 * time), right: (): number => 0 };
  return Math.max(...valuesAfter(onLine, { ...STANDARD_PULSE, origin, ends }, duration));
}

function zones(): Check[] {
  const even = REFINED_NODES.filter((x) => x % 200 === 0);
  const cases: [string, number[], (node: number) => number, number[]][] = [
    ['fast', even, (node) => (even[node] > 3200 && even[node] <= 4400 ? 0.5 : 0.25), [9.03, 5600, 0.44]],
    ['fine', REFINED_NODES, (node) => 50 / (REFINED_NODES[node] - REFINED_NODES[node - 1]), [9.07, 5000, 0.19]],
  ];
  return cases.flatMap(([zone, nodes, courantAt, expected]) => {
    const computed = unevenPulse('six-point', nodes, courantAt, 72);
    return reference(
      `Figs. 15-16, ${zone} zone`,
      ['peak', 'place of the peak (m)', 'mass gained (%)'].map((quantity, k): Row => [
        quantity,
        expected[k],
        computed[k],
        0.02,
      ]),
    );
  });
}

/** Run as a user's river, whose nodes are the centres of cells. */
function confluence(): Check[] {
  const reach = (id: string, from: string, to: string, length: number, dye = '0'): object => ({
    ...{ id, from, to, length, cellSize: 200, dispersion: 3.78 },
    hydraulics: { type: 'fixed', area: 1, width: 1 },
    initial: { dye: { formula: dye } },
  });
  const { frames, summary } = runRiver({
    scheme: 'six-point',
    time: { duration: 7500, outputEvery: 1500, step: 100 },
    constituents: [{ id: 'dye', unit: 'mg/L' }],
    reaches: [
      reach('1', 'a', 'M', 5000, '10 * exp(-((x - 3000) / 264)^2 / 2)'),
      reach('2', 'b', 'M', 9000, 'max(0, min(10, (800 - abs(x - 3000)) / 20))'),
      reach('3', 'M', 'c', 12000),
    ],
    inflows: [
      { id: '1', node: 'a', flow: 0.5 },
      { id: '2', node: 'b', flow: 1 },
    ],
  });
  const below = (frame: number): Float32Array => frames[frame].fields![0].subarray(70);
  const [early, plateau, late] = [below(3), below(5).subarray(0, 20), below(5).subarray(20)];
  return [
    ...reference('Figs. 19-21, confluence', [
      ['peak below it at 4500 s', 2.7, Math.max(...early), 0.15],
      ['peak below it at 7500 s', 2.67, Math.max(...late), 0.15],
    ]),
    ...derived('Figs. 19-21, confluence', [
      ['place of the peak at 4500 s (m)', 750, 100 + 200 * crest(early), 200],
      ['place of the peak at 7500 s (m)', 5250, 4100 + 200 * crest(late), 200],
      ['plateau at 7500 s', 20 / 3, plateau[11], 0.15],
      ['mass per unit area at 7500 s', 20617, 1000 * summary.constituents.dye.massBalance.final, 103],
    ]),
  ];
}

export const komatsuChecks = (): Check[] => [
  ...pulses(),
  ...reference('Figs. 9-11, inflow ghost nodes', [['peak', 9.47, enteringPeak(2900, 4700), 0.02]]),
  ...zones(),
  ...confluence(),
];
