import { BED_EQUILIBRIUM } from '../../shared/kinetics/general-processes.ts';
import type { CommonScenario } from '../../shared/scenario/common-schema.ts';
import { AdaptiveReactor } from './adaptive-reactor.ts';
import { BoundProcess } from './bound-process.ts';
import { groupReactions } from './groups.ts';
import { Inputs } from './inputs.ts';
import { LinearReactor, lineOf } from './linear-reactor.ts';
import { SplittingRate } from './splitting-rate.ts';
import { SteadyTerms } from './steady-terms.ts';
import { bindSurroundings } from './surroundings.ts';
import { localRates } from './vector/local-rates.ts';
import type { Kinetics, Water } from './water.ts';
import { weirAeration } from './weir.ts';

/** The water should hold its initial state, before any release: a sorbing bed starts in equilibrium with it. */
export function createKinetics(scenario: CommonScenario, water: Water): Kinetics {
  const inputs = new Inputs(water, scenario.time.duration);
  const setting = { constituents: scenario.constituents, inputs, surroundings: bindSurroundings(scenario, inputs) };
  const processes = scenario.processes.map((process, index) => new BoundProcess(process, index, setting));
  const groups = groupReactions(processes, inputs);
  const reactors = groups.map((group) => {
    const line = lineOf(group);
    return line ? new LinearReactor(group, line, inputs) : new AdaptiveReactor(group, inputs);
  });
  // A storage zone meets the transport only through its exchange, which the river resolves.
  const splitting = new SplittingRate(water.compartment === 'open' ? groups : [], inputs, scenario.time.outputEvery);
  const steady = new SteadyTerms(groups, inputs);
  const kinetics: Kinetics = {
    react(time, duration, reacted) {
      for (const { bed } of processes) bed?.followVolumes();
      for (const reactor of reactors) reactor.react(time, duration, reacted);
    },
    splittingRate: (time) => splitting.at(time),
    linearise: (constituent, time, production, loss) => steady.write(constituent, time, production, loss),
    rates: () => localRates(groups, inputs),
    equilibrate() {
      for (const process of processes) process.bed?.settleAt(process.formula(BED_EQUILIBRIUM));
    },
    overWeir: weirAeration(processes, inputs),
  };
  kinetics.equilibrate();
  return kinetics;
}
