import { BandedSolver } from '../../../numerics/banded-solver.ts';
import { GraphSolver } from '../../../numerics/graph-solver.ts';
import type { TimeWeights } from '../../../schemes/eulerian-scheme.ts';
import { flushed } from '../network-solver.ts';
import type { Segment } from '../network.ts';
import { addGains, SPAN, takenFrom } from './face-fluxes.ts';
import type { FluxStep, FluxSystem, Supplies } from './flux-step.ts';

/**
 * Fluxes weighted between the old and the new level, over the whole network at once. The cells' response to each
 * junction's mean concentration is found by a banded solve, which leaves one small system for the junctions.
 */
export class WeightedStep implements FluxStep {
  private readonly system: FluxSystem;
  private readonly weights: TimeWeights;
  private readonly cells: BandedSolver;
  private readonly junctions: GraphSolver;
  /** The new values for a unit concentration in each segment's upstream junction, and in its downstream one. */
  private readonly responses: Float64Array[];
  private readonly flux: Float64Array;
  private readonly oldFlux: Float64Array;
  private readonly next: Float64Array;
  private readonly levels: Float64Array;
  private readonly left: Float64Array;

  constructor(system: FluxSystem, weights: TimeWeights) {
    const { cellCount, faceCount, junctions, pattern } = system.river.network;
    this.system = system;
    this.weights = weights;
    this.cells = new BandedSolver(cellCount, 2, 2);
    this.junctions = new GraphSolver(pattern);
    this.next = new Float64Array(cellCount);
    this.responses = [this.next.slice(), this.next.slice()];
    [this.flux, this.oldFlux] = [new Float64Array(faceCount), new Float64Array(faceCount)];
    [this.levels, this.left] = [new Float64Array(junctions.length), new Float64Array(junctions.length + 1)];
  }

  prepare(): void {
    const { river, fluxes } = this.system;
    const { segments, junctions, pattern } = river.network;
    const { weights, excess } = this.junctions;
    this.cells.clear();
    for (const segment of segments) this.addRows(segment);
    this.cells.factor();
    weights.fill(0);
    for (const junction of junctions) excess[junction.index] = fluxes.drawOn(junction);
    this.responses.forEach((response, side) => {
      addGains(segments, fluxes.ofJunctions[side], response.fill(0));
      this.cells.solve(response);
      fluxes.addFromCells(response, this.weights.central, this.weights.curvature, this.flux.fill(0));
      for (const { index, ends } of segments) {
        const [near, far] = [ends[side], ends[1 - side]];
        const passed = far.junction.held ? 0 : -far.inward * this.flux[far.face];
        weights[pattern.edgeArcs[index] ^ side] += passed;
        excess[near.junction.index] += (near.junction.held ? 0 : near.inward * this.flux[near.face]) - passed;
      }
    });
    this.junctions.factor();
  }

  private addRows({ index, firstCell, cellCount, firstFace }: Segment): void {
    const { river, water, fluxes, contents } = this.system;
    const { cells, weights } = this;
    const { link } = contents;
    for (let k = 0, cell = firstCell; k <= cellCount; k++, cell++) {
      if (k < cellCount) cells.add(cell, cell, river.flow.volume[cell] + weights.central * water.lost[index]);
      for (let near = Math.max(0, k - 2); near < Math.min(cellCount, k + 2); near++) {
        const at = SPAN * (firstFace + k) + near - k + 2;
        const stored = k === 0 ? 0 : near === k - 1 ? link[cell - 1] : near === k ? -link[cell - 1] : 0;
        const weight = weights.central * fluxes.central[at] + weights.curvature * fluxes.curvature[at] + stored;
        if (k > 0) cells.add(cell - 1, firstCell + near, weight);
        if (k < cellCount) cells.add(cell, firstCell + near, -weight);
      }
    }
  }

  advance(values: Float64Array, { atJunctions, lateral }: Supplies): Float64Array {
    const { river, water, fluxes } = this.system;
    const { junctions } = river.network;
    const { levels, left, next } = this;
    this.solveWithEmptyJunctions(values, lateral);
    let flux = this.fluxOfCells();
    for (const junction of junctions) {
      const given = atJunctions[junction.index];
      levels[junction.index] = junction.held ? given * fluxes.drawOn(junction) : given - takenFrom(junction, flux);
    }
    this.junctions.solve(levels);
    left[junctions.length] = this.addResponses(values);
    values.set(next);
    flux = this.fluxOfCells();
    fluxes.addFromJunctions(levels, flux);
    for (const junction of junctions) {
      const { index, held } = junction;
      left[index] = held ? -takenFrom(junction, flux) : water.removed[index] * levels[index];
    }
    return left;
  }

  private solveWithEmptyJunctions(values: Float64Array, lateral: Float64Array): void {
    const { river, water, fluxes, contents } = this.system;
    const { segments } = river.network;
    const { next, weights } = this;
    for (const { index, firstCell, cellCount } of segments) {
      const lost = (1 - weights.central) * water.lost[index];
      for (let cell = firstCell; cell < firstCell + cellCount; cell++)
        next[cell] = (river.flow.volumeBefore[cell] - lost) * values[cell] + lateral[index];
    }
    contents.addExchange(values, 1, next);
    fluxes.addFromCells(values, 1 - weights.central, 1 - weights.curvature, this.oldFlux.fill(0));
    addGains(segments, this.oldFlux, next);
    this.cells.solve(next);
  }

  private fluxOfCells(): Float64Array {
    this.flux.set(this.oldFlux);
    this.system.fluxes.addFromCells(this.next, this.weights.central, this.weights.curvature, this.flux);
    return this.flux;
  }

  /** Completes the new values, and returns the mass that the lateral outflows take. */
  private addResponses(old: Float64Array): number {
    const { river, water } = this.system;
    const { next, levels } = this;
    const [head, foot] = this.responses;
    let drained = 0;
    for (const { index, from, to, firstCell, cellCount } of river.network.segments) {
      for (let cell = firstCell; cell < firstCell + cellCount; cell++) {
        next[cell] = flushed(next[cell] + head[cell] * levels[from.index] + foot[cell] * levels[to.index]);
        drained += water.lost[index] * (old[cell] + this.weights.central * (next[cell] - old[cell]));
      }
    }
    return drained;
  }
}
