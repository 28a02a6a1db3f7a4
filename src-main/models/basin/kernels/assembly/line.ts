import { bytes, ONE } from './pairs';

/** What one thread knows of the line of cells that it is sweeping. Globals belong to a thread; memory is shared. */

export const HALO: usize = 4 * ONE;

/** Each cell's volume before the sweep. */
export let held: usize = 0;
/** By face: the volume on each side of its cut, and the left one's fraction of the cell. */
export let left: usize = 0;
export let right: usize = 0;
export let fraction: usize = 0;
/** Stretches of faces whose cuts lie the same number of cells away: the first face of each, and that shift. */
export let stretches: usize = 0;
export const STRETCH: usize = 8;

/** Of the constituent in hand: its concentrations, with a halo on each side, and its bounds. */
export let cells: usize = 0;
export let floor: f64 = 0;
export let ceiling: f64 = 0;
/** By face: the mass to the right of its cut, less what a flat profile would put there. */
export let surplus: usize = 0;
/** Its differences of four orders, `ORDER` apart, for a batch of faces that is small enough to stay in the cache. */
export let differences: usize = 0;
export const BATCH: usize = 128 * ONE;
export const ORDER: usize = BATCH + 64;

/** Leaves room for halos and for a pair that overruns, and keeps arrays off each other's cache sets. */
export function arraySize(longest: i32): usize {
  return (bytes(longest + 24) & ~127) + 192;
}

export function lineSize(longest: i32): usize {
  return 7 * arraySize(longest) + 4 * ORDER;
}

export function placeLine(scratch: usize, longest: i32): void {
  const size = arraySize(longest);
  held = scratch;
  left = scratch + size;
  right = scratch + 2 * size;
  fraction = scratch + 3 * size;
  stretches = scratch + 4 * size;
  cells = scratch + 5 * size + 2 * HALO;
  surplus = scratch + 6 * size;
  differences = scratch + 7 * size;
}

export function setBounds(least: f64, most: f64): void {
  floor = least;
  ceiling = most;
}

export function startOf(stretch: usize): isize {
  return load<i32>(stretch);
}

export function shiftOf(stretch: usize): isize {
  return load<i32>(stretch, 4);
}
