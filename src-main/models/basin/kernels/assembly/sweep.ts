import { arraySize, lineSize, placeLine } from './line';
import { bytes, PAIR } from './pairs';
import { beginSweep, remap } from './remap';
import { firstCell, firstFace, firstRunOf, lengthOf, RUN } from './runs';
import { restore, transpose } from './tile';

/** Columns that are turned into rows together, so that the grid is read in whole cache lines. A part holds whole bands. */
export const BAND = 32;

let columns = 0;
let rows = 0;
let constituents = 0;
/** The volumes, and then each constituent, `pitch` apart. */
let water: usize = 0;
let pitch: usize = 0;
let flows: usize = 0;
let entered: usize = 0;
let tile: usize = 0;

/** The bytes of scratch space that one thread needs. */
export function sweepSpace(columns: i32, rows: i32, constituents: i32): usize {
  return lineSize(max(columns, rows)) + arraySize(rows) * usize(min(BAND, columns) * (1 + constituents));
}

function remapRun(run: usize, line: i32, volume: usize, toNext: usize): void {
  const masses = entered + PAIR * usize(line * constituents);
  remap(volume, volume + toNext, toNext, flows + bytes(firstFace(run)), bytes(lengthOf(run)), masses);
}

/** Sweeps the runs `first` to `end` in a copy of the block of the grid that holds them. */
function sweepBlock(first: usize, end: usize, south: i32, north: i32): void {
  const west = firstCell(first) % columns;
  const width = (firstCell(end - RUN) % columns) + 1 - west;
  const corner = water + bytes(south * columns + west);
  const height = arraySize(north - south);
  const toNext = height * usize(width);
  for (let k: usize = 0; k <= usize(constituents); k++) {
    transpose(corner + k * pitch, bytes(columns), tile + k * toNext, height, north - south, bytes(width));
  }
  for (let run = first; run < end; run += RUN) {
    const column = firstCell(run) % columns;
    remapRun(run, column, tile + height * usize(column - west) + bytes(firstCell(run) / columns - south), toNext);
  }
  for (let k: usize = 0; k <= usize(constituents); k++) {
    restore(corner + k * pitch, bytes(columns), tile + k * toNext, height, north - south, bytes(width));
  }
}

/** Sweeps the runs along y that share a band with `first`, together unless they are sparse. Gives the next run. */
function sweepBand(first: usize, last: usize): usize {
  const band = (firstCell(first) % columns) / BAND;
  let south = rows;
  let north = 0;
  let cells = 0;
  let end = first;
  for (; end < last && (firstCell(end) % columns) / BAND === band; end += RUN) {
    south = min(south, firstCell(end) / columns);
    north = max(north, firstCell(end) / columns + lengthOf(end));
    cells += lengthOf(end);
  }
  if (4 * cells > BAND * (north - south)) sweepBlock(first, end, south, north);
  else {
    for (let run = first; run < end; run += RUN) {
      sweepBlock(run, run + RUN, firstCell(run) / columns, firstCell(run) / columns + lengthOf(run));
    }
  }
  return end;
}

/** `massesEntered` has, for each row or column and each constituent, a place for its first face and for its last. */
export function sweep(
  thread: i32,
  part: i32,
  table: usize,
  axis: i32,
  duration: f64,
  gridColumns: i32,
  gridRows: i32,
  count: i32,
  volume: usize,
  fieldPitch: usize,
  faceFlows: usize,
  limits: usize,
  massesEntered: usize,
  scratch: usize,
): void {
  columns = gridColumns;
  rows = gridRows;
  constituents = count;
  water = volume;
  pitch = fieldPitch;
  flows = faceFlows;
  entered = massesEntered;
  const own = scratch + usize(thread) * sweepSpace(columns, rows, count);
  placeLine(own, max(columns, rows));
  tile = own + lineSize(max(columns, rows));
  beginSweep(duration, count, limits);
  const end = firstRunOf(table, part + 1);
  let run = firstRunOf(table, part);
  if (axis === 1) while (run < end) run = sweepBand(run, end);
  else for (; run < end; run += RUN) remapRun(run, firstCell(run) / columns, water + bytes(firstCell(run)), pitch);
}
