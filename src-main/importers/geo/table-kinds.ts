import { isNumber } from '../tables/numbers.ts';
import type { Grid, Row } from '../tables/split-table.ts';
import { columnsLike, readHeading } from './layer.ts';

/** Tells what a text file holds from its headings. Nothing here needs a map library. */

const EAST = /^(?:(?:point|utm|coord)?(?:x|e|east|eastings?)(?:coord(?:inate)?|utm)?|lon|long|lng|longitude)$/;
const NORTH = /^(?:(?:point|utm|coord)?(?:y|n|north|northings?)(?:coord(?:inate)?|utm)?|lat|latitude)$/;
export const DEPTH =
  /^(?:water|lake)?(?:depths?|bathy(?:metry)?|soundings?|dep|tiefe|profondeur|profundidad|dybde|djup)$/;
export const ELEVATION = /^(?:bed|bottom)?(?:elev(?:ation)?|altitude)$|^(?:bed|bottom)level$/;
const HEIGHT = /^(?:z|pointz|contour|level|height)$/;
export const EASTWARD =
  /^(?:u|ux|vx|ucx|uo|ubar|uvel(?:ocity)?|vel(?:ocity)?(?:x|u|east)|(?:x|east(?:ward)?)vel(?:ocity)?|eastward)$/;
export const NORTHWARD =
  /^(?:v|uy|vy|ucy|vo|vbar|vvel(?:ocity)?|vel(?:ocity)?(?:y|v|north)|(?:y|north(?:ward)?)vel(?:ocity)?|northward)$/;
const HEADER_ROWS = 50;

export const isAsciiGrid = (text: string): boolean => /^\s*(ncols|nrows)[\s=:]/im.test(text.slice(0, 1000));

export const holdsCurrents = (columns: string[]): boolean =>
  [EASTWARD, NORTHWARD].every((pattern) => columnsLike(columns, pattern).length > 0);

/** The columns that may hold depths or elevations, the likeliest first. */
export function depthColumns(columns: string[]): number[] {
  const inMetres = (column: number): number => Number(readHeading(columns[column]).unit === 'm');
  return [DEPTH, ELEVATION, HEIGHT].flatMap((pattern) =>
    columnsLike(columns, pattern).sort((a, b) => inMetres(b) - inMetres(a)),
  );
}

export interface PointColumns {
  headings: string[];
  rows: Row[];
  x: number;
  y: number;
}

/** Finds the positions in a table, by its header or as the first two of three bare columns. */
export function pointColumns({ rows }: Grid): PointColumns | undefined {
  for (const [at, { cells }] of rows.slice(0, HEADER_ROWS).entries()) {
    const [[x], [y]] = [columnsLike(cells, EAST), columnsLike(cells, NORTH)];
    if (x !== undefined && y !== undefined) return { headings: cells, rows: rows.slice(at + 1), x, y };
  }
  const isBare = rows.slice(0, HEADER_ROWS).every(({ cells }) => cells.length === 3 && cells.every(isNumber));
  return isBare ? { headings: ['x', 'y', 'z'], rows, x: 0, y: 1 } : undefined;
}

/** Samples from a few sites have positions and depths too, so soundings must move from row to row. */
export function holdsMap(table: Grid): boolean {
  const found = pointColumns(table);
  if (!found || found.rows === table.rows) return false;
  const { headings, rows, x, y } = found;
  const places = new Set(rows.map(({ cells }) => `${cells[x]} ${cells[y]}`)).size;
  return holdsCurrents(headings) || (depthColumns(headings).length > 0 && 4 * places > rows.length);
}
