import { GRID_CASES, type GridCaseId } from '../../../shared/lab/grid-cases.ts';

type Solution = (x: number, y: number, z: number, time: number) => number;

/** A round cloud of unit starting peak, from the square of the distance to its centre. */
function cloud(squared: number, sigma: number, dispersion: number, time: number, dimensions: number): number {
  const variance = sigma ** 2 + 2 * dispersion * time;
  return (sigma ** 2 / variance) ** (dimensions / 2) * Math.exp(-squared / (2 * variance));
}

function drifting(id: GridCaseId, start: number, sigma: number): Solution {
  const { velocity, dispersion } = GRID_CASES[id];
  return (x, y, _z, time) => {
    const centre = start + velocity[0][0] * time;
    return cloud((x - centre) ** 2 + (y - centre) ** 2, sigma, dispersion, time, 2);
  };
}

/** The square of the distance, in plan, to a point that starts on the x axis and turns with the flow. */
function fromTurning(id: GridCaseId, radius: number, x: number, y: number, time: number): number {
  const angle = GRID_CASES[id].velocity[1][1] * time;
  return (x - radius * Math.cos(angle)) ** 2 + (y - radius * Math.sin(angle)) ** 2;
}

function reacting(inert: Solution, { rate, source }: { rate: number; source: number }): Solution {
  return (x, y, z, time) => inert(x, y, z, time) * Math.exp(rate * time) + (source / rate) * Math.expm1(rate * time);
}

const SPILL_AGE = 1000;

/** A point release in uniform shear (Carter and Okubo 1965), scaled to a peak of 1 at the start. */
const sheared: Solution = (x, y, z, time) => {
  const { velocity, dispersion } = GRID_CASES['sheared-spill'];
  const [speed, , across, down] = velocity[0];
  const stretch = (age: number): number => 1 + ((across ** 2 + down ** 2) / 12) * age ** 2;
  const age = SPILL_AGE + time;
  const along = x - speed * age - 0.5 * (across * y + down * z) * age;
  const peak = (SPILL_AGE / age) ** 1.5 * Math.sqrt(stretch(SPILL_AGE) / stretch(age));
  return peak * Math.exp(-(along ** 2 / stretch(age) + y ** 2 + z ** 2) / (4 * dispersion * age));
};

export const GRID_SOLUTIONS: Record<GridCaseId, Solution> = {
  'diagonal-cloud': drifting('diagonal-cloud', 1500, 220),
  'narrow-diagonal-cloud': drifting('narrow-diagonal-cloud', 2200, 264),
  'dispersing-patch': drifting('dispersing-patch', 2500, 253),
  'uneven-patch': drifting('uneven-patch', 2500, 253),
  'reacting-patch': reacting(drifting('reacting-patch', 2500, 253), GRID_CASES['reacting-patch'].reaction),
  'turning-cloud': (x, y, _z, time) => cloud(fromTurning('turning-cloud', 1400, x, y, time), 200, 0, time, 2),
  // The extra metre keeps rounding from moving nodes across the edge.
  'turning-cylinder': (x, y, _z, time) => Number(fromTurning('turning-cylinder', 1400, x, y, time) < 801 ** 2),
  'sheared-spill': sheared,
  helix(x, y, z, time) {
    const { velocity, dispersion } = GRID_CASES.helix;
    const squared = fromTurning('helix', -100, x, y, time) + (z + 100 - velocity[2][0] * time) ** 2;
    return cloud(squared, 25, dispersion, time, 3);
  },
};
