import proj4 from 'proj4';
import { toDigits } from '../../../shared/digits.ts';
import type { Crs } from '../../importers/geo/crs.ts';
import type { Attributes } from './netcdf-file.ts';

type Parameter = 'long0' | 'longc' | 'lat0' | 'lat1' | 'lat2' | 'k0' | 'x0' | 'y0' | 'a' | 'b';

/** As proj4 has read it: angles in radians, and lengths in metres. */
type Projection = { names: string[] } & Partial<Record<Parameter, number>>;

const CF_NAMES = new Map([
  ['utm', 'transverse_mercator'],
  ['tmerc', 'transverse_mercator'],
  ['etmerc', 'transverse_mercator'],
  ['lcc', 'lambert_conformal_conic'],
  ['aea', 'albers_conical_equal_area'],
]);

const doubles = (...values: number[]): Float64Array => Float64Array.from(values, (value) => toDigits(value, 14));
const degrees = (...radians: number[]): Float64Array => doubles(...radians.map((angle) => (angle * 180) / Math.PI));

/** The attributes of a CF grid mapping, for the projections that most national grids use. Others rely on `lon` and `lat`. */
export function gridMappingOf(crs: Crs): Attributes | undefined {
  const projection = new proj4.Proj(crs.formula) as unknown as Projection;
  const name = projection.names.map((each) => CF_NAMES.get(each)).find(Boolean);
  if (!name) return undefined;
  const {
    longc = 0,
    long0 = longc,
    lat0 = 0,
    lat1 = lat0,
    lat2 = lat1,
    k0 = 1,
    x0 = 0,
    y0 = 0,
    a = NaN,
    b = a,
  } = projection;
  const isConic = name !== 'transverse_mercator';
  if (isConic && k0 !== 1) return undefined;
  return {
    grid_mapping_name: name,
    longitude_of_central_meridian: degrees(long0),
    latitude_of_projection_origin: degrees(lat0),
    ...(isConic ? { standard_parallel: degrees(lat1, lat2) } : { scale_factor_at_central_meridian: doubles(k0) }),
    false_easting: doubles(x0 / crs.metresPerUnit),
    false_northing: doubles(y0 / crs.metresPerUnit),
    semi_major_axis: doubles(a),
    semi_minor_axis: doubles(b),
    crs_wkt: /^\w+\[/.test(crs.definition) ? crs.definition : undefined,
    epsg_code: crs.epsg ? `EPSG:${crs.epsg}` : undefined,
  };
}
