/** A move that undoes more than this share of the last is a swing. */
const SWING = 0.7;

/** Moves a field toward each new solution: all the way, unless the solutions swing to and fro. */
export class Relaxation {
  private weight = 1;
  private readonly lastMove: Float64Array;

  constructor(cells: number) {
    this.lastMove = new Float64Array(cells);
  }

  move(values: Float64Array, next: Float64Array): void {
    const { lastMove } = this;
    let [onward, lastSize] = [0, 0];
    for (let cell = 0; cell < values.length; cell++) {
      // The reactions are not defined below zero.
      const move = Math.max(0, next[cell]) - values[cell];
      onward += move * lastMove[cell];
      lastSize += lastMove[cell] ** 2;
      lastMove[cell] = move;
    }
    this.weight = onward < -SWING * lastSize ? Math.max(0.1, 0.6 * this.weight) : Math.min(1, 1.1 * this.weight);
    const { weight } = this;
    values.forEach((value, cell) => (values[cell] = (1 - weight) * value + weight * Math.max(0, next[cell])));
  }
}
