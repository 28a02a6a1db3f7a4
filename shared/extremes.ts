/** The least and greatest value of each cell. NaN where there is no value, as on land. */
export interface Extremes {
  least: Float32Array;
  greatest: Float32Array;
}

export function noExtremes(cells: number): Extremes {
  return { least: new Float32Array(cells).fill(NaN), greatest: new Float32Array(cells).fill(NaN) };
}

/** `field` holds the cells from `firstCell` on. */
export function widenExtremes({ least, greatest }: Extremes, field: Float32Array, firstCell = 0): void {
  for (let at = 0, cell = firstCell; at < field.length; at++, cell++) {
    if (!(field[at] >= least[cell])) least[cell] = field[at];
    if (!(field[at] <= greatest[cell])) greatest[cell] = field[at];
  }
}

/** Takes in one variable of a frame. */
export function addToExtremes(kept: Extremes, field?: Float32Array, between?: Extremes): void {
  for (const values of [field, between?.least, between?.greatest]) if (values) widenExtremes(kept, values);
}
