import { constants, inflateSync } from 'node:zlib';
import { addDecoder, BaseDecoder, fromArrayBuffer, type GeoTIFFImage } from 'geotiff';
import { LIMITS } from '../../../shared/limits.ts';
import { Refusal, refuse } from '../../../shared/problems.ts';
import { formulaOfGeoKeys, readCrs, type Crs } from './crs.ts';
import type { Interview } from './interview.ts';
import { checkGridSize, type GridLayer } from './layer.ts';
import { projectionBeside } from './read-features.ts';
import type { SourceFile } from './source-file.ts';

const USER_DEFINED = 32767;
const PIXEL_IS_POINT = 2;
const DEFLATE = [8, 32946];

/** The library's own would unpack a damaged tile to any size. */
class BoundedDeflate extends BaseDecoder {
  override decodeBlock(buffer: ArrayBufferLike): ArrayBufferLike {
    const { tileWidth, tileHeight, bitsPerSample } = this.parameters;
    const bands = typeof bitsPerSample === 'number' ? 1 : bitsPerSample.length;
    const maxOutputLength = Float64Array.BYTES_PER_ELEMENT * bands * Math.min(tileWidth * tileHeight, LIMITS.gridCells);
    const tile = inflateSync(new Uint8Array(buffer), { maxOutputLength, finishFlush: constants.Z_SYNC_FLUSH });
    return new Uint8Array(tile).buffer;
  }
}
addDecoder(DEFLATE, async () => BoundedDeflate);

function crsOf(image: GeoTIFFImage, name: string): Crs | undefined {
  const keys = image.getGeoKeys() ?? {};
  const code = keys.ProjectedCSTypeGeoKey ?? (keys.GTModelTypeGeoKey === 2 ? keys.GeographicTypeGeoKey : undefined);
  const citation = String(keys.PCSCitationGeoKey ?? keys.GTCitationGeoKey ?? '');
  const embedded = /^ESRI PE String = (.*?)\|?$/s.exec(citation)?.[1];
  const title = embedded ? undefined : citation.slice(0, 200) || undefined;
  if (code && code !== USER_DEFINED) return readCrs(`EPSG:${code}`, name, title);
  const definition = embedded ?? (code ? formulaOfGeoKeys(keys) : undefined);
  return definition === undefined ? undefined : readCrs(definition, name, title);
}

/** The outer corner of the first pixel, and the signed steps along a row and down a column. */
function placementOf(image: GeoTIFFImage, name: string): { x: number; y: number; dx: number; dy: number } {
  const matrix = image.fileDirectory.getValue('ModelTransformation');
  const [tie, scale] = [image.fileDirectory.getValue('ModelTiepoint'), image.fileDirectory.getValue('ModelPixelScale')];
  if (matrix && (matrix[1] !== 0 || matrix[4] !== 0)) refuse(name, 'Its grid is rotated. Warp it so that north is up.');
  const [x, y, dx, dy] = matrix
    ? [matrix[3], matrix[7], matrix[0], matrix[5]]
    : tie && scale
      ? [tie[3] - tie[0] * scale[0], tie[4] + tie[1] * scale[1], scale[0], -scale[1]]
      : refuse(name, 'This TIFF does not say where it lies. Save it as a GeoTIFF.');
  if (!(dx > 0 && Math.abs(dy) > 0 && Number.isFinite(x + y + dx + dy)))
    refuse(name, 'Its origin or cell size is not valid.');
  const shift = image.getGeoKeys()?.GTRasterTypeGeoKey === PIXEL_IS_POINT ? 0.5 : 0;
  return { x: x - shift * dx, y: y - shift * dy, dx, dy };
}

async function readImage(file: SourceFile, interview: Interview): Promise<GridLayer> {
  const { name, bytes } = file;
  const image = await (await fromArrayBuffer(new Uint8Array(bytes).buffer)).getImage();
  const [columns, rows] = [image.getWidth(), image.getHeight()];
  checkGridSize(name, columns, rows);
  checkGridSize(`${name}, first tile`, image.getTileWidth(), image.getTileHeight());
  const bands = image.getSamplesPerPixel();
  if (bands >= 3 && image.getBitsPerSample() === 8) refuse(name, 'This is a colour picture, and not a grid of values.');
  if (bands > 1) interview.note(`Only the first of the ${bands} bands of ${name} was read.`);
  const { x, y, dx, dy } = placementOf(image, name);
  const [band] = (await image.readRasters({ samples: [0] })) as unknown as ArrayLike<number>[];
  const noData = image.getGDALNoData() ?? NaN;
  const { SCALE: scale = 1, OFFSET: offset = 0 } = (await image.getGDALMetadata(0)) ?? {};
  const values = new Float64Array(columns * rows).map((_, at) => {
    const row = Math.floor(at / columns);
    const value = band[(dy < 0 ? rows - 1 - row : row) * columns + (at % columns)];
    const isGap = value === noData || value === Math.fround(noData) || !(Math.abs(value) < LIMITS.magnitude);
    return isGap ? NaN : value * Number(scale) + Number(offset);
  });
  const crs = crsOf(image, name) ?? projectionBeside(file, interview);
  return {
    kind: 'grid',
    name,
    crs,
    origin: [x, Math.min(y, y + rows * dy)],
    cell: [dx, Math.abs(dy)],
    columns,
    rows,
    values,
  };
}

export async function readGeoTiff(file: SourceFile, interview: Interview): Promise<GridLayer> {
  try {
    return await readImage(file, interview);
  } catch (error) {
    if (error instanceof Refusal) throw error;
    refuse(file.name, 'This is not a GeoTIFF, or it is damaged or cut short.');
  }
}
