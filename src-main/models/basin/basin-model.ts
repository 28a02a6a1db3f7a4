import { IDLE_WIND } from '../../../shared/basin/advice.ts';
import type { BasinDetails } from '../../../shared/basin/details.ts';
import type { Extremes } from '../../../shared/extremes.ts';
import { cellCentre, describePoint } from '../../../shared/basin/grid.ts';
import { buildMesh, type Mesh } from '../../../shared/basin/mesh.ts';
import type { Problem } from '../../../shared/problems.ts';
import type { Geometry, ModelDetails, Variable } from '../../../shared/results.ts';
import type { BasinScenario } from '../../../shared/scenario/basin-schema.ts';
import { rounded } from '../../../shared/wording.ts';
import { createKinetics } from '../../kinetics/kinetics.ts';
import type { Kinetics, Water } from '../../kinetics/water.ts';
import { dot } from '../../numerics/running-sum.ts';
import type { Ledger } from '../ledger.ts';
import { shortest, LONGEST_REACTION_NUMBER, type Discharge, type Model, type StepLimit } from '../model.ts';
import { CellExtremes } from './cell-extremes.ts';
import { placeInputs, type Inputs } from './inputs.ts';
import type { Threads } from './kernels/crew.ts';
import { planLevel, type LevelPlan } from './level.ts';
import { Pace } from './pace.ts';
import { BasinState } from './state.ts';
import { Station } from './station.ts';
import { requireBalance } from './steady/basin-water.ts';
import { SteadyState } from './steady/steady-state.ts';
import { Transport } from './transport.ts';

/** Reaction rate × step. */
const REACTION_STEP = 0.1;
/** A step as a fraction of the time since the last release or jump, so that stations see a young cloud's peak. */
const AGE_STEP = 0.2;
/** A greater correction of given currents draws a warning. */
const LARGE_CORRECTION = 0.05;

function waterOf(state: BasinState, { currents }: Transport): Water {
  const { grid } = state.mesh;
  const [x, y] = [0, 1].map((axis) => state.volume.map((_, cell) => cellCentre(grid, cell)[axis]));
  return {
    compartment: 'open',
    concentrations: state.tracers.map(({ values }) => values),
    volume: state.volume,
    depth: state.depth,
    speed: state.speed,
    coordinates: { x, y },
    ...(currents.windSpeed && { windSpeed: currents.windSpeed.at }),
    describeCell: (cell) => describePoint(cellCentre(grid, cell)),
  };
}

function startingDetails({ mesh, volume }: BasinState, level: LevelPlan): BasinDetails {
  const wetCells = mesh.ponds.reduce((sum, { cells }) => sum + cells.length, 0);
  const area = wetCells * mesh.grid.cellSize ** 2;
  const total = volume.reduce((sum, part) => sum + part);
  return {
    wetCells,
    area,
    volume: total,
    meanDepth: total / area,
    maxDepth: mesh.depth.reduce((most, depth) => Math.max(most, depth)),
    flushingTime: null,
    levelRange: level.range,
    maxSpeed: 0,
    currentCorrection: null,
  };
}

function idleWind({ currents }: Transport, { meanDepth, maxDepth }: BasinDetails, mesh: Mesh): Problem[] {
  if (!currents.windSpeed?.max || mesh.edgeFaces.length > 0 || maxDepth > meanDepth * (1 + 1e-9)) return [];
  return [IDLE_WIND];
}

/** Depth-averaged transport: ∂(hC)/∂t + ∇·(h u C) = ∇·(h D ∇C) + h R + loads. */
class BasinModel implements Model {
  readonly geometries: Geometry[];
  readonly cellCount: number;
  readonly waterVariables: Variable[] = [
    { id: 'depth', kind: 'water', unit: 'm' },
    { id: 'u', kind: 'water', unit: 'm/s' },
    { id: 'v', kind: 'water', unit: 'm/s' },
  ];
  readonly ledger: Ledger;
  readonly stops: number[];
  readonly jumps: number[];
  private readonly state: BasinState;
  private readonly inputs: Inputs;
  private readonly cautions: Problem[];
  private readonly transport: Transport;
  private readonly kinetics: Kinetics;
  /** Set when the steady state is the whole result. */
  private readonly held: SteadyState | undefined;
  private readonly pace: Pace;
  private readonly stations: Station[];
  /** Kept up to date through the run. */
  private readonly summary: BasinDetails;
  private readonly losses: Float64Array;
  private ranges: [number, number][];
  private extremes: CellExtremes | undefined;
  private nextSpill = 0;
  private time = 0;
  /** Whether the velocities are those of this instant, and not the mean of the last step. */
  private instantaneous = true;

  constructor(scenario: BasinScenario, threads?: Threads) {
    const mesh = buildMesh(scenario);
    this.cellCount = mesh.depth.length;
    this.geometries = [{ kind: 'basin', firstCell: 0, cellCount: this.cellCount, ...mesh.grid }];
    this.inputs = placeInputs(scenario, mesh);
    const { inflows, outflows, loads, spills, edges } = this.inputs;
    if (scenario.steady !== 'off') requireBalance(mesh, this.inputs);
    const level = planLevel(scenario, mesh, scenario.steady === 'only' ? [] : [...inflows, ...outflows]);
    this.state = new BasinState(scenario, mesh, threads);
    this.ledger = this.state.ledger;
    this.transport = new Transport(scenario, this.state, this.inputs, level);
    this.kinetics = createKinetics(scenario, waterOf(this.state, this.transport));
    if (scenario.steady !== 'off') {
      const steady = new SteadyState(scenario, this.state, this.inputs, this.transport, this.kinetics);
      if (scenario.steady === 'only') this.held = steady;
    }
    const signals = [
      ...inflows.flatMap((port) => port.concentrations),
      ...loads.map(({ rate }) => rate),
      ...edges.values(),
    ];
    this.pace = new Pace([...this.transport.currents.curves, ...signals.flat()], scenario.time.duration);
    this.stops = spills.map(({ time }) => time);
    this.jumps = this.pace.jumps;
    this.stations = scenario.stations.map(({ x, y }) => new Station(mesh, [x, y]));
    this.summary = startingDetails(this.state, level);
    this.cautions = [...level.warnings, ...idleWind(this.transport, this.summary, mesh)];
    this.losses = new Float64Array(scenario.constituents.length);
    this.ranges = this.state.surveyAll();
  }

  get warnings(): Problem[] {
    const correction = this.summary.currentCorrection ?? 0;
    const cautions = [...this.cautions, ...((this.held ?? this.transport.published)?.warnings() ?? [])];
    if (correction <= LARGE_CORRECTION) return cautions;
    const message =
      `The currents were changed by ${rounded(100 * correction, 2)}% to make the water balance. ` +
      'Check that they suit the depths, the shore, the inflows and the edges, which are walls unless opened.';
    return [...cautions, { path: 'flow', message }];
  }

  stepLimit(time: number, quietFor: number): StepLimit {
    if (this.held) return { step: Infinity, reason: 'the steady state' };
    const { limits, currents, dispersion, published } = this.transport;
    if (quietFor === 0) this.followInstant();
    return shortest([
      ...(published ? [published.stepLimit(time)] : []),
      limits.transport,
      limits.passage,
      { step: Math.min(this.pace.stepFrom(time), currents.longestStep), reason: 'the changing inputs' },
      { step: REACTION_STEP / this.kinetics.splittingRate(time), reason: 'the reactions' },
      { step: Math.max(this.firstStep(time, dispersion.fastestExchange), AGE_STEP * quietFor), reason: 'dispersion' },
    ]);
  }

  longestStep(time: number): StepLimit | undefined {
    if (this.held) return undefined;
    const { mesh, speed } = this.state;
    const fastest = this.transport.maxSpeed || speed.reduce((most, value) => Math.max(most, value));
    const crossing = fastest > 0 ? mesh.grid.cellSize / fastest : Infinity;
    const step = Math.max(crossing, LONGEST_REACTION_NUMBER / this.kinetics.splittingRate(time));
    return { step, reason: 'the reactions, for which the given step is too long' };
  }

  /** After a jump in a signal the cloud is as old as ever, so steps start short only after a release. */
  private firstStep(time: number, exchangeRate: number): number {
    const lastSpill = this.nextSpill > 0 ? this.inputs.spills[this.nextSpill - 1].time : 0;
    return Math.max(1 / exchangeRate, AGE_STEP * (time - lastSpill));
  }

  private followInstant(): void {
    if (!this.instantaneous) this.transport.follow(this.time, this.time);
    this.instantaneous = true;
  }

  arrive(time: number): void {
    const { tracers, volume } = this.state;
    const { spills } = this.inputs;
    this.time = time;
    for (; spills[this.nextSpill]?.time <= time; this.nextSpill++) {
      const { constituent, shares, mass } = spills[this.nextSpill];
      for (const { cell, weight } of shares) {
        tracers[constituent].values[cell] += (weight * mass) / volume[cell];
        this.ledger.in[constituent].add(weight * mass);
      }
    }
    this.ranges = this.state.surveyAll();
  }

  advance(time: number, step: number): void {
    if (this.held) this.held.hold(time, time + step);
    else this.step(time, step);
    this.summarise(time + step);
  }

  private step(time: number, step: number): void {
    const { transport, kinetics } = this;
    const end = time + step;
    this.instantaneous = false;
    transport.follow(time, end);
    kinetics.react(time, step / 2, this.losses);
    transport.move(time, end);
    kinetics.react(time + step / 2, step / 2, this.losses);
    this.ledger.bookReacted(this.losses);
  }

  private summarise(end: number): void {
    const { transport, summary } = this;
    const left = this.inputs.outflows.reduce((sum, { id }) => sum + this.discharged(id).volume, transport.edgeOutflow);
    summary.flushingTime = left > 1e-12 * summary.volume ? (summary.volume * end) / left : null;
    summary.maxSpeed = transport.maxSpeed;
    summary.currentCorrection = transport.currents.correction;
  }

  mass(constituent: number): number {
    return dot(this.state.volume, this.state.tracers[constituent].values);
  }

  range(constituent: number): [number, number] {
    return this.ranges[constituent];
  }

  private variable(index: number): { values: Float64Array; floor?: number; ceiling?: number } {
    const { tracers, depth, velocity } = this.state;
    if (index < tracers.length) return tracers[index];
    if (index === tracers.length) return { values: depth, floor: 0 };
    this.followInstant();
    return { values: velocity[index - tracers.length - 1] };
  }

  sample(variable: number, _time: number, into: Float64Array): void {
    const { values, floor, ceiling } = this.variable(variable);
    this.stations.forEach((station, index) => (into[index] = station.read(values, floor, ceiling)));
  }

  field(variable: number, field: Float32Array = new Float32Array(this.cellCount)): Float32Array {
    const { values } = this.variable(variable);
    let cell = 0;
    for (const { first, length } of this.state.mesh.runs[0]) {
      for (; cell < first; cell++) field[cell] = NaN;
      for (; cell < first + length; cell++) field[cell] = values[cell];
    }
    field.fill(NaN, cell);
    return field;
  }

  widenExtremes(): Extremes[] {
    return (this.extremes ??= new CellExtremes(this.state)).widen();
  }

  discharged(outlet: string): Discharge {
    return this.transport.ports.discharged(outlet);
  }

  details(): ModelDetails {
    return { basin: this.summary };
  }
}

export function createBasinModel(scenario: BasinScenario, threads?: Threads): Model {
  return new BasinModel(scenario, threads);
}
