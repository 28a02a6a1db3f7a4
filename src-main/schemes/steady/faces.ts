import { Stencil } from './face-rules.ts';
import type { SteadyScheme } from './steady-schemes.ts';

/** Two cells, the flow from one to the other, and the water that dispersion exchanges between them (m3/s). */
export interface Pair {
  from: number;
  to: number;
  flow: number;
  exchange: number;
}

/** A face on an open edge. `inward` is the way into the water along `axis`, and `flow` is positive that way. */
export interface Opening {
  cell: number;
  axis: number;
  inward: number;
  flow: number;
  exchange: number;
}

/** Water in steady flow on a grid, in which x varies fastest. */
export interface SteadyWater {
  columns: number;
  /** 0 on land. */
  volume: Float64Array;
  /** No flow is negative, and only cells that share a face have one. */
  pairs: Pair[];
  openings: Opening[];
}

/** Each cell gains source − loss × C. `outside` is the concentration beyond each opening. */
export interface Terms {
  source: Float64Array;
  loss: Float64Array;
  outside: number[];
}

export const pairOf = (low: number, high: number, flow: number, exchange: number): Pair =>
  flow < 0 ? { from: high, to: low, flow: -flow, exchange } : { from: low, to: high, flow, exchange };

type PairTable = Record<'from' | 'to', Int32Array> & Record<'flow' | 'exchange', Float64Array>;

export const tabulate = (pairs: Pair[]): PairTable => ({
  from: new Int32Array(pairs.map(({ from }) => from)),
  to: new Int32Array(pairs.map(({ to }) => to)),
  flow: new Float64Array(pairs.map(({ flow }) => flow)),
  exchange: new Float64Array(pairs.map(({ exchange }) => exchange)),
});

/** Central differencing at P* is upwinding with an exchange of flow × (1 / P* − 1/2). */
function withSchemeExchange<Face extends Pair | Opening>(face: Face, { effectivePeclet }: SteadyScheme): Face {
  const flow = Math.abs(face.flow);
  if (!effectivePeclet || flow === 0 || face.exchange === 0) return face;
  return { ...face, exchange: Math.max(0, flow / effectivePeclet(flow / face.exchange) - flow / 2) };
}

/** Seven places along the flow, and the two beside the upwind cell. */
const PLACES = 9;
/** Where three cells differ by less than this share of the greatest value, a limited scheme has nothing to correct. */
const LEVEL = 1e-13;
export const OUTSIDE = -1;

/** A scheme's fluxes: upwinding and dispersion, which are linear, and its corrections to them. */
export class Faces {
  readonly water: SteadyWater;
  readonly scheme: SteadyScheme;
  /** The faces with a correction: those between cells that have a flow, and then those where water leaves. */
  readonly corrected: Pair[];
  /** What each carries beyond the upwind cell's value (concentration × m3/s), as `correct` last found it. */
  readonly corrections: Float64Array;
  /** The same faces in columns, which the inner loops read several times faster. */
  private readonly table: PairTable;
  private readonly places: Int32Array;
  /** The cells, and then two ghosts beyond each opening. */
  private readonly padded: Float64Array;
  private readonly stencil = new Stencil();

  constructor(given: SteadyWater, scheme: SteadyScheme) {
    const flowing = given.pairs.filter(({ flow }) => flow > 0);
    const openings = given.openings.map((face) => withSchemeExchange(face, scheme));
    this.water = { ...given, openings, pairs: given.pairs.map((face) => withSchemeExchange(face, scheme)) };
    this.scheme = scheme;
    const exits = openings.filter(({ flow }) => flow < 0);
    const leaving = exits.map(({ cell, flow }) => ({ from: cell, to: OUTSIDE, flow: -flow, exchange: 0 }));
    this.corrected = scheme.face ? [...flowing, ...leaving] : [];
    this.table = tabulate(this.corrected);
    this.corrections = new Float64Array(this.corrected.length);
    this.padded = new Float64Array(given.volume.length + 2 * openings.length);
    this.places = new Int32Array(PLACES * this.corrected.length);
    const walk = this.walker();
    this.corrected.forEach(({ from, to }, face) => {
      const exit = to === OUTSIDE ? exits[face - flowing.length] : undefined;
      const axis = exit ? exit.axis : Number(Math.abs(to - from) === given.columns);
      const way = exit ? -exit.inward : Math.sign(to - from);
      for (let k = 0; k < 7; k++) this.places[PLACES * face + k] = walk(from, axis, way * (k - 3));
      this.places[PLACES * face + 7] = walk(from, 1 - axis, -1);
      this.places[PLACES * face + 8] = walk(from, 1 - axis, 1);
    });
  }

  /** Finds the place some cells along an axis. Beyond the water that is a ghost if water enters there, or else the last cell. */
  private walker(): (cell: number, axis: number, offset: number) => number {
    const { columns, volume, openings } = this.water;
    const key = (cell: number, axis: number, way: number): number => 4 * cell + 2 * axis + Number(way > 0);
    const ghosts = new Map<number, number>();
    openings.forEach(({ cell, axis, inward, flow }, index) => {
      if (flow > 0) ghosts.set(key(cell, axis, -inward), volume.length + 2 * index);
    });
    return (start, axis, offset) => {
      const way = Math.sign(offset);
      let cell = start;
      for (let left = Math.abs(offset); left > 0; left--) {
        const next = cell + way * (axis === 0 ? 1 : columns);
        const wraps = axis === 0 && Math.floor(next / columns) !== Math.floor(cell / columns);
        if (wraps || next < 0 || next >= volume.length || volume[next] === 0) {
          const ghost = ghosts.get(key(cell, axis, way));
          return ghost === undefined ? cell : ghost + Number(left > 1);
        }
        cell = next;
      }
      return cell;
    };
  }

  private pad(values: Float64Array, outside: number[]): void {
    const { padded, stencil } = this;
    const { volume, openings } = this.water;
    padded.set(values);
    let low = Infinity;
    let high = -Infinity;
    for (let cell = 0; cell < values.length; cell++) {
      if (volume[cell] === 0) continue;
      if (values[cell] < low) low = values[cell];
      if (values[cell] > high) high = values[cell];
    }
    [stencil.low, stencil.high] = [low, high];
    openings.forEach(({ cell }, index) => {
      padded[values.length + 2 * index] = 2 * outside[index] - values[cell];
      padded[values.length + 2 * index + 1] = outside[index];
    });
  }

  /** Sets `corrections`. With a `marchingStep`, the universal limiter takes the paper's form for that step. */
  correct(values: Float64Array, outside: number[], marchingStep?: number): void {
    const { padded, places, stencil, corrections } = this;
    const { from, flow: flows, exchange: exchanges } = this.table;
    const { face: rule, steepness = 1 } = this.scheme;
    if (!rule) return;
    this.pad(values, outside);
    const level = this.scheme.steepness ? LEVEL * stencil.high : 0;
    stencil.flatExtrema = marchingStep === undefined;
    for (let face = 0, at = 0; face < from.length; face++, at += PLACES) {
      stencil.u = padded[places[at + 2]];
      stencil.c = padded[places[at + 3]];
      stencil.d = padded[places[at + 4]];
      corrections[face] = 0;
      if (Math.abs(stencil.c - stencil.u) + Math.abs(stencil.d - stencil.c) < level) continue;
      const flow = flows[face];
      const exchange = exchanges[face];
      stencil.u3 = padded[places[at]];
      stencil.u2 = padded[places[at + 1]];
      stencil.d2 = padded[places[at + 5]];
      stencil.d3 = padded[places[at + 6]];
      stencil.across = padded[places[at + 7]] - 2 * stencil.c + padded[places[at + 8]];
      stencil.mixing = exchange < flow ? exchange / flow : 1;
      stencil.steepness =
        marchingStep === undefined ? steepness : this.water.volume[from[face]] / (flow * marchingStep);
      corrections[face] = flow * (rule(stencil) - stencil.c);
    }
  }

  addCorrections(gains: Float64Array): void {
    const { corrections } = this;
    const { from, to } = this.table;
    for (let face = 0; face < from.length; face++) {
      gains[from[face]] -= corrections[face];
      if (to[face] !== OUTSIDE) gains[to[face]] += corrections[face];
    }
  }

  /** The terms with what crosses the openings, by upwinding and dispersion, added in. */
  withOpenings({ source, loss, outside }: Terms): Terms {
    const all = { source: source.slice(), loss: loss.slice(), outside };
    this.water.openings.forEach(({ cell, flow, exchange }, index) => {
      all.source[cell] += (Math.max(0, flow) + exchange) * outside[index];
      all.loss[cell] += Math.max(0, -flow) + exchange;
    });
    return all;
  }
}
