import type { Problem } from '../../../shared/problems.ts';
import type { Geometry, ModelDetails, Variable } from '../../../shared/results.ts';
import type { RadialScenario } from '../../../shared/scenario/radial-schema.ts';
import { rounded } from '../../../shared/wording.ts';
import { createKinetics } from '../../kinetics/kinetics.ts';
import type { Kinetics, Water } from '../../kinetics/water.ts';
import type { Curve } from '../../numerics/curve.ts';
import { extremes } from '../../numerics/extremes.ts';
import { dot } from '../../numerics/running-sum.ts';
import { Ledger } from '../ledger.ts';
import { shortest, LONGEST_REACTION_NUMBER, type Model, type StepLimit } from '../model.ts';
import { inOrder, readSubstances } from './inputs.ts';
import { createMotion } from './motion.ts';
import { NodeTransport } from './node-transport.ts';
import { RingTransport } from './ring-transport.ts';
import { Rings } from './rings.ts';
import { deposit, type Setting, type Transport } from './transport.ts';

/** A chosen step is at most this fraction of the time scale of the reactions, and of the inputs. */
const REACTION_FRACTION = 0.05;
const INPUT_FRACTION = 0.05;
/** Water that enters reacts for half a step whatever its age, which errs by somewhat less than this fraction. */
const INLET_REACTION_FRACTION = 0.003;

/** Axisymmetric flow between two plates. Reactions are split symmetrically around the scheme's step. */
class RadialModel implements Model {
  readonly geometries: Geometry[];
  readonly cellCount: number;
  readonly waterVariables: Variable[] = [
    { id: 'gap', kind: 'water', unit: 'm' },
    { id: 'velocity', kind: 'water', unit: 'm/s' },
  ];
  readonly ledger: Ledger;
  readonly stops: number[];
  readonly jumps: number[];
  private readonly scenario: RadialScenario;
  private readonly setting: Setting;
  private readonly transport: Transport;
  private readonly water: Water;
  private readonly kinetics: Kinetics;
  private readonly reacted: Float64Array;
  private readonly stations: number[];
  private readonly inputScale: number;
  /** The time of the last arrival. */
  private now = -Infinity;

  constructor(scenario: RadialScenario) {
    const { flow, radius, cells, scheme } = scenario;
    const rings = new Rings(flow.type === 'well' ? flow.wellRadius : 0, radius, cells);
    const motion = createMotion(flow, scenario.time.duration);
    const substances = readSubstances(scenario, rings, motion.discharge);
    this.scenario = scenario;
    this.cellCount = cells;
    this.geometries = [{ kind: 'radial', firstCell: 0, cellCount: cells, innerRadius: rings.inner, radius }];
    this.ledger = new Ledger(substances.length);
    this.setting = { rings, motion, substances, ledger: this.ledger };
    this.transport = scheme === 'default' ? new RingTransport(this.setting) : new NodeTransport(this.setting, scheme);
    this.stations = scenario.stations.map(({ r }) => Math.max(rings.inner, Math.min(radius, r)));

    const signals: Curve[] = [
      motion.discharge,
      ...substances.flatMap(({ rim, injected, loads }) => [rim, injected, ...loads.map(({ rate }) => rate)]),
    ];
    this.stops = inOrder([...motion.turns, ...substances.flatMap(({ releases }) => releases.map(({ time }) => time))]);
    this.jumps = inOrder(signals.flatMap(({ jumps }) => jumps));
    this.inputScale = signals.reduce((least, { changeScale }) => Math.min(least, changeScale), motion.changeScale);

    const { radii, values } = this.transport;
    this.water = {
      compartment: 'open',
      concentrations: values,
      volume: new Float64Array(radii.length),
      depth: new Float64Array(radii.length),
      speed: new Float64Array(radii.length),
      coordinates: { r: radii },
      describeCell: (cell) => `r = ${rounded(radii[cell])} m`,
    };
    this.updateWater(0);
    this.kinetics = createKinetics(scenario, this.water);
    this.reacted = new Float64Array(substances.length);
  }

  get warnings(): Problem[] {
    return this.transport.warnings();
  }

  private updateWater(time: number): void {
    const { motion } = this.setting;
    const { radii, areas } = this.transport;
    const gap = motion.gap(time);
    this.water.depth.fill(gap);
    for (let cell = 0; cell < radii.length; cell++) {
      this.water.volume[cell] = gap * areas[cell];
      this.water.speed[cell] = Math.abs(motion.velocity(radii[cell], time));
    }
  }

  stepLimit(time: number, quietFor: number): StepLimit {
    const reactionFraction = this.hasInlet(time) ? INLET_REACTION_FRACTION : REACTION_FRACTION;
    return shortest([
      this.transport.stepLimit(time, quietFor),
      { step: reactionFraction / this.kinetics.splittingRate(time), reason: 'the reactions' },
      { step: INPUT_FRACTION * this.inputScale, reason: 'the inputs' },
    ]);
  }

  longestStep(time: number): StepLimit | undefined {
    const reason = 'the reactions, for which the given step is too long';
    return this.hasInlet(time)
      ? { step: LONGEST_REACTION_NUMBER / this.kinetics.splittingRate(time), reason }
      : undefined;
  }

  private hasInlet(time: number): boolean {
    const { rings, motion } = this.setting;
    return rings.inner > 0 || motion.velocity(rings.radius, time) < 0;
  }

  arrive(time: number): void {
    this.setting.substances.forEach(({ releases }, constituent) => {
      for (const { r, mass, time: due } of releases) {
        if (due <= this.now || due > time) continue;
        deposit(this.transport, this.transport.values[constituent], r, mass / this.water.depth[0]);
        this.ledger.cross(constituent, mass);
      }
    });
    this.now = time;
  }

  advance(time: number, step: number): void {
    this.kinetics.react(time, step / 2, this.reacted);
    this.transport.advance(time, step);
    this.updateWater(time + step);
    this.kinetics.react(time + step / 2, step / 2, this.reacted);
    this.ledger.bookReacted(this.reacted);
  }

  mass(constituent: number): number {
    return dot(this.water.volume, this.transport.values[constituent]);
  }

  range(constituent: number): [number, number] {
    return extremes(this.transport.values[constituent]);
  }

  private waterValue(variable: number, r: number, time: number): number {
    const { motion, substances } = this.setting;
    return variable === substances.length ? motion.gap(time) : motion.velocity(r, time);
  }

  sample(variable: number, time: number, values: Float64Array): void {
    if (variable < this.setting.substances.length) this.transport.sample(variable, this.stations, values);
    else values.set(this.stations.map((r) => this.waterValue(variable, r, time)));
  }

  field(variable: number): Float32Array {
    if (variable < this.setting.substances.length) return this.transport.field(variable);
    return Float32Array.from(this.setting.rings.centres, (r) => this.waterValue(variable, r, this.now));
  }

  details(): ModelDetails {
    const { radius, diffusivity, time } = this.scenario;
    const { motion } = this.setting;
    const rimVelocity = motion.velocity(radius, 0);
    const inversePeclet = rimVelocity === 0 ? null : diffusivity / Math.abs(rimVelocity * radius);
    return { radial: { initialGap: motion.gap(0), finalGap: motion.gap(time.duration), rimVelocity, inversePeclet } };
  }
}

export function createRadialModel(scenario: RadialScenario): Model {
  return new RadialModel(scenario);
}
