import { deflateSync } from 'node:zlib';
import fc from 'fast-check';
import { zipSync } from 'fflate';
import { writeArrayBuffer } from 'geotiff';
import { Refusal } from '../../shared/problems.ts';
import { isModelFile } from '../../src-main/importers/geo/index.ts';
import { bytesOf, filesOf, FORK, imported, otisModel, UTM } from './models/fixtures.ts';
import { read } from './tables/read.ts';

const GRID = 'ncols 3\nnrows 2\nxllcorner 0\nyllcorner 0\ncellsize 10\nNODATA_value -9\n1 2 -9\n4 5 6\n';
const SETTINGS = { crs: UTM, values: 'depth', depthUnit: 'm', lengthUnit: 'm' };

const TABLES = [
  'Title\nDate (EST);Time;Q (m³/s);Site\n13.01.2024;08:15;1.234,5;A\n14.01.2024;09:15;<0,5;B\n',
  '#  01  00060  Discharge, cubic feet per second\nsite_no\tdatetime\ttz_cd\t01_00060\t01_00060_cd\n5s\t20d\t6s\t14n\t10s\n01\t2023-11-05 01:30\tEDT\t3\tP\n',
  'time  NO3 (mg/L as N)\nh  mg/L\n0  1.5\n1  2.5\n',
];
const { 'control.inp': control, ...otisInputs } = otisModel();
const MODELS = [
  { 'a.inp': control, ...otisInputs },
  { 'g.asc': GRID },
  { 's.csv': 'x,y,depth_m\n0,0,1\n90,0,2\n0,90,3\n90,90,4\n' },
];

async function readModel(files) {
  filesOf(files).forEach(isModelFile);
  return imported(files, SETTINGS);
}

/** Resolves to a result or a refusal, and rejects on anything else. */
export const outcomeOf = ({ table, files }) =>
  (files ? readModel(files) : read(table)).catch((error) => (error instanceof Refusal ? error : Promise.reject(error)));

/** So long that a pattern which backtracks over it would take minutes. */
const RUN = 400_000;

const withRun = (text) =>
  fc
    .tuple(
      fc.nat(text.length),
      fc.constantFrom(...' \t0a_=(."#', 'a.', '1 ', ' (', 'A/'),
      fc.constantFrom('', '(', '!', ' x'),
    )
    .map(([at, piece, end]) => text.slice(0, at) + piece.repeat(RUN / piece.length) + end + text.slice(at));

/** Valid text files, each with one character or two repeated at some place. */
export const stretchedFiles = fc.oneof(
  ...TABLES.map((text) => withRun(text).map((table) => ({ table }))),
  ...MODELS.flatMap((files) =>
    Object.keys(files).map((name) => withRun(files[name]).map((text) => ({ files: { ...files, [name]: text } }))),
  ),
);

/** One square polygon. */
function shapefile() {
  const bytes = Buffer.alloc(236);
  for (const [at, value] of [
    [0, 9994],
    [24, 118],
    [100, 1],
    [104, 64],
  ])
    bytes.writeInt32BE(value, at);
  for (const [at, value] of [
    [28, 1000],
    [32, 5],
    [108, 5],
    [144, 1],
    [148, 5],
  ])
    bytes.writeInt32LE(value, at);
  [0, 0, 0, 90, 90, 90, 90, 0, 0, 0].forEach((value, index) => bytes.writeDoubleLE(value, 156 + 8 * index));
  return bytes;
}

const tags = { width: 3, height: 2, ModelPixelScale: [10, 10, 0], ModelTiepoint: [0, 0, 0, 501_000, 2020, 0] };
const tiff = writeArrayBuffer(Uint8Array.of(1, 2, 3, 4, 5, 6), {
  ...tags,
  GTModelTypeGeoKey: 1,
  ProjectedCSTypeGeoKey: 32633,
});

/** That GeoTIFF, with these bytes compressed as its one strip. */
export function deflatedTiff(strip) {
  const packed = deflateSync(strip);
  const bytes = Buffer.concat([new Uint8Array(tiff), packed]);
  const valueOf = (tag) => bytes.indexOf(Uint8Array.of(tag >> 8, tag & 255, 0), 10) + 8;
  bytes.writeUInt16BE(8, valueOf(259));
  bytes.writeUInt32BE(tiff.byteLength, valueOf(273));
  bytes.writeUInt32BE(packed.length, valueOf(279));
  return bytes;
}

export const BINARY_FILES = {
  'deflated.tif': deflatedTiff(Uint8Array.of(1, 2, 3, 4, 5, 6)),
  'a.shp': shapefile(),
  'a.tif': new Uint8Array(tiff),
  'a.zip': zipSync({ 'fork.geojson': bytesOf(FORK) }, { mtime: '2020-01-01' }),
};

const overwritten = (bytes) =>
  fc
    .array(
      fc.tuple(
        fc.nat(Math.min(400, bytes.length - 4)),
        fc.constantFrom([0], [1], [127], [255], [255, 255, 255, 127], [255, 255, 255, 252]),
      ),
      { minLength: 1, maxLength: 2 },
    )
    .map((edits) => {
      const copy = Uint8Array.from(bytes);
      for (const [at, values] of edits) copy.set(values, at);
      return copy;
    });

/** Valid binary files, with counts and offsets overwritten by zero, by huge numbers and by negative ones. */
export const overwrittenFiles = fc.oneof(
  ...Object.entries(BINARY_FILES).map(([name, bytes]) =>
    overwritten(bytes).map((copy) => ({ files: { [name]: copy } })),
  ),
);
