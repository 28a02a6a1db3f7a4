import * as geoKeys from 'geotiff-geokeys-to-proj4';
import proj4 from 'proj4';
import { refuse } from '../../../shared/problems.ts';
import type { Point } from '../../../shared/scenario/basin-values.ts';
import type { Coordinates } from '../../../shared/scenario/import-schema.ts';
import { quote } from '../../../shared/wording.ts';

/** A coordinate reference system. Positions are always east then north, whatever order its authority gives. */
export interface Crs {
  name: string;
  /** EPSG:n, WKT or a PROJ string. */
  definition: string;
  epsg?: number;
  geographic: boolean;
  metresPerUnit: number;
  /** The definition in a form that proj4 reads. */
  formula: string;
}

export type Transform = (point: Point) => Point;

/** The library's own declarations lack the file endings that Node's resolution needs. */
const { toProj4 } = geoKeys as { toProj4(keys: object): { proj4: string; errors: object } };

/** A projection that stretches lengths by more than this is not used for a model. */
const MOST_DISTORTION = 0.005;

const NAMES = new Map([
  [4326, 'WGS 84 longitude and latitude'],
  [4269, 'NAD83 longitude and latitude'],
  [3857, 'Web Mercator'],
]);

export function formulaOfGeoKeys(keys: object): string | undefined {
  const { proj4: formula, errors } = toProj4(keys);
  return Object.keys(errors).length > 0 ? undefined : formula.replace(/ \+axis=\w+/, '');
}

function formulaOfCode(code: number): string | undefined {
  const builtIn = `EPSG:${code}`;
  return proj4.defs(builtIn) ? builtIn : formulaOfGeoKeys({ ProjectedCSTypeGeoKey: code });
}

/** `place` is where the definition came from, for a refusal. */
export function readCrs(written: string, place: string, title?: string): Crs {
  const text = /^(urn:.*|OGC:)?CRS:?84$/i.test(written.trim()) ? 'EPSG:4326' : written.trim();
  const code = /^(?:(?:urn:ogc:def:crs:)?EPSG:(?:[\d.]*:)?)?(\d+)$/i.exec(text)?.[1];
  const epsg = Number(code ?? /(?:AUTHORITY|ID)\["EPSG", ?"?(\d+)"?\]\]$/.exec(text)?.[1]) || undefined;
  try {
    const formula = (code ? formulaOfCode(Number(code)) : text) ?? '';
    const parsed = new proj4.Proj(formula) as unknown as { names: string[]; to_meter?: number };
    const geographic = parsed.names.includes('longlat');
    const named = title ?? NAMES.get(epsg ?? 0) ?? /^\w+\["([^"]{1,200})"/.exec(text)?.[1].replaceAll('_', ' ');
    const name = epsg ? (named ? `${named} (EPSG:${epsg})` : `EPSG:${epsg}`) : (named ?? text.slice(0, 200));
    const metresPerUnit = geographic ? NaN : (parsed.to_meter ?? 1);
    return { name, definition: code ? `EPSG:${code}` : text, epsg, geographic, metresPerUnit, formula };
  } catch {
    refuse(place, `${quote(text)} is not a coordinate system that Thalweg knows. Give one such as "EPSG:26916".`);
  }
}

export const LONGITUDE_LATITUDE = readCrs('EPSG:4326', '');

export function transform(from: Crs, to: Crs): Transform {
  if (from.formula === to.formula) return (point) => point;
  const converter = proj4(from.formula, to.formula);
  return ([x, y]) => converter.forward([x, y]) as Point;
}

function utmAt([longitude, latitude]: Point): Crs {
  const zone = (Math.floor((longitude + 180) / 6) % 60) + 1;
  const title = `WGS 84 / UTM zone ${zone}${latitude < 0 ? 'S' : 'N'}`;
  return readCrs(`EPSG:${(latitude < 0 ? 32700 : 32600) + zone}`, '', title);
}

/** How the scenario's metres are to relate to a source that has `centre` in its midst. */
export function coordinatesFor(source: Crs, centre: Point, place: string): Coordinates {
  const degrees = transform(source, LONGITUDE_LATITUDE)(centre);
  if (!(Math.abs(degrees[0]) <= 360 && Math.abs(degrees[1]) <= 90)) {
    refuse(place, `Its positions, such as ${centre.join(', ')}, are not on the Earth in ${source.name}.`);
  }
  const utm = utmAt(degrees);
  const toUtm = transform(source, utm);
  const [x, y] = toUtm(centre);
  const isTrue = (dx: number, dy: number): boolean => {
    const [east, north] = toUtm([centre[0] + dx, centre[1] + dy]);
    return Math.abs(Math.hypot(east - x, north - y) / source.metresPerUnit - 1) < MOST_DISTORTION;
  };
  if (source.geographic || !isTrue(1, 0) || !isTrue(0, 1)) {
    return { name: `${source.name}, projected to ${utm.name}`, source: source.definition, projection: utm.definition };
  }
  const scale = source.metresPerUnit;
  return { name: source.name, source: source.definition, ...(scale !== 1 && { scale }) };
}

/** Between a scenario's metres and its source's coordinates. */
export interface MapFrame {
  source?: Crs;
  /** Absent where the metres are the source's own coordinates, scaled. */
  projection?: Crs;
  scale: number;
  toSource: Transform;
  /** From the source, or from another system if the source's is known. */
  toModel(from?: Crs): Transform;
}

export function mapFrame(coordinates?: Coordinates): MapFrame {
  const read = (key: 'source' | 'projection'): Crs | undefined =>
    coordinates?.[key] === undefined ? undefined : readCrs(coordinates[key], `coordinates.${key}`);
  const [source, projection, scale] = [read('source'), read('projection'), coordinates?.scale ?? 1];
  if (source && projection) {
    const toModel = (from = source): Transform => transform(from, projection);
    return { source, projection, scale: 1, toSource: transform(projection, source), toModel };
  }
  return {
    source,
    scale,
    toSource: ([x, y]) => [x / scale, y / scale],
    toModel(from) {
      const toSource = from && source && transform(from, source);
      return (point) => {
        const [x, y] = toSource?.(point) ?? point;
        return [x * scale, y * scale];
      };
    },
  };
}
