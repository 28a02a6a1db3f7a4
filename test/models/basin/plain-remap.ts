import {
  extrapolateHalo,
  HALO,
  limitedTilt,
  WEIGHTS,
  writeTiltWeights,
} from '../../../src-main/numerics/reconstruction.ts';

/** The sweep of the kernels in its plain form: one face at a time, with the reconstruction that rivers use. */

/** Where the water that crosses a face began: the cell, and the volumes to the left and right of the cut. */
function cutOf(volumes, face, swept) {
  const step = swept > 0 ? -1 : 1;
  let [cell, rest] = [swept > 0 ? face - 1 : face, Math.abs(swept)];
  for (; rest > volumes[cell]; cell += step) rest -= volumes[cell];
  const beyond = cell in volumes ? volumes[cell] - rest : 0;
  return swept > 0 ? { cell, left: beyond, right: rest } : { cell, left: rest, right: beyond };
}

function withHalos({ values, swept, before, after, floor, ceiling }) {
  const line = new Float64Array(values.length + 2 * HALO);
  line.set(values, HALO);
  const ends = [
    { edge: HALO, side: -1, inward: swept[0], outside: before },
    { edge: HALO + values.length - 1, side: 1, inward: -swept.at(-1), outside: after },
  ];
  for (const { edge, side, inward } of ends) {
    if (inward < 0) extrapolateHalo(line, edge, side, Math.min(3, values.length), floor, ceiling);
  }
  for (let k = 0; k < HALO; k++) {
    for (const { edge, side, inward, outside } of ends.filter(({ inward }) => inward >= 0)) {
      const image = line[edge - side * k];
      line[edge + side * (k + 1)] = inward > 0 ? Math.max(floor, Math.min(ceiling, 2 * outside - image)) : image;
    }
  }
  return line;
}

/** The mass to the right of a cut, less what a flat profile would put there. */
function surplusOf({ cell, left, right }, line, { floor, ceiling }) {
  if (left === 0 || right === 0) return 0;
  const [fraction, weights] = [left / (left + right), new Float64Array(WEIGHTS)];
  writeTiltWeights(fraction, weights, 0);
  return right * fraction * limitedTilt(line, cell + HALO, fraction, weights, 0, floor, ceiling);
}

/** The fraction of its profile that a cell may keep, if the water between two cuts in it is to stay bounded. */
function keptBetween(first, second, volume, line, { floor, ceiling }) {
  const departure = (first.surplus - second.surplus) / volume;
  if (first.cell !== second.cell || departure === 0) return 1;
  const sign = Math.sign(departure);
  const [behind, value, ahead] = line.subarray(first.cell + HALO - 1);
  const local = Math.max(
    sign * (behind - value),
    sign * (ahead - value),
    (sign * (2 * value - behind - ahead)) / 12,
    first.surplus && (sign * first.surplus) / first.right,
    second.surplus && (-sign * second.surplus) / second.left,
  );
  return Math.max(0, Math.min(local, sign > 0 ? ceiling - value : value - floor)) / (sign * departure);
}

/** `swept` is the volume through each face. Gives the new volumes and values, and the mass that came in by the ends. */
export function plainRemap(given) {
  const { volumes, values, swept, before, after } = given;
  const line = withHalos(given);
  const cuts = swept.map((volume, face) => cutOf(volumes, face, volume));
  for (const cut of cuts) cut.surplus = surplusOf(cut, line, given);
  const moved = volumes.map((volume, i) => volume + (swept[i] - swept[i + 1]));
  const kept = new Map();
  moved.forEach((volume, i) => {
    const { cell } = cuts[i];
    kept.set(cell, Math.min(kept.get(cell) ?? 1, keptBetween(cuts[i], cuts[i + 1], volume, line, given)));
  });
  const crossed = cuts.map(({ cell, left, right, surplus }, face) => {
    const value = values[cell] ?? (cell < 0 ? before : after);
    const passed = swept[face] > 0 ? [cell + 1, face] : [face, cell];
    const whole = volumes.slice(...passed).reduce((sum, volume, k) => sum + volume * values[passed[0] + k], 0);
    return (kept.get(cell) ?? 1) * surplus + (swept[face] > 0 ? value * right + whole : -(value * left + whole));
  });
  return {
    volumes: moved,
    values: values.map((value, i) => (value * volumes[i] + crossed[i] - crossed[i + 1]) / moved[i]),
    entered: crossed[0] - crossed.at(-1),
  };
}
