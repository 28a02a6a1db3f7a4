import { fromArrayBuffer } from 'geotiff';
import { NetCDFReader } from 'netcdfjs';
import { describe, expect, test } from 'vitest';
import { requireScenario } from '../../shared/scenario/validate.ts';
import { simulate } from '../../src-main/models/simulate.ts';
import { exportMap } from '../../src-main/reports/maps/index.ts';
import { FORK, imported } from '../importers/models/fixtures.ts';

function runOf(document) {
  const frames = [];
  let layout;
  const summary = simulate(requireScenario(document), {
    wantsFields: true,
    begin: (given) => (layout = given),
    frame: (frame) => frames.push(frame),
  });
  const field = (variable, frame) => ({ time: frames[frame].time, values: frames[frame].fields[variable] });
  const greatest = (variable) =>
    frames[0].fields[variable].map((_, cell) => Math.max(...frames.map(({ fields }) => fields[variable][cell])));
  return { document, summary, version: '1', layout, field, greatest };
}

/** Three cells by two of 100 m, with land in the north-east. The dye is 1, 2, 3 in the south and 11, 12 in the north. */
const pond = (coordinates, [x, y] = [500_000, 4_982_950]) =>
  runOf({
    format: 1,
    model: 'basin',
    name: 'Teich 池',
    coordinates: { name: 'Test', ...coordinates },
    time: { duration: 120, outputEvery: 60, start: '2024-06-30T08:00:00-05:00' },
    constituents: [
      {
        id: 'dye <b>',
        unit: 'µg/L',
        initial: { formula: `1 + (x > ${x + 100}) + (x > ${x + 200}) + 10 * (y > ${y + 100})` },
      },
    ],
    processes: [{ type: 'decay', constituent: 'dye <b>', rate: Math.LN2 / 60 }],
    grid: { origin: [x, y], cellSize: 100, columns: 3, rows: 2 },
    depth: {
      origin: [x, y],
      cellSize: 100,
      values: [
        [1, 1, 1],
        [1, 1, null],
      ],
    },
    flow: { type: 'computed' },
    dispersion: 0,
    stations: [{ id: '=A1', x: x + 50, y: y + 50 }],
  });

const near = (values) => values.map((value) => expect.closeTo(value, 3));
const imageOf = async (run, choice?) =>
  (await fromArrayBuffer(new Uint8Array(await exportMap('.tif', run, choice)).buffer)).getImage();
const DEGREES = { source: 'EPSG:4326', projection: 'EPSG:32615' };

describe('a lake', () => {
  test('as an ASCII grid starts in the north-west, in the feet of its source', async () => {
    const words = (await exportMap('.asc', pond({ scale: 0.3048 }, [3048, 6096]), { time: 70 })).trim().split(/\s+/);
    expect(
      words
        .slice(0, 12)
        .filter((_, at) => at % 2)
        .map(Number),
    ).toEqual(near([3, 2, 10_000, 20_000, 328.084, -9999]));
    expect(words.slice(12).map(Number)).toEqual(near([5.5, 6, -9999, 0.5, 1, 1.5]));
  });

  test('as a GeoTIFF has its system, place and greatest values', async () => {
    const image = await imageOf(pond({ source: 'EPSG:32615' }));
    expect(image.getGeoKeys().ProjectedCSTypeGeoKey).toBe(32615);
    expect(image.getBoundingBox()).toEqual([500_000, 4_982_950, 500_300, 4_983_150]);
    expect(image.getGDALNoData()).toBe(-9999);
    expect([...(await image.readRasters())[0]]).toEqual(near([11, 12, -9999, 1, 2, 3]));
  });

  test('that came in degrees goes back to them', async () => {
    const image = await imageOf(pond(DEGREES));
    const [[west, north], [size], [values]] = [image.getOrigin(), image.getResolution(), await image.readRasters()];
    // The origin is at 93° W, 45° N, where a degree is 78.8 km by 111.1 km.
    const at = (x, y) =>
      values[
        Math.floor((north - 45 - y / 111_100) / size) * image.getWidth() + Math.floor((x / 78_800 - 93 - west) / size)
      ];
    expect(image.getGeoKeys().GeographicTypeGeoKey).toBe(4326);
    expect([at(50, 50), at(250, 50), at(150, 150), at(250, 150)]).toEqual(near([1, 3, 12, -9999]));
  });

  test('as GeoJSON has its wet cells and its stations', async () => {
    const { features, variables, crs } = JSON.parse(await exportMap('.geojson', pond(DEGREES)));
    expect(crs).toBeUndefined();
    expect(variables.dye_b_).toEqual({ id: 'dye <b>', unit: 'µg/L' });
    expect(features.slice(0, -1).map(({ properties }) => properties.dye_b_)).toEqual(near([1, 2, 3, 11, 12]));
    expect(features[0].geometry.coordinates[0][0]).toEqual([-93, expect.closeTo(45, 5)]);
    expect(features.at(-1).properties).toMatchObject({ station: '=A1', dye_b__peak_time_s: 0 });
  });

  test('as NetCDF has every time, with CF coordinates', async () => {
    const file = new NetCDFReader(await exportMap('.nc', pond(DEGREES)));
    const attribute = (variable, key) =>
      file.variables.find(({ name }) => name === variable).attributes.find(({ name }) => name === key).value;
    expect(file.getAttribute('Conventions')).toBe('CF-1.8');
    expect(file.getDataVariable('time')).toEqual([0, 60, 120]);
    expect(attribute('time', 'units')).toBe('seconds since 2024-06-30 13:00:00');
    expect(file.getDataVariable('x')).toEqual([500_050, 500_150, 500_250]);
    expect(file.getDataVariable('lat')[3]).toBeCloseTo(45 + 150 / 111_100, 5);
    const mapping = [
      'grid_mapping_name',
      'longitude_of_central_meridian',
      'scale_factor_at_central_meridian',
      'false_easting',
    ];
    expect(mapping.map((key) => attribute('crs', key))).toEqual(['transverse_mercator', -93, 0.9996, 500_000]);
    expect(attribute('dye_b_', 'units')).toBe('ug/L');
    expect(file.getDataVariable('dye_b_').slice(12)).toEqual([
      ...near([0.25, 0.5, 0.75, 2.75, 3]),
      attribute('dye_b_', '_FillValue'),
    ]);
  });
});

describe('a river', async () => {
  const { document } = await imported({ 'fork.geojson': FORK }, { cellSize: '300' });
  const run = runOf({ ...document, time: { duration: 60, outputEvery: 60 } });

  test('as GeoJSON lies on the lines that it came from', async () => {
    const { features } = JSON.parse(await exportMap('.geojson', run));
    const cells = features.filter(({ properties }) => properties.kind === 'cell' && properties.reach === '3');
    expect(cells.map(({ geometry }) => geometry.coordinates[0])).toEqual(
      [45.01, 45.0075, 45.005, 45.0025].map((latitude) => [expect.closeTo(-93.01, 6), expect.closeTo(latitude, 6)]),
    );
    expect(features.at(-1).geometry.coordinates).toEqual([expect.closeTo(-93.01, 6), expect.closeTo(45, 6)]);
  });

  test('as NetCDF places each cell', async () => {
    const file = new NetCDFReader(await exportMap('.nc', run, { variable: 'tracer' }));
    expect(file.getDataVariable('reach').join('')).toBe('11111222223333');
    expect(file.getDataVariable('distance').slice(-4)).toEqual([150, 450, 750, 1050]);
    expect(file.getDataVariable('tracer').slice(-14)).toEqual([...run.field(0, 1).values]);
  });

  test('has no grid, and no map without positions', async () => {
    await expect(exportMap('.tif', run)).rejects.toThrow(/Only a lake has a grid/);
    await expect(exportMap('.geojson', { ...run, document: { ...run.document, nodes: [] } })).rejects.toThrow(
      /has no place on a map/,
    );
  });
});
