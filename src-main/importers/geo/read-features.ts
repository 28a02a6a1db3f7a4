import { isUtf8 } from 'node:buffer';
import { Refusal, refuse } from '../../../shared/problems.ts';
import type { Point } from '../../../shared/scenario/basin-values.ts';
import { isObject, type Loose } from '../../../shared/scenario/names.ts';
import { quote } from '../../../shared/wording.ts';
import { decodeDataFile } from '../decode-text.ts';
import { checkJsonSize, jsonFaults } from '../json-faults.ts';
import { checkTableSize } from '../tables/split-table.ts';
import { LONGITUDE_LATITUDE, readCrs, type Crs } from './crs.ts';
import { several, type Interview } from './interview.ts';
import { extentOf, placeOf, type Feature, type FeatureLayer } from './layer.ts';
import { companion, stemOf, type SourceFile } from './source-file.ts';

const SHAPES = new Map<unknown, Feature['shape']>([
  ['Point', 'point'],
  ['LineString', 'line'],
  ['Polygon', 'polygon'],
]);
const CODE_PAGES = new Map([
  ['932', 'shift_jis'],
  ['936', 'gbk'],
  ['949', 'euc-kr'],
  ['950', 'big5'],
]);
const SPACE = 32;
/** GeoJSON is in degrees by its standard, but a file that would then span a continent is not. */
const WIDEST_DEGREES = 40;
const FURTHEST = 1e9;
const SHAPEFILE_CODE = 9994;
const SHAPEFILE_HEADER = 100;

type Shape = Pick<Feature, 'shape' | 'parts'> & { height?: unknown };

function shapesOf(geometry: Loose, place: string): Shape[] {
  const listed = (value: unknown, least = 0): unknown[] =>
    Array.isArray(value) && value.length >= least
      ? value
      : refuse(place, `Its coordinates are too few, or are not nested as those of a ${String(geometry.type)}.`);
  const position = (value: unknown): Point => {
    const [x, y] = listed(value, 2);
    if (typeof x === 'number' && typeof y === 'number' && Math.abs(x) + Math.abs(y) < FURTHEST) return [x, y];
    refuse(place, `${quote(x)}, ${quote(y)} is not a position.`);
  };
  if (geometry.type === 'GeometryCollection') {
    return listed(geometry.geometries).flatMap((each) => (isObject(each) ? shapesOf(each, place) : []));
  }
  const single = String(geometry.type).replace(/^Multi/, '');
  const shape = SHAPES.get(single) ?? refuse(place, `${quote(geometry.type)} is not a kind of geometry.`);
  if (listed(geometry.coordinates).length === 0) return [];
  const items = single === geometry.type ? [geometry.coordinates] : listed(geometry.coordinates);
  if (shape === 'line') return [{ shape, parts: items.map((line) => listed(line, 2).map(position)) }];
  if (shape === 'point') return items.map((item) => ({ shape, parts: [[position(item)]], height: listed(item)[2] }));
  return items.map((rings) => ({ shape, parts: listed(rings, 1).map((ring) => listed(ring, 3).map(position)) }));
}

/** A point's third coordinate becomes the last column, "Z". */
function layerOf(name: string, written: unknown[], interview: Interview): FeatureLayer {
  const items = written.map((item) => (isObject(item) ? item : {}));
  const properties = items.map((item) => ({ id: item.id, ...(isObject(item.properties) && item.properties) }) as Loose);
  const keys = new Set<string>();
  for (const own of properties) for (const key in own) if (own[key] !== undefined) keys.add(key);
  checkTableSize(name, { 'cells with the empty ones': items.length * keys.size });
  const layer: FeatureLayer = { kind: 'features', name, columns: [...keys], features: [] };
  const empty: { number: number }[] = [];
  let hasHeights = false;
  items.forEach(({ geometry }, index) => {
    const number = index + 1;
    const shapes = isObject(geometry) ? shapesOf(geometry, `${name}, feature ${number}`) : [];
    if (shapes.length === 0) empty.push({ number });
    for (const { height, ...shape } of shapes) {
      hasHeights ||= height !== undefined;
      layer.features.push({
        number,
        ...shape,
        values: [...layer.columns.map((key) => properties[index][key]), height],
      });
    }
  });
  if (hasHeights) layer.columns.push('Z');
  if (layer.features.length === 0) refuse(name, 'It holds no points, lines or polygons.');
  if (empty.length > 0)
    interview.note(`Skipped ${several(empty.length, 'feature')} with no geometry: ${placeOf(layer, empty)}.`);
  return layer;
}

function parseJson(text: string, name: string): unknown {
  checkJsonSize(text, name);
  try {
    return JSON.parse(text);
  } catch {
    throw new Refusal(jsonFaults(text, name).slice(-1));
  }
}

export function readGeoJson(file: SourceFile, interview: Interview): FeatureLayer {
  const json = parseJson(interview.text(file), file.name);
  if (!isObject(json) || typeof json.type !== 'string') {
    refuse(
      file.name,
      isObject(json) && 'model' in json ? 'This is a scenario already. Open it instead.' : 'This JSON is not GeoJSON.',
    );
  }
  const features = Array.isArray(json.features) ? json.features : [json.type === 'Feature' ? json : { geometry: json }];
  const layer = layerOf(file.name, features, interview);
  const named = isObject(json.crs) && isObject(json.crs.properties) ? json.crs.properties.name : undefined;
  if (typeof named === 'string') return { ...layer, crs: readCrs(named, `${file.name}, crs`) };
  const { left, bottom, right, top } = extentOf(layer);
  const fits = json.crs !== null && left >= -180 && right <= 360 && bottom >= -90 && top <= 90;
  return {
    ...layer,
    crs: fits && Math.max(right - left, top - bottom) < WIDEST_DEGREES ? LONGITUDE_LATITUDE : undefined,
  };
}

/** The system in the .prj file beside a shapefile or a grid. */
export function projectionBeside(file: SourceFile, interview: Interview): Crs | undefined {
  const prj = companion(file, '.prj');
  if (!prj || prj.bytes.length === 0) return undefined;
  try {
    return readCrs(interview.text(prj), prj.name);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    interview.note(`${prj.name} was not used, because it holds no coordinate system that Thalweg can read.`);
    return undefined;
  }
}

/** By the .cpg file. Without one, the table's records are judged as any other text is. */
function encodingOf(dbf: SourceFile, interview: Interview): string {
  const declared = Buffer.from(companion(dbf, '.cpg')?.bytes ?? [])
    .toString('latin1')
    .trim();
  const label = declared.replace(/^(?:ANSI |CP)?(125\d)$/i, 'windows-$1').replace(/^8859-?/, 'iso-8859-');
  const named = interview.given('encoding') ?? (CODE_PAGES.get(label) || label || undefined);
  const records = dbf.bytes.subarray(dbf.bytes[8] + 256 * dbf.bytes[9]).map((byte) => byte || SPACE);
  decodeDataFile(records, dbf.name, named);
  return isUtf8(records) ? 'utf-8' : (named ?? 'windows-1252');
}

export async function readShapefile(file: SourceFile, interview: Interview): Promise<FeatureLayer> {
  const { name, bytes } = file;
  const header = Buffer.from(bytes.subarray(0, SHAPEFILE_HEADER));
  if (header.length < SHAPEFILE_HEADER || header.readInt32BE(0) !== SHAPEFILE_CODE)
    refuse(name, 'This is not a shapefile.');
  if (2 * header.readInt32BE(24) > bytes.length) refuse(name, 'The file is cut short. Copy it again.');
  const dbf = companion(file, '.dbf');
  if (!dbf) interview.note(`${stemOf(file)}.dbf did not come with ${name}, so there are no attributes.`);
  const encoding = dbf && encodingOf(dbf, interview);
  const { read } = await import('shapefile');
  const { features } = await read(new Uint8Array(bytes), dbf && new Uint8Array(dbf.bytes), { encoding }).catch(() =>
    refuse(name, `It is damaged${dbf ? `, or ${dbf.name} is` : ''}. Export it again from your GIS.`),
  );
  return { ...layerOf(name, features, interview), crs: projectionBeside(file, interview) };
}
