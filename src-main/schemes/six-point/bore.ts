import { BandedSolver } from '../../numerics/banded-solver.ts';
import { GHOSTS } from '../nodal/nodal-scheme.ts';
import { sixPoint } from './six-point.ts';

const GRAVITY = 9.8;

/** A flat, frictionless channel that starts uniform, with the discharge per unit width given at both ends. */
export interface BoreProblem {
  intervals: number;
  /** Δt / Δx. */
  ratio: number;
  depth: number;
  discharge: number;
  ends: [number, number];
  /** The weights of the upwind predictor and of the new level. */
  kappa: number;
  theta: number;
  /** The printed predictor includes the pressure term, which the momentum equation then applies again. */
  asPrinted: boolean;
}

/** The St Venant equations by Eqs. 4.13 to 4.16 of Ohgushi (1992). Momentum is not conserved across a bore. */
export class BoreSolver {
  readonly depth: Float64Array;
  private readonly problem: BoreProblem;
  private readonly h: Float64Array;
  private readonly q: Float64Array;
  /** The changes of depth and discharge, node by node. */
  private readonly changes: Float64Array;
  private readonly solver: BandedSolver;

  constructor(problem: BoreProblem) {
    const nodes = problem.intervals + 1;
    this.problem = problem;
    this.h = new Float64Array(nodes + 2 * GHOSTS).fill(problem.depth);
    this.q = new Float64Array(nodes + 2 * GHOSTS).fill(problem.discharge);
    this.depth = this.h.subarray(GHOSTS, GHOSTS + nodes);
    this.changes = new Float64Array(2 * nodes);
    this.solver = new BandedSolver(2 * nodes, 2, 2);
  }

  advance(): void {
    const { h, q, changes, solver } = this;
    const { intervals, ends } = this.problem;
    solver.clear();
    [0, intervals].forEach((node, side) => {
      solver.add(2 * node + side, 2 * node + 1, 1);
      changes[2 * node + side] = ends[side] - q[GHOSTS + node];
    });
    for (let node = 1; node <= intervals; node++) this.addRows(node);
    solver.factor();
    solver.solve(changes);
    [h, q].forEach((field, unknown) => {
      for (let node = 0; node <= intervals; node++) field[GHOSTS + node] += changes[2 * node + unknown];
      field.fill(field[GHOSTS], 0, GHOSTS).fill(field[GHOSTS + intervals], GHOSTS + intervals);
    });
  }

  /** The depth and discharge at the foot of the characteristic dx/dt = 2 q / h. */
  private foot(at: number): [number, number] {
    const { h, q } = this;
    const { ratio, kappa, asPrinted } = this.problem;
    const flux = (i: number): number => q[i] ** 2 / h[i] + (asPrinted ? (GRAVITY * h[i] ** 2) / 2 : 0);
    const depth = h[at] - ratio * (q[at] - q[at - 1]);
    const discharge = q[at] - ratio * (flux(at) - flux(at - 1));
    const courant = (2 * ratio * discharge) / depth;
    return [
      kappa * depth + (1 - kappa) * sixPoint(h, at, courant),
      kappa * discharge + (1 - kappa) * sixPoint(q, at, courant),
    ];
  }

  /** Continuity and linearised momentum between a node and the one before it, both times Δt. */
  private addRows(node: number): void {
    const { h, q, changes, solver } = this;
    const { ratio, theta } = this.problem;
    const at = GHOSTS + node;
    const [footDepth, footDischarge] = this.foot(at);
    const [rise, speed, weight] = [h[at] - h[at - 1], q[at] / h[at], theta * ratio];
    const wave = GRAVITY * h[at] - speed ** 2;
    const footWave = GRAVITY * footDepth - (footDischarge / footDepth) ** 2;
    const continuity = [0.5, -weight, 0.5, weight];
    const momentum = [
      -weight * wave,
      0,
      weight * (wave + (GRAVITY + (2 * speed ** 2) / h[at]) * rise),
      1 - (2 * weight * speed * rise) / h[at],
    ];
    for (let k = 0; k < 4; k++) {
      solver.add(2 * node - 1, 2 * node - 2 + k, continuity[k]);
      solver.add(2 * node, 2 * node - 2 + k, momentum[k]);
    }
    changes[2 * node - 1] = -ratio * (q[at] - q[at - 1]);
    changes[2 * node] = footDischarge - q[at] - ratio * (theta * wave + (1 - theta) * footWave) * rise;
  }
}
