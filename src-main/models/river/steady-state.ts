import { refuse } from '../../../shared/problems.ts';
import type { RiverScenario } from '../../../shared/scenario/river-schema.ts';
import type { Kinetics } from '../../kinetics/water.ts';
import { describeCell } from './network.ts';
import { widen } from './profile.ts';
import type { RiverState } from './river-state.ts';
import { SteadySystem, type SteadyFluxes } from './steady-system.ts';
import type { StorageZones } from './storage-zones.ts';

const TOLERANCE = 1e-10;
const MOST_ITERATIONS = 2000;

/** Finds the steady state of the inputs at time 0 by solving for each constituent in turn until none changes. */
export class SteadyState {
  private readonly river: RiverState;
  private readonly kinetics: Kinetics;
  private readonly storage: StorageZones | undefined;
  private readonly system: SteadySystem;
  private readonly production: Float64Array;
  private readonly loss: Float64Array;
  private readonly storedProduction: Float64Array;
  private readonly storedLoss: Float64Array;

  constructor(river: RiverState, kinetics: Kinetics, storage: StorageZones | undefined) {
    const cells = (): Float64Array => new Float64Array(river.network.cellCount);
    this.river = river;
    this.kinetics = kinetics;
    this.storage = storage;
    this.system = new SteadySystem(river, kinetics);
    [this.production, this.loss, this.storedProduction, this.storedLoss] = [cells(), cells(), cells(), cells()];
  }

  /** Leaves the steady state in the river, and returns each constituent's fluxes. */
  solve({ constituents }: RiverScenario): SteadyFluxes[] {
    const { concentrations, bounds, network } = this.river;
    const initial = concentrations.map((values) => values.slice());
    const next = new Float64Array(network.cellCount);
    let [relaxation, lastChange, slowest] = [1, Infinity, 0];
    for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      let change = 0;
      const fluxes = concentrations.map((values, constituent) => {
        this.gatherRates(constituent);
        const result = this.system.solve(constituent, this.production, this.loss, initial[constituent], next);
        if (result.growsIn !== undefined) {
          refuse(
            `constituents.${constituents[constituent].id}`,
            `It has no steady state: it builds up without end in ${describeCell(network, result.growsIn)}. Set "steady" to "off".`,
          );
        }
        const moved = Math.max(relax(values, next, relaxation), this.settleStorage(constituent));
        if (!(moved <= change)) [change, slowest] = [moved, constituent];
        return result;
      });
      this.kinetics.equilibrate();
      this.storage?.kinetics.equilibrate();
      if (change <= TOLERANCE) {
        concentrations.forEach((values, constituent) => {
          Object.assign(bounds[constituent], { floor: Infinity, ceiling: fluxes[constituent].junctionPeak });
          for (const value of values) widen(bounds[constituent], value);
        });
        return fluxes;
      }
      relaxation =
        change > 0.999 * lastChange && iteration > 5 ? Math.max(0.1, 0.7 * relaxation) : Math.min(1, 1.05 * relaxation);
      lastChange = change;
    }
    refuse(
      `constituents.${constituents[slowest].id}`,
      `No steady state was found in ${MOST_ITERATIONS} iterations. Set "steady" to "off", and run until the values settle.`,
    );
  }

  /** Each cell's source as production − loss × C, in mass per second, with its storage zone in balance. */
  private gatherRates(constituent: number): void {
    const { production, loss, storedProduction, storedLoss, storage } = this;
    const { volume } = this.river.flow;
    this.kinetics.linearise(constituent, 0, production, loss);
    storage?.kinetics.linearise(constituent, 0, storedProduction, storedLoss);
    for (let cell = 0; cell < volume.length; cell++) {
      production[cell] *= volume[cell];
      loss[cell] *= volume[cell];
      if (!storage || storage.exchange[cell] === 0) continue;
      const exchange = storage.exchange[cell] * volume[cell];
      const returned = (storage.volume[cell] * exchange) / (exchange + storage.volume[cell] * storedLoss[cell]);
      production[cell] += returned * storedProduction[cell];
      loss[cell] += returned * storedLoss[cell];
    }
  }

  /** Returns the largest change, relative to the largest value. */
  private settleStorage(constituent: number): number {
    const { storage, storedProduction, storedLoss } = this;
    if (!storage) return 0;
    const { volume } = this.river.flow;
    const settled = this.river.concentrations[constituent].map((value, cell) => {
      const exchange = storage.exchange[cell] * volume[cell];
      if (exchange === 0) return value;
      return (
        (exchange * value + storage.volume[cell] * storedProduction[cell]) /
        (exchange + storage.volume[cell] * storedLoss[cell])
      );
    });
    return relax(storage.concentrations[constituent], settled, 1);
  }
}

/** Moves `values` toward `next`. Returns their largest difference, relative to the largest value. */
function relax(values: Float64Array, next: Float64Array, weight: number): number {
  let [difference, largest] = [0, 0];
  for (let cell = 0; cell < values.length; cell++) {
    difference = Math.max(difference, Math.abs(next[cell] - values[cell]));
    largest = Math.max(largest, next[cell], values[cell]);
    values[cell] = (1 - weight) * values[cell] + weight * next[cell];
  }
  return difference === 0 ? 0 : difference / largest;
}
