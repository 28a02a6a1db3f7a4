/** A scheme computes the free nodes, is given the outer ones, and sees land as a mirror. */
export const [LAND, OUTER, FREE] = [0, 1, 2];

/** Unbroken free nodes along an axis. */
export interface Line {
  first: number;
  length: number;
}

function padded(axis: number[], pad: number, period: number | undefined): Float64Array {
  const count = axis.length;
  return Float64Array.from({ length: count + 2 * pad }, (_, k) => {
    const turns = Math.floor((k - pad) / count);
    if (period !== undefined || turns === 0) return axis[k - pad - turns * count] + turns * (period ?? 0);
    const [end, inner] = turns < 0 ? [0, 1] : [count - 1, count - 2];
    return axis[end] + Math.abs(k - pad - end) * (axis[end] - axis[inner]);
  });
}

/** The nodes of a rectangular grid, with `pad` ghosts beyond each edge. A field has a value at each, x varying fastest. */
export class Lattice {
  readonly axes: number[];
  readonly pad: number;
  readonly periods: number[] | undefined;
  readonly size: number;
  readonly strides: number[];
  /** By axis: the places of its nodes, ghosts included, and which of them each node of the lattice is at. */
  readonly coordinates: Float64Array[];
  readonly indices: Int32Array[];
  readonly kinds: Uint8Array;
  readonly hasLand: boolean;
  /** All that are not ghosts, in the order of the grid. */
  readonly nodes: Int32Array;
  readonly free: Int32Array;
  readonly outer: Int32Array;
  readonly lines: Line[][];
  /** On a periodic lattice, the node that each outer one repeats. */
  private readonly originals: Int32Array;

  /** `kindAt` takes the indices of a node along the axes, which are negative or past the last at a ghost. */
  constructor(coordinates: number[][], pad: number, kindAt: (index: number[]) => number, periods?: number[]) {
    this.axes = [...coordinates.keys()];
    this.pad = pad;
    this.periods = periods;
    this.coordinates = coordinates.map((along, axis) => padded(along, pad, periods?.[axis]));
    const counts = this.coordinates.map(({ length }) => length);
    this.strides = this.axes.map((axis) => counts.slice(0, axis).reduce((product, count) => product * count, 1));
    this.size = counts.reduce((product, count) => product * count);
    const all = new Int32Array(this.size).map((_, at) => at);
    this.indices = this.axes.map((axis) => all.map((at) => Math.floor(at / this.strides[axis]) % counts[axis]));
    this.kinds = new Uint8Array(this.size).map((_, at) => kindAt(this.indices.map((along) => along[at] - pad)));
    this.hasLand = this.kinds.includes(LAND);
    this.nodes = all.filter((at) => this.original(at) === at);
    this.free = all.filter((at) => this.kinds[at] === FREE);
    this.outer = all.filter((at) => this.kinds[at] === OUTER);
    this.originals = this.outer.map((at) => this.original(at));
    this.lines = this.strides.map((stride) => this.findLines(stride));
  }

  private original(at: number): number {
    let found = at;
    for (const axis of this.axes) {
      const count = this.coordinates[axis].length - 2 * this.pad;
      found -= Math.floor((this.indices[axis][at] - this.pad) / count) * count * this.strides[axis];
    }
    return found;
  }

  private findLines(stride: number): Line[] {
    const lines: Line[] = [];
    for (const first of this.free) {
      if (this.kinds[first - stride] === FREE) continue;
      let length = 1;
      while (this.kinds[first + length * stride] === FREE) length++;
      lines.push({ first, length });
    }
    return lines;
  }

  field(valueAt?: (at: number) => number): Float64Array {
    const field = new Float64Array(this.size);
    if (valueAt) for (let at = 0; at < field.length; at++) field[at] = valueAt(at);
    return field;
  }

  /** 0 along an axis that the lattice does not have. */
  place(at: number, axis: number): number {
    return axis < this.axes.length ? this.coordinates[axis][this.indices[axis][at]] : 0;
  }

  point(at: number): [number, number, number] {
    return [this.place(at, 0), this.place(at, 1), this.place(at, 2)];
  }

  /** From a node to the next along an axis. */
  gap(at: number, axis: number): number {
    const along = this.coordinates[axis];
    const index = Math.min(this.indices[axis][at], along.length - 2);
    return along[index + 1] - along[index];
  }

  /** Fills the ghosts of a periodic lattice, and leaves any other alone. */
  wrap(field: Float64Array): void {
    const { outer, originals } = this;
    if (this.periods) for (let k = 0; k < outer.length; k++) field[outer[k]] = field[originals[k]];
  }

  /** The node `count` steps away, of either sign, on a walk that turns back at each shore. */
  walk(from: number, stride: number, count: number): number {
    if (!this.hasLand) return from + count * stride;
    let at = from;
    for (let left = Math.abs(count), step = count < 0 ? -stride : stride; left > 0; left--) {
      if (this.kinds[at + step] === LAND) step = -step;
      else at += step;
    }
    return at;
  }

  /** The centred difference along an axis. */
  slope(field: Float64Array, at: number, axis: number): number {
    const stride = this.strides[axis];
    const along = this.coordinates[axis];
    const index = this.indices[axis][at];
    const change = field[this.walk(at, stride, 1)] - field[this.walk(at, stride, -1)];
    return change / (along[index + 1] - along[index - 1]);
  }
}
