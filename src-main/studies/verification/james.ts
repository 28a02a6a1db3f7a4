import type { RadialSchemeId } from '../../../shared/radial/schemes.ts';
import type { RadialScenario } from '../../../shared/scenario/radial-schema.ts';
import { requireScenario } from '../../../shared/scenario/validate.ts';
import { sum } from '../../../shared/sums.ts';
import { createModel } from '../../models/create-model.ts';
import type { Check } from './check.ts';
import { checksOf, type Row } from './measures.ts';

/** The thesis has figures but no tables, so the numbers are those of a separate program with its set-up (chapter 5). */
const { printed, derived, reference } = checksOf('James (2002)');

const DISC = 0.205;
const STEP = `if(r < ${DISC}, 1, 0)`;
const WIDTH = 0.1;
const LAMBDA = 0.02;

interface Squeeze {
  formula: string;
  duration: number;
  cells?: number;
  diffusivity?: number;
}

/** A unit disc that closes at unit rate, so that the diffusivity is λ. The Courant number at the rim is 0.05. */
function squeeze(
  scheme: RadialSchemeId,
  { formula, duration, cells = 100, diffusivity = 0 }: Squeeze,
): { radii: number[]; values: number[]; massError: number } {
  const radii = Array.from({ length: cells + 1 }, (_, node) => node / cells);
  const step = 0.05 / cells;
  const scenario = requireScenario({
    ...{ format: 1, model: 'radial', scheme, radius: 1, cells, diffusivity },
    time: { duration, outputEvery: duration, step },
    flow: { type: 'squeeze', gap: 1, rate: 1 },
    constituents: [{ id: 'dye', unit: 'g/L', initial: { formula } }],
    stations: radii.map((r, node) => ({ id: `node ${node}`, r })),
  });
  // The model is stepped directly, for a whole run would follow every station at every step.
  const model = createModel(scenario as RadialScenario);
  const before = model.mass(0);
  for (let count = 0; count < Math.round(duration / step); count++) model.advance(count * step, step);
  const values = new Float64Array(radii.length);
  model.sample(0, duration, values);
  return { radii, values: [...values], massError: (model.mass(0) + model.ledger.out[0].value) / before - 1 };
}

const within = (quantity: string, expected: number, computed: number, fraction: number): Row => [
  quantity,
  expected,
  computed,
  fraction * expected,
];

const FRONTS = [
  { scheme: 'lax-wendroff', l1: 0.173, most: 1.567, least: -0.18, besideAxis: 1, variation: 9.8 },
  { scheme: 'roe-minmod', l1: 0.055, most: 1.041, least: 0, besideAxis: 1.648, variation: 1.08, width: 11 },
  { scheme: 'roe-superbee', l1: 0.029, most: 1.083, least: 0, besideAxis: 0.999, variation: 1.33, width: 7 },
] as const;

function fronts(): Check[] {
  return FRONTS.flatMap((expected) => {
    const { radii, values, massError } = squeeze(expected.scheme, { formula: STEP, duration: 1 });
    const l1 = sum(values.map((value, node) => Math.abs(value - Number(radii[node] < DISC * Math.E)))) / 100;
    const outer = values.slice(11);
    const variation = sum(outer.map((value, k) => Math.abs(value - values[10 + k])));
    const rows: Row[] = [
      within('L1 error', expected.l1, l1, 0.02),
      ['greatest value beyond r = 0.1', expected.most, Math.max(...outer), 0.005],
      ['least value', expected.least, Math.min(...values), 0.005],
      ['value at the first node', expected.besideAxis, values[1], 0.005],
      within('total variation beyond r = 0.1', expected.variation, variation, 0.01),
    ];
    if ('width' in expected) {
      const width = outer.filter((value) => value > 0.1 && value < 0.9).length;
      rows.push(['nodes in the front', expected.width, width, 0], ['relative gain of mass', 0, massError, 1e-12]);
    } else rows.push(within('relative gain of mass', 5.1e-4, massError, 0.1));
    if (expected.scheme === 'roe-superbee') rows.push(['value at the second node', 0.79, values[2], 0.01]);
    return reference(`Figs. 5.1, 5.3 and 5.4, a step with no diffusion, ${expected.scheme}`, rows);
  });
}

/** The step after diffusion: the plane's heat kernel over the disc, summed along rays from the point r. */
function diffusedDisc(r: number, time: number): number {
  const [start, variance] = [r * Math.exp(-time), -LAMBDA * Math.expm1(-2 * time)];
  const reached = (distance: number): number => -Math.expm1(-(Math.max(0, distance) ** 2) / (2 * variance));
  const rays = Array.from({ length: 2000 }, (_, ray) => {
    const along = start * Math.cos((Math.PI * (ray + 0.5)) / 2000);
    const halfChord = Math.sqrt(Math.max(0, DISC ** 2 - start ** 2 + along ** 2));
    return reached(along + halfChord) - reached(along - halfChord);
  });
  return sum(rays) / rays.length;
}

function diffusion(): Check[] {
  const exact = Array.from({ length: 101 }, (_, node) => diffusedDisc(node / 100, 0.5));
  return reference(
    'Figs. 5.2, 5.5 and 5.6, a step at λ = 0.02',
    FRONTS.map(({ scheme }, k) => {
      const { values } = squeeze(scheme, { formula: STEP, duration: 0.5, diffusivity: LAMBDA });
      const error = Math.max(...values.map((value, node) => Math.abs(value - exact[node])));
      return within(`largest error, ${scheme}`, [5.7e-4, 2.6e-3, 5.7e-3][k], error, 0.1);
    }),
  );
}

const GRIDS = [50, 100, 200, 400];
const DOWNSTREAM =
  "Where r h C falls while its flux still rises, Roe's speed is negative, so the flux is taken from downstream although the flow is outward.";
const CONVERGENCE: [RadialSchemeId, errors: number[], cause?: string][] = [
  ['lax-wendroff', [2.56e-4, 6.47e-5, 1.62e-5, 4.06e-6]],
  ['roe-minmod', [6.37e-4, 2.76e-4, 1.19e-4, 5.36e-5], DOWNSTREAM],
];

function convergence(): Check[] {
  const exact = (r: number): number => Math.exp(-((r * Math.exp(-0.5)) ** 2) / (2 * WIDTH ** 2));
  return CONVERGENCE.flatMap(([scheme, expected, cause]) => {
    const errors = GRIDS.map((cells) => {
      const { radii, values } = squeeze(scheme, { formula: `exp(-r^2/(2*${WIDTH}^2))`, duration: 0.5, cells });
      return sum(radii.map((r, node) => r * Math.abs(values[node] - exact(r)))) / cells;
    });
    const name = `A Gaussian with no diffusion, ${scheme}`;
    return [
      ...printed(name, [['order of accuracy', 2, Math.log2(errors[0] / errors[3]) / 3, 0.1, cause]]),
      ...reference(
        name,
        GRIDS.map((cells, k) => within(`error on ${cells} cells`, expected[k], errors[k], 0.02)),
      ),
    ];
  });
}

/** The exact value is 1, and a finer grid comes no nearer to it. */
const anomaly = (): Check[] =>
  derived('The anomaly beside the axis, roe-minmod', [
    [
      'value at the first node on 200 cells, as on 100',
      1.648,
      squeeze('roe-minmod', { formula: STEP, duration: 1, cells: 200 }).values[1],
      0.01,
    ],
  ]);

export const radialChecks = (): Check[] => [...fronts(), ...diffusion(), ...convergence(), ...anomaly()];
