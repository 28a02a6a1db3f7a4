import { refuse } from '../../../shared/problems.ts';
import { splitTable } from '../tables/split-table.ts';
import type { Interview } from './interview.ts';
import type { Layer } from './layer.ts';
import { readAsciiGrid } from './read-ascii-grid.ts';
import { readGeoJson, readShapefile } from './read-features.ts';
import { readPointTable } from './read-point-table.ts';
import { companion, extensionOf, stemOf, type SourceFile } from './source-file.ts';
import { isAsciiGrid } from './table-kinds.ts';

const SHAPEFILE_PARTS = ['.dbf', '.shx', '.cpg', '.sbn', '.sbx', '.qix', '.qpj'];
const SIDE_FILES = [...SHAPEFILE_PARTS, '.prj', '.xml', '.tfw', '.ovr', '.qmd', '.qml'];
const OTHER_FORMATS = ['.gpkg', '.gdb', '.kml', '.kmz', '.gml', '.dxf', '.dwg', '.nc', '.img', '.adf', '.xlsx', '.xls'];

async function readLayer(file: SourceFile, interview: Interview): Promise<Layer> {
  const extension = extensionOf(file);
  if (extension === '.shp') return readShapefile(file, interview);
  if (extension === '.tif' || extension === '.tiff')
    return (await import('./read-geotiff.ts')).readGeoTiff(file, interview);
  if (extension === '.geojson' || extension === '.json') return readGeoJson(file, interview);
  if (OTHER_FORMATS.includes(extension)) {
    refuse(
      file.name,
      'A model is not read from this format. Save it as GeoJSON, a shapefile, a GeoTIFF, an ASCII grid or CSV.',
    );
  }
  const text = interview.text(file);
  return isAsciiGrid(text)
    ? readAsciiGrid(file, text, interview)
    : readPointTable(splitTable(text, file.name), interview);
}

/** A layer for each file, but for those that only accompany another. */
export async function readLayers(files: SourceFile[], interview: Interview): Promise<Layer[]> {
  const mains = new Map<string, SourceFile>();
  for (const file of files) {
    const main = SHAPEFILE_PARTS.includes(extensionOf(file))
      ? (companion(file, '.shp') ?? refuse(file.name, `It is a part of a shapefile. Add ${stemOf(file)}.shp.`))
      : file;
    if (!SIDE_FILES.includes(extensionOf(main))) mains.set(main.name, main);
  }
  if (mains.size === 0) refuse(files[0]?.name ?? '', 'There is no map here. Add the shapefile or the grid itself.');
  const layers: Layer[] = [];
  for (const file of mains.values()) layers.push(await readLayer(file, interview));
  return layers;
}
