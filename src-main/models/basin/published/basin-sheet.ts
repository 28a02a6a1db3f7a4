import { ROLE, Sheet } from '../../../schemes/sheet/sheet.ts';
import type { BasinParts } from './basin-scheme.ts';

/**
 * A basin as a flux-form scheme sees it. The sheet's nodes are the basin's cells, followed by one node outside for each
 * edge face, inflow, outflow and load. What crosses an edge or a port has the concentration of the water it comes from.
 */
export class BasinSheet {
  readonly sheet: Sheet;
  /** What the nodes outside hold of the constituent that is being moved: a concentration, or a load's mass in a step. */
  private readonly outside: Float64Array;
  private readonly parts: BasinParts;
  /** The first node of each kind. */
  private readonly first: Record<'edge' | 'inflow' | 'outflow' | 'load', number>;
  private interval = { from: 0, to: 0, step: 0 };

  constructor(parts: BasinParts) {
    const { grid, depth, edgeFaces } = parts.state.mesh;
    const { inflows, outflows, loads } = parts.inputs;
    const inflow = depth.length + edgeFaces.length;
    const outflow = inflow + inflows.length;
    const load = outflow + outflows.length;
    const roles = Uint8Array.from(depth, (value) => (value > 0 ? ROLE.cell : ROLE.land));
    this.parts = parts;
    this.first = { edge: depth.length, inflow, outflow, load };
    this.outside = new Float64Array(load + loads.length - depth.length);
    this.sheet = new Sheet(
      { columns: grid.columns, roles, isPeriodic: false, outside: this.outside.length },
      (values) => values.set(this.outside, depth.length),
    );
  }

  /** The inputs keep to their means over this interval, which is taken in steps of this length. */
  span(from: number, to: number, step: number): void {
    this.interval = { from, to, step };
  }

  /** Sets the sheet to the present water. */
  fill(): void {
    const { sheet } = this;
    sheet.volume.set(this.parts.state.volume);
    sheet.swell.fill(0);
    sheet.links = [];
    this.fillFaces(0);
    this.fillFaces(1);
    this.linkEdges();
    this.linkInputs();
    const { oblique, obliqueCount } = this.parts.links;
    for (let k = 0; k < obliqueCount; k++) {
      const exchange = oblique.exchange[k] * this.interval.step;
      sheet.links.push({ from: oblique.from[k], to: oblique.to[k], forward: exchange, backward: exchange });
    }
    // What is left is the rounding of flows that balance.
    if (this.parts.isSteady) sheet.swell.fill(0);
  }

  private fillFaces(axis: number): void {
    const { flows, links, state } = this.parts;
    const { step } = this.interval;
    const { cells, volume, swell } = this.sheet;
    const { low, high, water, exchange } = this.sheet.faces[axis];
    const lowFace = state.mesh.lowFace[axis];
    const [drift, spread] = [this.sheet.drift[axis], this.sheet.spread[axis].fill(0)];
    for (let face = 0; face < low.length; face++) {
      water[face] = flows[lowFace[high[face]]] * step;
      exchange[face] = (axis === 0 ? links.east[low[face]] : links.south[high[face]]) * step;
      spread[low[face]] += (0.5 * exchange[face]) / volume[low[face]];
      spread[high[face]] += (0.5 * exchange[face]) / volume[high[face]];
    }
    for (const cell of cells) {
      const before = flows[lowFace[cell]] * step;
      const after = flows[lowFace[cell] + 1] * step;
      drift[cell] = (0.5 * (before + after)) / volume[cell];
      swell[cell] += before - after;
    }
  }

  private linkEdges(): void {
    const { flows, links, state } = this.parts;
    const { step } = this.interval;
    const exchanges = new Map(links.fixedFaces.map(({ face }, index) => [face, links.edges[index] * step]));
    this.sheet.openings = state.mesh.edgeFaces.map(({ face, cell, axis, inward }, index) => {
      const outside = this.first.edge + index;
      const entering = inward * flows[face] * step;
      const exchange = exchanges.get(face) ?? 0;
      const [forward, backward] = [Math.max(0, -entering) + exchange, Math.max(0, entering) + exchange];
      this.sheet.links.push({ from: cell, to: outside, forward, backward, axis });
      return { cell, outside, axis, end: Number(inward < 0), leaving: -entering };
    });
  }

  private linkInputs(): void {
    const { inflows, outflows, loads } = this.parts.inputs;
    const { links, swell } = this.sheet;
    const { from, to, step } = this.interval;
    inflows.forEach(({ flow, shares }, index) => {
      for (const { cell, weight } of shares) {
        const water = weight * flow.mean(from, to) * step;
        swell[cell] += water;
        links.push({ from: cell, to: this.first.inflow + index, forward: 0, backward: water });
      }
    });
    outflows.forEach(({ flow, shares }, index) => {
      for (const { cell, weight } of shares) {
        const water = weight * flow.mean(from, to) * step;
        swell[cell] -= water;
        for (const axis of [0, 1]) {
          links.push({ from: cell, to: this.first.outflow + index, forward: water / 2, backward: 0, axis });
        }
      }
    });
    loads.forEach(({ shares }, index) => {
      for (const { cell, weight } of shares) {
        links.push({ from: cell, to: this.first.load + index, forward: 0, backward: weight });
      }
    });
  }

  /** Writes one constituent's amounts, and sets the nodes outside for it. */
  load(constituent: number, amounts: Float64Array): void {
    const { inputs, state } = this.parts;
    const { from, to, step } = this.interval;
    const { values } = state.tracers[constituent];
    const atEdges = new Map([...inputs.edges].map(([side, curves]) => [side, curves[constituent].mean(from, to)]));
    this.outside.set([
      ...state.mesh.edgeFaces.map(({ side }) => atEdges.get(side)!),
      ...inputs.inflows.map(({ flow, concentrations }) => {
        const meanFlow = flow.mean(from, to);
        return meanFlow > 0 ? flow.meanProduct(concentrations[constituent], from, to) / meanFlow : 0;
      }),
      ...inputs.outflows.map(() => 0),
      ...inputs.loads.map((load) => (load.constituent === constituent ? load.rate.mean(from, to) * step : 0)),
    ]);
    amounts.fill(0, values.length);
    for (const cell of this.sheet.cells) amounts[cell] = values[cell] * this.sheet.volume[cell];
  }

  /** Enters what has passed to the nodes outside in the budget. */
  book(constituent: number, amounts: Float64Array): void {
    const { inputs, ports, state } = this.parts;
    const { edge, inflow, outflow, load } = this.first;
    for (let node = edge; node < inflow; node++) state.ledger.cross(constituent, -amounts[node]);
    for (let node = inflow; node < outflow; node++) state.ledger.in[constituent].add(-amounts[node]);
    for (let node = load; node < amounts.length; node++) state.ledger.in[constituent].add(-amounts[node]);
    inputs.outflows.forEach(({ id }, index) => ports.bookMass(id, constituent, amounts[outflow + index]));
  }

  /** Moves the level and books the outflows' water, after some steps. */
  bookWater(steps: number): void {
    const { inputs, ports, state } = this.parts;
    const { from, to, step } = this.interval;
    for (const cell of this.sheet.cells) state.volume[cell] += steps * this.sheet.swell[cell];
    for (const { id, flow } of inputs.outflows) ports.bookWater(id, flow.mean(from, to) * step * steps);
  }
}
