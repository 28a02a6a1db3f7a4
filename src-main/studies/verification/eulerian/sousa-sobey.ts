import type { Matrix } from 'ml-matrix';
import { normsOfPowers, spectralRadius, twoNorm } from '../../../numerics/matrix-norms.ts';
import { eulerianScheme } from '../../../schemes/eulerian.ts';
import { stepMatrix, unitLine } from '../../../schemes/step-matrix.ts';
import { checksOf, line, type Row } from '../measures.ts';
import type { Check } from '../check.ts';
import { byNorm, byNormOf48, byRadius, limitRows, vonNeumann, type Holds } from '../stability-limits.ts';
import { afterRepeatedStep } from './repeated-step.ts';
import { errors, halfLineCloud } from './runs.ts';

const { printed, derived, reference } = checksOf('Sousa and Sobey (2002)');

/** The rates of Table 1 at fixed μ and fixed ν, then reference errors on 300, 800 and 2000 intervals, and 800 and 2000. */
const TABLE_1: [string, number[], number[]][] = [
  ['quickest-downwind', [3.03, 2.18], [2.862e-2, 2.351e-3, 1.425e-4, 2.737e-2, 3.734e-3]],
  ['quickest-fictitious', [1.39, 1.49], [4.085e-2, 9.927e-3, 2.991e-3, 3.338e-2, 8.362e-3]],
  ['quickest-leonard', [1.01, 1.28], [4.832e-2, 1.516e-2, 5.97e-3, 3.751e-2, 1.198e-2]],
  ['quickest', [3.04, 2.18], [2.943e-2, 2.382e-3, 1.424e-4, 2.783e-2, 3.755e-3]],
  ['lax-wendroff', [1.98, 1.32], [1.38e-1, 2.759e-2, 4.533e-3, 1.063e-1, 3.207e-2]],
];
const GRIDS: ['μ' | 'ν', number][] = [
  ['μ', 300],
  ['μ', 800],
  ['μ', 2000],
  ['ν', 800],
  ['ν', 2000],
];

function cloudError(id: string, fixed: 'μ' | 'ν', intervals: number): number {
  const spacing = 20 / intervals;
  const [speed, dispersion, step] = fixed === 'μ' ? [0.5, 0.001, spacing ** 2] : [0.25, 0.0001, 0.4 * spacing];
  const problem = line({ spacing, intervals, step, speed, dispersion, initial: (x) => Math.exp(-x * x) });
  const values = afterRepeatedStep(eulerianScheme(id).onLine(problem), Math.round(20 / step));
  return Math.sqrt(spacing) * Math.hypot(...errors(values, problem, halfLineCloud(speed, dispersion, 20)));
}

function convergence(): Check[] {
  return TABLE_1.flatMap(([id, rates, expected]) => {
    const found = GRIDS.map((grid) => cloudError(id, ...grid));
    const rate = (coarse: number): number => Math.log(found[coarse] / found[coarse + 1]) / Math.log(2000 / 800);
    return [
      ...printed(`Table 1, ${id}`, [
        ['rate of convergence at fixed μ', rates[0], rate(1), 0.1],
        ['rate of convergence at fixed ν', rates[1], rate(3), 0.1],
      ]),
      ...reference(
        `Table 1, ${id}`,
        GRIDS.map(([fixed, n], k): Row => [
          `error on ${n} intervals at fixed ${fixed}`,
          expected[k],
          found[k],
          0.01 * expected[k],
        ]),
      ),
    ];
  });
}

function regions(): Check[] {
  const row = (name: string, holds: Holds, limits: number[]): Row[] =>
    limitRows(name, holds, [0.1, 0.3, 0.5, 0.7, 0.9], limits);
  return [
    ...printed('Lax-Wendroff, stable where ν² + 2μ ≤ 1', [
      ...row('von Neumann', vonNeumann('lax-wendroff'), [0.495, 0.455, 0.375, 0.255, 0.095]),
      ...limitRows('norm', byNorm('lax-wendroff'), [0.5], [0.375]),
    ]),
    ...reference('Figs. 1-9, regions of stability', [
      ...limitRows('Lax-Wendroff, spectral radius', byRadius('lax-wendroff'), [0.5], [0.407]),
      ...row('Quickest, von Neumann', vonNeumann('quickest'), [0.578, 0.9, 1.125, 0.9, 0.578]),
      ...row('downwind closure, spectral radius', byRadius('quickest-downwind'), [0.579, 0.599, 0.499, 0.36, 0.205]),
      ...row('Lax-Wendroff closure, spectral radius', byRadius('quickest'), [0.58, 0.817, 0.875, 0.796, 0.619]),
      ...row('fictitious point, spectral radius', byRadius('quickest-fictitious'), [0.58, 0.926, 1.172, 1.217, 1.102]),
      ...row("Leonard's closure, spectral radius", byRadius('quickest-leonard'), [0.58, 0.926, 1.172, 1.217, 1.102]),
      ...row('fictitious point, norm', byNorm('quickest-fictitious'), [0.579, 0.901, 1.132, 0.901, 0.579]),
      ...limitRows("Leonard's closure, norm of A⁴⁸", byNormOf48('quickest-leonard'), [0.5], [1.145]),
    ]),
  ];
}

const matrixOf = (id: string, courant: number, diffusion: number): Matrix =>
  stepMatrix(eulerianScheme(id).onLine(unitLine(courant, diffusion, 30)));

function norms(): Check[] {
  const [fast, slow] = [
    [0.5, 70],
    [0.1, 310],
  ].map(([courant, count]) => normsOfPowers(matrixOf('quickest-downwind', courant, 0.001), count));
  const figure8 = [0.2, 0.7].map((diffusion) => matrixOf('quickest', 0.6, diffusion));
  const leonard = [0.1, 0.5, 0.9].flatMap((courant) =>
    [0.01, 0.2, 0.5].map((mu) => twoNorm(matrixOf('quickest-leonard', courant, mu))),
  );
  return [
    ...reference('Norms of powers, downwind closure, μ = 0.001', [
      ['largest at ν = 0.5, said to be under 1.2', 1.124, Math.max(...fast), 0.005],
      ['largest at ν = 0.1, said to be under 1.6', 1.544, Math.max(...slow), 0.005],
      ['first power below 1 at ν = 0.1, said to be about 300', 288, slow.findIndex((norm) => norm < 1) + 1, 2],
    ]),
    ...reference('Fig. 8, Lax-Wendroff closure at ν = 0.6', [
      ['spectral radius at μ = 0.2', 0.632, spectralRadius(figure8[0]), 0.005],
      ['norm at μ = 0.2', 0.998, twoNorm(figure8[0]), 0.001],
      ['spectral radius at μ = 0.7', 0.87, spectralRadius(figure8[1]), 0.005],
      ['norm at μ = 0.7', 1.013, twoNorm(figure8[1]), 0.001],
    ]),
    ...derived("Leonard's closure", [['norms below 1, of 9 tried', 0, leonard.filter((norm) => norm < 1).length, 0]]),
  ];
}

export const sousaSobeyChecks = (): Check[] => [...convergence(), ...regions(), ...norms()];
