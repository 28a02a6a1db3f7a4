import { readFileSync } from 'node:fs';
import { read } from 'shapefile';
import { describe, expect, test } from 'vitest';
import { inspectModelFile } from '../../src-main/importers/geo/index.ts';
import { inspectModel } from '../../src-main/importers/geo/inspect.ts';
import { insideTest, ringArea } from '../../src-main/importers/geo/plane.ts';
import { filesOf } from '../importers/models/fixtures.ts';
import { run } from '../models/river/run-river.ts';
import { dataPath, importData } from './data-files.ts';

const inspect = (name) => inspectModelFile(dataPath(name));
const openQuestion = ({ questions }) => questions.find(({ answer }) => answer === undefined)?.setting;
const sum = (values) => values.reduce((total, value) => total + value, 0);
const volumeOf = ({ depth }) => sum(depth.values.flat()) * depth.cellSize ** 2;

function runs(document) {
  const { summary } = run(document);
  expect(summary.constituents.tracer.massBalance.relativeError).toBeLessThan(1e-9);
  for (const { tracer } of Object.values(summary.stations)) expect(tracer.peak).toBeGreaterThan(0.01);
  expect(summary.warnings[0].message).toMatch(/^Guessed on import/);
  return summary;
}

describe('NHDPlus networks', () => {
  const WALKER = [62, 136.542, 26, 25, 0, '5329303', 193.9473, 82];
  test.each([
    ['walker-creek.geojson', ...WALKER],
    ['walker-creek.shp', ...WALKER],
    ['new-hope-creek.geojson', 746, 577.376, 144, 226, 83, '8897784', 595.3383, 2],
  ])('%s', async (name, lines, lengthKm, headwaters, joins, splits, id, drainageAreaKm2, shortestM) => {
    const { network } = await inspect(`network/${name}`);
    expect(network).toMatchObject({
      lines,
      lengthKm,
      headwaters,
      joins,
      splits,
      shortestM,
      outlets: [{ id, drainageAreaKm2 }],
    });
    const { document } = await importData([`network/${name}`]);
    expect(sum(document.reaches.map(({ length }) => length)) / 1000).toBeCloseTo(lengthKm, 6);
    // Through every braid, the outlet still carries the runoff of its drainage area.
    const { flow } = runs(document).reaches.find((reach) => reach.id === id);
    expect(Math.abs(flow / (0.01 * drainageAreaKm2) - 1)).toBeLessThan(0.01);
  });

  test('geometry alone gives Walker Creek the same network, and the length of its lines on the globe', async () => {
    const collection = JSON.parse(readFileSync(dataPath('network/walker-creek.geojson'), 'utf8'));
    for (const feature of collection.features) feature.properties = { id: feature.properties.COMID };
    const { network } = await inspectModel(filesOf({ 'bare.geojson': collection })[0], {});
    expect(network).toMatchObject({ lines: 62, headwaters: 26, joins: 25, splits: 0, outlets: [{ id: '5329303' }] });
    // These lines are simplified, and so a tenth shorter than LENGTHKM. At 38.2° N a degree is 87.59 km by 111.00 km.
    const pieces = collection.features.flatMap(({ geometry: { coordinates: line } }) =>
      line.slice(1).map(([x, y], at) => Math.hypot(87.59 * (x - line[at][0]), 111 * (y - line[at][1]))),
    );
    expect(Math.abs(network.lengthKm / sum(pieces) - 1)).toBeLessThan(0.002);
  });
});

describe('the Madison lakes', () => {
  test('shorelines have their published areas and islands', async () => {
    const { lakes } = await inspect('lakes/madison-lakes.shp');
    expect(lakes.map(({ name, areaM2, islands }) => [name, Math.round(areaM2), islands])).toEqual([
      ['Fish Lake', 803_713, 0],
      ['Lake Mendota', 39_582_017, 0],
      ['Lake Monona', 13_587_633, 6],
      ['Lake Wingra', 1_360_883, 2],
    ]);
    const [mendota] = (await inspect('lakes/mendota-shoreline.geojson')).lakes;
    expect(mendota.points).toBe(1136);
    expect(Math.abs(mendota.areaM2 / 39.612e6 - 1)).toBeLessThan(0.001);
  });

  test('a shoreline alone asks for the lake and the depth', async () => {
    const files = ['lakes/madison-lakes.shp'];
    expect(openQuestion(await importData(files))).toBe('lake');
    expect(openQuestion(await importData(files, { lake: 'monona' }))).toBe('depth');
    const { document } = await importData(files, { lake: 'monona', depth: '8 m' });
    expect(document.shoreline.islands).toHaveLength(6);
    expect(Math.abs(runs(document).basin.area / 13_587_633 - 1)).toBeLessThan(0.003);
  });

  test('contours give Mendota the volume of their own areas, whichever shoreline they come with', async () => {
    expect((await inspect('lakes/mendota-contours.shp')).contours).toMatchObject({
      count: 89,
      max: 24.384,
      column: 'Depth_m',
    });
    // Each ring adds its area times the step in depth from the ring around it, and a bed lies half a step below its ring.
    const rings = (await read(dataPath('lakes/mendota-contours.shp'))).features.map(({ properties, geometry }) => {
      const ring = geometry.coordinates[0];
      return { depth: properties.Depth_m, ring, area: ringArea(ring), holds: insideTest([ring]) };
    });
    const volume = sum(
      rings.map((own) => {
        const [around] = rings
          .filter(({ area, holds }) => area > own.area && holds(own.ring[0]))
          .sort((a, b) => a.area - b.area);
        return own.area * (around ? own.depth - around.depth : 1.524 / 2);
      }),
    );
    const contours = 'lakes/mendota-contours.shp';
    expect(openQuestion(await importData(['lakes/mendota-shoreline.geojson', contours]))).toBe('crs');
    const imports = [
      await importData(['lakes/madison-lakes.shp', contours]),
      await importData(['lakes/mendota-shoreline.geojson', contours], { crs: 'EPSG:3071' }),
      await importData([contours]),
    ];
    for (const { document } of imports) expect(Math.abs(volumeOf(document) / volume - 1)).toBeLessThan(0.02);
    expect(runs(imports[0].document).basin.maxDepth).toBeCloseTo(24.384, 3);
  });

  test('"lat" and "long" that hold metres are placed by the shoreline, and so few soundings are flagged', async () => {
    const points = 'lakes/mendota-depth-points.csv';
    expect((await inspect(points)).soundings).toMatchObject({ count: 88, min: 0.9144, max: 24.384 });
    expect(openQuestion(await importData([points]))).toBe('east');
    const { document, questions, guesses } = await importData(['lakes/madison-lakes.shp', points]);
    expect(document.name).toBe('Lake Mendota');
    expect(questions.find(({ setting }) => setting === 'east').answer).toBe('lat');
    expect(guesses.join()).toMatch(/from any measured depth/);
  });
});

test('Lake 227 has six stray soundings, and depths that are counted downward', async () => {
  const name = 'lakes/ela-227-soundings.csv';
  const { soundings } = await inspect(name);
  expect(soundings).toMatchObject({ count: 1039, min: -11.07, max: -0.48 });
  expect(soundings.strays).toHaveLength(6);
  const { document, notes } = await importData([name]);
  expect(notes.join()).toMatch(/Left out 6 stray soundings, about 4\.\d km/);
  const { maxDepth, area } = runs(document).basin;
  expect(maxDepth).toBeCloseTo(11, 0);
  expect(area).toBeLessThan(60_000);
});

describe('Slivsø', () => {
  test('grids have their sizes and ranges', async () => {
    const { grid } = await inspect('lakes/slivso-bed.asc');
    expect(grid).toMatchObject({ columns: 352, rows: 352, cellSize: 10, count: 17_534, min: -3.259, max: 0.338 });
    expect(grid.mean).toBeCloseTo(-1.001, 3);
    const tiff = await inspect('lakes/slivso-elevation.tif');
    expect(tiff.coordinates).toMatch(/EPSG:25832/);
    expect(tiff.grid).toMatchObject({
      columns: 352,
      rows: 352,
      origin: grid.origin.map((at) => expect.closeTo(at, 6)),
    });
  });

  test('land and bed together need a water level', async () => {
    expect(openQuestion(await importData(['lakes/slivso-elevation.tif']))).toBe('waterLevel');
  });

  test.each([
    [['lakes/slivso-bed.asc'], {}],
    [['lakes/slivso-elevation.tif', 'lakes/slivso-mask.tif'], { waterLevel: '0.34' }],
  ])('%s holds 2.352 million m3 at 0.34 m', async (files, settings) => {
    const { document } = await importData(files, settings);
    const { wetCells, volume } = run({ ...document, time: { duration: 600, outputEvery: 600 } }).summary.basin;
    expect(wetCells).toBe(17_534);
    expect(volume / 1e6).toBeCloseTo(2.352, 3);
  });
});
