import type { Mesh } from '../../../../shared/basin/mesh.ts';
import type { BasinScenario } from '../../../../shared/scenario/basin-schema.ts';
import { FREE, LAND, Lattice, OUTER } from '../../../schemes/lattice/lattice.ts';
import type { Faces, Water } from '../../../schemes/lattice/water.ts';
import { GHOSTS } from '../../../schemes/nodal/nodal-scheme.ts';
import type { BasinParts } from '../published/basin-scheme.ts';

/** Of a cell: a foot stays this near, so that its cell has the node itself as a corner. */
const FURTHEST = 1 - 1e-9;
const within = (index: number, count: number): number => Math.max(0, Math.min(count - 1, index));

/** A node at the centre of each cell. Water goes on beyond an edge that is not a wall. */
function latticeOf({ grid: { columns, rows, cellSize }, depth }: Mesh, edges: BasinScenario['edges']): Lattice {
  const kindAt = ([i, j]: number[]): number => {
    const crossed = [i < 0 && edges.west, i >= columns && edges.east, j < 0 && edges.south, j >= rows && edges.north];
    if (depth[within(i, columns) + columns * within(j, rows)] === 0) return LAND;
    if (crossed.some((edge) => edge && edge.type === 'wall')) return LAND;
    return crossed.some(Boolean) ? OUTER : FREE;
  };
  const places = [columns, rows].map((count) => Array.from({ length: Math.max(2, count) }, (_, i) => i * cellSize));
  return new Lattice(places, GHOSTS, kindAt);
}

/** A basin's water as the nodal schemes see it. */
export class BasinWater implements Water {
  readonly lattice: Lattice;
  readonly velocity: Float64Array[];
  readonly faces: Faces[];
  version = 0;
  readonly volume: Float64Array;
  readonly startVolume: Float64Array;
  /** It may begin only when the currents do. */
  readonly isDispersive = true;
  /** The cell of each node, or the nearest one to a ghost; and the node of each wet cell. */
  readonly cellOf: Int32Array;
  readonly nodeOf: Int32Array;
  private readonly parts: BasinParts;
  private traced: { duration: number; shifts: Float64Array[] } | undefined;

  constructor(parts: BasinParts) {
    const { mesh } = parts.state;
    const { columns, rows } = mesh.grid;
    const lattice = latticeOf(mesh, parts.scenario.edges);
    const [east, north] = lattice.indices;
    const field = (): Float64Array => lattice.field();
    this.parts = parts;
    this.lattice = lattice;
    this.velocity = lattice.axes.map(field);
    this.faces = lattice.axes.map(() => ({ low: field(), high: field(), exchange: field(), bulk: field() }));
    this.volume = field();
    this.startVolume = field();
    this.cellOf = east.map((i, at) => within(i - GHOSTS, columns) + columns * within(north[at] - GHOSTS, rows));
    this.nodeOf = new Int32Array(mesh.depth.length);
    for (const at of lattice.free) this.nodeOf[this.cellOf[at]] = at;
  }

  /** Takes up the present currents, depths and dispersion. */
  follow(): void {
    for (const axis of this.lattice.axes) {
      this.followInside(axis);
      this.extend(this.velocity[axis]);
    }
    this.followEdges();
    this.traced = undefined;
    this.version++;
  }

  private followInside(axis: number): void {
    const { state, flows, links } = this.parts;
    const { volume, mesh } = state;
    const { low, high, exchange, bulk } = this.faces[axis];
    for (const { first, stride, length, firstFace } of mesh.runs[axis]) {
      for (let i = 0, cell = first, face = firstFace; i < length; i++, cell += stride, face++) {
        const at = this.nodeOf[cell];
        this.velocity[axis][at] = (mesh.grid.cellSize * (flows[face] + flows[face + 1])) / (2 * volume[cell]);
        if (i === length - 1) continue;
        low[at] = high[at] = flows[face + 1] / 2;
        exchange[at] = axis === 0 ? links.east[cell] : links.south[cell + stride];
        bulk[at] = Math.min(volume[cell], volume[cell + stride]);
      }
    }
  }

  /** What crosses an edge has the value of the side that it comes from. */
  private followEdges(): void {
    const { state, flows, links } = this.parts;
    const before = (cell: number, axis: number, inward: number): number =>
      this.nodeOf[cell] - (inward > 0 ? this.lattice.strides[axis] : 0);
    for (const { face, cell, axis, inward } of state.mesh.edgeFaces) {
      this.faces[axis].low[before(cell, axis, inward)] = Math.max(0, flows[face]);
      this.faces[axis].high[before(cell, axis, inward)] = Math.min(0, flows[face]);
    }
    links.fixedFaces.forEach(({ cell, axis, inward }, index) => {
      this.faces[axis].exchange[before(cell, axis, inward)] = links.edges[index];
    });
  }

  /** Gives each ghost the value of the nearest cell. */
  private extend(field: Float64Array): void {
    for (const at of this.lattice.outer) field[at] = field[this.nodeOf[this.cellOf[at]]];
  }

  /** Lets the currents change the basin's volumes, and notes them before and after. */
  moveVolumes(duration: number): void {
    const { state, flows } = this.parts;
    const [west, south] = state.mesh.lowFace;
    for (const at of this.lattice.free) {
      const cell = this.cellOf[at];
      const gain = flows[west[cell]] - flows[west[cell] + 1] + (flows[south[cell]] - flows[south[cell] + 1]);
      this.startVolume[at] = state.volume[cell];
      this.volume[at] = state.volume[cell] += gain * duration;
    }
  }

  /** By the midpoint rule, with the velocity there from the nodes upstream. */
  shifts(duration: number): Float64Array[] {
    if (this.traced && Math.abs(this.traced.duration / duration - 1) < 1e-9) return this.traced.shifts;
    const { lattice, velocity } = this;
    const { cellSize } = this.parts.state.mesh.grid;
    const shifts = velocity.map((along) => {
      const shift = lattice.field();
      for (const at of lattice.free) {
        let speed = along[at];
        for (const axis of lattice.axes) {
          const upstream = lattice.walk(at, lattice.strides[axis], velocity[axis][at] > 0 ? -1 : 1);
          speed += ((along[upstream] - along[at]) * Math.abs(velocity[axis][at]) * duration) / (2 * cellSize);
        }
        shift[at] = cellSize * Math.max(-FURTHEST, Math.min(FURTHEST, (-speed * duration) / cellSize));
      }
      this.extend(shift);
      return shift;
    });
    this.traced = { duration, shifts };
    return shifts;
  }
}
