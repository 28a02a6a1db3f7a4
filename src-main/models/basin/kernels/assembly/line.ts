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
/** The constituents that are not uniform on the line, each a `Profile` and its arrays. */
export let profiles: usize = 0;
export let profileSize: usize = 0;
/** From a profile's concentrations to its surpluses. */
export let toSurplus: usize = 0;

/** Offsets in a profile: its bounds, twice over; what enters at each end; its place; and its first cell. */
export const FLOOR: usize = 0;
export const CEILING: usize = 16;
export const BEFORE: usize = 32;
export const AFTER: usize = 40;
export const CONSTITUENT: usize = 48;
export const CELLS: usize = 96;

/** Leaves room for halos and for a pair that overruns, and keeps arrays off each other's cache sets. */
export function arraySize(longest: i32): usize {
  return (bytes(longest + 24) & ~127) + 192;
}

export function lineSize(longest: i32, constituents: i32): usize {
  return arraySize(longest) * usize(5 + 2 * constituents);
}

export function placeLine(scratch: usize, longest: i32): void {
  const size = arraySize(longest);
  held = scratch;
  left = scratch + size;
  right = scratch + 2 * size;
  fraction = scratch + 3 * size;
  stretches = scratch + 4 * size;
  profiles = scratch + 5 * size;
  profileSize = 2 * size;
  toSurplus = size;
}

export function startOf(stretch: usize): isize {
  return load<i32>(stretch);
}

export function shiftOf(stretch: usize): isize {
  return load<i32>(stretch, 4);
}
