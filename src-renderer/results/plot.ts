import Papa from 'papaparse';

/** What a line chart shows, in the units of its axis titles. */
export interface Plot {
  title: string;
  x: { title: string; min: number; max: number };
  y: { title: string; suggestedMin?: number; suggestedMax?: number };
  curves: Curve[];
}

export interface Curve {
  name: string;
  points: { x: number; y: number }[];
}

export function pointsOf(xs: ArrayLike<number>, xSize: number, ys: ArrayLike<number>, ySize = 1): Curve['points'] {
  return Array.from(xs, (x, index) => ({ x: x / xSize, y: ys[index] / ySize }));
}

/** One row for each point. The byte-order mark makes Excel read it as UTF-8, and names cannot pass for formulas. */
export function plotCsv({ x, y, curves }: Plot): string {
  const rows = curves.flatMap(({ name, points }) =>
    points.map((point) => [name, point.x, Number.isNaN(point.y) ? '' : point.y]),
  );
  return `\uFEFF${Papa.unparse([['Series', x.title, y.title], ...rows], { escapeFormulae: true })}\r\n`;
}
