import { BoreSolver, type BoreProblem } from '../../../schemes/six-point/bore.ts';
import type { Check } from '../check.ts';
import { checksOf, line, scheme, valuesAfter, type Row } from '../measures.ts';

const { derived } = checksOf('Ohgushi (1992)');

/** Where the values first pass `level`, in cells. */
function passing(values: Float64Array, level: number): number {
  const node = values.findIndex((value) => value > level !== values[0] > level);
  return node - (values[node] - level) / (values[node] - values[node - 1]);
}

function burgers(): Check[] {
  const ends = { left: (): number => 1, right: (): number => 0 };
  return [0.01, 0.005].flatMap((step) => {
    const problem = line({
      equation: 'burgers',
      spacing: 0.01,
      intervals: 50,
      step,
      speed: 0,
      initial: (x) => Number(x < 0.02),
      ends,
    });
    const at = (time: number): Float64Array => valuesAfter(scheme('six-point').onLine, problem, time);
    return derived(`Figs. 4-2 and 4-3, Burgers shock, Δt = ${step}`, [
      ...[0.2, 0.4, 0.6].map((time): Row => [
        `front at t = ${time}`,
        0.02 + time / 2,
        0.01 * passing(at(time), 0.5),
        0.01,
      ]),
      ['greatest value', 1, Math.max(...at(0.6)), 0.01],
    ]);
  });
}

interface Bore {
  name: string;
  problem: Omit<BoreProblem, 'intervals' | 'asPrinted'>;
  /** From the jump conditions: the depth behind it (m) and its speed (m/s). */
  depth: number;
  speed: number;
}

const BORES: Bore[] = [
  {
    name: 'Fig. 4-4, bore from a closed gate',
    problem: { ratio: 0.2, depth: 2, discharge: 2, ends: [2, 0], kappa: 0.3, theta: 0.81 },
    depth: 2.475,
    speed: -4.209,
  },
  {
    name: 'Fig. 4-5, bore into still water',
    problem: { ratio: 0.25, depth: 1, discharge: 0, ends: [2, 0], kappa: 0.72, theta: 0.63 },
    depth: 1.473,
    speed: 4.226,
  },
];
const [LENGTH, DURATION] = [3, 0.4];

/** The depths from the end at which the bore starts; undefined once they have run away. */
function depths({ problem, speed }: Bore, spacing: number, asPrinted: boolean): Float64Array | undefined {
  const solver = new BoreSolver({ ...problem, intervals: Math.round(LENGTH / spacing), asPrinted });
  for (let step = 0; step < Math.round(DURATION / (problem.ratio * spacing)); step++) {
    solver.advance();
    if (!solver.depth.every((depth) => depth > 0 && depth < 10 * problem.depth)) return undefined;
  }
  return speed > 0 ? solver.depth : solver.depth.toReversed();
}

function bore(given: Bore): Check[] {
  const { name, problem, depth, speed } = given;
  const travel = Math.abs(speed) * DURATION;
  const front = (spacing: number): number =>
    spacing * passing(depths(given, spacing, false)!, (depth + problem.depth) / 2);
  const drift = 'The corrected form does not conserve momentum, so a finer grid leaves the error in the speed.';
  return derived(name, [
    [
      'stays bounded as printed (1 is yes)',
      1,
      Number(depths(given, 0.02, true) !== undefined),
      0,
      'The printed predictor includes the pressure term, which the momentum equation applies again.',
    ],
    ['depth behind it, corrected form (m)', depth, depths(given, 0.02, false)![40], 0.02 * depth],
    ['distance after 0.4 s, corrected form (m)', travel, front(0.02), 0.07 * travel],
    ['distance on a grid four times finer (m)', travel, front(0.005), 0.01 * travel, drift],
  ]);
}

export const shockChecks = (): Check[] => [...burgers(), ...BORES.flatMap(bore)];
