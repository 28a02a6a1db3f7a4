import { LIMITS } from '../../../shared/limits.ts';
import { boxOf, type Box } from '../../../shared/plane.ts';
import { refuse } from '../../../shared/problems.ts';
import type { Point } from '../../../shared/scenario/basin-values.ts';
import { counted, listOf } from '../../../shared/wording.ts';
import type { Crs } from './crs.ts';

/** What the readers make of a file, in its own coordinates. */

export interface Feature {
  /** From 1: its place in the file, or its line in a table. */
  number: number;
  shape: 'point' | 'line' | 'polygon';
  /** A line's pieces, or a polygon's outline and then its islands. */
  parts: Point[][];
  /** One for each of the layer's columns. */
  values: unknown[];
}

export interface FeatureLayer {
  kind: 'features' | 'table';
  name: string;
  crs?: Crs;
  columns: string[];
  features: Feature[];
  /** The columns that were taken for x and y, where their names do not tell which is which. */
  doubtfulAxes?: [string, string];
}

/** Rows run from south to north, and NaN is a gap. */
export interface GridLayer {
  kind: 'grid';
  name: string;
  crs?: Crs;
  origin: Point;
  cell: [width: number, height: number];
  columns: number;
  rows: number;
  values: Float64Array;
}

export type Layer = FeatureLayer | GridLayer;

export function checkGridSize(name: string, columns: number, rows: number): void {
  if (columns * rows > LIMITS.gridCells) {
    refuse(
      name,
      `It has ${counted(columns * rows)} cells, and the limit is ${counted(LIMITS.gridCells)}. Crop it to the lake.`,
    );
  }
}

export function* pointsOf(features: Feature[]): Generator<Point> {
  for (const { parts } of features) for (const part of parts) yield* part;
}

export function extentOf(layer: Layer): Box {
  if (layer.kind !== 'grid') return boxOf(pointsOf(layer.features));
  const { origin, cell, columns, rows } = layer;
  return boxOf([origin, [origin[0] + columns * cell[0], origin[1] + rows * cell[1]]]);
}

export function gridCentre({ origin, cell, columns }: GridLayer, at: number): Point {
  return [origin[0] + ((at % columns) + 0.5) * cell[0], origin[1] + (Math.floor(at / columns) + 0.5) * cell[1]];
}

/** Such as "lake.csv, lines 4 and 9". */
export function placeOf({ name, kind }: FeatureLayer, features: { number: number }[]): string {
  const numbers = [...new Set(features.map(({ number }) => String(number)))];
  return `${name}, ${kind === 'table' ? 'line' : 'feature'}${numbers.length > 1 ? 's' : ''} ${listOf(numbers, 'and')}`;
}

const UNIT_ENDING = /[\s_([]+(m|met(?:er|re)s?|ft|feet|deg(?:rees)?|dd|°|(?:c?m|ft)[/_ p]?s(?:-1)?|s|min|h|d)[)\]]?$/i;

/** A heading such as "Depth_ft" or "U (cm/s)" as a name of lower-case letters and digits, and a unit. */
export function readHeading(heading: string): { name: string; unit?: string } {
  const text = heading.trim().slice(0, LIMITS.cellCharacters);
  const ending = UNIT_ENDING.exec(text);
  const name = text
    .slice(0, ending?.index)
    .toLowerCase()
    .replace(/[^\p{L}\d]/gu, '');
  const unit = ending?.[1]
    .toLowerCase()
    .replace(/^met.*/, 'm')
    .replace('feet', 'ft')
    .replace(/^(c?m|ft)[/_ p]?s.*/, '$1/s');
  return { name, unit };
}

export const columnsLike = (columns: string[], pattern: RegExp): number[] =>
  columns.flatMap((heading, column) => (pattern.test(readHeading(heading).name) ? column : []));

/** The column with the first of these names that there is, or -1. */
export function columnNamed(columns: string[], names: string[]): number {
  const plain = columns.map((heading) => heading.toLowerCase().replace(/[^a-z\d]/g, ''));
  return names.map((name) => plain.indexOf(name)).find((column) => column >= 0) ?? -1;
}

/** Empty where there is none. */
export function textAt({ values }: Feature, column: number): string {
  const value = values[column];
  return typeof value === 'string' || typeof value === 'number'
    ? String(value)
        .replace(/\p{Cc}/gu, ' ')
        .trim()
    : '';
}

export function numberAt(feature: Feature, column: number): number {
  const value = Number(textAt(feature, column) || NaN);
  return Number.isFinite(value) ? value : NaN;
}
