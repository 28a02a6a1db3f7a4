import { summedError } from '../../../../shared/lab/summed-error.ts';
import { sum } from '../../../../shared/sums.ts';
import { LINE_SCHEMES } from '../../../schemes/line-schemes.ts';
import { Stencil } from '../../../schemes/steady/face-rules.ts';
import { solveOnBox, type Box } from '../../../schemes/steady/on-box.ts';
import { steadyScheme } from '../../../schemes/steady/steady-schemes.ts';
import type { Check } from '../check.ts';
import { gaussian, line, valuesAfter, type checksOf, type Row } from '../measures.ts';

const CELLS = 20;

/** At unit speed, from 0 at the inlet to 1 at the outlet. */
function solveLine(name: string, peclet: number, source?: Box['source']): Float64Array {
  const box = { columns: CELLS, rows: 1, dispersion: 1 / peclet, holdsOutlet: true, source };
  return solveOnBox(
    { ...box, streamFunction: (_, y) => y, edge: (x) => Number(x > 0) },
    steadyScheme(`steady-${name}`),
  );
}

/** Eq. 23, along a line of unit length. */
function pulse(cells: number): number {
  const x = cells / CELLS;
  return (x <= 0.3 ? 10 - 50 * x : Math.min(0, 50 * x - 20)) / CELLS;
}

const EFFECTIVE = {
  exponential: [0.9242, 1.5232, 1.9901, 1.9998],
  'power-law': [0.917, 1.5064, 1.9932, 2],
  'raithby-schneider': [0.9611, 1.5451, 1.9636, 1.9952],
};

const effectiveRows = (): Row[] =>
  Object.entries(EFFECTIVE).flatMap(([name, values]) =>
    [1, 2, 6, 10].map((peclet, k): Row => {
      const computed = steadyScheme(`steady-${name}`).effectivePeclet!(peclet);
      return [`${name} scheme, at P = ${peclet}`, values[k], computed, 1e-4];
    }),
  );

function outletRows(): Row[] {
  const ratio = (values: Float64Array): number => values[CELLS - 3] / values[CELLS - 2];
  return [1, 6].flatMap((p): Row[] => [
    [`central, ratio of neighbours at P = ${p}, eq. 14`, (2 - p) / (2 + p), ratio(solveLine('central', p)), 1e-4],
    [`exponential, ratio of neighbours at P = ${p}, eq. 16`, Math.exp(-p), ratio(solveLine('exponential', p)), 1e-6],
  ]);
}

function sourceRows(): Row[] {
  // The outlet is half a cell from the last centre, so that face is at P / 2.
  const [at6, at10] = [6, 10].map((peclet) => solveLine('hybrid', peclet, pulse));
  const plateau = solveLine('quick', 10, pulse).subarray(10, CELLS - 5);
  return [
    ['Hybrid, change from P = 6 to 10', 0, summedError(at6, at10), 1e-12],
    [
      'QUICK at P = 10, wiggle beyond five cells from the outlet',
      0,
      Math.max(...plateau) - Math.min(...plateau),
      0.005,
    ],
  ];
}

function addedVariance(): number {
  const problem = line({ spacing: 1, intervals: 160, step: 0.45, speed: 1, initial: gaussian(40, 3) });
  const values = [...valuesAfter((given) => LINE_SCHEMES.get('upwind')!.onLine(given), problem, 45)];
  return sum(values.map((value, node) => value * (node - 85) ** 2)) / sum(values) - 9;
}

/** In normalised variables, u is 0 and d is 1. */
const slopeRows = (): Row[] =>
  Object.entries({ central: 0.5, quick: 0.75, fromm: 1, 'second-upwind': 1.5 }).flatMap(([name, slope]): Row[] => {
    const face = (c: number): number => steadyScheme(`steady-${name}`).face!(Object.assign(new Stencil(), { c, d: 1 }));
    return [
      [`${name}, face value at 0.5`, 0.75, face(0.5), 1e-12],
      [`${name}, slope there`, slope, (face(0.6) - face(0.4)) / 0.2, 1e-12],
    ];
  });

export const lineChecks = ({ printed, derived }: ReturnType<typeof checksOf>): Check[] => [
  ...derived('Effective Péclet number, Fig. 2', effectiveRows()),
  ...derived('Boundary layer at an outlet', outletRows()),
  ...derived('Line with a source, Figs 3 and 9', sourceRows()),
  ...derived('Upwinding through time, Fig. 8', [['variance added in 100 steps, eq. 28', 24.75, addedVariance(), 1e-6]]),
  ...printed('Normalised variables, Table I', slopeRows()),
];
