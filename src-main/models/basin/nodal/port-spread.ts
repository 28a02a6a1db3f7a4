import type { BasinParts } from '../published/basin-scheme.ts';

/** In cells. Further from a port, its flow spreads gently enough for a node's one velocity to stand for both faces. */
const REACH = 3;

/** The wet cells around the inflows and the outflows. */
export function cellsNearPorts({ inputs, state }: BasinParts): number[] {
  const { columns, rows } = state.mesh.grid;
  const near = new Set<number>();
  for (const { cell } of [...inputs.inflows, ...inputs.outflows].flatMap(({ shares }) => shares)) {
    const [column, row] = [cell % columns, Math.floor(cell / columns)];
    for (let j = Math.max(0, row - REACH); j <= Math.min(rows - 1, row + REACH); j++)
      for (let i = Math.max(0, column - REACH); i <= Math.min(columns - 1, column + REACH); i++)
        near.add(i + j * columns);
  }
  return [...near].filter((cell) => state.volume[cell] > 0);
}

/**
 * Centred fluxes through two faces give −Q̄ δC / 2 − ΔQ δ²C / 4, and a nodal scheme has only the first term. This adds
 * the second where a port's flow fans out, for without it several percent of what enters is lost.
 */
export function spreadAtPorts({ state, flows }: BasinParts, cells: number[], duration: number): void {
  const { mesh, volume, tracers } = state;
  const { columns, rows } = mesh.grid;
  for (const { values } of tracers) {
    const gains = cells.map((cell) =>
      [1, columns].reduce((gain, stride, axis) => {
        const [index, count] = axis === 0 ? [cell % columns, columns] : [Math.floor(cell / columns), rows];
        const rise = (way: number): number =>
          index + way >= 0 && index + way < count && volume[cell + way * stride] > 0
            ? values[cell + way * stride] - values[cell]
            : 0;
        const face = mesh.lowFace[axis][cell];
        return gain + ((flows[face] - flows[face + 1]) * (rise(-1) + rise(1))) / 4;
      }, 0),
    );
    cells.forEach((cell, k) => (values[cell] += (gains[k] * duration) / volume[cell]));
  }
}
