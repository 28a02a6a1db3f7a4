import type { ImportSettings } from '../../../shared/model-import.ts';
import { Refusal } from '../../../shared/problems.ts';
import { decodeDataFile } from '../decode-text.ts';
import { splitTable } from '../tables/split-table.ts';
import { extensionOf, fileOnDisk, type SourceFile } from './source-file.ts';
import { holdsMap, isAsciiGrid } from './table-kinds.ts';

/** The map libraries load only once a file turns out to be a model's. */

const MODEL_EXTENSIONS = ['.shp', '.shx', '.dbf', '.geojson', '.json', '.tif', '.tiff', '.xyz', '.inp', '.zip'];
const SAMPLE_BYTES = 32_768;

/** Its first lines. The code page does not matter to what is looked for in them. */
function opening({ bytes, name }: SourceFile): string {
  const isWide = bytes.subarray(0, 4).includes(0);
  const sample = bytes.subarray(0, SAMPLE_BYTES).map((byte, at) => (byte < 128 || isWide ? byte : at < 3 ? 32 : 63));
  const text = decodeDataFile(sample, name);
  return bytes.length > SAMPLE_BYTES
    ? text.slice(0, Math.max(text.lastIndexOf('\n'), text.lastIndexOf('\r')) + 1)
    : text;
}

/** Whether a file holds a network, a lake, currents or an OTIS model, and not a table of series. */
export function isModelFile(file: SourceFile): boolean {
  if (MODEL_EXTENSIONS.includes(extensionOf(file))) return true;
  try {
    const text = opening(file);
    return isAsciiGrid(text) || holdsMap(splitTable(text, file.name));
  } catch (error) {
    if (error instanceof Refusal) return false;
    throw error;
  }
}

/**
 * What a file holds, as JSON: `network`, `lakes`, `grid`, `soundings`, `contours`, `currents` or `otis`, with `coordinates`
 * and `notes`. Undefined for any other file, such as a table of series.
 */
export async function inspectModelFile(
  path: string,
  { encoding, decimal }: ImportSettings = {},
): Promise<Record<string, unknown> | undefined> {
  const file = fileOnDisk(path);
  return isModelFile(file) ? (await import('./inspect.ts')).inspectModel(file, { encoding, decimal }) : undefined;
}
