import { saturationOf } from '../../shared/kinetics/oxygen-processes.ts';
import { Block } from './block.ts';
import type { BoundProcess } from './bound-process.ts';
import type { Inputs } from './inputs.ts';
import { Program } from './program.ts';
import type { Kinetics, Weir } from './water.ts';

/** The formula peaks at this drop (m), and a higher fall does not aerate less. */
const HIGHEST_DROP = 1 / 0.22;

/** The oxygen deficit above a weir over that below it (Butts and Evans 1983). */
function deficitRatio({ drop, qualityFactor, shapeFactor }: Weir, temperature: number): number {
  const fall = Math.min(drop, HIGHEST_DROP);
  return 1 + 0.38 * qualityFactor * shapeFactor * fall * (1 - 0.11 * fall) * (1 + 0.046 * temperature);
}

/** Weirs aerate each constituent that a reaeration process names, toward the saturation of the one that acts there. */
export function weirAeration(processes: readonly BoundProcess[], inputs: Inputs): Kinetics['overWeir'] {
  const block = new Block();
  block.count = 1;
  const aerators = processes
    .filter(({ process }) => process.type === 'reaeration')
    .map((bound) => ({
      ...bound.roles.get('oxygen')!,
      ranges: bound.ranges,
      program: new Program([bound.formula(saturationOf(bound.process)), bound.formula('temperature')], inputs),
    }));
  const bySpecies = [...Map.groupBy(aerators, ({ species }) => species).values()];
  return (weir, cell, time) =>
    bySpecies.map((choices) => {
      const here = choices.find(({ ranges }) => ranges.some(([from, to]) => cell >= from && cell < to));
      const { species, scale, program } = here ?? choices[0];
      block.cells[0] = cell;
      program.load(block);
      program.evaluate(time);
      const [saturation, temperature] = program.outputs;
      const kept = 1 / deficitRatio(weir, temperature[0]);
      return { constituent: species, kept, added: ((1 - kept) * saturation[0]) / scale };
    });
}
