import type { Batch, Stepper } from './batch.ts';
import { addScaled, blend, copyAll, lanesFor, setScaled } from './block.ts';
import { Exhaustion } from './exhaustion.ts';
import type { Group } from './groups.ts';
import { ImplicitMatrix } from './implicit-matrix.ts';
import { Jacobian } from './jacobian.ts';

/** The step's growth after success at each order. Its length is the highest order. */
const GROWTH = [0, 6, 4, 2.5, 1.5, 1];

/**
 * The linearly implicit Euler method, extrapolated (Deuflhard 1985), in the reactions' extents. The step is taken in
 * 1, 2, 3… pieces until two orders agree. It damps fast modes fully, and keeps its order with a rough Jacobian.
 */
export class StiffStepper implements Stepper {
  growth = 1;
  private readonly batch: Batch;
  private readonly jacobian: Jacobian;
  private readonly exhaustion: Exhaustion;
  private readonly matrix: ImplicitMatrix;
  /** The last row of the Aitken-Neville table: extents by order. */
  private readonly table: Float64Array[][];
  private readonly pieceExtents: Float64Array[];
  private readonly differences: Float64Array[];
  private readonly pieceStart: Float64Array[];
  private readonly changes: Float64Array[];

  constructor(batch: Batch, group: Group) {
    this.batch = batch;
    this.jacobian = new Jacobian(batch, group);
    this.exhaustion = new Exhaustion(batch);
    this.matrix = new ImplicitMatrix(batch, this.jacobian);
    this.table = GROWTH.map(() => lanesFor(batch.extents));
    this.pieceExtents = lanesFor(batch.extents);
    this.differences = lanesFor(batch.extents);
    this.pieceStart = lanesFor(batch.values);
    this.changes = lanesFor(batch.values);
  }

  attempt(time: number, step: number, clock: (time: number) => number): boolean {
    const { batch } = this;
    this.jacobian.measure(clock(time));
    this.exhaustion.survey(this.jacobian);
    // Each piece reads the time at its end, so two pieces could miss a change in the first half of the step.
    const leastOrder = batch.program.usesTime ? 3 : 2;
    for (let order = 1; order <= GROWTH.length && this.matrix.factorise(step / order); order++) {
      if (!this.takePieces(time, step, order, clock)) {
        const share = this.exhaustion.timeToFirst(this.jacobian) / step;
        this.growth = share < 0.9 ? Math.max(share, 1e-3) : 0.25;
        return false;
      }
      this.extrapolate(order);
      if (order < leastOrder) continue;
      // The last correction times the order is the gap to the result of the order before.
      const error = order * batch.errorOf(this.differences, batch.program.states);
      this.growth = GROWTH[order - 1];
      if (error <= 1) return true;
      if (Number.isNaN(error)) break;
    }
    this.growth = 0.25;
    return false;
  }

  /** False if something runs out on the way: all orders could then agree and be wrong, so the step must end sooner. */
  private takePieces(time: number, step: number, pieces: number, clock: (time: number) => number): boolean {
    const { batch } = this;
    copyAll(batch.values, batch.program.states);
    for (const extent of batch.extents) extent.fill(0);
    for (let piece = 1; piece <= pieces; piece++) {
      this.takePiece(clock(time + (step * piece) / pieces), step / pieces);
      if (pieces === 1) batch.setFloors();
      if (this.exhaustion.departs(this.changes, this.pieceExtents)) return false;
    }
    return true;
  }

  /** Solves (I − h J) ΔC = h dC/dt, and moves by the extents h (rate + slope × ΔC) that give that ΔC. */
  private takePiece(time: number, length: number): void {
    const { pieceExtents, pieceStart, changes } = this;
    const { count, program, stoichiometry, extents } = this.batch;
    program.evaluate(time);
    const rates = program.outputs;
    for (let j = 0; j < rates.length; j++) setScaled(count, pieceExtents[j], length, rates[j]);
    const allowed = this.exhaustion.allow(pieceExtents);
    for (let k = 0; k < changes.length; k++) stoichiometry.net(count, k, allowed, changes[k]);
    this.matrix.solve(changes);
    for (let j = 0; j < rates.length; j++) {
      const extent = pieceExtents[j];
      for (let k = 0; k < changes.length; k++) {
        const slope = this.jacobian.slopes[j][k];
        const change = changes[k];
        const value = program.states[k];
        // A line drawn on below 0 would turn the reaction round.
        if (slope) for (let i = 0; i < count; i++) extent[i] += length * slope[i] * Math.max(change[i], -value[i]);
      }
    }
    copyAll(program.states, pieceStart);
    stoichiometry.advance(count, pieceStart, pieceExtents, program.states);
    for (let j = 0; j < rates.length; j++) addScaled(count, extents[j], 1, pieceExtents[j]);
  }

  /** Raises the batch's extents to `order`, and leaves the last correction in `differences`. */
  private extrapolate(order: number): void {
    const { table, differences } = this;
    const { count, extents } = this.batch;
    for (let j = 0; j < extents.length; j++) {
      for (let column = 1; column < order; column++) {
        const weight = (order - column) / column;
        blend(count, differences[j], weight, extents[j], -weight, table[column - 1][j]);
        table[column - 1][j].set(extents[j]);
        addScaled(count, extents[j], 1, differences[j]);
      }
      table[order - 1][j].set(extents[j]);
    }
  }
}
