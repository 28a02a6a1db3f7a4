import { centralWeights, curvatureWeights, type FaceRule } from '../../../schemes/face-flux/face-rule.ts';
import type { End, Junction, Segment } from '../network.ts';
import type { RiverState } from '../river-state.ts';
import type { StepWater } from './step-water.ts';

/** A face's flux draws on this many cells, half of them on each side. */
export const SPAN = 4;
/** A junction that no water passes still hands on its loads, through this fraction of each cell beside it. */
const LEAST_EXCHANGE = 1e-20;

/** The mean of the water that leaves by an end: the straight line through the last two cells, at the face. */
export const leavingValue = ({ cell, inward, segment }: End, values: Float64Array): number =>
  segment.cellCount > 1 ? 1.5 * values[cell] - 0.5 * values[cell + inward] : values[cell];

/**
 * The mass that crosses each face in a step, as a linear function of the cells of its segment and of the
 * concentrations in the junctions at that segment's two ends. A junction holds no water, so its fluxes balance.
 */
export class FaceFluxes {
  /** The weights of each face's cells, at SPAN × face. Those beyond the segment are 0. */
  readonly central: Float64Array;
  readonly curvature: Float64Array;
  /** For each face, the weights of the upstream junction, and those of the downstream one. */
  readonly ofJunctions: Float64Array[];
  private readonly river: RiverState;
  private readonly water: StepWater;
  private readonly rule: FaceRule;

  constructor(river: RiverState, water: StepWater, rule: FaceRule) {
    const faces = (each = 1): Float64Array => new Float64Array(each * river.network.faceCount);
    this.river = river;
    this.water = water;
    this.rule = rule;
    [this.central, this.curvature, this.ofJunctions] = [faces(SPAN), faces(SPAN), [faces(), faces()]];
  }

  assemble(step: number): void {
    const { network, channel } = this.river;
    const { through } = this.water;
    for (const weights of [this.central, ...this.ofJunctions]) weights.fill(0);
    for (const segment of network.segments) {
      const { firstCell, cellCount, firstFace, ends } = segment;
      for (let k = 1, face = firstFace + 1; k < cellCount; k++, face++) {
        const third = k > 1 && k < cellCount - 1 ? this.rule.third : 0;
        const exchange = step * channel.faceConductance(firstCell + k - 1);
        this.central.set(centralWeights(third, through[face], exchange), SPAN * face);
        this.curvature.set(curvatureWeights(this.rule, through[face]), SPAN * face);
      }
      for (const end of ends) this.assembleEnd(end, step);
      if (cellCount > 1) for (const end of ends) this.replaceGhost(end);
    }
  }

  /** Water enters with the junction's concentration and leaves with `leavingValue`; dispersion acts over half a cell. */
  private assembleEnd(end: End, step: number): void {
    const { channel, flow } = this.river;
    const { face, inward, cell, index, segment } = end;
    const intake = this.water.intake(end);
    const exchange = step * channel.endConductance(end) + LEAST_EXCHANGE * flow.volume[cell];
    const leaving = Math.min(0, intake);
    const slope = segment.cellCount > 1 ? 0.5 * leaving : 0;
    const own = SPAN * face + (inward > 0 ? 2 : 1);
    this.central[own] = inward * (leaving + slope - exchange);
    this.central[own + inward] = -inward * slope;
    this.ofJunctions[index % 2][face] = inward * (Math.max(0, intake) + exchange);
  }

  /**
   * The curvature at the first inner face needs a cell beyond the end. It continues the line through the junction
   * as far as the face's water came from there, and the line through the last two cells where water leaves.
   */
  private replaceGhost(end: End): void {
    const { curvature, water } = this;
    const { inward, index } = end;
    const face = end.face + inward;
    const ghost = SPAN * face + (inward > 0 ? 0 : SPAN - 1);
    const weight = curvature[ghost];
    const intake = water.intake(end);
    const fed = intake > 0 ? Math.min(1, intake / Math.abs(water.through[face])) : 0;
    const extended = intake < 0 ? 1 : 0;
    curvature[ghost] = 0;
    curvature[ghost + inward] += weight * (1 - 2 * fed + extended);
    curvature[ghost + 2 * inward] -= weight * extended;
    this.ofJunctions[index % 2][face] += 2 * fed * weight;
  }

  /** Adds the cells' part of every flux, with these multiples of the central and the curvature weights. */
  addFromCells(values: Float64Array, ofCentral: number, ofCurvature: number, fluxes: Float64Array): void {
    const { central, curvature } = this;
    for (const { firstCell, cellCount, firstFace } of this.river.network.segments) {
      for (let k = 0; k <= cellCount; k++) {
        let flux = 0;
        for (let near = Math.max(0, k - 2); near < Math.min(cellCount, k + 2); near++) {
          const at = SPAN * (firstFace + k) + near - k + 2;
          flux += (ofCentral * central[at] + ofCurvature * curvature[at]) * values[firstCell + near];
        }
        fluxes[firstFace + k] += flux;
      }
    }
  }

  addFromJunctions(levels: Float64Array, fluxes: Float64Array): void {
    const [head, foot] = this.ofJunctions;
    for (const { from, to, cellCount, firstFace } of this.river.network.segments) {
      for (let face = firstFace; face <= firstFace + cellCount; face++)
        fluxes[face] += head[face] * levels[from.index] + foot[face] * levels[to.index];
    }
  }

  /** The mass that leaves a junction for each unit of its own concentration. */
  drawOn({ index, ends }: Junction): number {
    let volume = this.water.removed[index];
    for (const end of ends) volume += end.inward * this.ofJunctions[end.index % 2][end.face];
    return volume;
  }
}

/** Adds to each cell what `fluxes` bring it. */
export function addGains(segments: Segment[], fluxes: Float64Array, masses: Float64Array): void {
  for (const { firstCell, cellCount, firstFace } of segments) {
    for (let k = 0; k < cellCount; k++) masses[firstCell + k] += fluxes[firstFace + k] - fluxes[firstFace + k + 1];
  }
}

/** What `fluxes` take from a junction into its segments. */
export function takenFrom({ ends }: Junction, fluxes: Float64Array): number {
  let mass = 0;
  for (const { face, inward } of ends) mass += inward * fluxes[face];
  return mass;
}
