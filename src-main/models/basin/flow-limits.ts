import { cellsAt, type Share } from '../../../shared/basin/grid.ts';
import type { BasinScenario } from '../../../shared/scenario/basin-schema.ts';
import { quote } from '../../../shared/wording.ts';
import { shortest, type StepLimit } from '../model.ts';
import type { DispersionLinks } from './dispersion-links.ts';
import { flowRates } from './flow-rates.ts';
import type { Inputs, Port } from './inputs.ts';
import type { BasinState } from './state.ts';

/**
 * The fraction of a cell's water that may pass in a step: at a station, in typical water, at a source, at two ports,
 * and in by an edge.
 */
const COURANT = { station: 2, typical: 1, source: 1, shared: 0.04, open: 1, fixed: 0.25 };
/** The factors by which a fast zone must lengthen the step to be worth its cost, and by which it may at most. */
const LEAST_GAIN = 2;
const MOST_GAIN = 8;
/** The fraction of a cell's volume by which the level may move in such a step. */
const LEVEL_CHANGE = 0.1;
/** The fraction of a pond that an outflow may take in a step. */
const FLUSHED = 0.005;
/** The angle (radians) through which a typical eddy may turn in a step. Splitting errs by its square over 24. */
const TURN = 0.1;
/** In cells: how far from its place any water may be left, until the next step, by sweeping each axis only once. */
const MISPLACED = 0.005;
/** Dispersion × step over the square of the distance from an inflow or an open edge to the nearest station. */
const NEAR_FIELD = 1 / 16;
/** In cells: the least such distance, and the one taken where there is no station. */
const NEAREST = 2;
const NO_STATION = 8;
/** A basin that mixes in this fraction of the run has no near field to speak of. */
const WELL_MIXED = 1 / 300;

const SPEED = 'the speed of the currents';

/** How long a step the present currents allow. */
export class FlowLimits {
  /** For splitting the transport to be accurate. A step that the scenario gives is divided to meet it. */
  transport: StepLimit = { step: Infinity, reason: '' };
  /** For stations to see a cloud pass. */
  passage: StepLimit = { step: Infinity, reason: '' };
  /** What the ports allow, and what they and the most squeezed cell do. A longer step needs a fast zone. */
  atPorts = Infinity;
  local = Infinity;
  /** A shorter step needs only one sweep along each axis. */
  unsplit = 0;
  private readonly scenario: BasinScenario;
  private readonly state: BasinState;
  private readonly inputs: Inputs;
  private readonly links: DispersionLinks;
  private readonly flows: Float64Array;
  private readonly fedCells: Set<number>;
  private readonly stationCells: number[];
  private readonly pondVolumes: number[];
  /** What the ports add to each cell (m3/s). */
  private readonly sources: Float64Array;

  constructor(scenario: BasinScenario, state: BasinState, inputs: Inputs, links: DispersionLinks, flows: Float64Array) {
    this.scenario = scenario;
    this.state = state;
    this.inputs = inputs;
    this.links = links;
    this.flows = flows;
    this.fedCells = new Set(inputs.inflows.flatMap(({ shares }) => shares.map(({ cell }) => cell)));
    this.stationCells = scenario.stations
      .flatMap(({ x, y }) => cellsAt(state.mesh.grid, [x, y]))
      .filter((cell) => state.volume[cell] > 0);
    this.sources = state.workspace.field();
    this.pondVolumes = state.mesh.ponds.map(({ cells }) => cells.reduce((sum, cell) => sum + state.volume[cell], 0));
  }

  /** For the currents of the interval given, which may be an instant. */
  update(from: number, to: number): void {
    const { inflows, outflows, loads } = this.inputs;
    this.placeSources(from, to);
    const rates = flowRates(this.state, this.flows, this.sources);
    const bending = (step: number): StepLimit => ({ step, reason: 'the bending of the currents' });
    const ports = this.portLimits(from, to);
    const local = shortest([...ports, bending(1 / rates.squeeze)]);
    const typical = COURANT.typical / rates.typicalRenewal;
    const withZone = Math.min(MOST_GAIN * local.step, typical, LEVEL_CHANGE / rates.level);
    const atStations = this.stationCells.reduce((most, cell) => Math.max(most, this.renewal(cell)), 0);
    this.atPorts = Math.min(...ports.map(({ step }) => step));
    this.local = local.step;
    this.unsplit = Math.sqrt((2 * MISPLACED) / rates.skew);
    // What the fastest cell allows is always short enough.
    this.passage = {
      step: Math.max(COURANT.station / rates.renewal, Math.min(typical, COURANT.station / atStations)),
      reason: SPEED,
    };
    this.transport = shortest([
      withZone > LEAST_GAIN * local.step
        ? { step: withZone, reason: withZone === typical ? SPEED : local.reason }
        : local,
      ...outflows.map((outflow) => this.shortCircuit(outflow, from, to)),
      ...inflows.map(({ id, x, y, shares }) => ({
        step: this.nearField(shares, (east, north) => Math.hypot(east - x, north - y)),
        reason: `dispersion around inflow ${quote(id)}`,
      })),
      ...loads.map(({ shares }) => ({
        step: COURANT.source / this.renewalAmong(shares),
        reason: 'the current past a load',
      })),
      bending(TURN / rates.typicalTurning),
      { step: this.edgeStep(), reason: 'the flow in through an edge' },
    ]);
  }

  private placeSources(from: number, to: number): void {
    const ports = [...this.inputs.inflows, ...this.inputs.outflows];
    for (const { shares } of ports) for (const { cell } of shares) this.sources[cell] = 0;
    for (const { shares, sign, flow } of ports) {
      for (const { cell, weight } of shares) this.sources[cell] += sign * weight * flow.mean(from, to);
    }
  }

  private portLimits(from: number, to: number): StepLimit[] {
    return [...this.inputs.inflows, ...this.inputs.outflows].map(({ id, shares, sign, flow }) => ({
      step: COURANT.source / this.renewalAmong(shares, flow.mean(from, to)),
      reason: `the flow at ${sign > 0 ? 'inflow' : 'outflow'} ${quote(id)}`,
    }));
  }

  /** The greatest flow through a face of a cell, over its volume (1/s). */
  private renewal(cell: number): number {
    const { flows } = this;
    const { mesh, volume } = this.state;
    const west = mesh.lowFace[0][cell];
    const south = mesh.lowFace[1][cell];
    const alongX = Math.max(Math.abs(flows[west]), Math.abs(flows[west + 1]));
    return Math.max(alongX, Math.abs(flows[south]), Math.abs(flows[south + 1])) / volume[cell];
  }

  /** `flow` is a port's own, which crosses no face where another port takes it from the same cell. */
  private renewalAmong(shares: Share[], flow = 0): number {
    const { volume } = this.state;
    return shares.reduce(
      (most, { cell, weight }) => Math.max(most, this.renewal(cell), (weight * flow) / volume[cell]),
      0,
    );
  }

  /** An outflow misses what came in during its own step, which matters in a small pond or in a cell that an inflow feeds. */
  private shortCircuit({ id, shares, flow }: Port, from: number, to: number): StepLimit {
    const drawn = flow.mean(from, to);
    const fed = shares.filter(({ cell }) => this.fedCells.has(cell));
    const pondVolume = this.pondVolumes[this.state.mesh.pondOf[shares[0].cell]];
    return {
      step: Math.min(COURANT.shared / this.renewalAmong(fed, drawn), (FLUSHED * pondVolume) / drawn),
      reason: `the flushing by outflow ${quote(id)}`,
    };
  }

  private edgeStep(): number {
    const { mesh, volume } = this.state;
    const { origin, cellSize, columns, rows } = mesh.grid;
    const entries = mesh.edgeFaces.filter(({ face, inward }) => inward * this.flows[face] > 0);
    let step = Infinity;
    for (const [side, faces] of Map.groupBy(entries, (entry) => entry.side)) {
      const fixed = this.scenario.edges[side].type === 'fixed';
      const courant = fixed ? COURANT.fixed : COURANT.open;
      for (const { face, cell } of faces) step = Math.min(step, (courant * volume[cell]) / Math.abs(this.flows[face]));
      if (fixed) continue;
      const { axis, inward } = faces[0];
      const position = origin[axis] + (inward > 0 ? 0 : cellSize * [columns, rows][axis]);
      step = Math.min(
        step,
        this.nearField(faces, (x, y) => Math.abs([x, y][axis] - position)),
      );
    }
    return step;
  }

  /** Water enters the cells in one lump a step, which dispersion must not carry to a station before the next. */
  private nearField(cells: { cell: number }[], distanceTo: (x: number, y: number) => number): number {
    const { mesh, depth } = this.state;
    const { cellSize } = mesh.grid;
    const { stations, time } = this.scenario;
    const dispersion = cells.reduce((most, { cell }) => Math.max(most, this.links.total[cell] / (4 * depth[cell])), 0);
    const span = cellSize * Math.max(mesh.grid.columns, mesh.grid.rows);
    if (span ** 2 / dispersion < WELL_MIXED * time.duration) return Infinity;
    const nearest = stations.reduce((least, { x, y }) => Math.min(least, distanceTo(x, y)), Infinity);
    const distance = stations.length > 0 ? Math.max(NEAREST * cellSize, nearest) : NO_STATION * cellSize;
    return (NEAR_FIELD * distance ** 2) / dispersion;
  }
}
