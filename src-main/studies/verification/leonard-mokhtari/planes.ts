import { summedError } from '../../../../shared/lab/summed-error.ts';
import { gridSchemeById } from '../../../../shared/schemes/grid-catalogue.ts';
import { erfc } from '../../../numerics/error-function.ts';
import { adaptive, curvatureRule, ultra, type FaceRule } from '../../../schemes/steady/face-rules.ts';
import { obliqueStep, type SolvedBox } from '../../../schemes/steady/oblique-step.ts';
import { atCentres, marchOnBox, solveAsPublished } from '../../../schemes/steady/on-box.ts';
import { steadyScheme, type SteadyScheme } from '../../../schemes/steady/steady-schemes.ts';
import type { Check } from '../check.ts';
import type { checksOf, Row } from '../measures.ts';

type Checks = ReturnType<typeof checksOf>;

const scheme = (name: string): SteadyScheme => steadyScheme(`steady-${name}`);
const label = (name: string): string => gridSchemeById(`steady-${name}`)!.label;
const errorIn = (box: SolvedBox, values: Float64Array): number => summedError(values, atCentres(box, box.exact));
const errorOf = (box: SolvedBox, solved: SteadyScheme): number => errorIn(box, solveAsPublished(box, solved).values);
const tolerance = (error: number): number => Math.max(0.05 * error, 0.8);

/** `errors` are in the paper's order, from the worst to the best. */
const ranking = (errors: number[]): Row => [
  'schemes out of the published order',
  0,
  errors.filter((error, k) => error >= errors[k - 1]).length,
  0,
];

const STEP_ERRORS: [degrees: number, errors: Record<string, number>][] = [
  [
    30,
    { hybrid: 50.6, 'second-upwind': 21.2, quick: 13.8, 'ultra-quick': 9.2, 'ultra-fifth': 5, 'ultra-adaptive': 4.3 },
  ],
  [
    45,
    {
      ...{ hybrid: 64.2, minmod: 26.4, 'second-upwind': 19.3, harmonic: 17.1, quick: 11.5, 'ultra-quick': 8.6 },
      ...{ 'ultra-b': 4, 'ultra-fifth': 2.8, 'ultra-adaptive': 2.2 },
    },
  ],
];

const OVERDRAWN =
  "The paper's limiter bounds each face by its own Courant number, so two faces can overdraw a cell. With their sum, no value is below 0.";
const OTHER_EDGES = 'The paper does not give its treatment of the edges, which can move this error by 2 or more.';

function errorRow(name: string, published: number, computed: number): Row {
  const quantity = `${label(name)}, summed error`;
  // The allowance of 0.8 would pass a miss of a fifth here.
  if (name === 'ultra-b') return [quantity, published, computed, 0.05 * published, OTHER_EDGES];
  return [quantity, published, computed, tolerance(published)];
}

function boundRows(name: string, values: Float64Array, degrees: number): Row[] {
  const cause = degrees === 45 && ['ultra-quick', 'ultra-adaptive'].includes(name) ? OVERDRAWN : undefined;
  return [
    [`${label(name)}, least value`, 0, Math.min(...values), 1e-12, cause],
    [`${label(name)}, greatest value`, 1, Math.max(...values), 1e-9],
  ];
}

function stepChecks({ printed, derived }: Checks): Check[] {
  return STEP_ERRORS.flatMap(([degrees, published]) => {
    const box = obliqueStep(degrees);
    const runs = Object.keys(published).map((name) => ({ name, ...solveAsPublished(box, scheme(name)) }));
    const errors = runs.map(({ values }) => errorIn(box, values));
    const bounded = runs.filter(({ name }) => scheme(name).steepness);
    const title = `Oblique step at ${degrees}°`;
    return [
      ...printed(
        title,
        runs.map(({ name }, k) => errorRow(name, published[name], errors[k])),
      ),
      ...derived(title, [ranking(errors), ...bounded.flatMap(({ name, values }) => boundRows(name, values, degrees))]),
    ];
  });
}

function variantChecks({ reference }: Checks): Check[] {
  const [at30, at45] = [30, 45].map(obliqueStep);
  const span = (name: string, least: number, greatest: number): Row[] => {
    const { values } = solveAsPublished(at30, scheme(name));
    return [
      [`${label(name)}, least value`, least, Math.min(...values), 0.01],
      [`${label(name)}, greatest value`, greatest, Math.max(...values), 0.01],
    ];
  };
  const plain = curvatureRule(1 / 8);
  const without = (box: SolvedBox, unlimited: number, limited: number): Row[] => [
    ['QUICK without transverse curvature', unlimited, errorOf(box, { face: plain }), 0.1],
    ['ULTRA-QUICK without it', limited, errorIn(box, marchOnBox(box, { face: ultra(plain) }).values), 0.1],
  ];
  return [
    ...reference('Oblique step at 30°', [
      ...span('quick', -0.18, 1.03),
      ...span('second-upwind', -0.002, 1.08),
      ...without(at30, 16, 10.9),
    ]),
    ...reference('Oblique step at 45°', without(at45, 14.8, 10.2)),
  ];
}

/** Water crosses the grid in 350 steps at most. */
const BRIEFLY = { mostSteps: 400, tolerance: 1e-4 };

/** Angles above 45° mirror these. Marching is slow, so the limited schemes take every third degree. */
function angleChecks({ printed }: Checks): Check[] {
  const boxes = Array.from({ length: 45 }, (_, k) => obliqueStep(k + 1));
  const published = { hybrid: 65.9, 'second-upwind': 22.5, quick: 13.8, 'ultra-quick': 10.2, 'ultra-fifth': 5.2 };
  const rows = Object.entries(published).flatMap(([name, largest]): Row[] => {
    const tried = scheme(name).steepness ? boxes.filter((_, k) => k % 3 === 2) : boxes;
    const errors = tried.map((box) => errorIn(box, solveAsPublished(box, scheme(name), BRIEFLY).values));
    const worst = Math.max(...errors);
    const size: Row = [`${label(name)}, largest summed error`, largest, worst, tolerance(largest)];
    return name === 'hybrid' ? [size, ['Hybrid, its angle', 44, errors.indexOf(worst) + 1, 0]] : [size];
  });
  return printed('Oblique step at other angles', rows);
}

function marchingChecks({ printed }: Checks): Check[] {
  const box = obliqueStep(45);
  const marched = (name: string): number => errorIn(box, marchOnBox(box, scheme(name), { step: 0.3 }).values);
  const cause =
    'Marching at the Courant number that the paper suggests never settles. At 0.1 it gives the published error.';
  return printed('Oblique step at 45°, marched at a Courant number of 0.3', [
    ['ULTRA-QUICK, summed error', 8.6, marched('ultra-quick'), tolerance(8.6)],
    ['ULTRA-5th, summed error', 2.8, marched('ultra-fifth'), tolerance(2.8), cause],
  ]);
}

/** The paper gives the geometry of these two only in figures, so the sizes are our own and only the order is checked. */
function rankingChecks({ printed, derived }: Checks): Check[] {
  const front = (x: number, y: number): number => erfc(2 * (Math.hypot(x - 25, y) - 20)) / 2;
  const rotating: SolvedBox = {
    ...{ columns: 25, rows: 25, dispersion: 0, edge: front, exact: front },
    streamFunction: (x, y) => ((x - 25) ** 2 + y ** 2) / 70,
  };
  const dome = (x: number, y: number): number => Math.sqrt(Math.max(0, 1 - ((y - x) / 10) ** 2));
  const ellipse: SolvedBox = { ...obliqueStep(45), dispersion: 0, edge: dome, exact: dome };
  const limited = ultra(adaptive);
  const freeAtTop: FaceRule = (stencil) => (stencil.c >= 0.5 ? adaptive : limited)(stencil);
  const order = ['hybrid', 'minmod', 'second-upwind', 'quick', 'fifth', 'ultra-adaptive'];
  const [squared, clipped, free] = [scheme('ultra-b'), scheme('ultra-adaptive'), { face: freeAtTop }].map((each) =>
    errorIn(ellipse, marchOnBox(ellipse, each, { mostSteps: 1000 }).values),
  );
  const cause =
    'Without the limiter or any dispersion, marching does not settle at the higher orders. The profile is also our own.';
  return [
    ...derived('Rotating step, Figs 32-38', [ranking(order.map((name) => errorOf(rotating, scheme(name))))]),
    ...derived('Half-ellipse at 45°', [ranking([squared, clipped])]),
    ...printed('Half-ellipse at 45°', [
      ['change of error with the limiter off above 0.5', -0.6, free - clipped, 0.8, cause],
    ]),
  ];
}

export const planeChecks = (checks: Checks): Check[] =>
  [stepChecks, variantChecks, angleChecks, marchingChecks, rankingChecks].flatMap((suite) => suite(checks));
