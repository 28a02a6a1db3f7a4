import type { LineSolver } from '../../schemes/line-scheme.ts';

/** Trials of a solver, which show whether a map of its step would be true. */

/** Makes a solver that starts from a value at each node, numbered as in its `values`. */
export type Start = (valueAt: (node: number) => number) => LineSolver;

/** More than any scheme remembers, and odd, to expose one that alternates. */
const STEPS = 9;

/** Data with jumps, peaks and both signs, which wake any limiter. */
const rough =
  (seed: number) =>
  (node: number): number =>
    Math.sin(seed * (node + 1) ** 2);

function stepped(solver: LineSolver, from: number, to: number): Float64Array {
  for (let step = from; step < to; step++) solver.advance(step);
  return solver.values;
}

function agree(a: Float64Array, b: Float64Array): boolean {
  const size = a.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  return a.every((value, node) => Math.abs(value - b[node]) <= 1e-8 * size);
}

/** Whether the steps of a sum are the sum of the steps. */
export function isLinear(start: Start): boolean {
  const [first, second] = [rough(1), rough(2)];
  const [a, b, both] = [first, second, (node: number): number => first(node) + second(node)].map((data) =>
    stepped(start(data), 0, STEPS),
  );
  return agree(
    both,
    a.map((value, node) => value + b[node]),
  );
}

/** Whether a solver that is started afresh from another's values goes on just as that one does. */
export function valuesAreWholeState(start: Start, restart = start): boolean {
  const solver = start(rough(1));
  const values = stepped(solver, 0, STEPS).slice();
  return agree(
    stepped(solver, STEPS, 2 * STEPS),
    stepped(
      restart((node) => values[node]),
      0,
      STEPS,
    ),
  );
}
