/** Cells are reacted this many at a time: enough to hide the cost of interpreting a formula, few enough for the cache. */
export const BLOCK_SIZE = 128;

/** Cells from the first up to, but without, the second. */
export type CellRange = readonly [number, number];

/** A value for each cell of a block. */
export const lanes = (): Float64Array => new Float64Array(BLOCK_SIZE);

export const lanesFor = (items: readonly unknown[]): Float64Array[] => items.map(lanes);

/** The wet cells that are being worked on. */
export class Block {
  readonly cells = new Int32Array(BLOCK_SIZE);
  count = 0;
  /** Whether it is full, of consecutive cells. */
  private isUnbroken = false;

  /** Fills the block with each batch of wet cells in turn. */
  sweep(ranges: readonly CellRange[], volume: Float64Array, visit: () => void): void {
    const { cells } = this;
    let count = 0;
    for (const [from, to] of ranges) {
      for (let cell = from; cell < to; cell++) {
        if (volume[cell] > 0) cells[count++] = cell;
        if (count < BLOCK_SIZE) continue;
        this.count = count;
        this.isUnbroken = cells[0] === cell + 1 - count && cells[0] >= from;
        visit();
        count = 0;
      }
    }
    this.count = count;
    this.isUnbroken = false;
    if (count > 0) visit();
  }

  copy(values: Float64Array, into: Float64Array): void {
    const { cells, count } = this;
    if (this.isUnbroken) into.set(values.subarray(cells[0], cells[0] + count));
    else for (let i = 0; i < count; i++) into[i] = values[cells[i]];
  }

  scatter(from: Float64Array, values: Float64Array): void {
    const { cells, count } = this;
    if (this.isUnbroken) values.set(from, cells[0]);
    else for (let i = 0; i < count; i++) values[cells[i]] = from[i];
  }

  /** Adds a block's changes to its cells, and returns the mass that they come to. */
  add(changes: Float64Array, values: Float64Array, volume: Float64Array): number {
    const { cells, count } = this;
    let mass = 0;
    for (let i = 0; i < count; i++) {
      const cell = cells[i];
      values[cell] += changes[i];
      mass += changes[i] * volume[cell];
    }
    return mass;
  }

  /** Nothing that a rate reads is below `least`, though a scheme that rings may leave a concentration there. */
  gather(values: Float64Array, into: Float64Array, least: number): void {
    const { cells, count } = this;
    for (let i = 0; i < count; i++) {
      const value = values[cells[i]];
      into[i] = value < least ? least : value;
    }
  }
}

// Unrolling by four about doubles these loops' speed. The lanes that they reach past `count` are never read for a result.

/** out = factor × values. */
export function setScaled(count: number, out: Float64Array, factor: number, values: Float64Array): void {
  for (let i = 0; i < count; i += 4) {
    out[i] = factor * values[i];
    out[i + 1] = factor * values[i + 1];
    out[i + 2] = factor * values[i + 2];
    out[i + 3] = factor * values[i + 3];
  }
}

/** out += factor × values. */
export function addScaled(count: number, out: Float64Array, factor: number, values: Float64Array): void {
  for (let i = 0; i < count; i += 4) {
    out[i] += factor * values[i];
    out[i + 1] += factor * values[i + 1];
    out[i + 2] += factor * values[i + 2];
    out[i + 3] += factor * values[i + 3];
  }
}

/** out = p × a + q × b. */
export function blend(count: number, out: Float64Array, p: number, a: Float64Array, q: number, b: Float64Array): void {
  for (let i = 0; i < count; i += 4) {
    out[i] = p * a[i] + q * b[i];
    out[i + 1] = p * a[i + 1] + q * b[i + 1];
    out[i + 2] = p * a[i + 2] + q * b[i + 2];
    out[i + 3] = p * a[i + 3] + q * b[i + 3];
  }
}

export function copyAll(from: readonly Float64Array[], to: readonly Float64Array[]): void {
  for (let k = 0; k < from.length; k++) to[k].set(from[k]);
}

export function largest(count: number, values: Float64Array): number {
  let most = 0;
  for (let i = 0; i < count; i++) if (values[i] > most) most = values[i];
  return most;
}
