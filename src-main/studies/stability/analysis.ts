import type { Matrix } from 'ml-matrix';
import { subjectLabel } from '../../../shared/lab/stability-wording.ts';
import {
  isBounded,
  MOST_GROWTH,
  type Criterion,
  type Measures,
  type StabilitySubject,
  type StepNumbers,
} from '../../../shared/lab/stability.ts';
import { refuse } from '../../../shared/problems.ts';
import { spectralRadius, twoNorm } from '../../numerics/matrix-norms.ts';
import type { LineSolver } from '../../schemes/line-scheme.ts';

/** A factor by which a step, or several, can make a disturbance grow. With a `threshold`, only its side need be right. */
export type Growth = (numbers: StepNumbers, threshold?: number) => number;

export const holdsAt = (growth: Growth, numbers: StepNumbers): boolean => isBounded(growth(numbers, MOST_GROWTH));

/** What can be measured of one subject. */
export interface Analysis {
  growth: Map<Criterion, Growth>;
  /** What the reader of the map must know. */
  notes: string[];
  matrix?(numbers: StepNumbers): Matrix;
  /** A run between two ends from smooth data, and the fields that are worth showing. */
  run?(numbers: StepNumbers): { solver: LineSolver; fields(): [name: string, values: Float64Array][] };
}

export const matrixGrowth = (matrix: (numbers: StepNumbers) => Matrix, power: number): [Criterion, Growth][] => [
  ['spectral-radius', (numbers, threshold) => spectralRadius(matrix(numbers), threshold)],
  ['norm', (numbers) => twoNorm(matrix(numbers))],
  ['power-norm', (numbers) => twoNorm(matrix(numbers).mpow(power))],
];

export function measuresAt({ growth }: Analysis, numbers: StepNumbers): Measures {
  const finite = (value: number): number | null => (Number.isFinite(value) ? value : null);
  return Object.fromEntries([...growth].map(([criterion, measure]) => [criterion, finite(measure(numbers))]));
}

export function refuseNonlinear(subject: StabilitySubject): never {
  refuse(
    '',
    `${subjectLabel(subject)} is not linear: its weights depend on the concentrations, so no one matrix or ` +
      'amplification factor describes its step. Choose a scheme without a limiter.',
  );
}

export function refuseHiddenState(subject: StabilitySubject): never {
  refuse(
    '',
    `${subjectLabel(subject)} carries derivatives or earlier time levels beside its values. ` +
      'A map of the values alone would be wrong, so none is offered.',
  );
}
