import { QUINTIC_CLOSURES } from '../../../shared/schemes/polynomial.ts';
import { spectralRadius } from '../../numerics/matrix-norms.ts';
import type { EulerianScheme } from '../eulerian-scheme.ts';
import type { LineProblem, LineSolver } from '../line-scheme.ts';
import { linearNumbers, PaddedLine } from '../padded-line.ts';
import { lagrangeTilt } from '../profile/interpolated-tilts.ts';
import { stepMatrix, unitLine } from '../step-matrix.ts';
import { gain, noWaveGrows, type Stencil } from '../von-neumann.ts';
import { evolvedStencil, upwindNodes } from './lagrange.ts';

/** The degree of the polynomial at each of the first nodes below the inflow, or one of Quickest's own closures. */
type Closure = number[] | 'fictitious' | 'leonard';

/** As far as any stencil reaches. */
const PAD = 4;
/** The size of grid on which Sousa and Sobey (2002) map the spectral radius. */
const MAPPED_INTERVALS = 30;
const MOST_RADIUS = 1 + 1e-5;

function weigh(line: Float64Array, i: number, { first, weights }: Stencil): number {
  let sum = 0;
  for (let k = 0; k < weights.length; k++) sum += weights[k] * line[i + first + k];
  return sum;
}

/** The schemes of degree 2 to 5 of Sousa and Sobey (2002) and Sousa (2007). */
class PolynomialSolver implements LineSolver {
  readonly values: Float64Array;
  private readonly nodes: PaddedLine;
  private readonly next: Float64Array;
  private readonly closure: Closure;
  private readonly problem: LineProblem;
  private readonly numbers: [number, number];
  /** On the nodes from 3 upstream to 2 downstream. */
  private readonly interior = new Float64Array(6);
  private readonly nearInflow: Stencil[];
  private readonly parabola: Stencil;

  constructor(problem: LineProblem, degree: number, closure: Closure) {
    const numbers = (this.numbers = linearNumbers(problem));
    this.nodes = new PaddedLine(problem, PAD);
    this.values = this.nodes.values;
    this.next = this.values.slice();
    this.closure = closure;
    this.problem = problem;
    const { first, weights } = evolvedStencil(...upwindNodes(degree), ...numbers);
    this.interior.set(weights, first + 3);
    this.parabola = evolvedStencil(-1, 1, ...numbers);
    this.nearInflow = (Array.isArray(closure) ? closure : []).map((own, index) => {
      const start = Math.max(upwindNodes(own)[0], -1 - index);
      return evolvedStencil(start, start + own, ...numbers);
    });
  }

  advance(time: number): void {
    const { nodes, values, next } = this;
    const { ends, step } = this.problem;
    nodes.fillGhosts();
    this.sweep();
    if (ends !== 'periodic') this.close(ends.left(time), time + step);
    values.set(next);
  }

  /** Sums departures from the node, so that rounding in the weights makes no mass. */
  private sweep(): void {
    const { next, interior } = this;
    const { line } = this.nodes;
    const w0 = interior[0];
    const w1 = interior[1];
    const w2 = interior[2];
    const w4 = interior[4];
    const w5 = interior[5];
    for (let j = 0, i = PAD; j < next.length; j++, i++) {
      const c = line[i];
      const upstream = w0 * (line[i - 3] - c) + w1 * (line[i - 2] - c) + w2 * (line[i - 1] - c);
      next[j] = c + (upstream + w4 * (line[i + 1] - c) + w5 * (line[i + 2] - c));
    }
  }

  private close(inflow: number, end: number): void {
    const { nodes, values, next, parabola, closure } = this;
    const { line } = nodes;
    const [courant, diffusion] = this.numbers;
    this.nearInflow.forEach((stencil, index) => (next[index + 1] = weigh(line, PAD + index + 1, stencil)));
    nodes.holdEnds(end, next);
    if (closure === 'fictitious' && parabola.weights[0] > 0) {
      // The ghost is the value for which Lax-Wendroff would give the new boundary value.
      line[PAD - 1] += (next[0] - weigh(line, PAD, parabola)) / parabola.weights[0];
      next[1] = weigh(line, PAD + 1, { first: -3, weights: this.interior });
    } else if (closure === 'leonard') {
      const curvature = values[0] - 2 * values[1] + values[2];
      const outflow = 0.5 * (values[1] + values[2]) - curvature / 8;
      next[1] = values[1] - courant * (outflow - inflow) + diffusion * curvature;
      next[0] = 2 * next[0] - values[1];
    }
  }
}

export const polynomialGrowth = (degree: number, courant: number, diffusion: number): ((angle: number) => number) => {
  const stencil = evolvedStencil(...upwindNodes(degree), courant, diffusion);
  return (angle) => gain(stencil, angle);
};

const polynomialScheme = (id: string, degree: number, closure: Closure): EulerianScheme => ({
  id,
  // The papers' working rule: von Neumann's condition, and a spectral radius of at most 1 with the closure.
  isStable: (courant, diffusion) =>
    noWaveGrows(polynomialGrowth(degree, courant, diffusion)) &&
    spectralRadius(
      stepMatrix(new PolynomialSolver(unitLine(courant, diffusion, MAPPED_INTERVALS), degree, closure)),
      MOST_RADIUS,
    ) <= MOST_RADIUS,
  onLine: (problem) => new PolynomialSolver(problem, degree, closure),
  inRiver: { kind: 'profile', tilt: lagrangeTilt(...upwindNodes(degree)), bounded: false },
});

export const POLYNOMIAL_SCHEMES = [
  polynomialScheme('lax-wendroff', 2, []),
  polynomialScheme('quickest', 3, [2]),
  polynomialScheme('quartic', 4, [3]),
  polynomialScheme('quintic', 5, [3, 5]),
  polynomialScheme('quickest-downwind', 3, [3]),
  polynomialScheme('quickest-fictitious', 3, 'fictitious'),
  polynomialScheme('quickest-leonard', 3, 'leonard'),
  ...[2, 4].map((first) => polynomialScheme(`quartic-${first}`, 4, [first])),
  ...QUINTIC_CLOSURES.map((closure) => polynomialScheme(`quintic-${closure.join('')}`, 5, closure)),
];
