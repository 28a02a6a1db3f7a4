import { ceiling, cells, floor, left, right, shiftOf, startOf, STRETCH, stretches, surplus } from './line';
import { one, ONE } from './pairs';

/** Flattens the profile of a cell that the faces `first` to `last` all cut, until the parts between them are bounded too. */
function limitBetweenCuts(cell: isize, first: isize, last: isize, volume: usize): void {
  const value = one(cells + cell);
  const behind = one(cells + cell - ONE) - value;
  const ahead = one(cells + cell + ONE) - value;
  let kept: f64 = 1;
  for (let face = first; face < last; face += ONE) {
    const gained = one(surplus + face);
    const lost = one(surplus + face + ONE);
    const departure = (gained - lost) / one(volume + face);
    if (departure === 0) continue;
    const sign: f64 = departure > 0 ? 1 : -1;
    // A parabola's top is 1/24 of its second difference above the cell's mean.
    let local = max(max(sign * behind, sign * ahead), (-sign * (behind + ahead)) / 12);
    if (gained !== 0) local = max(local, (sign * gained) / one(right + face));
    if (lost !== 0) local = max(local, (-sign * lost) / one(left + face + ONE));
    const bound = sign > 0 ? ceiling - value : value - floor;
    kept = min(kept, max(0, min(local, bound)) / (sign * departure));
  }
  if (kept < 1)
    for (let face = first; face <= last; face += ONE) store<f64>(surplus + face, kept * one(surplus + face));
}

/** Whether a stretch's first cut lies in the same cell as the cut before it. */
function repeats(stretch: usize): bool {
  return shiftOf(stretch) === shiftOf(stretch - STRETCH) - isize(ONE);
}

export function limitRepeatedCuts(end: usize, volume: usize): void {
  for (let stretch = stretches + STRETCH; stretch < end; stretch += STRETCH) {
    if (!repeats(stretch)) continue;
    const first = startOf(stretch) - ONE;
    const cell = startOf(stretch) + shiftOf(stretch);
    let next = stretch + STRETCH;
    for (; next < end && startOf(next) + shiftOf(next) === cell; next += STRETCH) stretch = next;
    limitBetweenCuts(cell, first, startOf(stretch), volume);
  }
}
