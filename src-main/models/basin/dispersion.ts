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
  private readonly iterate: Float64Array;
  private readonly change: Float64Array;
  /** The rate at which each cell gains mass. */
  private readonly gain: Float64Array;
  private readonly load: Float64Array;

  constructor(state: BasinState, links: DispersionLinks, inputs: Inputs) {
    this.state = state;
    this.links = links;
    this.inputs = inputs;
    [this.iterate, this.change, this.gain, this.load] = [0, 1, 2, 3].map(() => new Float64Array(state.volume.length));
  }

  /** Call whenever the links or the level change. */
  measure(): void {
    const { volume } = this.state;
    const { total } = this.links;
    let fastest = 0;
    for (let cell = 0; cell < total.length; cell++) {
      if (total[cell] > fastest * volume[cell]) fastest = total[cell] / volume[cell];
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
      if (mixing) this.sum(constituent, series, from, to);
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

  private sum(constituent: number, series: DiffusionSeries, from: number, to: number): void {
    const { tracers, ledger } = this.state;
    const { values } = tracers[constituent];
    const { gain } = this;
    const { fixedFaces, edges } = this.links;
    const outside = new Map([...this.inputs.edges].map(([side, curves]) => [side, curves[constituent].mean(from, to)]));
    const edgeChange = new Float64Array(fixedFaces.length);
    const entered = new Float64Array(fixedFaces.length);
    series.weights.forEach((weight, term) => {
      const iterate = term === 0 ? values : this.iterate;
      const keep = term === 0 ? 0 : series.keep;
      const scale = (term === 0 ? 1 : series.gain) / this.fastestExchange;
      this.findGains(iterate);
      fixedFaces.forEach(({ cell, side }, index) => {
        const flux = edges[index] * (outside.get(side)! - iterate[cell]);
        gain[cell] += flux;
        edgeChange[index] = keep * edgeChange[index] + scale * flux;
        entered[index] += weight * edgeChange[index];
      });
      this.addTerm(iterate, values, keep, scale, weight);
    });
    for (const mass of entered) ledger.cross(constituent, mass);
    this.dropRounding(values);
  }

  /** The sum is non-negative but for its rounding. Vanishing tails go too, as subnormal numbers are slow. */
  private dropRounding(values: Float64Array): void {
    for (const { first, length } of this.state.mesh.runs[0]) {
      for (let cell = first; cell < first + length; cell++) if (values[cell] < NEGLIGIBLE) values[cell] = 0;
    }
  }

  private findGains(iterate: Float64Array): void {
    const { gain, load } = this;
    const { faces, oblique, obliqueCount } = this.links;
    const { runs, lowFace, grid } = this.state.mesh;
    const { columns } = grid;
    const southFace = lowFace[1];
    for (const { first, length, firstFace } of runs[0]) {
      let fromWest = 0;
      for (let cell = first, face = firstFace + 1, last = first + length - 1; cell <= last; cell++, face++) {
        const value = iterate[cell];
        const toEast = cell < last ? faces[face] * (value - iterate[cell + 1]) : 0;
        const south = faces[southFace[cell]];
        const north = faces[southFace[cell] + 1];
        const fromSouth = south > 0 ? south * (iterate[cell - columns] - value) : 0;
        const fromNorth = north > 0 ? north * (iterate[cell + columns] - value) : 0;
        gain[cell] = load[cell] + (fromWest - toEast) + (fromSouth + fromNorth);
        fromWest = toEast;
      }
    }
    const { from, to, exchange } = oblique;
    for (let link = 0; link < obliqueCount; link++) {
      const flux = exchange[link] * (iterate[from[link]] - iterate[to[link]]);
      gain[from[link]] -= flux;
      gain[to[link]] += flux;
    }
  }

  private addTerm(previous: Float64Array, values: Float64Array, keep: number, scale: number, weight: number): void {
    const { iterate, change, gain } = this;
    const { mesh, volume } = this.state;
    for (const { first, length } of mesh.runs[0]) {
      for (let cell = first; cell < first + length; cell++) {
        const difference = keep * change[cell] + (scale * gain[cell]) / volume[cell];
        change[cell] = difference;
        iterate[cell] = previous[cell] + difference;
        values[cell] += weight * difference;
      }
    }
  }
}
