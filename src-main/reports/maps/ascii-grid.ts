import { shortNumber, type MapChoice, type MappedRun } from './mapped-run.ts';
import { NO_DATA, sourceRaster } from './source-raster.ts';

/** An ESRI ASCII grid of one variable of a lake. */
export function asciiGrid(run: MappedRun, choice: MapChoice): string {
  const { origin, cellSize, columns, rows, values } = sourceRaster(run, choice);
  const header = {
    ncols: columns,
    nrows: rows,
    xllcorner: origin[0],
    yllcorner: origin[1],
    cellsize: cellSize,
    NODATA_value: NO_DATA,
  };
  const lines = Object.entries(header).map(([key, value]) => `${key} ${value}`);
  for (let row = 0; row < rows; row++) {
    lines.push(Array.from(values.subarray(row * columns, (row + 1) * columns), shortNumber).join(' '));
  }
  return `${lines.join('\n')}\n`;
}
