import { isShort, watersMeet, type End } from './network.ts';

// Points that lie close together are joined by short segments, and act on the cells around them as one junction.

export const opposite = ({ segment, inward }: End): End => segment.ends[inward > 0 ? 1 : 0];

/** The ends by which the river goes on beyond this one, in the same direction. */
const onward = ({ junction, inward, weir }: End): End[] =>
  weir ? [] : junction.ends.filter((other) => other.inward !== inward && !other.weir);

/** Whether waters meet at an end, or within half a cell beyond it. */
export function meetsNear(end: End, room = 0.5 * end.segment.reach.cellSize): boolean {
  if (watersMeet(end.junction)) return true;
  return onward(end).some((next) => {
    const { cellLength } = next.segment;
    return isShort(next.segment) && cellLength < room && meetsNear(opposite(next), room - cellLength);
  });
}

/** The nearest cell of full size that lies inward from an end, or the last short one where the river ends or forks. */
export function fullCell(end: End): number {
  let [near, room] = [end, 0.5 * end.segment.reach.cellSize];
  while (isShort(near.segment) && (room -= near.segment.cellLength) > 0) {
    const ways = onward(opposite(near));
    if (ways.length !== 1) break;
    near = ways[0];
  }
  return near.cell;
}

/** How many times a short segment's cell would fit in one of full size; 1 for any other. */
export const shortness = ({ segment }: End): number =>
  isShort(segment) ? segment.reach.cellSize / segment.cellLength : 1;
