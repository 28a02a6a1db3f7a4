import { cells, setBounds, shiftOf, startOf, STRETCH, stretches, surplus } from './line';
import { one, ONE, PAIR } from './pairs';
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

function findAllSurpluses(size: isize, end: usize): void {
  for (let stretch = stretches; stretch < end; stretch += STRETCH) {
    const face = startOf(stretch);
    const cell = face + shiftOf(stretch);
    if (cell >= 0 && cell < size) findSurpluses(face, startOf(stretch + STRETCH), shiftOf(stretch));
    else store<f64>(surplus + face, 0);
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
  let end: usize = 0;
  for (let own = limits; own < limits + 4 * ONE * constituents; own += 4 * ONE, values += pitch, entered += PAIR) {
    const differs = readProfile(values, size);
    const start = one(values);
    const before = atFirst > 0 ? one(own + 2 * ONE) : start;
    const after = atLast < 0 ? one(own + 3 * ONE) : one(values + size - ONE);
    if (atFirst !== 0) store<f64>(entered, atFirst * before);
    if (atLast !== 0) store<f64>(entered, -atLast * after, ONE);
    if (!differs && before === start && after === start) continue;
    if (!end) end = trace(flows, size, duration);
    setBounds(one(own), one(own + ONE));
    fillHalos(size, atFirst, atLast, before, after);
    findAllSurpluses(size, end);
    limitRepeatedCuts(end, volume);
    store<f64>(cells - ONE, before);
    store<f64>(cells + size, after);
    moveProfile(size, end, volume, values);
    if (atFirst < 0) store<f64>(entered, -leftByFirst(shiftOf(stretches)));
    if (atLast > 0) store<f64>(entered, -leftByLast(size + shiftOf(end - STRETCH), size), ONE);
  }
}
