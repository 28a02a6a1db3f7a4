import type { Kinetics, Rates } from '../../../kinetics/water.ts';
import { ZERO } from '../../../numerics/curve.ts';
import { dot } from '../../../numerics/running-sum.ts';
import type { End, Junction, Segment } from '../network.ts';
import type { RiverState } from '../river-state.ts';
import type { StorageZones } from '../storage-zones.ts';
import { StageSystem } from './stage-system.ts';
import type { StageWater } from './stage-water.ts';
import type { Stage } from './stage.ts';

/** One constituent through a step. Masses are in concentration × m3. */
export interface Tracer {
  index: number;
  /** The masses that the stage starts from, in the channel and in storage. */
  base: Float64Array;
  storedBase: Float64Array;
  atJunctions: Float64Array;
  /** The step's budget so far. */
  in: number;
  out: number;
  reacted: number;
  /** What has left the river at each junction that is an outlet. */
  discharged: Float64Array;
}

export interface Reactions {
  kinetics: Kinetics;
  open: Rates;
  storage?: { zones: StorageZones; rates: Rates };
}

/** Solves one stage for one constituent: advection, dispersion, storage and reactions together. */
export class StageTransport {
  private readonly river: RiverState;
  private readonly water: StageWater;
  private readonly reactions: Reactions;
  private readonly shared: StageSystem;
  private own: StageSystem | undefined;
  /** A cell's source is production − loss × C, in mass per second. */
  private readonly production: Float64Array;
  private readonly loss: Float64Array;
  private readonly entries: Junction[];
  private readonly exits: Junction[];
  private readonly weirs: End[];
  /** By constituent and segment, the concentration of the lateral inflow; NaN where it varies. */
  private readonly lateralConstants: Float64Array[];
  private readonly drained: Segment[];
  /** For each segment, the source that the water takes out of its last cell. */
  private readonly pushedOut: Float64Array;

  constructor(river: RiverState, water: StageWater, reactions: Reactions) {
    const { cellCount, junctions, segments } = river.network;
    this.river = river;
    this.water = water;
    this.reactions = reactions;
    this.shared = new StageSystem(river, water);
    this.production = new Float64Array(cellCount);
    this.loss = new Float64Array(cellCount);
    this.entries = junctions.filter(({ inflows, loads }) => inflows.length + loads.length > 0);
    this.exits = junctions.filter(({ withdrawals, beyond }) => withdrawals.length > 0 || beyond);
    this.weirs = segments.map(({ ends }) => ends[1]).filter(({ weir }) => weir);
    this.lateralConstants = river.concentrations.map((_, constituent) =>
      Float64Array.from(segments, ({ lateralInflow }) => {
        const { isConstant, min } = lateralInflow?.concentrations[constituent] ?? ZERO;
        return isConstant ? min : NaN;
      }),
    );
    this.drained = segments.filter(({ lateralOutflow }) => lateralOutflow);
    this.pushedOut = new Float64Array(segments.length);
  }

  /** Leaves the stage's concentrations in the river. False if a load finds no water to take it. */
  solve(stage: Stage, tracer: Tracer): boolean {
    const { index, atJunctions } = tracer;
    const { kinetics, open, storage } = this.reactions;
    const values = this.river.concentrations[index];
    const falls = this.weirs.flatMap((end) => {
      const effects = kinetics.overWeir(end.weir!, end.cell, stage.time);
      return effects.filter(({ constituent }) => constituent === index).map((effect) => ({ end, ...effect }));
    });
    const hasOwn = open.loss[index] !== undefined || storage !== undefined || falls.length > 0;
    const system = hasOwn ? (this.own ??= new StageSystem(this.river, this.water)) : this.shared;
    const needsFactors = hasOwn || !system.isReadyFor(stage);
    const { solver } = system;

    this.gatherRates(stage, tracer, hasOwn);
    if (needsFactors) system.assemble(stage, hasOwn ? this.loss : undefined);
    atJunctions.fill(0);
    if (!this.addEntries(stage, tracer)) return false;
    this.writeSources(stage, tracer, system.pushed);
    const overWeirs = falls.map(({ end: { cell, face, junction, segment }, kept, added }) => {
      const held = (1 - kept) * solver.forward[face];
      const gain = added * this.water.faceFlow[face] - (1 - kept) * this.pushedOut[segment.index];
      solver.forward[face] *= kept;
      solver.cellExcess[cell] += held;
      atJunctions[junction.index] += gain;
      return { cell, held, gain };
    });
    if (needsFactors) solver.factor();
    solver.solve(values, atJunctions);

    for (const { cell, held, gain } of overWeirs) tracer.reacted += stage.weight * (held * values[cell] - gain);
    this.bookReactions(stage, tracer);
    this.bookExits(stage, tracer);
    return true;
  }

  /** A storage zone is eliminated, and leaves its cell a production and a loss. */
  private gatherRates({ span, weight }: Stage, tracer: Tracer, withLoss: boolean): void {
    const { index, storedBase } = tracer;
    const { production, loss } = this;
    const { open, storage } = this.reactions;
    tracer.reacted -= weight * perCell(production, open.production[index], this.water.wetVolume);
    if (withLoss) perCell(loss, open.loss[index], this.water.wetVolume);
    if (!storage) return;
    const { zones, rates } = storage;
    const [made, lost] = [rates.production[index], rates.loss[index]];
    const { volume } = this.river.flow;
    for (let cell = 0; cell < volume.length; cell++) {
      if (zones.volume[cell] === 0) continue;
      const exchange = zones.exchange[cell] * volume[cell];
      const keeping = zones.volume[cell] * (1 / span + (lost ? lost[cell] : 0));
      const returned = exchange / (exchange + keeping);
      production[cell] += returned * (storedBase[cell] / span + (made ? zones.volume[cell] * made[cell] : 0));
      loss[cell] += returned * keeping;
    }
  }

  private addEntries(stage: Stage, tracer: Tracer): boolean {
    const { passing, withdrawn } = this.water;
    for (const { index, inflows, loads } of this.entries) {
      let flux = 0;
      for (const { flow, concentrations } of inflows) {
        flux += stage.readFlux(flow, concentrations[tracer.index]);
      }
      for (const load of loads) if (load.constituent === tracer.index) flux += load.scale * stage.read(load.rate);
      if (flux !== 0 && passing[index] + withdrawn[index] === 0) return false;
      tracer.atJunctions[index] = flux;
      tracer.in += stage.weight * flux;
    }
    return true;
  }

  /** Writes the right-hand side over the concentrations. */
  private writeSources(stage: Stage, tracer: Tracer, pushed: Float64Array): void {
    const { production, pushedOut } = this;
    const { base, atJunctions } = tracer;
    const { segments, layout } = this.river.network;
    const constants = this.lateralConstants[tracer.index];
    const { lateralIn } = this.water;
    const values = this.river.concentrations[tracer.index];
    const perSpan = 1 / stage.span;
    let entered = 0;
    for (let index = 0; index < segments.length; index++) {
      const end = layout.firstCell[index + 1];
      let flux = lateralIn[index] * constants[index];
      if (Number.isNaN(flux)) {
        const { flow, concentrations } = segments[index].lateralInflow!;
        flux = segments[index].part * stage.readFlux(flow, concentrations[tracer.index]);
      }
      const brought = flux / (end - layout.firstCell[index]);
      let arriving = 0;
      for (let cell = layout.firstCell[index]; cell < end; cell++) {
        const source = production[cell] + brought + base[cell] * perSpan;
        const leaving = pushed[cell] * source;
        values[cell] = source - leaving + arriving;
        arriving = leaving;
      }
      atJunctions[layout.to[index]] += pushedOut[index] = arriving;
      entered += flux;
    }
    tracer.in += stage.weight * entered;
  }

  /** Books what the production has not, and brings the storage zones to the stage. */
  private bookReactions({ span, weight }: Stage, tracer: Tracer): void {
    const { open, storage } = this.reactions;
    const { index, storedBase } = tracer;
    const values = this.river.concentrations[index];
    tracer.reacted += weight * totalLoss(open.loss[index], values, this.water.wetVolume);
    if (!storage) return;
    const { zones, rates } = storage;
    const [made, lost, stored] = [rates.production[index], rates.loss[index], zones.concentrations[index]];
    const { volume } = this.river.flow;
    for (let cell = 0; cell < volume.length; cell++) {
      if (zones.volume[cell] === 0) continue;
      const exchange = zones.exchange[cell] * volume[cell];
      const source = exchange * values[cell] + storedBase[cell] / span + (made ? zones.volume[cell] * made[cell] : 0);
      stored[cell] = source / (exchange + zones.volume[cell] * (1 / span + (lost ? lost[cell] : 0)));
    }
    tracer.reacted += weight * (totalLoss(lost, stored, zones.volume) - (made ? dot(made, zones.volume) : 0));
  }

  private bookExits({ weight }: Stage, tracer: Tracer): void {
    const { withdrawn, passing, lateralOut } = this.water;
    const values = this.river.concentrations[tracer.index];
    for (const { index, beyond } of this.exits) {
      const discharged = beyond ? weight * passing[index] * tracer.atJunctions[index] : 0;
      tracer.discharged[index] += discharged;
      tracer.out += discharged + weight * withdrawn[index] * tracer.atJunctions[index];
    }
    for (const { index, firstCell, cellCount } of this.drained) {
      let sum = 0;
      for (let cell = firstCell; cell < firstCell + cellCount; cell++) sum += values[cell];
      tracer.out += (weight * lateralOut[index] * sum) / cellCount;
    }
  }
}

/** Writes rate × volume, and returns its sum. */
function perCell(out: Float64Array, rates: Float64Array | undefined, volume: Float64Array): number {
  let sum = 0;
  if (!rates) out.fill(0);
  else for (let cell = 0; cell < out.length; cell++) sum += out[cell] = rates[cell] * volume[cell];
  return sum;
}

/** In mass per second. */
function totalLoss(loss: Float64Array | undefined, values: Float64Array, volume: Float64Array): number {
  let sum = 0;
  if (loss) for (let cell = 0; cell < values.length; cell++) sum += loss[cell] * values[cell] * volume[cell];
  return sum;
}
