import type { Expression } from '../../shared/formula/expression.ts';
import { Block, type CellRange } from './block.ts';
import type { Inputs } from './inputs.ts';
import { Program } from './program.ts';

/** What one sorption process holds on the bed, kept as a concentration in the water above it. */
export class Bed {
  readonly species: number;
  /** The cell's first volume over its present one: the same sediment is a smaller share of more water. */
  readonly share: Expression;
  private readonly inputs: Inputs;
  private readonly ranges: readonly CellRange[];
  private readonly sorbed: Float64Array;
  private readonly shares: Float64Array;
  private readonly lastVolume: Float64Array;

  constructor(inputs: Inputs, ranges: readonly CellRange[]) {
    const cells = inputs.water.volume.length;
    this.inputs = inputs;
    this.ranges = ranges;
    this.sorbed = new Float64Array(cells);
    this.shares = new Float64Array(cells).fill(1);
    this.lastVolume = new Float64Array(cells);
    this.species = inputs.addSpecies(this.sorbed);
    this.share = inputs.add({ values: this.shares, least: 0 });
  }

  /** Keeps the masses of sediment and of what it holds as they were, whatever the water has done. */
  followVolumes(): void {
    const { sorbed, shares, lastVolume } = this;
    const { volume } = this.inputs.water;
    for (const [from, to] of this.ranges) {
      for (let cell = from; cell < to; cell++) {
        if (volume[cell] === lastVolume[cell] || !(volume[cell] > 0)) continue;
        const ratio = lastVolume[cell] > 0 ? lastVolume[cell] / volume[cell] : 1;
        sorbed[cell] *= ratio;
        shares[cell] *= ratio;
        lastVolume[cell] = volume[cell];
      }
    }
  }

  settleAt(equilibrium: Expression): void {
    this.followVolumes();
    const program = new Program([equilibrium], this.inputs);
    const block = new Block();
    block.sweep(this.ranges, this.inputs.water.volume, () => {
      program.load(block);
      program.evaluate(0);
      for (let i = 0; i < block.count; i++) this.sorbed[block.cells[i]] = program.outputs[0][i];
    });
  }
}
