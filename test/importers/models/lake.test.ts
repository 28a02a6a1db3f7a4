import fc from 'fast-check';
import { writeArrayBuffer } from 'geotiff';
import { describe, expect, test } from 'vitest';
import { mapSampler, rasteriseDepth } from '../../../shared/basin/maps.ts';
import { Refusal } from '../../../shared/problems.ts';
import { requireScenario } from '../../../shared/scenario/validate.ts';
import { isModelFile } from '../../../src-main/importers/geo/index.ts';
import { damaged } from './damage.ts';
import { asciiGrid, circle, collection, CONE_VOLUME, coneDepth, coneShore, coneSoundings } from './fixtures.ts';
import { filesOf, imported, inUtm, openQuestion, UTM } from './fixtures.ts';

const COARSE = { cellSize: '20 m' };

async function volumeOf(files, settings = {}) {
  const scenario = requireScenario((await imported(files, { ...COARSE, ...settings })).document);
  return (rasteriseDepth(scenario).reduce((total, depth) => total + depth) * scenario.grid.cellSize ** 2) / CONE_VOLUME;
}

const inLake = (value) => (x, y) => (coneDepth(x, y) > 0 ? value(coneDepth(x, y)) : -9999);

describe('a cone has its volume', () => {
  const shore = { 'shore.geojson': coneShore };
  const contours = collection(
    [0, 2, 4, 6, 8, 9.8].map((depth) => ['LineString', circle(500 - 50 * depth), { DEPTH_FT: depth / 0.3048 }]),
    UTM,
  );
  test.each([
    ['soundings', { ...shore, 's.csv': coneSoundings() }],
    [
      'soundings counted downward in feet',
      { ...shore, 's.csv': coneSoundings('Easting,Northing,Z (ft)', (x, y) => -coneDepth(x, y) / 0.3048) },
    ],
    ['soundings with decimal commas', { ...shore, 's.csv': coneSoundings().replaceAll(',', ';').replaceAll('.', ',') }],
    [
      'elevations',
      { ...shore, 's.csv': coneSoundings('x,y,elevation', (x, y) => 250 - coneDepth(x, y)) },
      { waterLevel: '250' },
    ],
    ['contours', { 'c.geojson': contours }],
    ['a grid of depths', { 'g.asc': asciiGrid(inLake((depth) => depth)) }],
    ['a grid of depths, made coarser', { 'g.asc': asciiGrid(inLake((depth) => depth)) }, { cellSize: '60' }],
    ['a grid of negative depths', { 'g.asc': asciiGrid(inLake((depth) => -depth)) }],
    ['a grid of land and bed', { 'g.asc': asciiGrid((x, y) => 250 - coneDepth(x, y)) }, { waterLevel: '250' }],
  ])('from %s', async (_, files, settings) => {
    expect(await volumeOf(files, settings)).toBeCloseTo(1, 1.7);
  });
});

describe('soundings', () => {
  test('on land, far too deep, or without a value are left out by line', async () => {
    const text = `${coneSoundings()}${inUtm([900, 0])},5\n${inUtm([5, 5])},99\n${inUtm([9, 9])},-9999\n`;
    const files = { 'shore.geojson': coneShore, 's.csv': text };
    const lines = text.trim().split('\n').length;
    const { notes, sketch } = await imported(files, COARSE);
    expect(notes.map((note) => /line (\d+)/.exec(note)[1] - lines)).toEqual([0, -2, -1]);
    expect(sketch.strays).toHaveLength(2);
    expect(await volumeOf(files)).toBeCloseTo(1, 1.7);
    expect(await volumeOf(files, { strays: 'keep' })).toBeGreaterThan(1.02);
  });

  test('that may be elevations are asked about', async () => {
    const files = { 's.csv': coneSoundings('x,y,z', (x, y) => 250 - coneDepth(x, y)) };
    expect(openQuestion(await imported(files)).setting).toBe('values');
    expect(openQuestion(await imported(files, { values: 'elevation' })).setting).toBe('waterLevel');
    await expect(imported(files, { waterLevel: '200' })).rejects.toThrow(
      /--water-level: .* not above the lowest bed, at 240/,
    );
  });

  test('choose their lake, and its island stays dry', async () => {
    const lakes = collection(
      [
        ['Polygon', [circle(900, [3000, 0])], { name: 'Big' }],
        ['Polygon', [circle(500), circle(60, [225, 225])], { name: 'Round' }],
      ],
      UTM,
    );
    const { document } = await imported({ 'lakes.geojson': lakes, 's.csv': coneSoundings() }, COARSE);
    expect(document.name).toBe('Round');
    expect(mapSampler(requireScenario(document).depth, '')(...inUtm([225, 225]))).toBeNaN();
  });

  test('are told from samples at a site', () => {
    const samples = `date,lat,lon,depth,oxygen\n${'2024-06-01,45,9,1,8\n'.repeat(9)}`;
    expect(filesOf({ 'a.csv': coneSoundings(), 'b.csv': samples }).map(isModelFile)).toEqual([true, false]);
  });
});

describe('grids', () => {
  const SMALL = 'NCOLS 3\nNROWS 2\nXLLCENTER 1005\nYLLCENTER 2005\nCELLSIZE 10\n1 2 nan\n4\n5 -9999\n';
  const DEPTHS = { values: 'depth' };
  const depthsAt = ({ document }, points) =>
    points.map((point) => mapSampler(requireScenario(document).depth, '', 0.5)(...point));
  const CENTRES = [
    [1005, 2015],
    [1015, 2015],
    [1005, 2005],
    [1015, 2005],
    [1025, 2005],
  ];

  test('start in the north-west, from a centre or a corner', async () => {
    const corner = SMALL.replace('XLLCENTER 1005', 'xllcorner 1000').replace('YLLCENTER 2005', 'yllcorner 2000');
    for (const text of [SMALL, corner])
      expect(depthsAt(await imported({ 'g.asc': text }, DEPTHS), CENTRES)).toEqual([1, 2, 4, 5, NaN]);
  });

  test('of GeoTIFF lie where their tags say', async () => {
    const tags = {
      width: 3,
      height: 2,
      ModelPixelScale: [10, 10, 0],
      ModelTiepoint: [0, 0, 0, 501_000, 2020, 0],
      GDAL_NODATA: '9',
    };
    const tiff = writeArrayBuffer(Uint8Array.of(1, 2, 9, 4, 5, 9), {
      ...tags,
      GTModelTypeGeoKey: 1,
      ProjectedCSTypeGeoKey: 32633,
    });
    const result = await imported({ 'g.tif': new Uint8Array(tiff) }, DEPTHS);
    expect(result.document.coordinates.source).toBe(UTM);
    expect(
      depthsAt(
        result,
        CENTRES.map(([x, y]) => [x + 500_000, y]),
      ),
    ).toEqual([1, 2, 4, 5, NaN]);
  });

  test('in degrees are projected', async () => {
    const text = `ncols 20\nnrows 10\nxllcorner 15\nyllcorner 60\ncellsize 0.001\n${'3 '.repeat(200)}`;
    // At 60° N a degree is 55.80 km by 111.41 km.
    expect(((await volumeOf({ 'g.asc': text }, DEPTHS)) * CONE_VOLUME) / (3 * 1116 * 1114.1)).toBeCloseTo(1, 1.5);
  });

  test('cut at the shore show the water level, as a guess', async () => {
    const { guesses } = await imported({ 'g.asc': asciiGrid(inLake((depth) => 250 - depth)) });
    expect(guesses[0]).toMatch(/water level is taken to be (250|249\.9\d),/);
  });

  test.each([
    [SMALL.replace('4', 'four'), 'g.asc, line 7: "four" is not a number.'],
    [SMALL.replace(' -9999', ''), /^g.asc, line 8: The file ends after 5 values of the 6/],
    [`${SMALL}7`, /^g.asc, line 9: There are more values/],
    [SMALL.replace('CELLSIZE 10\n', ''), 'g.asc: Its header has no cellsize or dx.'],
    [SMALL.replace('NCOLS 3', 'NCOLS 90000000'), /180,000,000 cells, and the limit/],
  ])('with fault %# are refused', async (text, message) => {
    await expect(imported({ 'g.asc': text })).rejects.toThrow(message);
  });

  test('that are damaged give a scenario, a question or a refusal', async () => {
    await fc.assert(
      fc.asyncProperty(damaged(SMALL), async (text) => {
        const result = await imported({ 'g.asc': text }, DEPTHS).catch((error) => error);
        if (result instanceof Error) expect(result).toBeInstanceOf(Refusal);
        else expect(result.document ?? openQuestion(result)).toBeTruthy();
      }),
      { seed: 5, numRuns: 200 },
    );
  });
});

describe('currents', () => {
  const lake = async () => (await imported({ 'shore.geojson': coneShore }, { depth: '4', cellSize: '50' })).document;
  const velocityAt = ({ document }, point, frame = 0) => {
    const { u, v } = requireScenario(document).flow.frames[frame];
    return [u, v].map((map) => mapSampler(map, '')(...inUtm(point)));
  };
  const turning = [expect.closeTo(-0.01, 5), expect.closeTo(0.02, 5)];

  test.each([0, 30])('come from a table, with points moved by up to %d m', async (jitter) => {
    const points = Array.from({ length: 49 }, (_, at) => [
      200 * (at % 7) - 600 + jitter * Math.sin(at),
      200 * Math.floor(at / 7) - 600,
    ]);
    const rows = [6, 0].flatMap((hour) =>
      points.map(([x, y]) => [hour, ...inUtm([x, y]), (-y / 100) * (1 + hour), x / 100]),
    );
    const result = await imported(
      { 'c.csv': ['Time (h),x,y,u (cm/s),v (cm/s)', ...rows].join('\n') },
      {},
      await lake(),
    );
    expect(result.document.flow.frames.map(({ time }) => time)).toEqual([0, 21_600]);
    expect(velocityAt(result, [200, 100])).toEqual(turning);
    expect(velocityAt(result, [200, 100], 1)[0]).toBeCloseTo(-0.07, 5);
    expect(result.notes).toEqual([]);
  });

  test('are refused if some are written as accountants would', async () => {
    const table = `x,y,u,v\n${inUtm([0, 0])},0.1,0\n${inUtm([0, 90])},(0.1),0\n`;
    await expect(imported({ 'c.csv': table }, {}, await lake())).rejects.toThrow(
      /^c.csv, line 3: A velocity is not a plain number/,
    );
  });

  test('come from two grids, which must be told apart', async () => {
    const [u, v] = [asciiGrid((_, y) => -y / 1e4), asciiGrid((x) => x / 1e4)];
    expect(velocityAt(await imported({ 'flow_v.asc': v, 'flow_u.asc': u }, {}, await lake()), [200, 100])).toEqual(
      turning,
    );
    expect(openQuestion(await imported({ 'a.asc': v, 'b.asc': u }, {}, await lake())).setting).toBe('east');
  });
});
