import { cellCentre, describePoint } from '../../../shared/basin/grid.ts';
import { buildMesh } from '../../../shared/basin/mesh.ts';
import type { StepNumbers } from '../../../shared/lab/stability.ts';
import type { BasinScenario } from '../../../shared/scenario/basin-schema.ts';
import type { RiverScenario } from '../../../shared/scenario/river-schema.ts';
import { moment } from '../../../shared/wording.ts';
import { placeInputs } from '../../models/basin/inputs.ts';
import { planLevel } from '../../models/basin/level.ts';
import { BasinState } from '../../models/basin/state.ts';
import { Transport } from '../../models/basin/transport.ts';
import { createModel } from '../../models/create-model.ts';
import { sliceCount } from '../../models/river/advection.ts';
import { describeCell } from '../../models/river/network.ts';
import { createRiverState, followFlow } from '../../models/river/river-state.ts';

/** A flow that changes is looked at this often at most. */
const INSTANTS = { river: 1000, basin: 100 };
/** Cells whose numbers share a square of a grid with this many a side are shown as one. */
const BINS = 10;

interface Sample extends StepNumbers {
  cell: number;
  time: number;
}

/** A body of water, as the numbers of its cells at one instant after another. */
interface Water {
  isSteady: boolean;
  instants: number;
  /** Times must rise. */
  samplesAt(time: number): Sample[];
  describe(cell: number): string;
}

function riverWater(scenario: RiverScenario, step: number): Water {
  const river = createRiverState(scenario);
  const { network, flow, channel } = river;
  let reached = 0;
  return {
    isSteady: flow.isSteady,
    instants: INSTANTS.river,
    describe: (cell) => describeCell(network, cell),
    samplesAt(time) {
      if (time > reached) {
        flow.route(reached, time - reached, sliceCount(river, time - reached));
        followFlow(river, (reached = time));
      }
      return network.segments.flatMap(({ firstCell, cellCount, cellLength }) =>
        Array.from({ length: cellCount }, (_, index) => {
          const cell = firstCell + index;
          const courant = [(Math.abs(flow.cellFlow[cell]) * step) / flow.volume[cell]];
          return { cell, time, courant, diffusion: [(channel.dispersion[cell] * step) / cellLength ** 2] };
        }).filter(({ cell }) => flow.volume[cell] > 0),
      );
    },
  };
}

function basinWater(scenario: BasinScenario, step: number): Water {
  const mesh = buildMesh(scenario);
  const inputs = placeInputs(scenario, mesh);
  const state = new BasinState(scenario, mesh);
  const level = planLevel(scenario, mesh, [...inputs.inflows, ...inputs.outflows]);
  const transport = new Transport({ ...scenario, scheme: 'default' }, state, inputs, level);
  const { cellSize } = mesh.grid;
  const wet = [...mesh.depth.keys()].filter((cell) => mesh.depth[cell] > 0);
  return {
    isSteady: transport.currents.steady,
    instants: INSTANTS.basin,
    describe: (cell) => describePoint(cellCentre(mesh.grid, cell)),
    samplesAt(time) {
      transport.follow(time, time);
      const { xx, yy } = transport.law.tensor();
      return wet.map((cell) => ({
        ...{ cell, time },
        courant: state.velocity.map((speeds) => (Math.abs(speeds[cell]) * step) / cellSize),
        diffusion: [xx, yy].map((along) => (along[cell] * step) / cellSize ** 2),
      }));
    },
  };
}

/** ν² / μ, which limits a forward step however small ν is. */
const undamped = ({ courant, diffusion }: Sample): number =>
  Math.max(...courant) ** 2 / (Math.min(...diffusion) + 1e-12);

/** The sample with the greatest of each number and of `undamped`, and the one furthest from the origin in each square. */
function outermost(samples: Sample[]): Sample[] {
  const numbers = [
    ...samples[0].courant.map((_, axis) => (sample: Sample) => sample.courant[axis]),
    (sample: Sample) => Math.max(...sample.diffusion),
  ];
  const greatest = (of: (sample: Sample) => number): Sample =>
    samples.reduce((most, next) => (of(next) > of(most) * (1 + 1e-9) ? next : most));
  const extremes = [...numbers, undamped].map(greatest);
  const bins = numbers.length > 2 ? BINS / 2 : BINS;
  const kept = new Map<number, [sample: Sample, distance: number]>();
  for (const sample of samples) {
    let [bin, distance] = [0, 0];
    numbers.forEach((of, axis) => {
      const share = of(sample) / (of(extremes[axis]) || 1);
      bin = bin * (bins + 1) + Math.round(bins * share);
      distance += share;
    });
    if (distance > (kept.get(bin)?.[1] ?? -1) + 1e-9) kept.set(bin, [sample, distance]);
  }
  return [...new Set([...extremes, ...[...kept.values()].map(([sample]) => sample)])];
}

/** The given step, or else the one chosen for the starting flow, cut as a run cuts it to end on the output times. */
function stepOf(scenario: RiverScenario | BasinScenario): number {
  const { step, outputEvery, duration } = scenario.time;
  const span = Math.min(outputEvery, duration);
  return span / Math.max(1, Math.ceil(span / (step ?? createModel(scenario).stepLimit(0, Infinity).step) - 1e-9));
}

export interface ScenarioNumbers {
  step: number;
  places: (StepNumbers & { place: string })[];
  note: string;
}

/** The Courant and diffusion numbers of a scenario's cells. A chosen step follows the flow, so only a given one is followed. */
export function scenarioNumbers(scenario: RiverScenario | BasinScenario): ScenarioNumbers {
  const { duration, step: given } = scenario.time;
  const step = stepOf(scenario);
  const water = scenario.model === 'river' ? riverWater(scenario, step) : basinWater(scenario, step);
  const instants = water.isSteady || given === undefined ? 0 : Math.min(water.instants, Math.ceil(duration / step));
  let samples: Sample[] = [];
  for (let instant = 0; instant <= instants; instant++) {
    const all = [...samples, ...water.samplesAt(instant && (duration * instant) / instants)];
    samples = all.length > 0 ? outermost(all) : [];
  }
  const places = samples.map(({ cell, time, ...numbers }) => ({
    place: instants > 0 ? `${water.describe(cell)}, at ${moment(time)}` : water.describe(cell),
    ...numbers,
  }));
  const which = given === undefined ? 'the step that is chosen at the start' : 'the given step';
  const when =
    instants > 0 ? `, at ${instants + 1} instants of the run` : water.isSteady ? '' : ', in the starting flow';
  return {
    step,
    places,
    note: `The numbers are for ${which}, ${moment(step)}${when}. Cells that are alike share a mark.`,
  };
}
