import { mean } from '../../../../shared/sums.ts';
import { alternating } from '../../../schemes/sheet/alternating.ts';
import { solveOnGrid } from '../../../schemes/sheet/on-grid.ts';
import type { Check } from '../check.ts';
import { checksOf, type Row } from '../measures.ts';
import { after, box, cloud, steady, turning, type Profile, type Solve } from './runs.ts';

const { printed, derived, reference } = checksOf('Tsai, Yang and Huang (2001)');

const HALF_CURVATURE = "The row fits half of the proper curvature factor of 1/6, which the paper's rotation uses.";
const OTHER_CLOUD = 'The set-up seems to differ from the one stated: a width of 240 m gives all three peaks.';
const OTHER_NORM = 'No norm that was tried gives the three figures, and the paper does not define its own.';

type Published = [scheme: string | Solve, name: string, greatest: number, least: number, error: number];

function oblique(): Check[] {
  const problem = box([0, 8000], 100, { step: 100, velocity: steady(0.5, 0.5), initial: cloud([1500, 1500], 220, 10) });
  const table: Published[] = [
    ['integral-based', 'integral-based, as the product of two sweeps', 9.51, -0.01, 0.0057],
    ['adi-quick', 'ADI-QUICK', 7.89, -0.57, 0.017],
    ['mosquito', 'MOSQUITO', 7.74, -0.56, 0.0141],
    ['adi-tcs', 'ADI-TCSD', 8, -1.04, 0.0244],
    [
      (given) => solveOnGrid(alternating(1 / 12, 'lagged'), given),
      'ADI-TCSD with a curvature factor of 1/12',
      8,
      -1.04,
      0.0244,
    ],
  ];
  return table.flatMap(([id, name, greatest, least, error]) => {
    const found = after(50, id, problem);
    const cause = id === 'adi-tcs' ? HALF_CURVATURE : undefined;
    const errors = found.errors(cloud([4000, 4000], 220, 10));
    return printed(`Table I, ${name}`, [
      ['greatest value', greatest, found.greatest, id === 'mosquito' ? 0.04 : 0.01, cause],
      ['least value', least, found.least, 0.01, cause],
      ['"RMS" error, read as the mean absolute error', error, mean(errors.values), 0.1 * error, cause],
    ]);
  });
}

/** The paper's square is 80 km wide, and 8 km holds the cloud. */
function rotation(): Check[] {
  const initial = cloud([2000, 0], 250, 10);
  const problem = box([-4000, 4000], 100, { step: 50, velocity: turning((2 * Math.PI) / 80_000), initial });
  const table: Published[] = [
    ['integral-based', 'integral-based', 9.78, -0.02, 0.00035],
    ['adi-quick', 'ADI-QUICK', 6.63, -0.57, 0.0054],
    ['adi-tcs', 'ADI-TCSD', 6.46, -0.18, 0.0045],
  ];
  const runs = table.map(([id]) => after(1600, id, problem));
  const errors = runs.map((found) => Math.sqrt(mean(found.errors(initial).values.map((error) => error ** 2))));
  const name = 'Section 3.2.2, rigid rotation';
  return [
    ...table.flatMap(([, scheme, greatest, least, error], k) =>
      printed(`${name}, ${scheme}`, [
        ['greatest value', greatest, runs[k].greatest, 0.07, k > 0 ? OTHER_CLOUD : undefined],
        ['least value', least, runs[k].least, k > 0 ? 0.02 : 0.01],
        ['RMS error', error, errors[k], 0.1 * error, OTHER_NORM],
      ]),
    ),
    ...reference(
      name,
      [9.832, 6.848, 6.669].map((peak, k): Row => [`greatest value, ${table[k][1]}`, peak, runs[k].greatest, 0.01]),
    ),
    ...derived(name, [
      ['schemes with less error than the integral-based', 0, errors.filter((error) => error < errors[0]).length, 0],
    ]),
  ];
}

const [SPEED, SHEAR, MIXING, START] = [0.5, 0.0003, 8, 1000];

/** Eqs. 19 to 21: a point release whose peak is 1 at the start. */
function shearedCloud(age: number): Profile {
  const stretch = (time: number): number => 1 + (SHEAR * time) ** 2 / 6;
  const height = (START / age) ** 1.5 * Math.sqrt(stretch(START) / stretch(age));
  return (x, y, z) => {
    const ahead = x - SPEED * age - (SHEAR * (y + z) * age) / 2;
    return height * Math.exp(-(ahead ** 2 / stretch(age) + y * y + z * z) / (4 * MIXING * age));
  };
}

function shear(): Check[] {
  const problem = box([-1000, 1000], 100, {
    ...{ origin: [-2000, -1000, -1000], nodes: [81, 21, 21], step: 100, dispersion: [MIXING, MIXING, MIXING] },
    velocity: [(_, y, z) => SPEED + SHEAR * (y + z), ...steady(0, 0)],
    initial: shearedCloud(START),
  });
  const cases = [
    [3000, 0.1746],
    [5000, 0.0745],
  ];
  return cases.flatMap(([age, peak]) => {
    const found = after((age - START) / problem.step, 'integral-based', problem);
    const exact = shearedCloud(age);
    const name = `Fig. 5, shear flow in 3D at ${age} s`;
    const error: Row = [
      'largest error over the exact peak',
      0,
      found.errors(exact).greatest / exact(SPEED * age, 0, 0),
      0.06,
    ];
    return [...derived(name, [error]), ...reference(name, [['peak', peak, found.greatest, 0.001]])];
  });
}

export const tsaiGridChecks = (): Check[] => [...oblique(), ...rotation(), ...shear()];
