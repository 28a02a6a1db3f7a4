import { dispersionAt } from '../../../shared/river/sections.ts';
import type { Layout } from './layout.ts';
import type { Network, Segment } from './network.ts';

/** Areas are tabulated at this many even steps in each doubling, from 2^−24 m2 up. */
const STEP_BITS = 5;
const STEPS = 2 ** STEP_BITS;
const DOUBLINGS = 64;
const FIRST_EXPONENT = 1023 - 24;

/** The numbers of a row. The flow's slope is per step. */
const FLOW = 0;
const SLOPE = 1;
const DISPERSION = 2;
const WIDTH = 3;
const ROW = 4;

const INVERSE_SIZES = Float64Array.from({ length: DOUBLINGS }, (_, n) => STEPS / 2 ** (n + FIRST_EXPONENT - 1023));
/** An area's exponent and leading bits give its row. Every platform that Node runs Thalweg on is little-endian. */
const AREA = new Float64Array(1);
const HIGH_BITS = new Int32Array(AREA.buffer, 4, 1);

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
  /** And the slopes of the last two in the area. */
  dispersionSlope = NaN;
  widthSlope = NaN;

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
    const area = (AREA[0] = volumes[cell] / this.layout.cellLength[segment]);
    const high = HIGH_BITS[0];
    const doubling = Math.min(DOUBLINGS - 1, (high >>> 20) - FIRST_EXPONENT);
    const start = this.starts[doubling * this.layout.count + segment] || this.fill(this.segments[segment], doubling);
    const { rows } = this;
    const step = (high >>> (20 - STEP_BITS)) & (STEPS - 1);
    const perSize = INVERSE_SIZES[doubling];
    const part = area * perSize - (STEPS + step);
    const at = start - 1 + ROW * step;
    const flow = rows[at + FLOW];
    const dispersion = rows[at + DISPERSION];
    const width = rows[at + WIDTH];
    const rise = rows[at + ROW + FLOW] - flow;
    const spreading = rows[at + ROW + DISPERSION] - dispersion;
    const widening = rows[at + ROW + WIDTH] - width;
    // The cubic with the flow and slope of the rows on either side.
    const first = rows[at + SLOPE];
    const second = rows[at + ROW + SLOPE];
    const bulge = (1 - part) * (first - rise) - part * (second - rise);
    this.flow = flow + part * (rise + (1 - part) * bulge);
    this.waveSpeed = (first + part * (second - first)) * perSize;
    this.dispersion = dispersion + part * spreading;
    this.width = width + part * widening;
    this.dispersionSlope = spreading * perSize;
    this.widthSlope = widening * perSize;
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
      const area = (STEPS + step) / INVERSE_SIZES[doubling];
      const flow = (this.rows[at + FLOW] = section.flowAt(area));
      this.rows[at + SLOPE] = (section.waveRatio(area) * flow) / (STEPS + step);
      this.rows[at + DISPERSION] = dispersionAt(reach.dispersion, section, area, flow);
      this.rows[at + WIDTH] = section.widthAt(area);
    }
    return (this.starts[doubling * this.layout.count + index] = start + 1);
  }
}
