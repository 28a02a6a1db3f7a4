import { AFTER, BEFORE, CEILING, CELLS, CONSTITUENT, FLOOR, profiles, profileSize } from './line';
import { shiftOf, startOf, STRETCH, stretches, toSurplus } from './line';
import { both, one, ONE, PAIR } from './pairs';
import { fillHalos, leftByFirst, leftByLast, moveProfile, readProfile } from './profile';
import { limitRepeatedCuts } from './repeats';
import { findSurpluses } from './surplus';
import { moveWater, trace } from './trace';

/**
 * One sweep along a line of cells, in flux form and at any Courant number (Leonard 1993).
 * Each face is traced upstream by the volume that crosses it, to a cut; a cell's new content lies between two cuts.
 * Volume moves with the mass, so a uniform concentration stays uniform although one sweep alone does not balance.
 */

let duration: f64 = 0;
let constituents: usize = 0;
/** Four numbers for each constituent: its floor and ceiling, and what enters by the first and the last face. */
let limits: usize = 0;

export function beginSweep(seconds: f64, count: i32, limitsByConstituent: usize): void {
  duration = seconds;
  constituents = count;
  limits = limitsByConstituent;
}

/** Makes a profile of each constituent that the sweep will change, and gives their end. Books the water that enters. */
function gatherProfiles(values: usize, pitch: usize, size: usize, atFirst: f64, atLast: f64, entered: usize): usize {
  let profile = profiles;
  for (let k: usize = 0; k < constituents; k++, values += pitch) {
    const own = limits + 4 * ONE * k;
    const differs = readProfile(profile, values, size);
    const start = one(values);
    const before = atFirst > 0 ? one(own + 2 * ONE) : start;
    const after = atLast < 0 ? one(own + 3 * ONE) : one(values + size - ONE);
    if (atFirst !== 0) store<f64>(entered + PAIR * k, atFirst * before);
    if (atLast !== 0) store<f64>(entered + PAIR * k, -atLast * after, ONE);
    if (!differs && before === start && after === start) continue;
    v128.store(profile, both(one(own)), FLOOR);
    v128.store(profile, both(one(own + ONE)), CEILING);
    store<f64>(profile, before, BEFORE);
    store<f64>(profile, after, AFTER);
    store<usize>(profile, k, CONSTITUENT);
    fillHalos(profile, size, atFirst, atLast);
    profile += profileSize;
  }
  return profile;
}

function findAllSurpluses(size: isize, endOfStretches: usize, endOfProfiles: usize): void {
  for (let stretch = stretches; stretch < endOfStretches; stretch += STRETCH) {
    const face = startOf(stretch);
    const cell = face + shiftOf(stretch);
    if (cell >= 0 && cell < size) findSurpluses(face, startOf(stretch + STRETCH), shiftOf(stretch), endOfProfiles);
    else for (let at = profiles; at < endOfProfiles; at += profileSize) store<f64>(at + CELLS + toSurplus + face, 0);
  }
}

/**
 * Sweeps `size` bytes of adjacent cells, whose constituents lie `pitch` apart. For each constituent, `entered` takes
 * the mass that came in by the first face and by the last, where water crosses them.
 */
export function remap(volume: usize, values: usize, pitch: usize, flows: usize, size: usize, entered: usize): void {
  if (!moveWater(volume, flows, size, duration)) return;
  const atFirst = one(flows) * duration;
  const atLast = one(flows + size) * duration;
  const endOfProfiles = gatherProfiles(values, pitch, size, atFirst, atLast, entered);
  if (endOfProfiles === profiles) return;
  const end = trace(flows, size, duration);
  findAllSurpluses(size, end, endOfProfiles);
  for (let profile = profiles; profile < endOfProfiles; profile += profileSize) {
    const k = load<usize>(profile, CONSTITUENT);
    limitRepeatedCuts(profile, end, volume);
    moveProfile(profile, size, end, volume, values + k * pitch);
    if (atFirst < 0) store<f64>(entered + PAIR * k, -leftByFirst(profile, shiftOf(stretches)));
    if (atLast > 0) store<f64>(entered + PAIR * k, -leftByLast(profile, size + shiftOf(end - STRETCH), size), ONE);
  }
}
