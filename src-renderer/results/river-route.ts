import { groupBy } from '../../shared/group-by.ts';
import { lengthOf, type Reach } from './places.ts';

/** A stretch of a reach between two distances along it. `to` is the smaller where it runs upstream. */
export interface Leg {
  reach: Reach;
  from: number;
  to: number;
}

interface RiverPlace {
  reach: string;
  at: number;
}

type Direction = 'down' | 'up';

const legLength = ({ from, to }: Leg): number => Math.abs(to - from);
const totalLength = (legs: Leg[]): number => legs.reduce((sum, leg) => sum + legLength(leg), 0);

/** From a place on a reach to its end, and the node there. */
function toEnd(reach: Reach, at: number, direction: Direction): { leg: Leg; node: string } {
  const down = direction === 'down';
  return { leg: { reach, from: at, to: down ? lengthOf(reach) : 0 }, node: down ? reach.to : reach.from };
}

/** The shortest way from one reach to another that moves only in the given directions. */
function shortest(reaches: Reach[], start: Leg, end: Leg, directions: Direction[]): Leg[] | undefined {
  const entries = directions.flatMap((direction) =>
    reaches.map((reach) => {
      const [origin, at] = direction === 'down' ? [reach.from, 0] : [reach.to, lengthOf(reach)];
      return { origin, ...toEnd(reach, at, direction) };
    }),
  );
  const leaving = groupBy(entries, ({ origin }) => origin);
  type Arrival = { distance: number; leg: Leg; node: string; previous?: Arrival };
  const queue = directions.map((direction): Arrival => {
    const first = toEnd(start.reach, start.from, direction);
    return { ...first, distance: legLength(first.leg) };
  });
  const best = new Map(queue.map((arrival) => [arrival.node, arrival]));
  for (const previous of queue) {
    if (best.get(previous.node) !== previous) continue;
    for (const { leg, node } of leaving.get(previous.node) ?? []) {
      const arrival = { leg, node, previous, distance: previous.distance + legLength(leg) };
      if (arrival.distance >= (best.get(node)?.distance ?? Infinity)) continue;
      best.set(node, arrival);
      queue.push(arrival);
    }
  }
  const ways = entries
    .filter(({ leg, origin }) => leg.reach === end.reach && best.has(origin))
    .map(({ leg, origin }) => {
      const legs = [{ ...leg, to: end.to }];
      for (let step = best.get(origin); step; step = step.previous) legs.push(step.leg);
      return legs.reverse();
    });
  return ways.sort((a, b) => totalLength(a) - totalLength(b))[0];
}

/** The shortest way with the flow, else against it, else by both, as from one tributary into another. */
export function legsBetween(reaches: Reach[], from: RiverPlace, to: RiverPlace): Leg[] | undefined {
  const [start, end] = [from, to].map(({ reach: id, at }) => {
    const reach = reaches.find((each) => each.id === id);
    return reach && at <= lengthOf(reach) * (1 + 1e-9) ? { reach, from: at, to: at } : undefined;
  });
  if (!start || !end) return undefined;
  if (start.reach === end.reach) return [{ ...start, to: end.to }];
  const by = (...directions: Direction[]): Leg[] | undefined => shortest(reaches, start, end, directions);
  // A place at a node lies on any of its reaches, so it may leave or arrive in the other direction by a leg of no length.
  const free = by('down', 'up');
  const moving = free?.filter((leg) => legLength(leg) > 0) ?? [];
  const isOneWay = new Set(moving.map((leg) => leg.to > leg.from)).size === 1;
  return isOneWay ? free : (by('down') ?? by('up') ?? free);
}
