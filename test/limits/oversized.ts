import { spawnSync } from 'node:child_process';
import { truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { zipSync } from 'fflate';
import { stillWater } from '../support/still-water.ts';
import { uncertainDecay } from '../support/uncertain.ts';

/** Inputs that pass a limit, for the test of each refusal and the benchmark of its cost. */

const PROGRAM = fileURLToPath(new URL('../../bin/thalweg.js', import.meta.url));
const HEAP_MB = 256;

const many = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const dyes = (count) => many(count, (index) => ({ id: index ? `dye${index}` : 'dye', unit: 'mg/L' }));
const gauges = (count, prefix = 's') => many(count, (index) => ({ id: prefix + index, reach: 'main', at: 5 }));
const river = (reach, keys = {}) => stillWater({ reaches: [{ ...stillWater().reaches[0], ...reach }], ...keys });
const flowing = { inflows: [{ id: 'spring', node: 'head', flow: 50 }] };
const initial = (formula) => stillWater({ constituents: [{ id: 'dye', unit: 'mg/L', initial: { formula } }] });

const lake = (side, keys = {}) => ({
  model: 'basin',
  grid: { origin: [0, 0], cellSize: 1, columns: side, rows: side },
  depth: 2,
  flow: { type: 'computed' },
  dispersion: 0,
  ...keys,
});

const whole = (keys) => ({ format: 1, time: { duration: 1000, outputEvery: 1 }, constituents: dyes(1), ...keys });

/** An archive of zeros whose directory gives them this size. */
function zipClaiming(claimed) {
  const zip = Buffer.from(zipSync({ 'a.asc': new Uint8Array(1e6) }));
  zip.writeUInt32LE(claimed, zip.lastIndexOf('PK\x01\x02') + 24);
  return zip;
}

/** An archive whose directory lists one entry of 1 MB this many times. */
function zipRepeating(count) {
  const zip = Buffer.from(zipSync({ 'a.asc': new Uint8Array(1e6) }));
  const [directory, end] = [zip.lastIndexOf('PK\x01\x02'), zip.lastIndexOf('PK\x05\x06')];
  for (const field of [8, 10]) zip.writeUInt16LE(count, end + field);
  return Buffer.concat([
    zip.subarray(0, directory),
    ...many(count, () => zip.subarray(directory, end)),
    zip.subarray(end),
  ]);
}

const point = (index) => ({ properties: { [`k${index}`]: 1 }, geometry: { type: 'Point', coordinates: [0, 0] } });

/** A name; the command with its file; the file's content, or its size; and what must be said. */
export const OVERSIZED = [
  ['cells', 'run a.json', () => river({ cellSize: 1e-9 }), /^reaches.main.cellSize: .* limit is 4,000,000/],
  [
    'cells × constituents',
    'run a.json',
    () => whole(lake(1000, { constituents: dyes(21) })),
    /^grid: .* with 21 constituents is 952,380/,
  ],
  [
    'cells × standards',
    'run a.json',
    () => whole(lake(1000, { standards: many(40, (index) => ({ id: `s${index}`, constituent: 'dye', limit: 1 })) })),
    /^grid: .* with 40 standards is 500,000/,
  ],
  [
    'cells × frames',
    'run a.json',
    () =>
      whole(
        lake(1000, { flow: { type: 'gridded', period: 200, frames: many(200, (time) => ({ time, u: 0, v: 0 })) } }),
      ),
    /^grid: .* with 200 frames that repeat is 500,000/,
  ],
  [
    'cells of all parts',
    'run a.json',
    () => whole({ model: 'linked', parts: many(100, (index) => lake(2000, { id: `p${index}` })) }),
    /^parts: The model has 400,000,000 cells/,
  ],
  [
    'cells × steps',
    'run a.json',
    () => river({ cellSize: 1e-3 }, { time: { duration: 4e7, outputEvery: 1e6, step: 1 } }),
    /^time.step: This gives 40,000,000 steps of 1,000,000 cells, and the limit is 10,000,000/,
  ],
  [
    'output times',
    'run a.json',
    () => stillWater({ time: { duration: 1000, outputEvery: 1e-9 } }),
    /^time.outputEvery: .* 2,000,000/,
  ],
  [
    'station values of all parts',
    'run a.json',
    () => {
      const { model, reaches } = stillWater();
      const parts = ['a', 'b'].map((id) => ({ id, model, reaches, stations: gauges(30, id) }));
      return whole({ model: 'linked', time: { duration: 1e6, outputEvery: 1 }, parts });
    },
    /^time.outputEvery: This gives 60,000,000 station values/,
  ],
  [
    'stations × constituents',
    'run a.json',
    () => stillWater({ constituents: dyes(100), stations: gauges(10_001) }),
    /^stations: .* with 100 constituents is 10,000/,
  ],
  [
    'steps in a fast river',
    'run a.json',
    () =>
      river(
        { length: 500, cellSize: 0.5, dispersion: 30 },
        { ...flowing, time: { duration: '10 yr', outputEvery: '1 d' } },
      ),
    /^time.step: .* steps, and the limit is 50,000,000/,
  ],
  [
    'steps in a fast lake',
    'run a.json',
    () =>
      whole(
        lake(10, {
          time: { duration: '10 yr', outputEvery: '1 d' },
          flow: { type: 'prescribed', u: 5, v: 0 },
          edges: { west: { type: 'open' }, east: { type: 'open' } },
        }),
      ),
    /^time.step: .* steps, and the limit is 50,000,000/,
  ],
  [
    'parts of a given step',
    'run a.json',
    () =>
      whole(
        lake(10, {
          time: { duration: '10 yr', outputEvery: '1 d', step: '1 h' },
          flow: { type: 'prescribed', u: 5, v: 0 },
          edges: { west: { type: 'open' }, east: { type: 'open' } },
        }),
      ),
    /^flow: .* the limit is 50,000,000/,
  ],
  ['a list', 'run a.json', () => stillWater({ loads: many(100_001, () => ({})) }), /^loads: .* limit is 100,000/],
  [
    'formula length',
    'run a.json',
    () => initial('x+'.repeat(1e5)),
    /^constituents.dye.initial.formula: .* 4000 characters/,
  ],
  ['formula nesting', 'run a.json', () => initial('('.repeat(3000)), /^constituents.dye.initial.formula: .* 100 deep/],
  ['JSON nesting', 'run a.json', () => '['.repeat(1e6), /^a.json, line 1: .* 64 deep/],
  ['JSON items', 'run a.json', () => `[${'{},'.repeat(1.1e7)}{}]`, /^a.json: .* 10,000,000 lists/],
  ['scenario size', 'run a.json', () => 200_000_001, /^a.json: .* 200 MB/],
  ['members', 'ensemble a.json', () => uncertainDecay({ members: 1e9 }), /^studies.uncertainty.members: .* 10,000/],
  ['import size', 'inspect a.csv', () => 100_000_001, /^a.csv: .* 100 MB/],
  ['rows', 'inspect a.csv', () => `t,q\n${'1,2\r'.repeat(2e6)}`, /^a.csv: .* rows, and the limit is 1,048,576/],
  ['columns', 'inspect a.csv', () => `${'q,'.repeat(1e5)}\n${'1,'.repeat(1e5)}`, /^a.csv, line 1: .* limit is 2,000/],
  [
    'rows × columns',
    'inspect a.csv',
    () => `t${',q'.repeat(1999)}\n${'1,2\n'.repeat(26_000)}`,
    /^a.csv: .* limit is 50,000,000/,
  ],
  ['a zipped model', 'import a.zip', () => zipRepeating(60_000), /^a.zip: .* 100 MB/],
  ['an understated zip', 'import a.zip', () => zipClaiming(1000), /^a.zip: .* damaged/],
  ['a workbook', 'inspect a.xlsx', () => zipRepeating(301), /^a.xlsx: It unpacks to more than 300 MB/],
  [
    'a grid',
    'import a.asc',
    () => 'ncols 99999\nnrows 99999\nxllcorner 0\nyllcorner 0\ncellsize 1\n1',
    /^a.asc: .* limit is 25,000,000/,
  ],
  ['lines', 'import control.inp', () => '\n'.repeat(1e7), /^control.inp: .* lines, and the limit is 5,000,000/],
  [
    'GeoJSON nesting',
    'import a.geojson',
    () => '{"type":"GeometryCollection","geometries":['.repeat(1e4) + ']}'.repeat(1e4),
    /^a.geojson, line 1: .* 64 deep/,
  ],
  [
    'features × attributes',
    'import a.geojson',
    () => ({ type: 'FeatureCollection', features: many(8000, point) }),
    /^a.geojson: .* limit is 50,000,000/,
  ],
].map(([name, command, content, message]) => ({ name, command, content, message }));

/** Writes the file and gives it to the command line, with its heap capped. */
export function attempt({ command, content }, cwd, nodeFlags = []) {
  const [verb, file] = command.split(' ');
  const [path, made] = [join(cwd, file), content()];
  const isWritten = typeof made === 'string' || made instanceof Uint8Array;
  writeFileSync(path, isWritten ? made : JSON.stringify(made));
  if (typeof made === 'number') truncateSync(path, made);
  const words = [verb, file, ...(verb === 'inspect' ? [] : ['--out', 'out'])];
  const flags = [`--max-old-space-size=${HEAP_MB}`, ...nodeFlags];
  return spawnSync(process.execPath, [...flags, PROGRAM, ...words], { cwd, encoding: 'utf8', timeout: 100_000 });
}
