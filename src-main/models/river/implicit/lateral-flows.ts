import { Polyline } from '../../../numerics/curve.ts';
import type { Outflow, Segment } from '../network.ts';
import type { Stage } from './stage.ts';

/** A straight piece of a flow: the times that it spans, the value at the first, and its slope. */
const FROM = 0;
const UNTIL = 1;
const VALUE = 2;
const SLOPE = 3;
const PIECE = 4;

/** Each segment's lateral inflow, or outflow, at a stage. Hundreds of series are read only as they turn. */
export class LateralFlows {
  /** m3/s. */
  readonly values: Float64Array;
  private readonly segments: Segment[];
  private readonly side: (segment: Segment) => Outflow | undefined;
  private readonly pieces: Float64Array;

  constructor(segments: Segment[], side: (segment: Segment) => Outflow | undefined) {
    this.segments = segments;
    this.side = side;
    this.values = new Float64Array(segments.length);
    this.pieces = new Float64Array(PIECE * segments.length);
  }

  /** False if any comes out negative, as the first stage's may for a sudden rise. */
  read(stage: Stage): boolean {
    const { values, pieces } = this;
    const { start, lastTime, time } = stage;
    for (let index = 0, at = 0; index < values.length; index++, at += PIECE) {
      if (start >= pieces[at + FROM] && lastTime < pieces[at + UNTIL]) {
        values[index] = Math.max(0, pieces[at + VALUE] + pieces[at + SLOPE] * (time - pieces[at + FROM]));
      } else this.readAnew(this.segments[index], stage);
      if (values[index] < 0) return false;
    }
    return true;
  }

  private readAnew(segment: Segment, stage: Stage): void {
    const { index, part } = segment;
    const { start } = stage;
    const flow = this.side(segment)?.flow;
    this.values[index] = flow ? part * stage.read(flow) : 0;
    if (!flow || flow.isConstant) this.pieces.set([0, Infinity, this.values[index], 0], PIECE * index);
    else if (flow instanceof Polyline) {
      const until = flow.knotAfter(start);
      const [value, middle] = [flow.at(start), 0.5 * (start + until)];
      const slope = (flow.at(middle) - value) / (middle - start);
      if (Number.isFinite(slope)) this.pieces.set([start, until, part * value, part * slope], PIECE * index);
    }
  }
}
