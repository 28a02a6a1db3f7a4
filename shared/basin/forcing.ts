import type { BasinMap, Point } from '../scenario/basin-values.ts';
import { cellCentre, shareOut } from './grid.ts';
import { mapSampler, type Sampler } from './maps.ts';
import type { Mesh } from './mesh.ts';

/** What drives the currents, before they are balanced. */

/** Air at 1.2 kg/m3 over water at 1000. */
const DENSITY_RATIO = 1.2e-3;

/** Wind stress over the water's density (m2/s2) along an axis: (ρa / ρ) Cd W², toward where the wind blows. */
export function windStress(speed: number, fromDegrees: number, drag: number, axis: number): number {
  const angle = (fromDegrees * Math.PI) / 180;
  const part = axis === 0 ? Math.sin(angle) : Math.cos(angle);
  return Math.abs(part) < 1e-14 ? 0 : -DENSITY_RATIO * drag * speed * speed * part;
}

/** The flow through every face (m3/s) of a velocity given by axis. A gap in the data is still water. */
export function faceFlows(
  mesh: Mesh,
  velocity: Sampler[],
  time?: number,
  flows: Float64Array = new Float64Array(mesh.faceDepth.length),
): Float64Array {
  const { grid, faceDepth } = mesh;
  mesh.runs.forEach((runs, axis) => {
    for (const { first, length, firstFace } of runs) {
      const [x, y] = cellCentre(grid, first);
      for (let i = 0, face = firstFace; i <= length; i++, face++) {
        if (faceDepth[face] === 0) continue;
        const offset = (i - 0.5) * grid.cellSize;
        const speed = axis === 0 ? velocity[0](x + offset, y, time) : velocity[1](x, y + offset, time);
        flows[face] = (speed || 0) * faceDepth[face] * grid.cellSize;
      }
    }
  });
  return flows;
}

export function velocitySamplers({ u, v }: { u: BasinMap; v: BasinMap }, path: string): Sampler[] {
  return [mapSampler(u, `${path}.u`), mapSampler(v, `${path}.v`)];
}

/** The flow that a stress would drive against bed friction alone. */
export function windFlows(mesh: Mesh, stress: Point, friction: number, into?: Float64Array): Float64Array {
  return faceFlows(
    mesh,
    stress.map((part) => () => part / friction),
    undefined,
    into,
  );
}

/** Water that enters at a point, or leaves if `flow` is negative. */
export interface PointFlow {
  x: number;
  y: number;
  flow: number;
}

/**
 * Each cell's source (m3/s). What a closed pond gains is stored in its cells, in proportion to `storage`;
 * without it, evenly.
 */
export function pointSources(mesh: Mesh, points: PointFlow[], storage?: Float64Array): Float64Array {
  const sources = new Float64Array(mesh.depth.length);
  const gains = new Float64Array(mesh.ponds.length);
  for (const { x, y, flow } of points) {
    for (const { cell, weight } of shareOut(mesh.grid, mesh.depth, [x, y])) {
      sources[cell] += weight * flow;
      gains[mesh.pondOf[cell]] += weight * flow;
    }
  }
  mesh.ponds.forEach(({ cells, open }, pond) => {
    if (open || gains[pond] === 0) return;
    const total = cells.reduce((sum, cell) => sum + (storage?.[cell] ?? 1), 0);
    for (const cell of cells) sources[cell] -= (gains[pond] * (storage?.[cell] ?? 1)) / total;
  });
  return sources;
}
