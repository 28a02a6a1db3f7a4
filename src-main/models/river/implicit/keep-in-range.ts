import type { Bounds } from '../profile.ts';
import type { RiverState } from '../river-state.ts';
import type { Tracer } from './stage-transport.ts';

/**
 * No linear method of second order keeps to a range. What lies outside it, which the step's error control keeps
 * small, goes with the water to the first cells that have room, or out of the river, so no mass is made or lost.
 */
export function keepInRange({ network, flow, concentrations }: RiverState, tracer: Tracer, range: Bounds): void {
  const { floor, ceiling } = range;
  const { volume } = flow;
  const values = concentrations[tracer.index];
  const arriving = new Float64Array(network.junctions.length);
  for (const { from, to, share, firstCell, cellCount } of network.segments) {
    let excess = share * arriving[from.index];
    for (let cell = firstCell; cell < firstCell + cellCount; cell++) {
      const value = values[cell] + excess / volume[cell];
      values[cell] = Math.max(floor, Math.min(ceiling, value));
      excess = (value - values[cell]) * volume[cell];
    }
    arriving[to.index] += excess;
    if (!to.beyond) continue;
    tracer.out += excess;
    tracer.discharged[to.index] += excess;
  }
}
