import type { BasinParts } from './basin-scheme.ts';

/** A cell's ν and μ along x and y for a step of one second. */
export type Numbers = [courantX: number, courantY: number, diffusionX: number, diffusionY: number];

export interface CellRate {
  cell: number;
  rate: number;
}

const over = (part: number, whole: number): number => (part === 0 ? 0 : part / (whole + Number.MIN_VALUE));

/** Ways to be the hardest cell: the shapes of the schemes' upper limits, and of those that need dispersion. */
const HARDNESS: ((x: number, y: number, alongX: number, alongY: number) => number)[] = [
  (x, y) => Math.max(x, y),
  (x, y) => x + y,
  (x, y) => x + y + 2 * Math.sqrt(x * y),
  (_x, _y, alongX, alongY) => alongX + alongY,
  (x, y, alongX, alongY) => Math.max(x, y) + 2 * (alongX + alongY),
  (x, y, alongX, alongY) => x + y + 2 * (alongX + alongY),
  (x, y, alongX, alongY) => over(x * x, alongX + 1e-9 * x) + over(y * y, alongY + 1e-9 * y),
  (x, y, alongX, alongY) => over(x * y, Math.sqrt(alongX * alongY) + 1e-9 * (x + y)),
];

/** By axis, each cell's mean exchange over its two faces; and its exchange by oblique links. In m3/s. */
function exchangesOf({ links, state }: BasinParts): Float64Array[] {
  const { columns } = state.mesh.grid;
  const [alongX, alongY, slanting] = [0, 1, 2].map(() => new Float64Array(state.volume.length));
  for (let k = 0; k < links.obliqueCount; k++) {
    slanting[links.oblique.from[k]] += links.oblique.exchange[k];
    slanting[links.oblique.to[k]] += links.oblique.exchange[k];
  }
  for (const { first, length } of state.mesh.runs[0]) {
    for (let cell = first; cell < first + length; cell++) {
      alongX[cell] = 0.5 * (links.east[cell] + (cell > first ? links.east[cell - 1] : 0)) + slanting[cell] / 4;
      alongY[cell] = 0.5 * (links.south[cell] + links.south[cell + columns]) + slanting[cell] / 4;
    }
  }
  // A fixed edge is half a cell away, but cannot swing against the cell as a neighbour does.
  links.fixedFaces.forEach(({ cell, axis }, index) => ((axis === 0 ? alongX : alongY)[cell] += links.edges[index] / 4));
  return [alongX, alongY, slanting];
}

/** The greater of what enters a cell along an axis and what leaves it. */
const through = (before: number, after: number): number =>
  before * after > 0 ? Math.max(Math.abs(before), Math.abs(after)) : Math.abs(before - after);

/** How fast the present currents and dispersion act on the cells that limit a step. */
export class CellRates {
  readonly hardest: Map<number, Numbers>;
  /** The greatest rates (1/s): of the flow along an axis, at which it fills or drains a cell, and of oblique links. */
  readonly fastest: number;
  readonly squeeze: CellRate = { cell: 0, rate: 0 };
  readonly oblique: CellRate = { cell: 0, rate: 0 };

  constructor(parts: BasinParts) {
    const { flows, state } = parts;
    const [westFace, southFace] = state.mesh.lowFace;
    const [exchangeX, exchangeY, slanting] = exchangesOf(parts);
    const most = new Float64Array(HARDNESS.length);
    const found: [number, Numbers][] = [];
    for (const { first, length } of state.mesh.runs[0]) {
      for (let cell = first; cell < first + length; cell++) {
        const volume = state.volume[cell];
        const [west, east] = [flows[westFace[cell]] / volume, flows[westFace[cell] + 1] / volume];
        const [south, north] = [flows[southFace[cell]] / volume, flows[southFace[cell] + 1] / volume];
        const [x, y] = [through(west, east), through(south, north)];
        const [alongX, alongY] = [exchangeX[cell] / volume, exchangeY[cell] / volume];
        for (let k = 0; k < HARDNESS.length; k++) {
          const hardness = HARDNESS[k](x, y, alongX, alongY);
          if (hardness > most[k]) [most[k], found[k]] = [hardness, [cell, [x, y, alongX, alongY]]];
        }
        const rate = Math.max(Math.abs(west - east), Math.abs(south - north), Math.abs(west - east + south - north));
        if (rate > this.squeeze.rate) this.squeeze = { cell, rate };
        if (slanting[cell] > this.oblique.rate * volume) this.oblique = { cell, rate: slanting[cell] / volume };
      }
    }
    this.hardest = new Map(found.filter(Boolean));
    this.fastest = most[0];
  }
}
