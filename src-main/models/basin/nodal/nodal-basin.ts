import type { Problem } from '../../../../shared/problems.ts';
import { GRID_CHARACTERISTIC_SCHEMES } from '../../../schemes/grid-characteristic.ts';
import type { LatticeScheme, LatticeStep, Stepping } from '../../../schemes/lattice/water.ts';
import type { StepLimit } from '../../model.ts';
import type { BasinParts, BasinScheme, BasinSchemeMaker } from '../published/basin-scheme.ts';
import { BasinEdges } from './basin-edges.ts';
import { BasinWater } from './basin-water.ts';
import { exchangeObliquely } from './oblique-exchange.ts';
import { cellsNearPorts, spreadAtPorts } from './port-spread.ts';
import { StepRule } from './step-rule.ts';

interface Carried {
  edges: BasinEdges;
  step: LatticeStep;
}

/** Runs a scheme that works on nodes. The loads and the ports act for half a step before it and half after. */
class NodalBasin implements BasinScheme {
  private readonly parts: BasinParts;
  private readonly isFluxForm: boolean;
  private readonly water: BasinWater;
  private readonly rule: StepRule;
  private readonly carried: Carried[];
  private readonly field: Float64Array;
  private readonly nearPorts: number[];

  constructor(parts: BasinParts, scheme: LatticeScheme, stepping: Stepping) {
    const { isFluxForm = false } = scheme;
    const water = new BasinWater(parts);
    this.parts = parts;
    this.isFluxForm = isFluxForm;
    this.water = water;
    this.rule = new StepRule(parts, scheme);
    this.nearPorts = isFluxForm ? [] : cellsNearPorts(parts);
    this.field = water.lattice.field();
    this.carried = parts.state.tracers.map((_, constituent) => {
      const edges = new BasinEdges(parts, water, constituent);
      return { edges, step: stepping(water, edges) };
    });
    this.rule.measure();
    water.follow();
  }

  stepLimit(): StepLimit {
    if (!this.parts.isSteady) this.rule.measure();
    return this.rule.chosen;
  }

  warnings(): Problem[] {
    return this.rule.warnings();
  }

  move(from: number, to: number): void {
    const { parts, water, rule } = this;
    if (!parts.isSteady) {
      rule.measure();
      water.follow();
    }
    const pieces = rule.piecesOf(to - from, from);
    const step = (to - from) / pieces;
    for (let piece = 0; piece < pieces; piece++) {
      const start = from + piece * step;
      // The ports keep to their means over the whole interval, which are what the flows balance.
      parts.ports.exchange(from, to, 0.5 / pieces);
      this.addLoads(start, step);
      exchangeObliquely(parts, step / 2);
      spreadAtPorts(parts, this.nearPorts, step / 2);
      water.moveVolumes(step);
      this.carried.forEach((_, constituent) => this.carry(constituent, start, step));
      spreadAtPorts(parts, this.nearPorts, step / 2);
      exchangeObliquely(parts, step / 2);
      this.addLoads(start, step);
      parts.ports.exchange(from, to, 0.5 / pieces);
    }
  }

  /** Half of what they bring in the step. */
  private addLoads(time: number, step: number): void {
    const { tracers, volume, ledger } = this.parts.state;
    for (const { constituent, shares, rate } of this.parts.inputs.loads) {
      const amount = (rate.mean(time, time + step) * step) / 2;
      for (const { cell, weight } of shares) {
        tracers[constituent].values[cell] += (weight * amount) / volume[cell];
        ledger.in[constituent].add(weight * amount);
      }
    }
  }

  private carry(constituent: number, time: number, step: number): void {
    const { field, water, parts } = this;
    const own = this.carried[constituent];
    const { values } = parts.state.tracers[constituent];
    const { free } = water.lattice;
    for (let k = 0; k < free.length; k++) field[free[k]] = values[water.cellOf[free[k]]];
    own.edges.begin(time, time + step);
    if (!this.isFluxForm) own.edges.bookCarried(field);
    own.step(field, time, step);
    if (!this.isFluxForm) own.edges.bookCarried(field);
    own.edges.settle();
    for (let k = 0; k < free.length; k++) values[water.cellOf[free[k]]] = field[free[k]];
  }
}

export const nodalBasinScheme: BasinSchemeMaker = (parts) => {
  const scheme = GRID_CHARACTERISTIC_SCHEMES.find(({ id }) => id === parts.scenario.scheme);
  return scheme?.inBasin && new NodalBasin(parts, scheme, scheme.inBasin);
};
