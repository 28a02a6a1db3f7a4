import { diffusionSeries, type DiffusionSeries } from '../../numerics/diffusion-series.ts';
import type { DispersionLinks } from './dispersion-links.ts';
import type { Inputs, Load } from './inputs.ts';
import type { BasinState } from './state.ts';

/** The sum is non-negative but for its rounding, which is dropped. Vanishing tails go too, as subnormal numbers are slow. */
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
  private readonly iterates: Float64Array[];
  private readonly change: Float64Array;
  /** The rate at which each cell gains mass from loads, and that with fixed edges and oblique links added. */
  private readonly load: Float64Array;
  private readonly gain: Float64Array;

  constructor(state: BasinState, links: DispersionLinks, inputs: Inputs) {
    this.state = state;
    this.links = links;
    this.inputs = inputs;
    [this.change, this.gain, this.load] = [0, 1, 2].map(() => state.workspace.field());
    this.iterates = [0, 1].map(() => state.workspace.field());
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
    const { tracers, ledger, rows, mesh, volume } = this.state;
    const { values } = tracers[constituent];
    const { east, south, fixedFaces, edges, obliqueCount } = this.links;
    const outside = new Map([...this.inputs.edges].map(([side, curves]) => [side, curves[constituent].mean(from, to)]));
    const edgeChange = new Float64Array(fixedFaces.length);
    const entered = new Float64Array(fixedFaces.length);
    const linked = fixedFaces.length + obliqueCount > 0;
    const gain = linked ? this.gain : this.load;
    series.weights.forEach((weight, term) => {
      const iterate = term === 0 ? values : this.iterates[term % 2];
      const keep = term === 0 ? 0 : series.keep;
      const scale = (term === 0 ? 1 : series.gain) / this.fastestExchange;
      if (linked) this.findObliqueGains(iterate);
      fixedFaces.forEach(({ cell, side }, index) => {
        const flux = edges[index] * (outside.get(side)! - iterate[cell]);
        gain[cell] += flux;
        edgeChange[index] = keep * edgeChange[index] + scale * flux;
        entered[index] += weight * edgeChange[index];
      });
      const isLast = term === series.weights.length - 1;
      const arrays = [
        loaded || linked ? gain : undefined,
        series.keep === 0 ? undefined : this.change,
        iterate,
        isLast ? undefined : this.iterates[1 - (term % 2)],
        term === 0 ? undefined : values,
      ];
      const factors = [scale, keep, term === 1 ? series.weights[0] : 0, weight, isLast ? NEGLIGIBLE : -Infinity];
      rows.run('diffuse', mesh.grid.columns, volume, east, south, ...arrays, ...factors);
    });
    for (const mass of entered) ledger.cross(constituent, mass);
  }

  /** Sets `gain` to the loads and what the oblique links bring. */
  private findObliqueGains(iterate: Float64Array): void {
    const { gain } = this;
    const { oblique, obliqueCount } = this.links;
    const { from, to, exchange } = oblique;
    gain.set(this.load);
    for (let link = 0; link < obliqueCount; link++) {
      const flux = exchange[link] * (iterate[from[link]] - iterate[to[link]]);
      gain[from[link]] -= flux;
      gain[to[link]] += flux;
    }
  }
}
