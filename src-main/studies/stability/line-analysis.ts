import type { Matrix } from 'ml-matrix';
import type { StepNumbers, Study } from '../../../shared/lab/stability.ts';
import { refuse, Refusal } from '../../../shared/problems.ts';
import { quote, suggestion } from '../../../shared/wording.ts';
import { ADAMS_SCHEME, adamsOnLine } from '../../schemes/face-flux/adams.ts';
import type { LineProblem, LineScheme } from '../../schemes/line-scheme.ts';
import { LINE_SCHEMES } from '../../schemes/line-schemes.ts';
import { stepMatrix, unitLine } from '../../schemes/step-matrix.ts';
import { matrixGrowth, refuseHiddenState, refuseNonlinear, type Analysis, type Growth } from './analysis.ts';
import { isLinear, valuesAreWholeState, type Start } from './character.ts';
import { fieldResponses, largestGain, largestModeGain, levelResponses } from './waves.ts';

type OnLine = LineScheme['onLine'];

/** Nodes round the ring. With several fields each wave has a matrix, so there are fewer. */
const RING = { values: 256, fields: 48 };
const ADAMS_LEVELS = 3;
const TRIED: StepNumbers[] = [0, 0.03].map((diffusion) => ({ courant: [0.37], diffusion: [diffusion] }));

export const lineAt = ({ courant, diffusion }: StepNumbers, intervals: number): LineProblem =>
  unitLine(courant[0], diffusion[0], intervals);

const ringAt = (numbers: StepNumbers, nodes: number): LineProblem => ({ ...lineAt(numbers, nodes), ends: 'periodic' });

const starting =
  (onLine: OnLine, problem: LineProblem): Start =>
  (valueAt) =>
    onLine({ ...problem, initial: (x) => valueAt(Math.round(x)) });

/** Starts as the analysis does, by writing into the solver's values. */
const overwriting =
  (onLine: OnLine, problem: LineProblem): Start =>
  (valueAt) => {
    const solver = onLine(problem);
    solver.values.forEach((_, node) => (solver.values[node] = valueAt(node)));
    return solver;
  };

/** Von Neumann's analysis, of the values and whatever else the scheme carries. */
export function waveGrowth(onLine: OnLine): Growth {
  if (onLine(ringAt(TRIED[0], RING.fields)).carried)
    return (numbers, threshold) => largestModeGain(fieldResponses(onLine(ringAt(numbers, RING.fields))), threshold);
  return (numbers) => largestGain(fieldResponses(onLine(ringAt(numbers, RING.values)))[0][0], RING.values);
}

/** The corrector is linear only once it has settled, so it is iterated much further than in a run. */
const adamsGrowth: Growth = (numbers, threshold) => {
  try {
    const solver = adamsOnLine(ringAt(numbers, RING.fields), { tolerance: 1e-10 });
    return largestModeGain(levelResponses(solver, ADAMS_LEVELS), threshold);
  } catch (error) {
    if (error instanceof Refusal) return Infinity;
    throw error;
  }
};

const withoutMatrix = (reason: string): string =>
  `${reason}, so a step is not a matrix on the values alone. Only von Neumann's analysis is offered, which knows nothing of the ends.`;

export function lineAnalysis({ subject, intervals, power }: Study): Analysis {
  const { onLine, id } =
    LINE_SCHEMES.get(subject.scheme) ??
    refuse('', `There is no scheme ${quote(subject.scheme)}. ${suggestion(subject.scheme, [...LINE_SCHEMES.keys()])}`);
  const run: Analysis['run'] = (numbers) => {
    const initial = (x: number): number => Math.sin((Math.PI * x) / intervals) ** 2;
    const solver = onLine({ ...lineAt(numbers, intervals), initial });
    return { solver, fields: () => [['Concentration', solver.values]] };
  };
  if (id === ADAMS_SCHEME.id) {
    const notes = [
      withoutMatrix('It uses three time levels'),
      'A step whose corrector does not settle counts as unstable.',
    ];
    return { growth: new Map([['von-neumann', adamsGrowth]]), notes };
  }
  const lines = TRIED.map((numbers) => lineAt(numbers, intervals));
  if (!lines.every((line) => isLinear(starting(onLine, line)))) refuseNonlinear(subject);
  const isWhole = (problem: LineProblem): boolean =>
    valuesAreWholeState(starting(onLine, problem), overwriting(onLine, problem));
  const { carried } = onLine(lines[0]);
  if (!carried && !isWhole(ringAt(TRIED[1], RING.fields))) refuseHiddenState(subject);
  const waves = ['von-neumann', waveGrowth(onLine)] as const;
  if (!lines.every(isWhole)) {
    const reason = carried ? 'It carries derivatives too' : 'Its ends use earlier time levels';
    return { growth: new Map([waves]), notes: [withoutMatrix(reason)], run };
  }
  const matrix = (numbers: StepNumbers): Matrix => stepMatrix(onLine(lineAt(numbers, intervals)));
  return { growth: new Map([waves, ...matrixGrowth(matrix, power)]), notes: [], matrix, run };
}
