import { sum } from '../../../../shared/sums.ts';
import { eulerianScheme } from '../../../schemes/eulerian.ts';
import type { LineProblem } from '../../../schemes/line-scheme.ts';
import { polynomialGrowth } from '../../../schemes/polynomial/explicit-polynomial.ts';
import { edgeOf } from '../../../schemes/von-neumann.ts';
import { checksOf, line, type Row } from '../measures.ts';
import type { Check } from '../check.ts';
import { byRadius, limitRows, vonNeumann, type Holds } from '../stability-limits.ts';
import { afterRepeatedStep } from './repeated-step.ts';
import { errors, halfLineCloud, solved } from './runs.ts';
import { INFLOW_COLUMNS, INFLOW_ERRORS, PERIODIC_TABLES, type PeriodicTable } from './sousa-tables.ts';

const { printed, derived, reference } = checksOf('Sousa (2007)');

const IDS = ['quickest', 'quartic', 'quintic'];
const WIDTH = 0.05;
const DURATION = 0.8;

const TENFOLD = 'Every error in this table is printed ten times too small; the digits agree.';
const ROUNDING = "Probably rounding in the paper's run, which shows at an error this small.";
/** By table, scheme and column: the likely cause, and the value of a separate computation. */
const DIFFERENCES = new Map<string, [cause: string, expected: number]>([
  ['2 quartic 1', ['Two digits are swapped in print.', 5.1392e-8]],
  ['2 quintic 1', [ROUNDING, 4.536e-10]],
  ['2 quintic 2', [ROUNDING, 3.48]],
  ['6 quickest 0', [TENFOLD, 4.7138e-4]],
  ['6 quickest 1', [TENFOLD, 4.6722e-5]],
  ['6 quartic 0', [TENFOLD, 3.7027e-6]],
  ['6 quartic 1', [TENFOLD, 1.771e-9]],
  ['6 quintic 0', [TENFOLD, 1.6133e-6]],
  ['6 quintic 1', [TENFOLD, 8.925e-10]],
  ['6 quintic 2', ["The printed rate does not follow from the table's own errors, which give 3.26.", 3.26]],
  ['8 quintic-22 3', ['Probably a misprint: it is out of line with the closures beside it.', 0.3221]],
]);

function compare(
  name: string,
  key: string,
  quantity: string,
  published: number,
  computed: number,
  within: (value: number) => number,
): Check[] {
  const [cause, expected] = DIFFERENCES.get(key) ?? [];
  return [
    ...printed(name, [[quantity, published, computed, within(published), cause]]),
    ...(expected === undefined ? [] : reference(name, [[quantity, expected, computed, within(expected)]])),
  ];
}

const periodicCloud = ({ courant, speed, dispersion }: PeriodicTable, intervals: number): LineProblem =>
  line({
    spacing: 1 / intervals,
    intervals,
    step: courant / intervals / speed,
    speed,
    dispersion,
    initial: (x) => Math.exp(-(((x - 0.5) / WIDTH) ** 2)),
    ends: 'periodic',
  });

/** The paper's norm has no factor Δx, and counts both ends of the ring. */
function periodicError(id: string, problem: LineProblem): number {
  const s = WIDTH ** 2 + 4 * problem.dispersion * DURATION;
  const exact = (x: number): number =>
    sum(
      [-2, -1, 0, 1, 2].map(
        (m) => (WIDTH / Math.sqrt(s)) * Math.exp(-((x - 0.5 - problem.speed * DURATION + m) ** 2) / s),
      ),
    );
  const found = errors(solved(id, problem, DURATION), problem, exact);
  return Math.hypot(found[0], ...found);
}

function periodic(): Check[] {
  const within = (error: number): number => error * (error < 1e-9 ? 0.03 : 0.001);
  return PERIODIC_TABLES.flatMap((table, index) =>
    IDS.flatMap((id, row) => {
      const [coarse, fine] = [100, 1000].map((intervals) => periodicError(id, periodicCloud(table, intervals)));
      const [name, key, published] = [`Table ${index + 1}, ${id}`, `${index + 1} ${id}`, table.rows[row]];
      return [
        ...compare(name, `${key} 0`, 'error at Δx = 0.01', published[0], coarse, within),
        ...compare(name, `${key} 1`, 'error at Δx = 0.001', published[1], fine, within),
        ...compare(name, `${key} 2`, 'rate of convergence', published[2], Math.log10(coarse / fine), () => 0.02),
      ];
    }),
  );
}

function inflow(): Check[] {
  return INFLOW_ERRORS.flatMap(([id, published]) =>
    INFLOW_COLUMNS.flatMap(([table, dispersion, spacing], column) => {
      const [intervals, step] = [Math.round(6 / spacing), 0.02 * spacing];
      const problem = line({ spacing, intervals, step, speed: 0.5, dispersion, initial: (x) => Math.exp(-x * x) });
      const values = afterRepeatedStep(eulerianScheme(id).onLine(problem), Math.round(5 / step));
      const error = Math.hypot(...errors(values, problem, halfLineCloud(0.5, dispersion, 5)));
      const [name, key] = [`Table ${table}, ${id}`, `${table} ${id} ${column}`];
      return compare(name, key, `error at Δx = ${spacing}`, published[column], error, (value) => 0.005 * value);
    }),
  );
}

function holdsByTheorem3(nu: number, mu: number): boolean {
  const alpha = 2 * nu * mu - (nu * (1 - nu * nu)) / 3;
  const n = (2 * mu + nu * nu) ** 2 - nu * nu + 2 * alpha * (1 - 2 * nu);
  const d = 4 * alpha * (2 * mu + nu * nu - nu - alpha);
  const vertex = n / (2 * d);
  return n - d <= 2 * mu && !(vertex >= 0 && vertex <= 1 && (n * n) / (4 * d) > 2 * mu);
}

function stability(): Check[] {
  const points = Array.from({ length: 400 }, (_, k) => [0.013 + 0.05 * (k % 20), 0.007 + 0.06 * Math.floor(k / 20)]);
  const disagreements = (scan: Holds, holds: Holds): number =>
    points.filter(([nu, mu]) => holds(nu, mu) !== scan(nu, mu)).length;
  const courants = [0.1, 0.5, 0.9];
  return [
    ...printed('Von Neumann limits', [
      ...limitRows('Lax-Wendroff', vonNeumann('lax-wendroff'), [0.5], [0.375]),
      ...limitRows('Quickest', vonNeumann('quickest'), [0, 0.5, 1], [0.5, 1.125, 0.5]),
      ['largest ν at μ = 0, Quickest', 1, edgeOf((courant) => vonNeumann('quickest')(courant, 0), 0.5, 1.5), 0.005],
    ]),
    ...derived('Tests of stability against a scan of all waves, at 400 points', [
      ['disagreements with Theorem 3, Quickest', 0, disagreements(vonNeumann('quickest'), holdsByTheorem3), 0],
      [
        'disagreements with Proposition 4a, quartic',
        0,
        disagreements(vonNeumann('quartic'), (nu, mu) => polynomialGrowth(4, nu, mu)(Math.PI) <= 1),
        0,
      ],
    ]),
    ...reference('Figs. 1, 2 and 5-7, regions of stability', [
      ...limitRows('quartic, von Neumann', vonNeumann('quartic'), courants, [0.662, 0.557, 0.398]),
      ...limitRows('quintic, von Neumann', vonNeumann('quintic'), courants, [0.725, 1.139, 0.725]),
      ...limitRows('quartic-4, spectral radius', byRadius('quartic-4'), courants, [0.609, 0.339, 0.102]),
      ...limitRows('quartic-2, spectral radius', byRadius('quartic-2'), courants, [0.664, 0.568, 0.408]),
      ...limitRows('quintic-54, spectral radius', byRadius('quintic-54'), courants, [0.459, 0.251, 0.064]),
      ...limitRows('quintic, spectral radius', byRadius('quintic'), courants, [0.727, 0.587, 0.209]),
    ]),
  ];
}

const ripples = (): Check[] =>
  reference(
    'Fig. 4, 30 intervals',
    IDS.map((id, k): Row => {
      const least = Math.min(...solved(id, periodicCloud(PERIODIC_TABLES[3], 30), DURATION));
      return [`least value, ${id}`, [-0.018, -0.027, -0.006][k], least, 0.001];
    }),
  );

export const sousaChecks = (): Check[] => [...periodic(), ...inflow(), ...stability(), ...ripples()];
