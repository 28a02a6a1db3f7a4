import type { Crs } from '../../importers/geo/crs.ts';
import type { MapChoice, MappedRun } from './mapped-run.ts';
import { NO_DATA, sourceRaster } from './source-raster.ts';

/** The geotiff library's writer has room for 1,000 bytes of tags, which a system given as WKT can exceed. */

type TagValue = Uint8Array | Uint16Array | Uint32Array | Float64Array;

const USER_DEFINED = 32767;
const GEO_ASCII = 34737;
const HEADER_BYTES = 8;
const ENTRY_BYTES = 12;
/** TIFF's field types, by the bytes in an element: ASCII, SHORT, LONG and DOUBLE. */
const FIELD_TYPES: Record<number, number> = { 1: 2, 2: 3, 4: 4, 8: 12 };

const text = (value: string): Uint8Array => new TextEncoder().encode(`${value}\0`);
const bytesOf = ({ buffer, byteOffset, byteLength }: ArrayBufferView): Buffer =>
  Buffer.from(buffer, byteOffset, byteLength);

/** A system without an EPSG code goes in the citation, as ArcGIS and GDAL write it. */
function geoTags(crs?: Crs): [number, TagValue][] {
  if (!crs) return [];
  const pixelIsArea = [1025, 0, 1, 1];
  const directory = (keys: number[][]): [number, TagValue] => [
    34735,
    Uint16Array.from([1, 1, 0, keys.length, ...keys.flat()]),
  ];
  const [modelType, codeKey] = crs.geographic ? [2, 2048] : [1, 3072];
  if (crs.epsg && crs.epsg < USER_DEFINED) {
    return [directory([[1024, 0, 1, modelType], pixelIsArea, [codeKey, 0, 1, crs.epsg]])];
  }
  const citation = text(`ESRI PE String = ${crs.definition}|`);
  return [
    directory([[1024, 0, 1, USER_DEFINED], pixelIsArea, [3073, GEO_ASCII, citation.length - 1, 0]]),
    [GEO_ASCII, citation],
  ];
}

/** A little-endian TIFF: the header, the pixels, the directory, then the values that do not fit in it. */
function tiff(pixels: Float32Array, tags: [number, TagValue][]): Uint8Array {
  const header = Buffer.from('II*\0\0\0\0\0', 'latin1');
  header.writeUInt32LE(HEADER_BYTES + pixels.byteLength, 4);
  const directory = Buffer.alloc(2 + ENTRY_BYTES * tags.length + 4);
  directory.writeUInt16LE(tags.length);
  const parts = [header, bytesOf(pixels), directory];
  let end = HEADER_BYTES + pixels.byteLength + directory.length;
  tags
    .toSorted(([a], [b]) => a - b)
    .forEach(([tag, value], index) => {
      const entry = directory.subarray(2 + ENTRY_BYTES * index);
      entry.writeUInt16LE(tag);
      entry.writeUInt16LE(FIELD_TYPES[value.BYTES_PER_ELEMENT], 2);
      entry.writeUInt32LE(value.length, 4);
      if (value.byteLength <= 4) return bytesOf(value).copy(entry, 8);
      entry.writeUInt32LE(end, 8);
      parts.push(bytesOf(value), Buffer.alloc(value.byteLength % 2));
      end += value.byteLength + (value.byteLength % 2);
    });
  return Buffer.concat(parts);
}

/** A GeoTIFF of one variable of a lake, in 32-bit floats. */
export function geoTiff(run: MappedRun, choice: MapChoice): Uint8Array {
  const { origin, cellSize, columns, rows, values, crs, description } = sourceRaster(run, choice);
  return tiff(values, [
    [256, Uint32Array.of(columns)],
    [257, Uint32Array.of(rows)],
    [258, Uint16Array.of(32)], // BitsPerSample
    [259, Uint16Array.of(1)], // Compression: none
    [262, Uint16Array.of(1)], // PhotometricInterpretation: black is zero
    [270, text(description)],
    [273, Uint32Array.of(HEADER_BYTES)], // StripOffsets
    [277, Uint16Array.of(1)], // SamplesPerPixel
    [278, Uint32Array.of(rows)], // RowsPerStrip
    [279, Uint32Array.of(values.byteLength)], // StripByteCounts
    [305, text(`Thalweg ${run.version}`)],
    [339, Uint16Array.of(3)], // SampleFormat: float
    [33550, Float64Array.of(cellSize, cellSize, 0)], // ModelPixelScale
    [33922, Float64Array.of(0, 0, 0, origin[0], origin[1] + rows * cellSize, 0)], // ModelTiepoint
    [42113, text(String(NO_DATA))],
    ...geoTags(crs),
  ]);
}
