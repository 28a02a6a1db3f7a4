import { BandedSolver, CyclicBandedSolver } from '../../numerics/banded-solver.ts';
import type { EulerianScheme } from '../eulerian-scheme.ts';
import type { LineProblem, LineSolver } from '../line-scheme.ts';
import { PaddedLine } from '../padded-line.ts';
import { noWaveGrows, symbol } from '../von-neumann.ts';
import { balanceStencil, type FaceRule } from './face-rule.ts';
import { rungeKutta } from './steppers.ts';

/** A scheme of Nishikawa (2020). Its rule has upwind = (1 − κ) / 4 and third = α (1 − κ) / 8. */
export interface KappaScheme {
  rule: FaceRule;
  /** Van Leer's explicit correction stands in for the inverse of the mass matrix. */
  corrected?: boolean;
  interpolatesFlux?: boolean;
}

export type Equation = Pick<LineProblem, 'equation' | 'speed' | 'dispersion' | 'spacing'>;

/** The third difference of 1/24 is the damping α = 1 / (3 (1 − κ)) that suits point values (eq. 60). */
export const kappaRule = (kappa: number, mass = 1 / 24, third = 1 / 24): FaceRule => ({
  upwind: (1 - kappa) / 4,
  downwind: 0,
  third,
  mass,
});

/** Writes the net outflow per unit length (eqs. 9-12) of each node of `line` but the outer two at each end. */
export function writeResiduals(
  { rule, interpolatesFlux }: KappaScheme,
  { equation, speed, dispersion, spacing }: Equation,
  line: Float64Array,
  residuals: Float64Array,
): void {
  const { upwind, third } = rule;
  const [linear, square] = equation === 'burgers' ? [0, 0.5] : [speed, 0];
  const f = (value: number): number => (linear + square * value) * value;
  for (let i = 1, before = 0; i < line.length - 2; i++) {
    const a = line[i - 1];
    const b = line[i];
    const c = line[i + 1];
    const d = line[i + 2];
    const left = 0.5 * (b + c) - upwind * (a - 2 * b + c);
    const right = 0.5 * (b + c) - upwind * (b - 2 * c + d);
    const sum = interpolatesFlux ? f(b) + f(c) - upwind * (f(a) - f(b) - f(c) + f(d)) : f(left) + f(right);
    const convective = 0.5 * (sum - Math.abs(linear + square * (left + right)) * (right - left));
    const flux = convective - (dispersion * (c - b - third * (d - 3 * c + 3 * b - a))) / spacing;
    if (i > 1) residuals[i - 2] = (flux - before) / spacing;
    before = flux;
  }
}

/** Turns the rates of cell contents into those of point values (eqs. 38-41 or 112-115). Held ends keep theirs. */
function massInverse({ rule: { mass }, corrected }: KappaScheme, nodes: PaddedLine): (rates: Float64Array) => void {
  const count = nodes.values.length;
  const margin = nodes.isPeriodic ? 0 : 1;
  if (mass === 0) return () => {};
  if (corrected) {
    const given = new Float64Array(count + 2);
    return (rates) => {
      given.set(rates, 1);
      [given[0], given[count + 1]] = [rates[count - 1], rates[0]];
      for (let j = margin; j < count - margin; j++) rates[j] -= mass * (given[j] - 2 * given[j + 1] + given[j + 2]);
    };
  }
  const solver = new (nodes.isPeriodic ? CyclicBandedSolver : BandedSolver)(count, 1, 1);
  for (let j = 0; j < count; j++) solver.add(j, j, 1);
  for (let j = margin; j < count - margin; j++) [1, -2, 1].forEach((w, k) => solver.add(j, j + k - 1, mass * w));
  solver.factor();
  return (rates) => solver.solve(rates);
}

/** The paper gives no closure for a boundary, so the ghost node continues the last difference. */
function kappaOnLine(problem: LineProblem, scheme: KappaScheme): LineSolver {
  const nodes = new PaddedLine(problem, 2);
  const values = nodes.values.slice();
  const last = values.length - 1;
  const invert = massInverse(scheme, nodes);
  const endRates = [0, 0];
  const stepper = rungeKutta((state, _time, rates) => {
    nodes.values.set(state);
    nodes.fillGhosts(1);
    writeResiduals(scheme, problem, nodes.line, rates);
    for (let j = 0; j <= last; j++) rates[j] = -rates[j];
    if (!nodes.isPeriodic) [rates[0], rates[last]] = endRates;
    invert(rates);
  }, values.length);
  return {
    values,
    advance(time) {
      const { step } = problem;
      nodes.holdEnds(time + step);
      [0, last].forEach((j, side) => (endRates[side] = (nodes.values[j] - values[j]) / step));
      stepper.advance(values, time, step);
      nodes.holdEnds(time + step, values);
    },
  };
}

/** |1 + z + z²/2 + z³/6|, where z is the wave's rate times the step. */
function kappaGrowth({ rule, corrected }: KappaScheme, courant: number, diffusion: number): (angle: number) => number {
  const gain = balanceStencil(rule, courant, diffusion, [0, -1, -1]);
  return (angle) => {
    const lag = 2 * rule.mass * (1 - Math.cos(angle));
    const [x, y] = symbol(gain, angle).map((part) => (corrected ? part * (1 + lag) : part / (1 - lag)));
    return Math.hypot(
      1 + x + (x * x - y * y) / 2 + (x * (x * x - 3 * y * y)) / 6,
      y * (1 + x + (3 * x * x - y * y) / 6),
    );
  };
}

const kappaScheme = (id: string, scheme: KappaScheme): EulerianScheme => ({
  id,
  isStable: (courant, diffusion) => noWaveGrows(kappaGrowth(scheme, courant, diffusion)),
  onLine: (problem) => kappaOnLine(problem, scheme),
  inRiver: { kind: 'flux', rule: scheme.rule, stepping: scheme.corrected ? 'corrected-runge-kutta' : 'runge-kutta' },
});

/** As a finite-difference scheme, QUICKEST needs the fourth-order stencil for dispersion (eq. 93). */
const QUICKEST = kappaRule(1 / 3, 0, 1 / 12);

export const KAPPA_SCHEMES = [
  kappaScheme('quick-coupled', { rule: kappaRule(1 / 2) }),
  kappaScheme('quick-corrected', { rule: kappaRule(1 / 2), corrected: true }),
  kappaScheme('quick-lumped', { rule: kappaRule(1 / 2, 0) }),
  kappaScheme('kappa-third', { rule: kappaRule(1 / 3) }),
  kappaScheme('kappa-zero', { rule: kappaRule(0) }),
  kappaScheme('quickest-lines', { rule: QUICKEST }),
  kappaScheme('quickest-lines-flux', { rule: QUICKEST, interpolatesFlux: true }),
];
