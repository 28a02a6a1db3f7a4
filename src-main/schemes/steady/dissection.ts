/** The normals of the cuts that are tried: along each axis and each diagonal. */
const CUTS = [
  [1, 0],
  [0, 1],
  [1, 1],
  [1, -1],
];
const SMALLEST_PART = 6;

/** Orders a grid's cells for elimination by nested dissection: each half, and then the cells that join the halves. */
export function dissect(cells: number[], neighbours: number[][], columns: number): number[] {
  const order: number[] = [];
  /** The number of the last cut that had each cell on its far side. */
  const beyond = new Int32Array(neighbours.length);
  let cutCount = 0;

  function cut(part: number[], [east, north]: number[]): [near: number[], far: number[], seam: number[]] {
    const place = (cell: number): number => east * (cell % columns) + north * Math.floor(cell / columns);
    const middle = part.reduce((sum, cell) => sum + place(cell), 0) / part.length;
    const far = part.filter((cell) => place(cell) > middle);
    const [near, seam]: number[][] = [[], []];
    cutCount++;
    for (const cell of far) beyond[cell] = cutCount;
    const isBeyond = (cell: number): boolean => beyond[cell] === cutCount;
    for (const cell of part) if (!isBeyond(cell)) (neighbours[cell].some(isBeyond) ? seam : near).push(cell);
    return [near, far, seam];
  }

  function visit(part: number[]): void {
    let last = part;
    if (part.length > SMALLEST_PART) {
      const cuts = CUTS.map((normal) => cut(part, normal)).filter(([, far]) => far.length > 0);
      const [near, far, seam] = cuts.reduce((best, other) => (other[2].length < best[2].length ? other : best));
      visit(near);
      visit(far);
      last = seam;
    }
    for (const cell of last) order.push(cell);
  }

  visit(cells);
  return order;
}
