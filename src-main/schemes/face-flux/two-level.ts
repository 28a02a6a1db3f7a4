import { refuse } from '../../../shared/problems.ts';
import { BandedSolver, CyclicBandedSolver } from '../../numerics/banded-solver.ts';
import type { EulerianScheme, TimeWeights } from '../eulerian-scheme.ts';
import type { LineProblem, LineSolver } from '../line-scheme.ts';
import { linearNumbers, PaddedLine } from '../padded-line.ts';
import { gain, noWaveGrows, type Stencil } from '../von-neumann.ts';
import { balanceStencil, CENTRAL, type FaceRule } from './face-rule.ts';

const BURGERS_TOLERANCE = 1e-10;
const MOST_ITERATIONS = 200;

/** The stencils on the new level and on the old one (Chen and Falconer 1992, eqs. 6-11). */
function levels(rule: FaceRule, { central, curvature }: TimeWeights, courant: number, diffusion: number): Stencil[] {
  return [0, 1].map((old) => balanceStencil(rule, courant, diffusion, [1, central - old, curvature - old]));
}

/** One banded solve a step. Beyond a held end, the ghost node has the end's value. */
export class TwoLevelSystem {
  private readonly nodes: PaddedLine;
  private readonly newWeight: number;
  private readonly stencils: Stencil[];
  private readonly solver: BandedSolver | CyclicBandedSolver;
  private readonly known: Float64Array;
  /** 1 where the end nodes are held, so that they have no equation. */
  private readonly margin: number;

  constructor(nodes: PaddedLine, rule: FaceRule, weights: TimeWeights, courant: number, diffusion: number) {
    const count = nodes.values.length;
    this.nodes = nodes;
    this.newWeight = weights.central;
    this.stencils = levels(rule, weights, courant, diffusion);
    this.solver = new (nodes.isPeriodic ? CyclicBandedSolver : BandedSolver)(count, 2, 2);
    this.known = new Float64Array(count);
    this.margin = nodes.isPeriodic ? 0 : 1;
    this.factor(0);
  }

  private node(j: number): number {
    const count = this.known.length;
    if (j >= 0 && j < count) return j;
    return this.nodes.isPeriodic ? (j + 2 * count) % count : j < 0 ? 0 : count - 1;
  }

  /** `perValue` × a node's value is its own Courant number, on top of the constant one. */
  private factor(perValue: number): void {
    const { solver, margin, known } = this;
    const { values } = this.nodes;
    solver.clear();
    if (margin > 0) for (const end of [0, known.length - 1]) solver.add(end, end, 1);
    for (let j = margin; j < known.length - margin; j++) {
      for (let k = -2; k <= 2; k++) {
        const own = Math.abs(k) === 1 ? 0.5 * k * this.newWeight * perValue * values[this.node(j + k)] : 0;
        solver.add(j, this.node(j + k), this.stencils[0].weights[k + 2] + own);
      }
    }
    solver.factor();
  }

  private gatherKnown(perValue: number, end: number): void {
    const { margin, known } = this;
    const { values } = this.nodes;
    const { weights } = this.stencils[1];
    for (let j = margin; j < known.length - margin; j++) {
      let sum = 0.5 * (1 - this.newWeight) * perValue * (values[this.node(j - 1)] ** 2 - values[this.node(j + 1)] ** 2);
      for (let k = -2; k <= 2; k++) sum += weights[k + 2] * values[this.node(j + k)];
      known[j] = sum;
    }
    this.nodes.holdEnds(end, known);
  }

  /** Steps on to the time `end`. */
  advance(end: number): void {
    this.gatherKnown(0, end);
    this.solver.solve(this.known);
    this.nodes.values.set(this.known);
  }

  /** The same for the flux C²/2, by iterating on the new speeds (Tsai, Yang and Huang 2001). */
  advanceBurgers(end: number, stepOverSpacing: number): void {
    const { values } = this.nodes;
    this.gatherKnown(0.5 * stepOverSpacing, end);
    for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      const next = this.known.slice();
      this.factor(0.5 * stepOverSpacing);
      this.solver.solve(next);
      const change = next.reduce((most, value, j) => Math.max(most, Math.abs(value - values[j])), 0);
      values.set(next);
      if (change <= BURGERS_TOLERANCE * next.reduce((most, value) => Math.max(most, Math.abs(value)), 0)) return;
    }
    refuse('time.step', "The iteration for Burgers' equation does not settle. Use a shorter step.");
  }
}

function twoLevelOnLine(problem: LineProblem, rule: FaceRule, weights: TimeWeights): LineSolver {
  const { step, spacing } = problem;
  const nodes = new PaddedLine(problem, 0);
  const isBurgers = problem.equation === 'burgers' && rule.upwind === 0;
  const numbers = linearNumbers(isBurgers ? { ...problem, equation: 'advection-dispersion', speed: 0 } : problem);
  const system = new TwoLevelSystem(nodes, rule, weights, ...numbers);
  return {
    values: nodes.values,
    advance: (time) => (isBurgers ? system.advanceBurgers(time + step, step / spacing) : system.advance(time + step)),
  };
}

export function twoLevelGrowth(
  rule: FaceRule,
  weights: TimeWeights,
  courant: number,
  diffusion: number,
): (angle: number) => number {
  const [next, old] = levels(rule, weights, courant, diffusion);
  return (angle) => gain(old, angle) / gain(next, angle);
}

function twoLevelScheme(id: string, rule: FaceRule, central: number, curvature: number): EulerianScheme {
  const weights = { central, curvature };
  return {
    id,
    // The second condition is that of the longest waves, which a scan would miss.
    isStable: (courant, diffusion) =>
      curvature >= 0.5 ||
      ((1 - 2 * central) * courant ** 2 <= 2 * diffusion * (1 + 1e-12) &&
        noWaveGrows(twoLevelGrowth(rule, weights, courant, diffusion))),
    onLine: (problem) => twoLevelOnLine(problem, rule, weights),
    inRiver: { kind: 'flux', rule, stepping: weights },
  };
}

export const QUICK: FaceRule = { ...CENTRAL, upwind: 1 / 8 };

export const TWO_LEVEL_SCHEMES = [
  twoLevelScheme('crank-nicolson', CENTRAL, 0.5, 0.5),
  twoLevelScheme('quick-explicit', QUICK, 0, 0),
  twoLevelScheme('quick-centred', QUICK, 0.5, 0.5),
  twoLevelScheme('quick-backward', QUICK, 1, 1),
  twoLevelScheme('quick-semi-centred', QUICK, 0.5, 0),
  twoLevelScheme('quick-semi-backward', QUICK, 1, 0),
  twoLevelScheme('third-order-upwind-centred', { ...CENTRAL, upwind: 1 / 6 }, 0.5, 0.5),
  // Equation 11 of Tsai, Yang and Huang (2001), without the terms that would lose mass where the speed varies.
  twoLevelScheme('integral-based', { ...CENTRAL, mass: 1 / 6 }, 0.5, 0.5),
];
