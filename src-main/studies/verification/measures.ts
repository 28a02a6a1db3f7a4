import { requireScenario } from '../../../shared/scenario/validate.ts';
import type { Frame, RunSummary } from '../../../shared/results.ts';
import { sum } from '../../../shared/sums.ts';
import { simulate } from '../../models/simulate.ts';
import { CHARACTERISTIC_SCHEMES } from '../../schemes/characteristic.ts';
import type { LineProblem, LineSolver } from '../../schemes/line-scheme.ts';
import { GHOSTS, type NodalScheme } from '../../schemes/nodal/nodal-scheme.ts';
import type { Check } from './check.ts';

export const scheme = (id: string): NodalScheme => CHARACTERISTIC_SCHEMES.find((candidate) => candidate.id === id)!;

export const gaussian =
  (centre: number, width: number, height = 1) =>
  (x: number): number =>
    height * Math.exp(-0.5 * ((x - centre) / width) ** 2);

export const crest = (values: Float64Array | Float32Array): number => values.indexOf(Math.max(...values));

export const CLEAN_ENDS = { left: (): number => 0, right: (): number => 0 };

export const line = (
  given: Pick<LineProblem, 'spacing' | 'intervals' | 'step' | 'speed' | 'initial'> & Partial<LineProblem>,
): LineProblem => ({
  equation: 'advection-dispersion',
  origin: 0,
  dispersion: 0,
  ends: CLEAN_ENDS,
  ...given,
});

export type Solve = (problem: LineProblem) => LineSolver;

export function valuesAfter(solve: Solve, problem: LineProblem, duration: number): Float64Array {
  const solver = solve(problem);
  for (let count = 0; count < Math.round(duration / problem.step); count++) solver.advance(count * problem.step);
  return solver.values;
}

export const largestError = (
  values: Float64Array,
  { origin, spacing }: LineProblem,
  exact: (x: number) => number,
): number => Math.max(...values.map((value, node) => Math.abs(value - exact(origin + node * spacing))));

/** The pulse of Komatsu et al. (1985) and Ohgushi (1992), far from both ends. */
export const STANDARD_PULSE = line({
  origin: -4000,
  spacing: 200,
  intervals: 100,
  step: 100,
  speed: 0.5,
  initial: gaussian(1400, 264, 10),
});

/** The standard pulse's line, with twice the nodes from 3200 to 4400 m. */
export const REFINED_NODES = Array.from({ length: 201 }, (_, k) => 100 * k - 4000).filter(
  (x) => x % 200 === 0 || (x > 3200 && x < 4400),
);

/** Advects the standard pulse over uneven nodes, and gives its peak, the peak's place and the gain of mass in %. */
export function unevenPulse(id: string, nodes: number[], courantAt: (node: number) => number, steps: number): number[] {
  const padded = new Float64Array(nodes.length + 2 * GHOSTS);
  const values = padded.subarray(GHOSTS, -GHOSTS);
  values.set(nodes.map(STANDARD_PULSE.initial));
  const mass = (): number => sum(nodes.slice(1).map((x, k) => (x - nodes[k]) * (values[k] + values[k + 1])));
  const before = mass();
  const courant = Float64Array.from(nodes, (_, node) => courantAt(Math.max(1, Math.min(nodes.length - 2, node))));
  const step = scheme(id).createStepper(nodes.length);
  for (let count = 0; count < steps; count++) step({ values: padded, courant, diffusion: courant.map(() => 0) });
  return [Math.max(...values), nodes[crest(values)], 100 * (mass() / before - 1)];
}

/** The amplitude factor of a step and the ratio of the wave's speed to the water's, once other modes have died away. */
export function response(id: string, wavelength: number, courant: number): { amplitude: number; speed: number } {
  const angle = (2 * Math.PI) / wavelength;
  const parts = [Math.cos, Math.sin].map((wave) =>
    scheme(id).onLine(
      line({
        spacing: 1,
        intervals: 4 * wavelength,
        step: courant,
        speed: 1,
        initial: (x) => wave(angle * x),
        ends: 'periodic',
      }),
    ),
  );
  const history = Array.from({ length: 90 }, () => {
    for (const part of parts) part.advance(0);
    return parts.map(({ values }) => values[0]);
  });
  const [[a, b], [c, d], next] = history.slice(-3);
  return {
    amplitude: Math.sqrt(Math.hypot(...next) / Math.hypot(a, b)),
    speed: Math.atan2(b * c - a * d, a * c + b * d) / (angle * courant),
  };
}

export function runRiver(document: object): { frames: Frame[]; summary: RunSummary } {
  const frames: Frame[] = [];
  const sink = {
    wantsFields: true,
    begin: (): void => undefined,
    frame: (frame: Frame): void => void frames.push(frame),
  };
  return { frames, summary: simulate(requireScenario({ format: 1, model: 'river', ...document }), sink) };
}

export type Row = [quantity: string, published: number, computed: number, tolerance: number, cause?: string];

/** The checks of one source. `reference` is for what a paper shows only in a figure, computed by a separate program. */
export function checksOf(
  source: string,
): Record<'printed' | 'derived' | 'reference', (name: string, rows: Row[]) => Check[]> {
  const make = (name: string, rows: Row[], derived: boolean, suffix = ''): Check[] =>
    rows.map(([quantity, published, computed, tolerance, cause]) => ({
      source,
      case: name,
      quantity: quantity + suffix,
      published,
      computed,
      tolerance,
      ...(derived && { derived }),
      ...(cause !== undefined && { cause }),
    }));
  return {
    printed: (name, rows) => make(name, rows, false),
    derived: (name, rows) => make(name, rows, true),
    reference: (name, rows) => make(name, rows, true, ', against a separate computation'),
  };
}
