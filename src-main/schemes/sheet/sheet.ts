/** What a node of the raster is: no water, water that a step updates, or water whose value is given. */
export const ROLE = { land: 0, cell: 1, given: 2 };

/** The faces across one axis, each between two nodes. Water is positive from `low` to `high`. */
export interface Faces {
  low: Int32Array;
  high: Int32Array;
  /** The volume that crosses in a step, and the volume that dispersion exchanges: ν and μ where volumes are 1. */
  water: Float64Array;
  exchange: Float64Array;
}

/** A path that is no face: `forward` × the value at `from`, less `backward` × that at `to`, passes in a step. */
export interface Link {
  from: number;
  to: number;
  forward: number;
  backward: number;
  /** Of a link from a cell to a given value: the axis with which an implicit scheme solves it. */
  axis?: number;
}

/** Where a link stands for a face at an open edge, on the low (0) or the high (1) `end` of its axis. */
export interface Opening {
  cell: number;
  outside: number;
  axis: number;
  end: number;
  /** The volume that leaves in a step, negative where water enters. */
  leaving: number;
}

export interface Raster {
  columns: number;
  /** Row by row. */
  roles: Uint8Array;
  isPeriodic: boolean;
  /** The number of given values that follow the raster's nodes, and that only links reach. */
  outside: number;
}

function neighbours({ columns, roles, isPeriodic }: Raster, axis: number, side: number): Int32Array {
  const [count, stride] = axis === 0 ? [columns, 1] : [roles.length / columns, columns];
  return Int32Array.from(roles, (_, node) => {
    const place = Math.floor(node / stride) % count;
    const wrapped = (place + side + count) % count;
    const other = node + (wrapped - place) * stride;
    return (isPeriodic || wrapped === place + side) && roles[other] !== ROLE.land ? other : node;
  });
}

function isInner({ columns, roles }: Raster, node: number): boolean {
  const column = node % columns;
  return column >= 2 && column < columns - 2 && node >= 2 * columns && node < roles.length - 2 * columns;
}

function facesOf(roles: Uint8Array, ahead: Int32Array): Faces {
  const isFace = (node: number): boolean =>
    ahead[node] !== node &&
    roles[node] !== ROLE.land &&
    (roles[node] === ROLE.cell || roles[ahead[node]] === ROLE.cell);
  const low = Int32Array.from(roles.keys()).filter(isFace);
  const [water, exchange] = [0, 1].map(() => new Float64Array(low.length));
  return { low, high: low.map((node) => ahead[node]), water, exchange };
}

/**
 * Water in two dimensions, as a flux-form scheme sees it over a step: a problem of the Method Lab, or a basin.
 * A scheme advances amounts. A cell's amount is its mass, and that of a node outside is what links have passed to it.
 */
export class Sheet {
  readonly raster: Raster;
  readonly size: number;
  readonly cells: Int32Array;
  /** The cells two or more from the raster's sides, and the rest. */
  readonly inner: Int32Array;
  readonly rim: Int32Array;
  /** By axis, each node's neighbour. Where there is none it is the node itself, so a stencil repeats the last value. */
  readonly behind: Int32Array[];
  readonly ahead: Int32Array[];
  readonly faces: Faces[];
  /** By axis, the signed ν and the μ of each node. */
  readonly drift: Float64Array[];
  readonly spread: Float64Array[];
  /** Each node's volume at the start, and its gain in a step. */
  readonly volume: Float64Array;
  readonly swell: Float64Array;
  links: Link[] = [];
  openings: Opening[] = [];
  /** Writes the given values, `at` steps after the start. */
  readonly hold: (values: Float64Array, at: number) => void;

  constructor(raster: Raster, hold: Sheet['hold']) {
    const { roles, outside } = raster;
    const field = (): Float64Array => new Float64Array(roles.length);
    this.raster = raster;
    this.hold = hold;
    this.size = roles.length + outside;
    this.cells = Int32Array.from(roles.keys()).filter((node) => roles[node] === ROLE.cell);
    this.inner = this.cells.filter((cell) => isInner(raster, cell));
    this.rim = this.cells.filter((cell) => !isInner(raster, cell));
    [this.behind, this.ahead] = [-1, 1].map((side) => [0, 1].map((axis) => neighbours(raster, axis, side)));
    this.faces = this.ahead.map((ahead) => facesOf(roles, ahead));
    this.drift = [field(), field()];
    this.spread = [field(), field()];
    this.volume = field().fill(1);
    this.swell = field();
  }

  /** Writes the concentrations that amounts stand for, `at` steps after the start. */
  read(amounts: Float64Array, at: number, values: Float64Array): void {
    const { cells, volume, swell } = this;
    for (let k = 0; k < cells.length; k++) {
      const cell = cells[k];
      values[cell] = amounts[cell] / (volume[cell] + at * swell[cell]);
    }
    this.hold(values, at);
  }

  /** Adds `weight` × what the links pass in a step to `amounts`. */
  passLinks(values: Float64Array, weight: number, amounts: Float64Array): void {
    for (const { from, to, forward, backward } of this.links) {
      const mass = weight * (forward * values[from] - backward * values[to]);
      amounts[from] -= mass;
      amounts[to] += mass;
    }
  }
}

export interface SheetStepper {
  advance(amounts: Float64Array, at: number): void;
  /** Forgets the earlier steps, for a scheme that uses them. */
  restart?(): void;
}

/** A scheme in flux form in two dimensions. */
export interface SheetScheme {
  /** For ν and μ along x and y. */
  isStable(courant: number[], diffusion: number[]): boolean;
  /** Whether a step uses earlier time levels. */
  keepsLevels?: boolean;
  /** For the sheet as it is now. */
  stepper(sheet: Sheet): SheetStepper;
}
