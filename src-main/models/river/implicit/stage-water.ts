import { DRY_AREA } from '../../../../shared/river/sections.ts';
import type { Junction } from '../network.ts';
import type { RiverState } from '../river-state.ts';
import { LateralFlows } from './lateral-flows.ts';
import type { Stage } from './stage.ts';

/** Newton's method has converged once it changes a volume by less than this fraction; the error is near its square. */
const SETTLED = 0.01;
const MOST_ITERATIONS = 8;

/** The water at one stage: the kinematic wave by the box scheme, and the fitted exchange across each face. */
export class StageWater {
  /** The volumes that the stage starts from. */
  readonly base: Float64Array;
  /** For each face, m3/s: the flow, and what dispersion exchanges against it. */
  readonly faceFlow: Float64Array;
  readonly against: Float64Array;
  /** For each face, the fraction of the source in the cell above that the water takes across it. */
  readonly carried: Float64Array;
  /** m3/s, for each segment. */
  readonly lateralIn: Float64Array;
  readonly lateralOut: Float64Array;
  /** m3/s, for each junction: what is withdrawn, and what goes on, by its segments or out of the river. */
  readonly withdrawn: Float64Array;
  readonly passing: Float64Array;
  /** The cells' volumes, but 0 on a dry bed. */
  readonly wetVolume: Float64Array;
  /** Changes whenever the values do. */
  version = 0;
  private readonly river: RiverState;
  private readonly gains: LateralFlows;
  private readonly losses: LateralFlows;
  /** The junctions where water enters or leaves the river. */
  private readonly openings: Junction[];

  constructor(river: RiverState) {
    const { cellCount, faceCount, segments, junctions } = river.network;
    const arrays = (count: number, size: number): Float64Array[] =>
      Array.from({ length: count }, () => new Float64Array(size));
    this.river = river;
    [this.base, this.wetVolume] = arrays(2, cellCount);
    [this.faceFlow, this.against, this.carried] = arrays(3, faceCount);
    this.gains = new LateralFlows(segments, ({ lateralInflow }) => lateralInflow);
    this.losses = new LateralFlows(segments, ({ lateralOutflow }) => lateralOutflow);
    [this.lateralIn, this.lateralOut] = [this.gains.values, this.losses.values];
    this.openings = junctions.filter(
      ({ inflows, withdrawals, beyond }) => inflows.length + withdrawals.length > 0 || beyond,
    );
    [this.withdrawn, this.passing] = arrays(2, junctions.length);
  }

  /** The river's volumes come in as a guess, and are left at the stage's. False if a flow would fail or turn. */
  solve(stage: Stage): boolean {
    const { network, flow, channel } = this.river;
    if (flow.isSteady && this.version > 0) return true;
    if (!this.gains.read(stage) || !this.losses.read(stage) || !this.readOpenings(stage)) return false;
    if (!flow.isSteady) channel.beginUpdate();
    for (let segment = 0; segment < network.layout.count; segment++) {
      if (!this.route(segment, stage)) return false;
      this.fitFaces(segment);
    }
    if (this.openings.some(({ index }) => this.passing[index] < 0)) return false;
    this.version++;
    return true;
  }

  private readOpenings(stage: Stage): boolean {
    const { passing, withdrawn } = this;
    passing.fill(0);
    for (const { index, inflows, withdrawals } of this.openings) {
      withdrawn[index] = 0;
      for (const { flow } of inflows) passing[index] += stage.read(flow);
      for (const { flow } of withdrawals) withdrawn[index] += stage.read(flow);
      if (passing[index] < 0 || withdrawn[index] < 0) return false;
      passing[index] -= withdrawn[index];
    }
    return true;
  }

  /** Whether a segment is a dry bed that no water enters. */
  private isDry(segment: number): boolean {
    const { network, flow } = this.river;
    const { firstCell, isRouted, cellLength } = network.layout;
    if (isRouted[segment] === 0 || flow.endFlow[2 * segment] > 0 || this.lateralIn[segment] > 0) return false;
    for (let cell = firstCell[segment]; cell < firstCell[segment + 1]; cell++) {
      if (flow.volume[cell] > 1.001 * DRY_AREA * cellLength[segment]) return false;
    }
    return true;
  }

  private route(segment: number, stage: Stage): boolean {
    const { faceFlow, wetVolume, passing } = this;
    const { layout } = this.river.network;
    const { volume, cellFlow, endFlow, isSteady } = this.river.flow;
    const first = layout.firstCell[segment];
    const end = layout.firstCell[segment + 1];
    const inflow = layout.share[segment] * passing[layout.from[segment]];
    if (inflow < 0) return false;
    faceFlow[first + segment] = endFlow[2 * segment] = inflow;
    const isDry = this.isDry(segment);
    if (layout.isRouted[segment] === 1 && !isSteady && !isDry) {
      if (!this.routeWave(segment, stage)) return false;
    } else {
      const gain = this.lateralIn[segment] - this.lateralOut[segment];
      for (let cell = first; cell < end; cell++) {
        cellFlow[cell] = inflow + (gain * (cell - first + 0.5)) / (end - first);
        faceFlow[cell + segment + 1] = inflow + (gain * (cell - first + 1)) / (end - first);
      }
      if (!isSteady) this.river.channel.updateSegment(segment);
    }
    for (let cell = first; cell < end; cell++) wetVolume[cell] = isDry ? 0 : volume[cell];
    passing[layout.to[segment]] += endFlow[2 * segment + 1] = faceFlow[end + segment];
    return faceFlow[end + segment] >= 0;
  }

  /** A cell's flow is the mean of its faces', or nearer the lower one's where the mean would overshoot. Also updates the channel. */
  private routeWave(segment: number, { span }: Stage): boolean {
    const { base, faceFlow } = this;
    const { volume, cellFlow } = this.river.flow;
    const { channel } = this.river;
    const { table, depth, dispersion } = channel;
    const { firstCell, cellLength } = this.river.network.layout;
    const end = firstCell[segment + 1];
    const gain = (this.lateralIn[segment] - this.lateralOut[segment]) / (end - firstCell[segment]);
    const perSpan = 1 / span;
    const perLength = 1 / cellLength[segment];
    const dryVolume = DRY_AREA * cellLength[segment];
    let entering = faceFlow[firstCell[segment] + segment];
    for (let cell = firstCell[segment]; cell < end; cell++) {
      const start = base[cell];
      let held = volume[cell];
      let change = Infinity;
      let flow = 0;
      for (let iteration = 0; !(Math.abs(change) < SETTLED * held); iteration++) {
        if (!(held > dryVolume && start > 0) || iteration === MOST_ITERATIONS) return false;
        table.look(segment, volume, cell);
        const slope = table.waveSpeed * perLength;
        const storing = slope < 0.5 * perSpan ? perSpan - slope : 0.5 * perSpan;
        change = (entering + (0.5 * gain - storing * (held - start) - table.flow)) * (1 / (slope + storing));
        volume[cell] = held += change;
        flow = table.flow + slope * change;
      }
      entering = faceFlow[cell + segment + 1] = entering + gain - (held - start) * perSpan;
      if (!(entering >= 0 && flow >= 0)) return false;
      cellFlow[cell] = flow;
      dispersion[cell] = Math.max(0, table.dispersion + table.dispersionSlope * change * perLength);
      depth[cell] = (held * perLength) / (table.width + table.widthSlope * change * perLength);
    }
    channel.finishSegment(segment, (table.waveSpeed * volume[end - 1] * perLength) / table.flow || 1);
    return true;
  }

  /** With Péclet number z: Q / (e^z − 1) and ½ − 1/z + 1/(e^z − 1), as in the steady state. */
  private fitFaces(segment: number): void {
    const { layout } = this.river.network;
    const firstCell = layout.firstCell[segment];
    const cellCount = layout.firstCell[segment + 1] - firstCell;
    const { faceFlow, against, carried } = this;
    const { conductance } = this.river.channel;
    for (let n = 0, face = firstCell + segment; n <= cellCount; n++, face++) {
      const flow = faceFlow[face];
      let across = conductance[firstCell + (n < cellCount ? n : n - 1)];
      if (n === cellCount && layout.hasWeir[segment] === 1) across = 0;
      else if (n > 0 && n < cellCount && across > 0) {
        const above = conductance[firstCell + n - 1];
        across = (above * across) / (above + across);
      }
      if (flow <= 1e-4 * across) {
        against[face] = across - 0.5 * flow;
        carried[face] = 0;
      } else if (flow > 30 * across) {
        against[face] = 0;
        carried[face] = 0.5 - across / flow;
      } else {
        // e^x − 1 at a sixteenth of z, doubled four times: twice as fast as Math.expm1, and right to 1e-5 of the flow.
        const x = flow / across / 16;
        let grown = x + x * x * (1 / 2 + x * (1 / 6 + x * (1 / 24 + x * (1 / 120))));
        grown *= 2 + grown;
        grown *= 2 + grown;
        grown *= 2 + grown;
        const inverse = 1 / (grown * (2 + grown));
        against[face] = flow * inverse;
        carried[face] = 0.5 - across / flow + inverse;
      }
    }
  }
}
