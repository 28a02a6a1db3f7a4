import { isObject, type Loose } from '../../shared/scenario/names.ts';
import { getIn, listAt, type Path } from '../../shared/scenario/path.ts';
import { DIMENSIONS } from '../../shared/units/dimensions.ts';
import { valueOf } from '../units/entry.ts';
import type { Bounds, Point } from './camera.ts';

/** A water body as shapes in world units. It is made from the document as written, so it survives faults elsewhere. */
export interface Scene {
  bounds: Bounds;
  /** World units are metres, so a scale bar means something. */
  toScale: boolean;
  lines: Line[];
  markers: Marker[];
  /** Rings about the origin. */
  rings?: { radius: number; role: 'water' | 'guide' | 'well' }[];
  raster?: Raster;
  /** A map that is being painted, to be shown in place of the depth or a result. `unitSize` is that of the title's unit. */
  painting?: { raster: Raster; title: string; unitSize: number };
}

export interface Line {
  path: Path;
  name: string;
  points: Point[];
  /** In pixels. */
  width: number;
  role: 'reach' | 'area';
}

/** Values in rows from south to north, over the bounds. NaN is left clear. */
export interface Raster {
  bounds: Bounds;
  columns: number;
  rows: number;
  values: ArrayLike<number>;
}

const MARKED_LISTS = ['inflows', 'outflows', 'withdrawals', 'loads', 'releases', 'stations'] as const;

export interface Marker {
  path: Path;
  name: string;
  kind: (typeof MARKED_LISTS)[number];
  point: Point;
}

export const metres = (written: unknown): number => valueOf(written, DIMENSIONS.length);

/** The objects of one of a water body's lists, with their paths. */
export function itemsOf(document: Loose, list: Path): { path: Path; item: Loose }[] {
  return listAt(document, list).flatMap((item, index) => (isObject(item) ? { path: [...list, index], item } : []));
}

/** Everything that stands at a place, where `place` can find it. A link is marked as an inflow where it arrives. */
export function markersOf(document: Loose, body: Path, place: (item: Loose) => Point | undefined): Marker[] {
  const arriving = itemsOf(document, ['links']).filter(({ item }) => item.to === getIn(document, [...body, 'id']));
  return MARKED_LISTS.flatMap((kind) =>
    [...itemsOf(document, [...body, kind]), ...(kind === 'inflows' ? arriving : [])].flatMap(({ path, item }) => {
      const point = place(item);
      return point?.every(Number.isFinite) ? { path, name: String(item.id ?? ''), kind, point } : [];
    }),
  );
}
