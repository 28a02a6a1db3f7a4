/**
 * Water in a segment during one step, as a row of parcels from upstream to downstream. Before the step these are
 * the slices about to enter and the cells; after it, the cells and the slices that have left.
 */
export class Parcels {
  count = 0;
  /** Where each parcel's concentration is kept. */
  slot: Int32Array;
  volume: Float64Array;
  /** The fraction of the step that it could spend in the segment, were the segment endless. */
  window: Float64Array;
  /** The area of the channel where it is, times the segment's length. */
  capacity: Float64Array;
  /** Its volume of lateral inflow and of lateral outflow. */
  gained: Float64Array;
  lost: Float64Array;

  constructor(size: number) {
    const array = (): Float64Array => new Float64Array(size);
    this.slot = new Int32Array(size);
    [this.volume, this.window, this.capacity, this.gained, this.lost] = [array(), array(), array(), array(), array()];
  }

  push(slot: number, volume: number, window: number, capacity: number): void {
    if (!(volume > 0)) return;
    const at = this.count++;
    this.slot[at] = slot;
    this.volume[at] = volume;
    this.window[at] = window;
    this.capacity[at] = capacity;
    this.gained[at] = this.lost[at] = 0;
  }
}

function logarithmicMean(a: number, b: number): number {
  if (!(a > 0 && b > 0)) return 0;
  return Math.abs(a - b) < 1e-6 * a ? a : (a - b) / Math.log(a / b);
}

/**
 * Cuts each parcel's window down to the time that it does spend in the segment. A parcel near an end through which
 * water leaves is soon gone; looking back from after the step, one near an end through which it enters is new.
 *
 * `exits` are the volumes that so cross the upstream and downstream ends (negative for the other way), and
 * `content` is the segment's own volume.
 */
export function limitWindows(parcels: Parcels, exits: readonly [number, number], content: number): void {
  const { count, volume, window } = parcels;
  for (const side of [0, 1]) {
    const exit = exits[side];
    const entry = -exits[1 - side];
    let ahead = 0;
    for (let n = 0; n < count && exit > 0; n++) {
      const parcel = side === 0 ? n : count - 1 - n;
      const distance = Math.min(content, ahead + 0.5 * volume[parcel]);
      const pace = logarithmicMean(exit, exit + ((entry - exit) * distance) / content);
      if (pace * window[parcel] > distance) window[parcel] = distance / pace;
      ahead += volume[parcel];
    }
  }
}

/** Exponents are capped here: on a dry bed the lateral flow is any multiple of the volume. */
const LARGEST_EXPONENT = 30;

/** Shares `total` among parcels, each of which grows as exp(q t / A) for its time t in the segment. */
export function shareByGrowth(parcels: Parcels, growth: number, total: number, shares: Float64Array): void {
  const { count, volume, window, capacity, lost } = parcels;
  let sum = 0;
  for (let p = 0; p < count; p++) {
    const exponent = Math.min(LARGEST_EXPONENT, (growth * window[p]) / capacity[p]);
    sum += shares[p] = (volume[p] - (shares === lost ? 0 : lost[p])) * Math.expm1(exponent);
  }
  for (let p = 0; p < count; p++) shares[p] *= sum > 0 ? total / sum : 0;
}

/** Takes about half of the lateral outflow before the inflow is mixed in, which makes the pair second order. */
export function drainEarly(parcels: Parcels, outflow: number): number {
  const { count, volume, window, capacity, lost } = parcels;
  let sum = 0;
  for (let p = 0; p < count; p++) {
    sum += lost[p] = -volume[p] * Math.expm1(-Math.min(1, (0.5 * outflow * window[p]) / capacity[p]));
  }
  if (sum <= outflow) return sum;
  for (let p = 0; p < count; p++) lost[p] *= outflow / sum;
  return outflow;
}
