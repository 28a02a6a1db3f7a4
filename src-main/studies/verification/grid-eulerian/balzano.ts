import { sum } from '../../../../shared/sums.ts';
import { extremes } from '../../../numerics/extremes.ts';
import type { GridProblem } from '../../../schemes/grid-scheme.ts';
import type { Check } from '../check.ts';
import { checksOf, type Row } from '../measures.ts';
import {
  after,
  amplification,
  bell,
  claim,
  column,
  courantLimit,
  extremeRows,
  impulseResponse,
  massChange,
  ringGrowth,
  ringLimit,
  rotation,
  square,
  start,
  torus,
  uniform,
} from './runs.ts';

const { printed, derived, reference } = checksOf('Balzano (1999)');

const IDS = { MOS: 'mosquito', TCS: 'adi-tcs', TCF: 'adi-tcf', MSQ: 'split-quick', QMA: 'quick-matsuno' };
type Name = keyof typeof IDS;
const NAMES = Object.keys(IDS) as Name[];

/** A leapfrog step has two roots, so its growth is read from a run. */
function leapfrogIsStable(courant: number[]): boolean {
  const solver = start(
    IDS.MSQ,
    torus(24, courant, [0, 0], (x, y) => Number(x === 0 && y === 0)),
  );
  return Math.hypot(...after(solver, 200)) < 1;
}

/** The error in G falls by one more power of the angle than the order. */
function order(courant: number[], direction: number[]): number {
  const [coarse, fine] = [0.02, 0.01].map((size) => {
    const angles = direction.map((part) => part * size);
    const [real, imaginary] = amplification(IDS.MOS, courant, [0, 0], angles);
    const phase = courant[0] * angles[0] + courant[1] * angles[1];
    return Math.hypot(real - Math.cos(phase), imaginary + Math.sin(phase));
  });
  return Math.log2(coarse / fine) - 1;
}

function fourier(): Check[] {
  const name = 'Fourier analysis, eqs. 11 and 17-21';
  const leapfrog = courantLimit(leapfrogIsStable, sum);
  return [
    ...printed(name, [
      ['MOS, largest of νx and νy', 1, ringLimit(IDS.MOS, (courant) => Math.max(...courant)), 0.01],
      ['TCS, largest νx + νy', 2, ringLimit(IDS.TCS), 0.02],
      ['QMA, largest νx + νy', 1, ringLimit(IDS.QMA), 0.01],
      ['MOS, order along an axis', 3, order([0.4, 0], [1, 0]), 0.03],
      ['MOS, order on the diagonal', 2, order([0.4, 0.4], [1, 1]), 0.02],
    ]),
    ...derived(name, [
      claim('MSQ is stable up to νx + νy = 0.5', leapfrog >= 0.5),
      ['TCF, growth at ν = (6, 4)', 1, ringGrowth(IDS.TCF, [6, 4]), 1e-9],
      claim(
        'QUICKEST along x plus QUICKEST along y grows at νx = νy = 0.1',
        ringGrowth('davis-moore', [0.1, 0.1]) > 1.001,
      ),
      [
        'MOS, weight of the diagonal neighbour at νx = νy = 1',
        1,
        impulseResponse(IDS.MOS, 5, [1, 1], [0, 0])[6],
        1e-12,
      ],
    ]),
    ...reference(name, [['MSQ, sharp limit of νx + νy', 0.535, leapfrog, 0.005]]),
  ];
}

const TURN = 18 * 3600;
const START = [0, -2000];

interface Case {
  name: string;
  duration: number;
  problem(step: number): GridProblem;
  /** Maximum and minimum with a step of 50 s. */
  extremes: Record<Name, number[]>;
  tolerance: number;
  /** The paper's findings for longer steps. */
  stability: [Name, step: number, isStable: boolean][];
}

const ROTATING: Case = {
  name: 'Rotating column, Figs 4-5',
  duration: 2 * TURN,
  problem: (step) => square(101, 100, { step, velocity: rotation(TURN), initial: column(START, 900, 50) }),
  extremes: { MOS: [57.45, -2.98], TCS: [57.14, -2.57], TCF: [57.26, -2.58], MSQ: [56.45, -2.74], QMA: [48.55, -3.38] },
  tolerance: 0.3,
  stability: [
    ['MSQ', 100, false],
    ['QMA', 100, true],
    ['QMA', 200, false],
    ['MOS', 200, true],
    ['MOS', 300, true],
    ['MOS', 324, false],
    ['MOS', 400, false],
    ['TCS', 400, true],
    ['TCS', 432, false],
    ['TCF', 432, true],
  ],
};

const DIAGONAL: Case = {
  name: 'Column in diagonal flow, Figs 6-7',
  duration: 24_000,
  problem: (step) =>
    square(101, 100, { step, velocity: uniform([0.3, 0.3]), initial: column([-4000, -4000], 900, 50) }),
  extremes: { MOS: [58.07, -5.97], TCS: [56.01, -3.54], TCF: [55.85, -3.56], MSQ: [54.39, -3.02], QMA: [48.15, -2.43] },
  tolerance: 0.5,
  stability: [
    ['MSQ', 100, false],
    ['QMA', 200, false],
    ['MOS', 400, false],
  ],
};

/** A run counts as unstable once it passes 20 times the column's height. */
function staysBounded(name: Name, { problem, duration }: Case, step: number): boolean {
  const solver = start(IDS[name], problem(step), true);
  for (let left = Math.round(duration / step); left > 0; left -= 20) {
    const [least, most] = extremes(after(solver, Math.min(20, left)));
    if (!(Math.max(-least, most) < 1000)) return false;
  }
  return true;
}

function columnChecks(given: Case, massCause?: string): Check[] {
  const problem = given.problem(50);
  const results = NAMES.map((name) => after(start(IDS[name], problem, true), given.duration / 50));
  const change = Math.max(...results.map((values) => massChange(values, problem)));
  return [
    ...printed(given.name, [['largest relative change of mass', 0, change, 1e-4, massCause]]),
    ...derived(
      given.name,
      given.stability.map(([name, step, isStable]) =>
        claim(
          `${name} is ${isStable ? 'stable' : 'unstable'} with steps of ${step} s`,
          staysBounded(name, given, step) === isStable,
        ),
      ),
    ),
    ...reference(
      given.name,
      NAMES.flatMap((name, k) => extremeRows(name, results[k], given.extremes[name], given.tolerance)),
    ),
  ];
}

const PEAKS = { MOS: 30.12, TCS: 30.08, TCF: 30, MSQ: 30.6, QMA: 24.38 };

/** The cloud stays within the middle 71 × 71 of the paper's 101 × 101 cells, so only those are computed. */
function dispersing(): Check[] {
  const problem = square(71, 100, {
    step: 50,
    velocity: rotation(TURN),
    initial: bell(START, 350, 50),
    dispersion: [0.5, 0.5],
  });
  return reference(
    'Rotating Gaussian with dispersion, Fig. 8',
    NAMES.flatMap((name): Row[] => {
      const [least, peak] = extremes(after(start(IDS[name], problem, true), TURN / 50));
      return [
        [`${name}, peak after one turn`, PEAKS[name], peak, 0.2],
        [`${name}, least value`, 0, least, 0.06],
      ];
    }),
  );
}

export const balzanoChecks = (): Check[] => [
  ...fourier(),
  ...columnChecks(ROTATING),
  ...columnChecks(DIAGONAL, 'The column starts a cell from two open edges, whose treatment the paper does not give.'),
  ...dispersing(),
];
