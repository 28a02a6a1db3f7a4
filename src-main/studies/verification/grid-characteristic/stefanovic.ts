import { hermiteAdi } from '../../../schemes/bicubic/method.ts';
import { bicubicOnGrid } from '../../../schemes/bicubic/on-grid.ts';
import type { Check } from '../check.ts';
import { checksOf, type Row } from '../measures.ts';
import { after, box, CLEAN, cloud, NEGLIGIBLE, steady, type Outcome, type Profile, type Solve } from './runs.ts';

const { printed, derived, reference } = checksOf('Stefanovic and Stefan (1997)');

/** The report's scheme with its source term. Its listing leaves the slopes alone, and the product disperses them. */
function reacting(rate: number, dispersesSlopes = true): Solve {
  const method = hermiteAdi(12, { rate, source: 0 });
  if (!dispersesSlopes) method.slopeDispersion = () => () => undefined;
  return (problem) => bicubicOnGrid(method, problem);
}

/** 1 on and beyond the west and south edges. */
const entering: Profile = (x, y) => Number(x <= 0 || y <= 0);

/** The water starts clean, and so with no slopes. The edges that it leaves by are too far off to matter. */
function front(terms: 12 | 16, courant: number): Outcome {
  const step = 200 * courant;
  const edges = (x: number, y: number, z: number, time: number): number => entering(x - time / 2, y - time / 2, z);
  const problem = box([0, 7500], 100, { step, velocity: steady(0.5, 0.5), initial: entering, edges });
  const method = { ...hermiteAdi(terms), startsFromDifferences: false };
  return after(Math.round(10_000 / step), (given) => bicubicOnGrid(method, given), {
    ...problem,
    negligible: NEGLIGIBLE,
  });
}

const along = (found: Outcome, point: (distance: number) => number[]): number[] =>
  Array.from({ length: 71 }, (_, i) => found.at(point(100 * i)));

/** By Courant number: the extremes on a section, and on the diagonal with 12 and with 16 terms. */
const FRONTS = [
  [0.1, 1.034, -0.057, 1.633, -0.114, 1.017, -0.115],
  [0.25, 1.03, -0.057, 1.166, -0.113, 1.009, -0.114],
  [0.5, 1.044, -0.044, 1.019, -0.085, 1.004, -0.09],
  [0.75, 1.052, -0.031, 1.002, -0.059, 1.001, -0.068],
];

function fronts(): Check[] {
  return FRONTS.flatMap(([courant, ...expected]) => {
    const runs = [front(12, courant), front(16, courant)];
    const lines = [along(runs[0], (x) => [x, 7000]), ...runs.map((found) => along(found, (x) => [x, x]))];
    const [section, diagonal] = lines.map((values) => 100 * Math.max(Math.max(...values) - 1, -Math.min(...values)));
    const name = `Case 1, a front at ν = ${courant}`;
    const extremes = ['a section', 'the diagonal, 12 terms', 'the diagonal, 16 terms'].flatMap((line, k): Row[] => [
      [`greatest value on ${line}`, expected[2 * k], Math.max(...lines[k]), 0.005],
      [`least value on ${line}`, expected[2 * k + 1], Math.min(...lines[k]), 0.005],
    ]);
    const cause =
      'The bound holds on a section, but two fronts meet on the diagonal. The report does not say where it looked.';
    return [
      ...printed(name, [
        ['wiggles on a section (%), at most 6', 0, section, 6],
        ['wiggles on the diagonal (%), at most 6', 0, diagonal, 6, courant < 0.75 ? cause : undefined],
      ]),
      ...derived(name, [['place of the front (m)', 5000, 100 * lines[0].findIndex((value) => value < 0.5) - 50, 100]]),
      ...reference(name, extremes),
    ];
  });
}

/** The factor by which a step enlarges rough data on a ring, once the fastest wave has outgrown the rest. */
function growth(id: string, courant: number): number {
  const initial: Profile = (x, y) => Math.sin((Math.round(x) + 12 * Math.round(y)) ** 2);
  const problem = box([0, 11], 1, { step: courant, velocity: steady(1, 1), initial, edges: 'periodic' });
  const [early, late] = [750, 1000].map((steps) => Math.hypot(...after(steps, id, problem).values));
  return Math.max(1, (late / early) ** (1 / 250));
}

function stability(): Check[] {
  const exact = front(12, 1).errors((x, y, z) => entering(x - 5000, y - 5000, z));
  const cause =
    'Without the mixed derivative, waves grow in oblique flow, so the scheme is not unconditionally stable.';
  return [
    ...derived('Case 1, a front at ν = 1', [['largest error', 0, exact.greatest, 1e-9]]),
    ...derived('Stability in diagonal flow at ν = 0.1', [
      ['growth in a step, 12 terms', 1, growth('hermite-adi-12', 0.1), 1e-4, cause],
      ['growth in a step, 16 terms', 1, growth('hermite-adi', 0.1), 1e-4],
    ]),
  ];
}

const [SIDE, MIXING, DECAY, DURATION] = [2000, 10, 2.5e-6, 100_000];

/** The part of the solution that comes from the edge x = 0: its steady state, less the sine series of Eq. 33. */
function fromEdge(x: number, y: number): number {
  let value = 0;
  for (let n = 1; n < 200; n += 2) {
    const wave = (n * Math.PI) / SIDE;
    const k = Math.sqrt(wave ** 2 + DECAY / MIXING);
    let profile = (Math.exp(-k * x) - Math.exp(-k * (2 * SIDE - x))) / (1 - Math.exp(-2 * k * SIDE));
    for (let m = 1; m < 6; m++) {
      const across = (m * Math.PI) / SIDE;
      const square = across ** 2 + k ** 2;
      profile -= ((2 * across) / (SIDE * square)) * Math.sin(across * x) * Math.exp(-MIXING * square * DURATION);
    }
    value += (4 / (n * Math.PI)) * Math.sin(wave * y) * profile;
  }
  return value;
}

function decay(): Check[] {
  const isInside = (x: number, y: number): boolean => Math.min(x, y) > 0 && Math.max(x, y) < SIDE;
  const exact: Profile = (x, y, z) => (isInside(x, y) ? fromEdge(x, y) + fromEdge(y, x) : entering(x, y, z));
  const rows = [0.1, 1, 4, 10].map((fourier): Row => {
    const step = (fourier * 100 ** 2) / MIXING;
    const given = { step, velocity: steady(0, 0), dispersion: [MIXING, MIXING], initial: entering, edges: entering };
    const found = after(DURATION / step, reacting(-DECAY), box([0, SIDE], 100, given));
    return [`largest error at μ = ${fourier}, under 0.02`, 0, found.errors(exact).greatest, 0.02];
  });
  return printed('Case 2, diffusion with decay', rows);
}

/** By Péclet number: the peak's error (%) as in the listing, and with the slopes dispersed. */
const SPILLS = [
  [2000, 0.67, -1.51],
  [1000, 1.29, 0.06],
  [500, 0.88, 0.25],
  [100, 0.21, 0.09],
];

/** The report does not define its Péclet number. All of its widths fit u × 8 km / D and a cloud 40,000 s old. */
function spills(): Check[] {
  const [rate, age, duration] = [2e-7, 40_000, 30_000];
  return SPILLS.flatMap(([peclet, ...expected]) => {
    const dispersion = 800 / peclet;
    const initial = cloud([2500, 2500], Math.sqrt(2 * dispersion * age));
    const given = {
      step: 600,
      velocity: steady(0.1, 0.1),
      dispersion: [dispersion, dispersion],
      initial,
      edges: CLEAN,
    };
    const runs = [false, true].map((disperses) => after(50, reacting(rate, disperses), box([0, 8000], 100, given)));
    const errors = runs.map(
      ({ greatest }) => 100 * ((greatest * (age + duration)) / (age * Math.exp(rate * duration)) - 1),
    );
    const name = `Case 3, a growing spill at Pe = ${peclet}`;
    return [
      ...printed(name, [['peak error (%), under 8', 0, errors[0], 8]]),
      ...derived(name, [['distance of the peak from the exact one (m)', 0, runs[0].crestDistance([5500, 5500]), 0]]),
      ...reference(name, [
        ['peak error (%) with the slopes left alone', expected[0], errors[0], 0.05],
        ['peak error (%) with the slopes dispersed', expected[1], errors[1], 0.05],
      ]),
    ];
  });
}

export const stefanovicChecks = (): Check[] => [...fronts(), ...stability(), ...decay(), ...spills()];
