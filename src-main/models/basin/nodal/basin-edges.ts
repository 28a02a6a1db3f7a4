import type { EdgeFace } from '../../../../shared/basin/mesh.ts';
import type { Curve } from '../../../numerics/curve.ts';
import { FREE } from '../../../schemes/lattice/lattice.ts';
import type { Edges } from '../../../schemes/lattice/water.ts';
import { GHOSTS } from '../../../schemes/nodal/nodal-scheme.ts';
import type { BasinParts } from '../published/basin-scheme.ts';
import type { BasinWater } from './basin-water.ts';

/** In steps. Slow water beyond an edge is not told of a change any further ahead. */
const FORESIGHT = 4;

interface Opening extends EdgeFace {
  node: number;
  /** The stride that leads out. */
  outward: number;
  curve: Curve;
}

/** The ghosts of one constituent beyond a basin's open edges, and its account of what crosses them. */
export class BasinEdges implements Edges {
  readonly entered: Float64Array;
  private readonly parts: BasinParts;
  private readonly water: BasinWater;
  private readonly constituent: number;
  private readonly openings: Opening[];
  /** Where two open edges meet. */
  private readonly corners: Opening[][];
  private from = 0;
  private to = 0;

  constructor(parts: BasinParts, water: BasinWater, constituent: number) {
    this.parts = parts;
    this.water = water;
    this.constituent = constituent;
    this.entered = water.lattice.field();
    this.openings = parts.state.mesh.edgeFaces.map((edge) => ({
      ...edge,
      node: water.nodeOf[edge.cell],
      outward: -edge.inward * water.lattice.strides[edge.axis],
      curve: parts.inputs.edges.get(edge.side)![constituent],
    }));
    this.corners = [...Map.groupBy(this.openings, ({ cell }) => cell).values()].flatMap((own) =>
      own.flatMap((first) => own.filter(({ axis }) => axis > first.axis).map((second) => [first, second])),
    );
  }

  begin(from: number, to: number): void {
    [this.from, this.to] = [from, to];
  }

  private inflow({ face, inward }: Opening): number {
    return inward * this.parts.flows[face];
  }

  /** From the last node to the first ghost, where water leaves. */
  private trend(values: Float64Array, { node, outward }: Opening): number {
    return this.water.lattice.kinds[node - outward] === FREE ? values[node] - values[node - outward] : 0;
  }

  /** Ghosts hold the water that is about to enter, or continue the profile where it leaves. */
  surround(values: Float64Array, time: number): void {
    const { state, scenario } = this.parts;
    for (const opening of this.openings) {
      const { node, outward, curve, cell } = opening;
      const inflow = this.inflow(opening);
      const trend = inflow < 0 ? this.trend(values, opening) : 0;
      for (let k = 1; k <= GHOSTS; k++) {
        const wait = Math.min(((k - 0.5) * state.volume[cell]) / inflow, FORESIGHT * (this.to - this.from));
        values[node + k * outward] =
          inflow > 0 ? curve.at(Math.min(time + wait, scenario.time.duration)) : values[node] + k * trend;
      }
    }
    for (const pair of this.corners) {
      const [main, other] = pair.toSorted((a, b) => this.inflow(b) - this.inflow(a));
      for (let k = 1; k <= GHOSTS; k++) {
        const ghost = main.node + k * main.outward;
        for (let j = 1; j <= GHOSTS; j++) values[ghost + j * other.outward] = values[ghost];
      }
    }
  }

  hold(values: Float64Array): void {
    for (const { node, outward, curve } of this.openings) values[node + outward] = curve.mean(this.from, this.to);
  }

  /** For a scheme that has no fluxes: books what the currents carry in half of the step, at these values. */
  bookCarried(values: Float64Array): void {
    const { from, to } = this;
    for (const opening of this.openings) {
      const inflow = this.inflow(opening);
      const value = inflow > 0 ? opening.curve.mean(from, to) : values[opening.node] + this.trend(values, opening) / 2;
      this.entered[opening.node + opening.outward] += (inflow * value * (to - from)) / 2;
    }
  }

  /** Moves the step's account to the ledger. */
  settle(): void {
    for (const { node, outward } of this.openings) {
      this.parts.state.ledger.cross(this.constituent, this.entered[node + outward]);
      this.entered[node + outward] = 0;
    }
  }
}
