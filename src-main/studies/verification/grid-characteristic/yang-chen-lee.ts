import type { Check } from '../check.ts';
import { checksOf, type Row } from '../measures.ts';
import { after, box, cloud, NEGLIGIBLE, steady, type Outcome } from './runs.ts';

const { derived, reference } = checksOf('Yang, Chen and Lee (1991)');

const DURATION = 9600;
const COURANTS = [0.1, 0.25, 0.5, 0.75];
const SCHEMES = ['holly-preissmann', 'reach-back-2', 'reach-back-3', 'reach-back-4', 'time-line'];

/** The computed over the exact peak, by Courant number and scheme. */
const ADVECTED = [
  [0.755, 0.7781, 0.8045, 0.8303, 0.9811],
  [0.7912, 0.8531, 0.9036, 1, 0.9851],
  [0.8531, 1, 0.9377, 1, 0.9905],
  [0.9036, 0.9377, 0.9594, 1, 0.9513],
];
const DISPERSED = [
  [0.8259, 0.8449, 0.8658, 0.8856, 0.9909],
  [0.8554, 0.9027, 0.94, 1.0021, 0.9933],
  [0.9027, 1.0021, 0.9627, 1.0021, 0.9965],
  [0.94, 0.9627, 0.9773, 1.0021, 0.9706],
];

/** The paper does not give its domain. This one clears the cloud by four widths at each end. */
function carried(id: string, courant: number, width: number, dispersion = 0, north = 0.5): Outcome {
  const problem = box([800, 8400], 200, {
    ...{ step: 400 * courant, dispersion: [dispersion, dispersion] },
    ...{ velocity: steady(0.5, north), initial: cloud([2200, 2200], width) },
  });
  return after(Math.round(DURATION / problem.step), id, { ...problem, negligible: NEGLIGIBLE });
}

/** Over a whole number of cells, on a square so wide that its edges cut nothing from the cloud. */
function shiftError(id: string, courant: number): number {
  const given = { step: 400 * courant, velocity: steady(0.5, 0.5), initial: cloud([2200, 2200], 264) };
  return after(DURATION / given.step, id, box([0, 11_000], 200, given)).errors(cloud([7000, 7000], 264)).greatest;
}

function table(name: string, expected: number[][], runs: Outcome[][], exactPeak: number): Check[] {
  const rows = COURANTS.flatMap((courant, row) =>
    SCHEMES.map((id, k): Row => [
      `peak over the exact one, ${id} at ν = ${courant}`,
      expected[row][k],
      runs[row][k].greatest / exactPeak,
      0.005,
    ]),
  );
  return reference(name, rows);
}

/** Of the runs with m from 1 to 4, those whose peak is no higher than that of the run that `rival` picks. */
const noBetter = (runs: Outcome[][], rival: (k: number) => number): number =>
  runs.flatMap((row) => [1, 2, 3].filter((k) => row[k].greatest <= row[rival(k)].greatest)).length;

export function yangChenLeeChecks(): Check[] {
  const runs = (width: number, dispersion: number): Outcome[][] =>
    COURANTS.map((courant) => SCHEMES.map((id) => carried(id, courant, width, dispersion)));
  const advected = runs(264, 0);
  const name = 'Fig. 4, pure advection';
  return [
    ...table(name, ADVECTED, advected, 1),
    ...reference(name, [
      ['least value, holly-preissmann at ν = 0.1', -0.017, advected[0][0].least, 0.001],
      ['peak, time-line at νx = 0.75 and νy = 0.375', 0.9309, carried('time-line', 0.75, 264, 0, 0.25).greatest, 0.005],
    ]),
    ...derived(name, [
      ['largest error, reaching back 4 steps at ν = 0.25', 0, shiftError('reach-back-4', 0.25), 1e-12],
      ['largest error, reaching back 2 steps at ν = 0.5', 0, shiftError('reach-back-2', 0.5), 1e-12],
      ['runs in which reaching back is no better than not', 0, noBetter(advected, () => 0), 0],
      [
        'runs in which reaching back further is no better',
        0,
        noBetter(advected, (k) => k - 1),
        0,
        'The paper claims that further is always better, but at ν = 0.5 two steps are exact and three are not.',
      ],
    ]),
    ...table('Fig. 5, with dispersion', DISPERSED, runs(300, 0.1), 1 / (1 + (2 * 0.1 * DURATION) / 300 ** 2)),
  ];
}
