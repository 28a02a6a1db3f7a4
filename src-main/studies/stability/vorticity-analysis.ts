import type { Matrix } from 'ml-matrix';
import type { StabilitySubject, StepNumbers, Study } from '../../../shared/lab/stability.ts';
import { spectralRadius } from '../../numerics/matrix-norms.ts';
import type { LineProblem, LineSolver } from '../../schemes/line-scheme.ts';
import { stepMatrix } from '../../schemes/step-matrix.ts';
import { transportOnLine } from '../../schemes/vorticity/transport.ts';
import { streamFunction, vorticityOnLine } from '../../schemes/vorticity/vorticity-solver.ts';
import { matrixGrowth, type Analysis } from './analysis.ts';
import { lineAt, waveGrowth } from './line-analysis.ts';

/** Makes the stream function about as large as the vorticity, for one chart. */
const MAGNIFIED = 20;

export function vorticityAnalysis(
  { scheme, wall }: Extract<StabilitySubject, { kind: 'vorticity' }>,
  { intervals, power }: Study,
): Analysis {
  const transport = (problem: LineProblem): LineSolver => transportOnLine(scheme, problem);
  const matrix = (numbers: StepNumbers): Matrix =>
    stepMatrix(vorticityOnLine(scheme, wall, lineAt(numbers, intervals)));
  return {
    growth: new Map([
      ['von-neumann', waveGrowth(transport)],
      [
        'transport-radius',
        (numbers, threshold) => spectralRadius(stepMatrix(transport(lineAt(numbers, intervals))), threshold),
      ],
      ...matrixGrowth(matrix, power),
    ]),
    notes: [],
    matrix,
    run(numbers) {
      // The vorticity of ψ = sin²(πx) / 2π², which does not slip at either wall.
      const initial = (x: number): number => -Math.cos((2 * Math.PI * x) / intervals);
      const solver = vorticityOnLine(scheme, wall, { ...lineAt(numbers, intervals), initial });
      const scale = MAGNIFIED / intervals ** 2;
      return {
        solver,
        fields: () => [
          ['Vorticity', solver.values],
          [`Stream function × ${MAGNIFIED}`, streamFunction(solver.values).map((value) => scale * value)],
        ],
      };
    },
  };
}
