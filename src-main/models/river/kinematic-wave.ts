import { DRY_AREA } from '../../../shared/river/sections.ts';
import { centralLimited } from '../../numerics/central-limited.ts';
import type { Segment } from './network.ts';

/**
 * Advances ∂A/∂t + ∂Q/∂x = q along one segment: limited Lax-Wendroff, exact in steady flow. No cell passes the
 * area that its inflow would sustain, which keeps the step monotone at any Courant number, on a dry bed too.
 *
 * `inflow` and the net `lateral` inflow are volumes over `duration`. Returns the volume that leaves, or what is
 * missing as a negative number where the lateral outflow takes more than there is.
 */
export function routeWave(
  segment: Segment,
  volumes: Float64Array,
  flows: Float64Array,
  inflow: number,
  lateral: number,
  duration: number,
): number {
  const { section, cellLength, firstCell, cellCount } = segment;
  const lastCell = firstCell + cellCount - 1;
  const cellLateral = lateral / cellCount;
  const gain = cellLateral / duration;
  const dryVolume = DRY_AREA * cellLength;
  let entering = inflow;
  let flowAbove = NaN;
  for (let cell = firstCell; cell <= lastCell; cell++) {
    const flow = flows[cell];
    const sustained = entering / duration + 0.5 * gain;
    const supplied = entering + cellLateral;
    const above = flowAbove;
    flowAbove = flow;
    if (supplied >= 0 && Math.abs(flow - sustained) <= 1e-13 * sustained) {
      entering = supplied;
      continue;
    }
    const before = volumes[cell];
    const courant = Math.min(1, (section.waveRatio(before / cellLength) * flow * duration) / before);
    const left = cell === firstCell ? (2 * (flow - sustained)) / (1 + courant) : flow - above - gain;
    const right = cell === lastCell ? left : flows[cell + 1] - flow - gain;
    let leaving = duration * Math.max(0, flow + 0.5 * gain + 0.5 * (1 - courant) * centralLimited(left, right));
    let after = before + supplied - leaving;
    let next = section.flowAt(after / cellLength);
    if (after < dryVolume || (next - sustained) * (flow - sustained) < 0) {
      next = Math.max(0, sustained);
      after = section.areaAt(next) * cellLength;
      leaving = supplied + (before - after);
      if (leaving < 0) {
        after = before + supplied;
        if (after < 0.5 * dryVolume) return after - dryVolume;
        leaving = 0;
        next = section.flowAt(after / cellLength);
      }
    }
    volumes[cell] = after;
    flows[cell] = next;
    entering = leaving;
  }
  return entering;
}
