/** Reads a `RunTable`: where each part's runs begin, and for each run its first cell, length and first face. */

export const RUN: usize = 12;

/** The runs of a part end where those of the next begin. */
export function firstRunOf(table: usize, part: i32): usize {
  return load<u32>(table + (usize(part) << 2));
}

export function firstCell(run: usize): i32 {
  return load<i32>(run);
}

export function lengthOf(run: usize): i32 {
  return load<i32>(run, 4);
}

export function firstFace(run: usize): i32 {
  return load<i32>(run, 8);
}
