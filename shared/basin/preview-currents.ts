import type { BasinScenario } from '../scenario/basin-schema.ts';
import type { Signal } from '../scenario/read-values.ts';
import { Balancer } from './balancer.ts';
import { faceFlows, pointSources, velocitySamplers, windFlows, windStress } from './forcing.ts';
import { buildMesh, writeVelocities, type Mesh } from './mesh.ts';
import { typicalValues } from './signal-values.ts';

const firstValue = (signal: Signal): number => typicalValues(signal, 0)[0];

function drivenFlows(mesh: Mesh, flow: BasinScenario['flow']): Float64Array {
  if (flow.type === 'prescribed') return faceFlows(mesh, velocitySamplers(flow, 'flow'), 0);
  if (flow.type === 'gridded') return faceFlows(mesh, velocitySamplers(flow.frames[0], 'flow.frames.1'));
  const { wind, friction } = flow;
  const stress = (axis: number): number =>
    wind ? windStress(firstValue(wind.speed), firstValue(wind.from), wind.drag, axis) : 0;
  return windFlows(mesh, [stress(0), stress(1)], friction);
}

/** The depth and balanced velocity in every cell, for the first value of each input. Land holds 0. */
export function previewCurrents(scenario: BasinScenario): Record<'depth' | 'u' | 'v', Float64Array> {
  const mesh = buildMesh(scenario);
  const sources = pointSources(mesh, [
    ...scenario.inflows.map(({ x, y, flow }) => ({ x, y, flow: firstValue(flow) })),
    ...scenario.outflows.map(({ x, y, flow }) => ({ x, y, flow: -firstValue(flow) })),
  ]);
  const flows = new Balancer(mesh, scenario.flow.type === 'computed').balance(
    drivenFlows(mesh, scenario.flow),
    sources,
  );
  const [u, v] = [0, 1].map((axis) => {
    const velocities = new Float64Array(mesh.depth.length);
    writeVelocities(mesh, flows, axis, velocities);
    return velocities;
  });
  return { depth: mesh.depth, u, v };
}
