import type { MapChoice, MappedRun } from './mapped-run.ts';

export type { MapChoice, MappedRun } from './mapped-run.ts';

/** The formats for GIS and for fields, by extension. Each loads its code when it is used. */
const MAP_FORMATS = {
  '.geojson': async (run, choice) => (await import('./geojson.ts')).geoJson(run, choice),
  '.asc': async (run, choice) => (await import('./ascii-grid.ts')).asciiGrid(run, choice),
  '.tif': async (run, choice) => (await import('./geotiff.ts')).geoTiff(run, choice),
  '.nc': async (run, choice) => (await import('./netcdf.ts')).netCdf(run, choice),
} satisfies Record<string, (run: MappedRun, choice: MapChoice) => Promise<string | Uint8Array>>;

export type MapExtension = keyof typeof MAP_FORMATS;

/** The content of the file. Refuses a format that does not suit the model, such as a grid of a river. */
export function exportMap(
  extension: MapExtension,
  run: MappedRun,
  choice: MapChoice = {},
): Promise<string | Uint8Array> {
  return MAP_FORMATS[extension](run, choice);
}
