import { dispersionAt } from '../../../shared/river/sections.ts';
import type { Layout } from './layout.ts';
import type { Network, Segment } from './network.ts';

/** Areas are tabulated at this many even steps in each doubling, from 2^−24 m2 up. */
const STEP_BITS = 5;
const STEPS = 2 ** STEP_BITS;
const DOUBLINGS = 64;
const FIRST_EXPONENT = 1023 - 24;

/** The numbers of a row. */
const FLOW = 0;
const SLOPE = 1;
const DISPERSION = 2;
const WIDTH = 3;
const ROW = 4;

const SIZES = Float64Array.from({ length: DOUBLINGS }, (_, n) => 2 ** (n + FIRST_EXPONENT - 1023) / STEPS);
const INVERSE_SIZES = SIZES.map((size) => 1 / size);
const bits = new DataView(new ArrayBuffer(8));

/**
 * What follows from the area in a routed section, without a root or a power: the flow to about 1e-8, and the width and
 * the dispersion to about 0.05%. Each doubling of the area is filled in when it is first met.
 */
export class SectionTable {
  /** Set by `look`: m3/s, dQ/dA in m/s, m2/s and m. */
  flow = NaN;
  waveSpeed = NaN;
  dispersion = NaN;
  width = NaN;

  /** For each doubling and segment, where its rows start, plus 1. */
  private readonly starts: Int32Array;
  private readonly segments: Segment[];
  private readonly layout: Layout;
  private rows = new Float64Array(0);
  private used = 0;

  constructor({ segments, layout }: Network) {
    this.segments = segments;
    this.layout = layout;
    this.starts = new Int32Array(DOUBLINGS * segments.length);
  }

  /** The area is passed within `volumes`, which keeps V8 from allocating for it. It must be at least a dry bed's. */
  look(segment: number, volumes: Float64Array, cell: number): void {
    const area = volumes[cell] / this.layout.cellLength[segment];
    bits.setFloat64(0, area, true);
    const high = bits.getUint32(4, true);
    const doubling = Math.min(DOUBLINGS - 1, (high >>> 20) - FIRST_EXPONENT);
    const start = this.starts[doubling * this.layout.count + segment] || this.fill(this.segments[segment], doubling);
    const { rows } = this;
    const size = SIZES[doubling];
    const step = (high >>> (20 - STEP_BITS)) & (STEPS - 1);
    const part = area * INVERSE_SIZES[doubling] - (STEPS + step);
    const at = start - 1 + ROW * step;
    // The cubic with the flow and slope of the rows on either side.
    const rise = rows[at + ROW + FLOW] - rows[at + FLOW];
    const first = rows[at + SLOPE];
    const second = rows[at + ROW + SLOPE];
    const bulge = (1 - part) * (first * size - rise) - part * (second * size - rise);
    this.flow = rows[at + FLOW] + part * (rise + (1 - part) * bulge);
    this.waveSpeed = first + part * (second - first);
    this.dispersion = rows[at + DISPERSION] + part * (rows[at + ROW + DISPERSION] - rows[at + DISPERSION]);
    this.width = rows[at + WIDTH] + part * (rows[at + ROW + WIDTH] - rows[at + WIDTH]);
  }

  private fill({ index, section, reach }: Segment, doubling: number): number {
    const start = this.used;
    this.used += ROW * (STEPS + 1);
    if (this.used > this.rows.length) {
      const grown = new Float64Array(2 * this.used);
      grown.set(this.rows);
      this.rows = grown;
    }
    for (let step = 0, at = start; step <= STEPS; step++, at += ROW) {
      const area = (STEPS + step) * SIZES[doubling];
      const flow = (this.rows[at + FLOW] = section.flowAt(area));
      this.rows[at + SLOPE] = (section.waveRatio(area) * flow) / area;
      this.rows[at + DISPERSION] = dispersionAt(reach.dispersion, section, area, flow);
      this.rows[at + WIDTH] = section.widthAt(area);
    }
    return (this.starts[doubling * this.layout.count + index] = start + 1);
  }
}
