import { diffusionSeries, type DiffusionSeries } from '../../numerics/diffusion-series.ts';
import type { DispersionLinks } from './dispersion-links.ts';
import type { Inputs, Load } from './inputs.ts';
import type { BasinState } from './state.ts';

const NEGLIGIBLE = 1e-200;

/**
 * Integrates V dC/dt = Σ exchange × (C there − C here) + load, in all directions at once. Loads are part of it,
 * so the field around an outfall is right at any diffusion number.
 */
export class Dispersion {
  /** The greatest rate (1/s) at which a cell exchanges its water. */
  fastestExchange = 0;
  private readonly state: BasinState;
  private readonly links: DispersionLinks;
  private readonly inputs: Inputs;
  /** Two iterates, each with a spare row before and after the grid, so that every cell has four neighbours. */
  private readonly iterates: Float64Array[];
  private readonly change: Float64Array;
  /** The rate at which each cell gains mass from loads, and that with fixed edges and oblique links added. */
  private readonly load: Float64Array;
  private readonly gain: Float64Array;

  constructor(state: BasinState, links: DispersionLinks, inputs: Inputs) {
    this.state = state;
    this.links = links;
    this.inputs = inputs;
    const { length } = state.volume;
    [this.change, this.gain, this.load] = [0, 1, 2].map(() => new Float64Array(length));
    this.iterates = [0, 1].map(() => new Float64Array(length + 2 * state.mesh.grid.columns));
  }

  /** Call whenever the links or the level change. */
  measure(): void {
    const { volume } = this.state;
    const { total } = this.links;
    let fastest = 0;
    for (const { first, length } of this.state.mesh.runs[0]) {
      for (let cell = first; cell < first + length; cell++) {
        if (total[cell] > fastest * volume[cell]) fastest = total[cell] / volume[cell];
      }
    }
    this.fastestExchange = fastest;
  }

  disperse(from: number, to: number): void {
    const { tracers, volume } = this.state;
    const series = diffusionSeries(this.fastestExchange * (to - from));
    tracers.forEach(({ values }, constituent) => {
      const loads = this.inputs.loads.filter((load) => load.constituent === constituent);
      this.gatherLoads(constituent, loads, from, to);
      const mixing = this.fastestExchange > 0;
      if (mixing) this.sum(constituent, series, loads.length > 0, from, to);
      for (const { shares } of loads) {
        for (const { cell } of shares) {
          if (!mixing) values[cell] += (this.load[cell] * (to - from)) / volume[cell];
          this.load[cell] = 0;
        }
      }
    });
  }

  private gatherLoads(constituent: number, loads: Load[], from: number, to: number): void {
    let total = 0;
    for (const load of loads) {
      const rate = load.rate.mean(from, to);
      for (const { cell, weight } of load.shares) {
        this.load[cell] += rate * weight;
        total += rate * weight;
      }
    }
    this.state.ledger.in[constituent].add(total * (to - from));
  }

  private sum(constituent: number, series: DiffusionSeries, loaded: boolean, from: number, to: number): void {
    const { tracers, ledger, mesh } = this.state;
    const { values } = tracers[constituent];
    const { fixedFaces, edges, obliqueCount } = this.links;
    const { columns } = mesh.grid;
    const outside = new Map([...this.inputs.edges].map(([side, curves]) => [side, curves[constituent].mean(from, to)]));
    const edgeChange = new Float64Array(fixedFaces.length);
    const entered = new Float64Array(fixedFaces.length);
    const linked = fixedFaces.length + obliqueCount > 0;
    const gain = linked ? this.gain : this.load;
    this.copyWater(values, this.iterates[0], columns);
    series.weights.forEach((weight, term) => {
      const iterate = this.iterates[term % 2];
      const keep = term === 0 ? 0 : series.keep;
      const scale = (term === 0 ? 1 : series.gain) / this.fastestExchange;
      if (linked) this.findObliqueGains(iterate);
      fixedFaces.forEach(({ cell, side }, index) => {
        const flux = edges[index] * (outside.get(side)! - iterate[cell + columns]);
        gain[cell] += flux;
        edgeChange[index] = keep * edgeChange[index] + scale * flux;
        entered[index] += weight * edgeChange[index];
      });
      this.addTerm(series, term, values, loaded || linked ? gain : undefined);
    });
    for (const mass of entered) ledger.cross(constituent, mass);
    this.dropRounding(values);
  }

  private copyWater(values: Float64Array, into: Float64Array, offset: number): void {
    for (const { first, length } of this.state.mesh.runs[0]) {
      for (let cell = first; cell < first + length; cell++) into[cell + offset] = values[cell];
    }
  }

  /** The sum is non-negative but for its rounding. Vanishing tails go too, as subnormal numbers are slow. */
  private dropRounding(values: Float64Array): void {
    for (const { first, length } of this.state.mesh.runs[0]) {
      for (let cell = first; cell < first + length; cell++) if (values[cell] < NEGLIGIBLE) values[cell] = 0;
    }
  }

  /** Sets `gain` to the loads and what the oblique links bring. */
  private findObliqueGains(iterate: Float64Array): void {
    const { gain } = this;
    const { columns } = this.state.mesh.grid;
    const { oblique, obliqueCount } = this.links;
    const { from, to, exchange } = oblique;
    this.copyWater(this.load, gain, 0);
    for (let link = 0; link < obliqueCount; link++) {
      const flux = exchange[link] * (iterate[from[link] + columns] - iterate[to[link] + columns]);
      gain[from[link]] -= flux;
      gain[to[link]] += flux;
    }
  }

  /** Exchanges across the faces, makes the next iterate and adds its term to `values`, all in one pass. */
  private addTerm(series: DiffusionSeries, term: number, values: Float64Array, gain: Float64Array | undefined): void {
    const { change } = this;
    const remembers = series.keep !== 0;
    const keep = term === 0 ? 0 : series.keep;
    const scale = (term === 0 ? 1 : series.gain) / this.fastestExchange;
    const weight = series.weights[term];
    const iterate = this.iterates[term % 2];
    const next = this.iterates[1 - (term % 2)];
    const { east, south } = this.links;
    const { mesh, volume } = this.state;
    const { columns } = mesh.grid;
    for (const { first, length } of mesh.runs[0]) {
      let fromWest = 0;
      let value = iterate[first + columns];
      for (let cell = first, at = first + columns, end = first + length; cell < end; cell++, at++) {
        const beside = iterate[at + 1];
        const toEast = east[cell] * (value - beside);
        const alongY = south[cell] * (iterate[cell] - value) + south[at] * (iterate[at + columns] - value);
        let difference = (scale * ((gain ? gain[cell] : 0) + (fromWest - toEast) + alongY)) / volume[cell];
        if (remembers) change[cell] = difference += keep * change[cell];
        next[at] = value + difference;
        values[cell] += weight * difference;
        fromWest = toEast;
        value = beside;
      }
    }
  }
}
