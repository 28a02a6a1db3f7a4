import { zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { requireScenario } from '../../../shared/scenario/validate.ts';
import { run } from '../../models/river/run-river.ts';
import { bytesOf, collection, FORK, imported, inUtm, openQuestion, UTM } from './fixtures.ts';

const lines = (...drawn) => ({
  'lines.geojson': collection(
    drawn.map(([id, points, more]) => ['LineString', points.map(inUtm), { id, ...more }]),
    UTM,
  ),
});
const flowsOf = (document) =>
  Object.fromEntries(
    run({ ...document, time: { duration: 1, outputEvery: 1 } }).summary.reaches.map(({ id, flow }) => [id, flow]),
  );
const warningsOf = (document) =>
  requireScenario(document)
    .guesses.map(({ message }) => message)
    .join('\n');
const close = (value) => expect.closeTo(value, 3);

describe('networks with attributes', () => {
  test('flow follows the drainage area, and the spill reaches the outlet', async () => {
    const { document } = await imported({ 'fork.geojson': FORK }, { runoff: '20', cellSize: '100' });
    expect(document.name).toBe('Fork Creek');
    expect(document.reaches.map(({ length }) => length)).toEqual([1500, 1400, 1200]);
    expect(flowsOf(document)).toEqual({ 1: close(0.4), 2: close(0.2), 3: close(0.7) });
    expect(run(document).summary.constituents.tracer.massBalance.final).toBeLessThan(0.05 * document.releases[0].mass);
  });

  test('parts that are stored out of order, or backwards, add no length', async () => {
    const parts = [
      [500, 800],
      [0, 500],
      [1000, 800],
    ].map((ends) => ends.map((y) => inUtm([0, y])));
    const file = collection([['MultiLineString', parts, { FromNode: 1, ToNode: 2 }]], UTM);
    const { document } = await imported({ 'a.geojson': file });
    expect(document.reaches[0].length).toBe(1000);
    expect(document.nodes[1].y - document.nodes[0].y).toBe(1000);
  });

  test('longitude and latitude go to UTM', async () => {
    const { document } = await imported({ 'fork.geojson': FORK });
    expect(document.coordinates).toMatchObject({ source: 'EPSG:4326', projection: 'EPSG:32615' });
    // 93° W is the zone's central meridian, and the meridian arc to 45° N is 4,984,944.4 m.
    expect(document.nodes.find(({ id }) => id === '20').x).toBe(500_000);
    expect(document.nodes.find(({ id }) => id === '40').y).toBeCloseTo(0.9996 * 4_984_944.4, 0);
  });

  test('mean flows are in cfs, a slope of -9998 is missing, and coastline is skipped', async () => {
    const { document, notes } = await imported(
      lines(
        [
          'a',
          [
            [0, 900],
            [0, 0],
          ],
          { hydroseq: 9, dnhydroseq: 8, qe_ma: 10, slope: -9998 },
        ],
        [
          'b',
          [
            [0, 0],
            [900, 0],
          ],
          { hydroseq: 8, dnhydroseq: 0, qe_ma: 8, slope: 0.004 },
        ],
        [
          'sea',
          [
            [900, -500],
            [900, 500],
          ],
          { ftype: 'Coastline' },
        ],
      ),
    );
    expect(flowsOf(document)).toEqual({ a: close(0.2832), b: close(0.2265) });
    expect(document.reaches[1].hydraulics.slope).toBe(0.004);
    expect(document.guesses.find(({ path }) => path.endsWith('slope')).marks.map(([id]) => id)).toEqual(['a']);
    expect(notes.join()).toMatch(/coastline.*feature 3/);
  });

  test('a loop is refused by name', async () => {
    const loop = lines(
      [
        'a',
        [
          [0, 0],
          [0, 90],
        ],
        { FromNode: 1, ToNode: 2 },
      ],
      [
        'b',
        [
          [0, 90],
          [0, 0],
        ],
        { FromNode: 2, ToNode: 1 },
      ],
    );
    await expect(imported(loop)).rejects.toThrow(/loop through "[ab]" and "[ab]"/);
  });
});

describe('networks from geometry', () => {
  const MAIN = [
    'main',
    [
      [0, 1000],
      [0, 0],
    ],
  ];

  test('a tributary that ends beside a line cuts it there', async () => {
    const { document } = await imported(
      lines(MAIN, [
        '__proto__',
        [
          [600.5, 400],
          [0.5, 400],
        ],
      ]),
    );
    expect(document.reaches.map(({ id, length }) => [id, length])).toEqual([
      ['main', 600],
      ['__proto__', 600],
      ['main (2)', 400],
    ]);
    expect(flowsOf(document)['main (2)']).toBeCloseTo(1.6 * 1.25 * 0.01, 5);
  });

  test('a gap is reported, and a wider snap closes it', async () => {
    const files = lines(MAIN, [
      'side',
      [
        [600, 400],
        [5, 400],
      ],
    ]);
    expect((await imported(files)).notes.join()).toMatch(/2 separate networks/);
    expect((await imported(files, { snap: '20 ft' })).document.reaches).toHaveLength(3);
  });

  test('a line that was drawn upstream is asked about, and reversed', async () => {
    const files = lines(MAIN, [
      'side',
      [
        [0, 400],
        [600, 400],
      ],
    ]);
    expect(openQuestion(await imported(files)).setting).toBe('outlet');
    const { document } = await imported(files, { outlet: 'main (2)' });
    expect(document.inflows.map(({ id }) => id)).toEqual(['Headwater main', 'Headwater side']);
  });

  test('a last line that is drawn upstream is asked about, and not made a headwater', async () => {
    const files = lines(
      [
        'west',
        [
          [0, 900],
          [500, 500],
        ],
      ],
      [
        'east',
        [
          [900, 900],
          [500, 500],
        ],
      ],
      [
        'main',
        [
          [500, 0],
          [500, 500],
        ],
      ],
    );
    expect(openQuestion(await imported(files)).setting).toBe('outlet');
    const { document } = await imported(files, { outlet: 'main' });
    expect(document.inflows.map(({ id }) => id)).toEqual(['Headwater west', 'Headwater east']);
  });

  test('feet become metres, and Web Mercator is not taken at its word', async () => {
    const lengthIn = async (crs, line) =>
      (await imported({ 'a.json': collection([['LineString', line]], crs) })).document.reaches[0].length;
    expect(
      await lengthIn('urn:ogc:def:crs:EPSG::2263', [
        [1e6, 2e5],
        [1.001e6, 2e5],
      ]),
    ).toBeCloseTo(304.8, 2);
    // At 60° N the map stretches lengths twofold.
    expect(
      (await lengthIn('EPSG:3857', [
        [1e6, 8_399_738],
        [1.002e6, 8_399_738],
      ])) / 1000,
    ).toBeCloseTo(1, 2);
  });
});

describe('guesses', () => {
  test('stand until they are changed, also through a new name', async () => {
    const { document } = await imported({ 'fork.geojson': FORK });
    expect(warningsOf(document)).toMatch(/for 3 reaches: Manning's n/);
    document.reaches[0].hydraulics.roughness = 0.03;
    document.reaches[1].id = 'renamed';
    expect(warningsOf(document)).toMatch(/for 2 reaches: Manning's n/);
    for (const reach of document.reaches) reach.hydraulics.roughness = 0.03;
    expect(warningsOf(document)).not.toMatch(/Manning/);
    expect(warningsOf(document)).toMatch(/for 3 reaches: Width/);
  });
});

describe('files', () => {
  test('a zip archive is opened', async () => {
    const { document } = await imported({ 'all.zip': zipSync({ 'maps/fork.geojson': bytesOf(FORK) }) });
    expect(document.reaches).toHaveLength(3);
  });

  test.each([
    [{ 'a.geojson': '{"type": "FeatureCollection",\n"features": [}' }, /^a.geojson, line 2, column 14/],
    [
      {
        'a.geojson': collection([
          [
            'LineString',
            [
              [0, 0],
              ['1', 2],
            ],
          ],
        ]),
      },
      'a.geojson, feature 1: "1", 2 is not a position.',
    ],
    [
      {
        'a.geojson': collection(
          [
            [
              'LineString',
              [
                [0, 0],
                [1, 2],
              ],
            ],
          ],
          'EPSG:9',
        ),
      },
      /"EPSG:9" is not a coordinate system/,
    ],
    [{ 'a.dbf': 'x' }, 'a.dbf: It is a part of a shapefile. Add a.shp.'],
    [{ 'a.shp': 'text' }, 'a.shp: This is not a shapefile.'],
    [{ 'a.tif': 'text' }, /^a.tif: This is not a GeoTIFF/],
    [{ 'a.zip': 'text' }, /^a.zip: This zip archive is damaged/],
    [{ 'a.asc': new Uint8Array(100_000_001) }, /^a.asc: An import may hold at most 100 MB/],
  ])('bad file %# is refused', async (files, message) => {
    await expect(imported(files)).rejects.toThrow(message);
  });
});
