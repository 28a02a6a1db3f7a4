/**
 * The profile inside a cell, from the averages of nine equal cells: ninth order, then limited.
 *
 * A cut at fraction f of cell i leaves a part with mean C − (1 − f) g on its left and C + f g on its right.
 * The "tilt" g is all that a flux-form scheme needs, whichever way the water moves (Leonard 1993).
 */

/** Cells needed on each side of the one that is cut. */
export const HALO = 4;
/** Weights in a set: one for each neighbour, from −HALO to HALO, skipping the cell itself. */
export const WEIGHTS = 2 * HALO;

/** The cell edges, besides 0 and 1, through which the cumulative mass is interpolated. */
const EDGES = [-4, -3, -2, -1, 2, 3, 4, 5];
const EDGE_SCALES = EDGES.map(
  (m) => 1 / [0, 1, ...EDGES].reduce((product, k) => (k === m ? product : product * (m - k)), 1),
);

/** Writes the weights w for which g = Σ w (neighbour − cell). They depend on the fraction alone. */
export function writeTiltWeights(fraction: number, weights: Float64Array, at: number): void {
  let product = 1;
  for (let m = 0; m < WEIGHTS; m++) product *= fraction - EDGES[m];
  let left = 0;
  let right = 0;
  for (let m = 0, n = WEIGHTS - 1; m < HALO; m++, n--) {
    weights[at + m] = left -= (EDGE_SCALES[m] * product) / (fraction - EDGES[m]);
    weights[at + n] = right += (EDGE_SCALES[n] * product) / (fraction - EDGES[n]);
  }
}

export function weighNeighbours(line: Float64Array, i: number, weights: Float64Array, at: number): number {
  const c = line[i];
  return (
    weights[at] * (line[i - 4] - c) +
    weights[at + 1] * (line[i - 3] - c) +
    weights[at + 2] * (line[i - 2] - c) +
    weights[at + 3] * (line[i - 1] - c) +
    weights[at + 4] * (line[i + 1] - c) +
    weights[at + 5] * (line[i + 2] - c) +
    weights[at + 6] * (line[i + 3] - c) +
    weights[at + 7] * (line[i + 4] - c)
  );
}

/** The curvature at a face where both sides agree on it, else 0 (Suresh and Huynh 1997). */
function agreedCurvature(a: number, b: number): number {
  if (a > 0 && b > 0) return Math.max(0, Math.min(4 * a - b, 4 * b - a, a, b));
  if (a < 0 && b < 0) return Math.min(0, Math.max(4 * a - b, 4 * b - a, a, b));
  return 0;
}

/** How far the profile may depart from cell i, toward its neighbour on `side` (±1), in the direction `sign` (±1). */
function room(line: Float64Array, i: number, side: number, sign: number): number {
  const rise = line[i + side] - line[i];
  const curvature = agreedCurvature(rise + line[i - side] - line[i], line[i + 2 * side] - line[i + side] - rise);
  return Math.max(0, sign * rise, 0.5 * sign * (rise - curvature));
}

/**
 * Each part stays between the cell and its neighbour on that side (the universal limiter), with the extra room
 * that a smooth peak needs, and always between `floor` and `ceiling`.
 */
function limit(tilt: number, line: Float64Array, i: number, fraction: number, floor: number, ceiling: number): number {
  const c = line[i];
  const sign = tilt > 0 ? 1 : -1;
  let size = sign * tilt;
  const right = fraction * size;
  const left = size - right;
  if (right > sign * (line[i + 1] - c) || left > sign * (c - line[i - 1])) {
    const rightRoom = room(line, i, 1, sign);
    const leftRoom = room(line, i, -1, -sign);
    if (fraction * size > rightRoom) size = rightRoom / fraction;
    if ((1 - fraction) * size > leftRoom) size = leftRoom / (1 - fraction);
  }
  const above = Math.max(0, ceiling - c);
  const below = Math.max(0, c - floor);
  const rising = sign > 0 ? fraction : 1 - fraction;
  if (rising * size > above) size = above / rising;
  if ((1 - rising) * size > below) size = below / (1 - rising);
  return sign * size;
}

/** A cut for a hot loop to limit. Numbers pass in an object because V8 would allocate for each one that it passed or returned. */
export class Cut {
  fraction = 0.5;
  tilt = 0.5;
  floor = -Infinity;
  ceiling = Infinity;

  limit(line: Float64Array, i: number): void {
    this.tilt = limit(this.tilt, line, i, this.fraction, this.floor, this.ceiling);
  }
}

/** The limited tilt of cell i of `line` for a cut at `fraction`, whose weights start at `at`. */
export function limitedTilt(
  line: Float64Array,
  i: number,
  fraction: number,
  weights: Float64Array,
  at: number,
  floor: number,
  ceiling: number,
): number {
  const tilt = weighNeighbours(line, i, weights, at);
  return tilt === 0 ? 0 : limit(tilt, line, i, fraction, floor, ceiling);
}

/** Reads the profile's value at one fraction of a cell. */
export class PointReader {
  private readonly fraction: number;
  /** The tilt's weights, then those of the value's departure from the cell's average. */
  private readonly weights = new Float64Array(2 * WEIGHTS);

  constructor(fraction: number) {
    this.fraction = fraction;
    writeTiltWeights(fraction, this.weights, 0);
    // The departure is d/df of f (f − 1) g(f). Each edge's term is a product of linear factors.
    const slopes = EDGES.map((m, index) => {
      const roots = [0, 1, ...EDGES.filter((k) => k !== m)];
      const without = (skipped: number): number => roots.reduce((p, k) => (k === skipped ? p : p * (fraction - k)), 1);
      return EDGE_SCALES[index] * roots.reduce((sum, k) => sum + without(k), 0);
    });
    for (let m = 0, n = WEIGHTS - 1, left = 0, right = 0; m < HALO; m++, n--) {
      this.weights[WEIGHTS + m] = left -= slopes[m];
      this.weights[WEIGHTS + n] = right += slopes[n];
    }
  }

  read(line: Float64Array, i: number, floor: number, ceiling: number): number {
    const tilt = weighNeighbours(line, i, this.weights, 0);
    // At a face the limiter would look to one side only; a fifth of the way in, it sees both.
    const inside = Math.max(0.2, Math.min(0.8, this.fraction));
    const kept = tilt === 0 ? 1 : limit(tilt, line, i, inside, -Infinity, Infinity) / tilt;
    const departure = kept * weighNeighbours(line, i, this.weights, WEIGHTS);
    const sign = Math.sign(departure);
    const allowed = Math.max(room(line, i, 1, sign), room(line, i, -1, sign));
    return Math.max(floor, Math.min(ceiling, line[i] + sign * Math.min(sign * departure, allowed)));
  }
}

/**
 * Fills the HALO cells beyond `edge`, in the direction `side` (±1), with the polynomial through the last `known`
 * cells (at most four), held between `floor` and `ceiling`.
 */
export function extrapolateHalo(
  line: Float64Array,
  edge: number,
  side: number,
  known: number,
  floor: number,
  ceiling: number,
): void {
  let value = line[edge];
  const a = line[edge - side];
  const b = line[edge - 2 * side];
  let first = known > 1 ? value - a : 0;
  let second = known > 2 ? first - (a - b) : 0;
  const third = known > 3 ? second - (a - b - (b - line[edge - 3 * side])) : 0;
  for (let k = 1; k <= HALO; k++) {
    second += third;
    first += second;
    value += first;
    line[edge + k * side] = Math.max(floor, Math.min(ceiling, value));
  }
}
