import type { Kinetics } from '../../../kinetics/water.ts';
import { GHOSTS, type NodalScheme, type Stepper, type Stretch } from '../../../schemes/nodal/nodal-scheme.ts';
import { JunctionMixer } from '../junction-mixer.ts';
import type { End, Junction, Segment } from '../network.ts';
import { inflowConcentration, type PointSources } from '../point-sources.ts';
import { Remap } from '../remap.ts';
import type { RiverState } from '../river-state.ts';
import { Ghosts } from './ghosts.ts';
import type { StepNumbers } from './step-numbers.ts';

/**
 * Runs a scheme along each segment, with a node at the centre of each cell. The confluence rule of Komatsu et al.
 * (1985) joins the segments: the flux into a junction is the flux out of it.
 */
export class NodalAdvection {
  readonly mixer: JunctionMixer;
  private readonly river: RiverState;
  private readonly numbers: StepNumbers;
  private readonly ghosts: Ghosts;
  private readonly stretches: Stretch[];
  /** For each constituent, then each stretch. */
  private readonly steppers: Stepper[][];
  /** The mean concentration through each end, and at each junction, during the step. */
  private readonly carried: Float64Array;
  private readonly mixed: Float64Array;
  private readonly isMixed: Uint8Array;
  private readonly isStirred: Uint8Array;
  private readonly slice = new Float64Array(1);
  private pass = { constituent: 0, start: 0, end: 0 };

  constructor(river: RiverState, scheme: NodalScheme, numbers: StepNumbers, sources: PointSources, kinetics: Kinetics) {
    const { network, flow, profile, concentrations } = river;
    this.river = river;
    this.numbers = numbers;
    this.ghosts = new Ghosts(river, kinetics);
    this.stretches = numbers.stretches.map(({ firstCell, cellCount }) => ({
      values: new Float64Array(cellCount + 2 * GHOSTS),
      courant: numbers.courant.subarray(firstCell, firstCell + cellCount),
      diffusion: numbers.diffusion.subarray(firstCell, firstCell + cellCount),
    }));
    this.steppers = concentrations.map(() => numbers.stretches.map(({ cellCount }) => scheme.createStepper(cellCount)));
    this.mixed = new Float64Array(network.junctions.length);
    this.isMixed = new Uint8Array(network.junctions.length);
    this.isStirred = new Uint8Array(network.segments.length);
    // The mixer reads what leaves each segment from a remap.
    const remap = new Remap(network, flow, profile);
    this.carried = remap.left = new Float64Array(flow.endFlow.length);
    this.mixer = new JunctionMixer(river, remap, sources, kinetics);
  }

  carry(constituent: number, start: number, end: number): void {
    const { numbers, stretches, carried } = this;
    const { network, concentrations } = this.river;
    const values = concentrations[constituent];
    this.pass = { constituent, start, end };
    numbers.stretches.forEach((segment, at) => this.ghosts.fill(segment, constituent, start, stretches[at].values));
    numbers.stretches.forEach(({ index, firstCell, cellCount }, at) => {
      carried.set(this.steppers[constituent][at](stretches[at]), 2 * index);
      values.set(stretches[at].values.subarray(GHOSTS, GHOSTS + cellCount), firstCell);
    });
    this.isMixed.fill(0);
    this.isStirred.fill(0);
    for (const junction of network.junctions) this.mix(junction);
    for (const sliver of numbers.slivers) this.stir(sliver);
    for (const { ends } of numbers.stretches) for (const side of ends) this.balance(side);
  }

  private intake({ inward, index }: End): number {
    return inward * this.river.flow.passed[index];
  }

  private mix(junction: Junction): number {
    const { index, ends } = junction;
    if (this.isMixed[index] === 1) return this.mixed[index];
    this.isMixed[index] = 1;
    const { constituent, start, end } = this.pass;
    for (const side of ends)
      if (this.intake(side) < 0 && this.numbers.slivers.has(side.segment)) this.stir(side.segment);
    this.mixer.mix(junction, constituent, start, end, this.slice);
    if (this.mixer.stranded > 0) {
      const volume = ends.reduce((sum, { cell }) => sum + this.river.flow.volume[cell], 0);
      for (const { cell } of ends) this.river.concentrations[constituent][cell] += this.mixer.stranded / volume;
    }
    return (this.mixed[index] = Number.isNaN(this.slice[0]) ? 0 : this.slice[0]);
  }

  /** Implicit, so that a sliver may be flushed many times in a step, by its lateral inflow too. */
  private stir({ index, ends, firstCell, lateralInflow }: Segment): void {
    if (this.isStirred[index] === 1) return;
    this.isStirred[index] = 1;
    const { concentrations, flow, ledger } = this.river;
    const { constituent, start, end } = this.pass;
    let volume = this.numbers.gained[index];
    let mass = lateralInflow ? volume * inflowConcentration(lateralInflow, constituent, start, end) : 0;
    ledger.in[constituent].add(mass);
    for (const side of ends) {
      const intake = this.intake(side);
      if (intake > 0) [volume, mass] = [volume + intake, mass + intake * this.mix(side.junction)];
    }
    const values = concentrations[constituent];
    values[firstCell] += (mass - volume * values[firstCell]) / (flow.volumeBefore[firstCell] + volume);
    ledger.out[constituent].add(this.numbers.lost[index] * values[firstCell]);
    this.carried.fill(values[firstCell], 2 * index, 2 * index + 2);
  }

  /** Replaces what the scheme took in from its ghosts by what the junction really gave. */
  private balance(side: End): void {
    const intake = this.intake(side);
    if (!(intake > 0)) return;
    const { concentrations, flow } = this.river;
    const missing = intake * (this.mixed[side.junction.index] - this.carried[side.index]);
    concentrations[this.pass.constituent][side.cell] += missing / flow.volume[side.cell];
  }
}
