import type { Mesh } from '../../../../shared/basin/mesh.ts';
import { Refusal, type Problem } from '../../../../shared/problems.ts';
import { rounded } from '../../../../shared/wording.ts';
import { pairOf, type Pair, type SteadyWater } from '../../../schemes/steady/faces.ts';
import type { DispersionLinks } from '../dispersion-links.ts';
import type { Inputs, Port } from '../inputs.ts';
import type { BasinState } from '../state.ts';

/** Inflow and outflow that differ by a smaller share are equal but for rounding. */
const BALANCED = 1e-9;

/** The basin as a steady scheme sees it. Its openings are the mesh's edge faces, in order. */
export function steadyWater({ mesh, volume }: BasinState, flows: Float64Array, links: DispersionLinks): SteadyWater {
  const pairs: Pair[] = [];
  mesh.runs.forEach((runs, axis) => {
    for (const { first, stride, length, firstFace } of runs) {
      for (let i = 1, cell = first; i < length; i++, cell += stride) {
        const exchange = axis === 0 ? links.east[cell] : links.south[cell + stride];
        pairs.push(pairOf(cell, cell + stride, flows[firstFace + i], exchange));
      }
    }
  });
  const { from, to, exchange } = links.oblique;
  for (let link = 0; link < links.obliqueCount; link++) pairs.push(pairOf(from[link], to[link], 0, exchange[link]));
  const held = new Map(links.fixedFaces.map(({ face }, index) => [face, links.edges[index]]));
  const openings = mesh.edgeFaces.map(({ face, cell, axis, inward }) => ({
    ...{ cell, axis, inward },
    flow: inward * flows[face],
    exchange: held.get(face) ?? 0,
  }));
  return { columns: mesh.grid.columns, volume, pairs, openings };
}

/** Refuses a pond without an open edge whose level is moving at time 0. */
export function requireBalance(mesh: Mesh, { inflows, outflows }: Inputs): void {
  const flowing = [...inflows, ...outflows].filter(({ flow }) => flow.at(0) > 0);
  const total = (ports: Port[], sign: number): number =>
    ports.reduce((sum, port) => sum + (port.sign === sign ? port.flow.at(0) : 0), 0);
  const problems: Problem[] = [];
  for (const [pond, ports] of Map.groupBy(flowing, ({ shares }) => mesh.pondOf[shares[0].cell])) {
    const [entering, leaving] = [total(ports, 1), total(ports, -1)];
    if (mesh.ponds[pond].open || Math.abs(entering - leaving) <= BALANCED * entering) continue;
    problems.push({
      path: `${ports[0].path}.flow`,
      message:
        `There is no steady state: at time 0, ${rounded(entering, 10)} m3/s enters this water and ${rounded(leaving, 10)} ` +
        'm3/s leaves it. Make them equal, open an edge, or set "steady" to "off".',
    });
  }
  if (problems.length > 0) throw new Refusal(problems);
}
