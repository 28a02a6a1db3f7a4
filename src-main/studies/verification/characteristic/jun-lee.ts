import { sum } from '../../../../shared/sums.ts';
import { hybrid, split, type HermiteMethod } from '../../../schemes/hermite/method.ts';
import { hermiteOnLine } from '../../../schemes/hermite/on-line.ts';
import { diffusionLimit } from '../../../schemes/hermite/stability.ts';
import type { Check } from '../check.ts';
import { checksOf, crest, line, valuesAfter, type Row } from '../measures.ts';

const { printed, derived, reference } = checksOf('Jun and Lee (undated)');

const [START, END, SPEED, SPACING] = [3200, 12800, 0.5, 200];
const COURANTS = [0.25, 0.5, 0.75, 1.5];

/** A row for each Courant number. In a row, E1, E2 and E3 for each θ in turn. */
const TABLE_2A = [
  [0.009, -0.007, 0, 0.009, 0.009, 0, 0.024, 0.027, 0, 0.045, 0.049, 0, 0.068, 0.076, 0],
  [0.007, -0.006, 0, 0.01, 0.012, 0, 0.03, 0.033, 0, 0.053, 0.06, 0, 0.083, 0.097, 0],
  [0.008, -0.007, 0, 0.01, 0.012, 0, 0.031, 0.035, 0, 0.055, 0.063, 0, 0.085, 0.101, 0],
  [0.013, -0.012, 0, 0.007, 0.01, 0, 0.031, 0.036, 0, 0.06, 0.07, 0, 0.101, 0.121, 0],
];
const TABLE_2B = [
  [0.152, -0.138, -0.022, 0.149, -0.135, -0.022, 0.146, -0.132, -0.022, 0.143, -0.129, -0.021, 0.141, -0.126, -0.021],
  [0.094, -0.095, -0.012, 0.089, -0.09, -0.011, 0.084, -0.085, -0.01, 0.079, -0.08, -0.009, 0.073, -0.075, -0.008],
  [0.056, -0.055, -0.005, 0.049, -0.047, -0.004, 0.041, -0.039, -0.003, 0.035, -0.031, -0.002, 0.031, -0.023, -0.001],
];
/** The cubic, then the quintic. */
const TABLE_3 = [
  [0.141, -0.127, -0.021, 0.066, 0.074, 0],
  [0.075, -0.076, -0.008, 0.079, 0.093, 0],
  [0.033, -0.026, -0.001, 0.08, 0.094, 0],
];
const TABLE_4_SPLIT = [
  [0.0018, 0.0003, 0, 0.0138, 0.0155, 0],
  [0.0053, 0.0058, 0, 0.0139, 0.0156, 0],
  [0.0092, 0.0102, 0, 0.0138, 0.0155, 0],
];
const TABLE_4_CUBIC = [
  [0.0094, -0.0099, 0, 0.0034, -0.0036, 0, 0.0027, 0.0022, 0],
  [0.0055, -0.0059, 0, 0.0017, -0.0018, 0, 0.0009, -0.01, 0],
  [0.0175, -0.0161, -0.0005, 0.0044, 0.0046, 0, 0.0149, 0.167, 0],
];
/** NaN stands for "unstable". */
const TABLE_4_QUINTIC = [
  [0.0021, -0.0022, 0, 0.0066, 0.0073, 0, 0.0158, 0.0178, 0],
  [0.004, -0.0044, 0, 0.0066, 0.0072, 0, 0.0179, 0.0202, 0],
  [NaN, NaN, NaN, 0.0064, 0.0071, 0, 0.0198, 0.0225, 0],
];

const MISPRINTS = new Map([
  ['Table 4, hybrid cubic, θ = 0.5, ν = 0.5: E2', 'A misprint of the sign; the size agrees.'],
  ['Table 4, hybrid cubic, θ = 1, ν = 0.5: E1', 'A misprint for 0.0090.'],
  ['Table 4, hybrid cubic, θ = 1, ν = 0.5: E2', 'A misprint of the sign; the size agrees.'],
  ['Table 4, hybrid cubic, θ = 1, ν = 0.75: E2', 'A misprint for 0.0167.'],
]);

/** Noye's measures E1 to E4 for a spreading cloud. */
function errors(method: HermiteMethod, courant: number, dispersion: number): number[] {
  const cloud = (x: number, time: number): number =>
    (3000 / Math.sqrt(4 * Math.PI * dispersion * time)) *
    Math.exp(-((x - SPEED * time) ** 2) / (4 * dispersion * time));
  const step = (courant * SPACING) / SPEED;
  const problem = line({
    spacing: SPACING,
    intervals: 100,
    step,
    speed: SPEED,
    dispersion,
    initial: (x) => cloud(x, START),
  });
  const values = valuesAfter((given) => hermiteOnLine(method, given), problem, END - START);
  const exact = values.map((_, node) => cloud(node * SPACING, END));
  const peak = Math.max(...exact);
  return [
    sum(values.map((value, node) => Math.abs(value - exact[node]))) / sum(exact),
    Math.max(...values) / peak - 1,
    Math.min(...values) / peak,
    crest(values) - crest(exact),
  ];
}

type Column = [label: string, method: HermiteMethod];

const hybrids = (degree: 3 | 5, thetas: number[]): Column[] =>
  thetas.map((theta) => [`hybrid ${degree === 3 ? 'cubic' : 'quintic'}, θ = ${theta}`, hybrid(degree, theta)]);

function table(title: string, dispersion: number, columns: Column[], rows: number[][], tolerance: number): Check[] {
  const leads: number[] = [];
  const checks = rows.flatMap((row, at) =>
    columns.flatMap(([label, method], column) => {
      const name = `${title}, ${label}, ν = ${COURANTS[at]}`;
      const computed = errors(method, COURANTS[at], dispersion);
      if (Number.isNaN(row[3 * column]))
        return derived(name, [['unstable, with E1 > 1 (1 is yes)', 1, Number(computed[0] > 1), 0]]);
      leads.push(Math.abs(computed[3]));
      return printed(
        name,
        ['E1', 'E2', 'E3'].map((measure, k): Row => [
          measure,
          row[3 * column + k],
          computed[k],
          tolerance,
          MISPRINTS.get(`${name}: ${measure}`),
        ]),
      );
    }),
  );
  const family = [...new Set(columns.map(([label]) => label.split(',')[0]))].join(' and ');
  return [...checks, ...printed(`${title}, ${family}`, [['largest E4', 0, Math.max(...leads), 0]])];
}

function stability(): Check[] {
  const cases: [Column, number[]][] = [
    [hybrids(5, [0])[0], [0.0188, 0.0524, 0.0625]],
    [hybrids(5, [0.5])[0], [0.0412, 0.119, 0.125]],
    [hybrids(3, [0])[0], [0.045, 0.09375, 0.125]],
  ];
  return cases.flatMap(([[label, method], limits]) => {
    const limit = diffusionLimit(method);
    return reference(
      `Stability, ${label}`,
      [0.1, 0.25, 0.5].map((courant, k): Row => [`largest μ at ν = ${courant}`, limits[k], limit(courant), 0.001]),
    );
  });
}

export function junLeeChecks(): Check[] {
  const splits: Column[] = [
    ['split cubic', split(3)],
    ['split quintic', split(5)],
  ];
  const thetas = [0, 0.25, 0.5, 0.75, 1];
  return [
    ...table('Table 2a', 2, hybrids(5, thetas), TABLE_2A, 0.001),
    ...table('Table 2b', 2, hybrids(3, thetas), TABLE_2B, 0.001),
    ...table('Table 3', 2, splits, TABLE_3, 0.001),
    ...table('Table 4', 10, splits, TABLE_4_SPLIT, 0.0002),
    ...table('Table 4', 10, hybrids(3, [0, 0.5, 1]), TABLE_4_CUBIC, 0.0002),
    ...table('Table 4', 10, hybrids(5, [0, 0.5, 1]), TABLE_4_QUINTIC, 0.0002),
    ...stability(),
  ];
}
