import { groupBy } from '../../../shared/group-by.ts';
import type { Point } from '../../../shared/scenario/basin-values.ts';
import { sum } from '../../../shared/sums.ts';
import { listOf, quote } from '../../../shared/wording.ts';
import { uniqueIds, type Flowline } from './flowlines.ts';
import { several, type Interview } from './interview.ts';
import { between, distance, lengthOf, partOf } from './plane.ts';

/** Finds a network's nodes and directions from its geometry. */

const AS_DRAWN = 'as-drawn';
const MOST_OFFERED = 200;

/** Points in square buckets. */
class Buckets {
  private readonly size: number;
  private readonly points = new Map<string, Point[]>();

  constructor(size: number) {
    this.size = size;
  }

  add(point: Point): Point {
    const key = point.map((at) => Math.floor(at / this.size)).join();
    this.points.set(key, [...(this.points.get(key) ?? []), point]);
    return point;
  }

  /** All within a bucket's size of the point, and some beyond. */
  near(point: Point): Point[] {
    const [i, j] = point.map((at) => Math.floor(at / this.size));
    return [-1, 0, 1].flatMap((di) => [-1, 0, 1].flatMap((dj) => this.points.get(`${i + di},${j + dj}`) ?? []));
  }
}

/** The nodes that lie beside a line but not at its ends, each with the distance along the line to it. */
function nodesAlong(course: Point[], ends: Point[], nodes: Buckets, spacing: number, snap: number): [Point, number][] {
  const found = new Map<Point, { along: number; gap: number }>();
  for (let at = 1, walked = 0; at < course.length; at++) {
    const [a, b] = [course[at - 1], course[at]];
    const length = distance(a, b);
    for (let step = 0; length > 0 && step <= Math.ceil(length / spacing); step++) {
      for (const node of nodes.near(between(a, b, Math.min(1, (step * spacing) / length)))) {
        const ahead = ((node[0] - a[0]) * (b[0] - a[0]) + (node[1] - a[1]) * (b[1] - a[1])) / length;
        const along = Math.max(0, Math.min(length, ahead));
        const gap = distance(node, between(a, b, along / length));
        if (gap <= (found.get(node)?.gap ?? snap) && !ends.includes(node))
          found.set(node, { along: walked + along, gap });
      }
    }
    walked += length;
  }
  return [...found].map(([node, { along }]): [Point, number] => [node, along]).sort((a, b) => a[1] - b[1]);
}

/** Ends within `snap` of each other share a node, and a line is cut where another ends beside it. */
export function joinByGeometry(lines: Flowline[], snap: number, interview: Interview): Flowline[] {
  const spacing = Math.max(2 * snap, sum(lines.map(({ course }) => lengthOf(course))) / lines.length / 10);
  const nodes = new Buckets(spacing);
  const nodeAt = (point: Point): Point =>
    nodes.near(point).find((node) => distance(node, point) <= snap) ?? nodes.add(point);
  const ends = lines.map(({ course }) => [nodeAt(course[0]), nodeAt(course.at(-1)!)]);
  const names = new Map([...new Set(ends.flat())].map((node, index) => [node, `n${index + 1}`]));
  const unique = uniqueIds();
  for (const { id } of lines) unique(id);
  const pieces = lines.flatMap((line, index) => {
    const drawn = lengthOf(line.course);
    const inner = nodesAlong(line.course, ends[index], nodes, spacing, snap).filter(
      ([, along]) => along > 0 && along < drawn,
    );
    const cuts: [Point, number][] = [[ends[index][0], 0], ...inner, [ends[index][1], drawn]];
    return cuts.slice(1).map(([node, along], at): Flowline => {
      const [before, start] = cuts[at];
      const share = (along - start) / drawn;
      return {
        ...line,
        id: at === 0 ? line.id : unique(line.id),
        ...{ from: names.get(before)!, to: names.get(node)! },
        course: partOf(line.course, start / drawn, along / drawn),
        ...{ length: Math.max(0.001, share * line.length), localArea: share * line.localArea },
        ...(at < inner.length && { totalArea: NaN, meanFlow: NaN }),
      };
    });
  });
  if (pieces.length > lines.length)
    interview.note(
      `Lines were cut in ${several(pieces.length - lines.length, 'place')}, where another ends beside them.`,
    );
  return pieces;
}

type Touching = Map<string, { node: string; line: Flowline }[]>;

const linesAtNodes = (lines: Flowline[]): Touching =>
  groupBy(
    lines.flatMap((line) => [line.from, line.to].map((node) => ({ node, line }))),
    ({ node }) => node,
  );

/** Every node that is joined to `start`, nearest first. */
function spreadFrom(start: string, touching: Touching): Set<string> {
  const reached = new Set([start]);
  for (const node of reached) for (const { line } of touching.get(node)!) reached.add(line.from).add(line.to);
  return reached;
}

/** The lines of each separate network. */
export function separateNetworks(lines: Flowline[]): Flowline[][] {
  const touching = linesAtNodes(lines);
  const network = new Map<string, string>();
  for (const { from } of lines)
    if (!network.has(from)) for (const node of spreadFrom(from, touching)) network.set(node, from);
  return [...groupBy(lines, ({ from }) => network.get(from)).values()];
}

export function lastLines(lines: Flowline[]): Flowline[] {
  const starts = new Set(lines.map(({ from }) => from));
  return lines.filter(({ to }) => !starts.has(to));
}

/** Lines are taken to run as drawn if each network then ends in one line. Otherwise the user names the outlet. */
export function orient(lines: Flowline[], interview: Interview): Flowline[] {
  const touching = linesAtNodes(lines);
  const isLoose = (node: string): boolean => touching.get(node)!.length === 1;
  const outer = lines.filter(({ from, to }) => isLoose(from) || isLoose(to));
  const label = ({ id, name }: Flowline): string => (name && name !== id ? `${id} (${name})` : id);
  const choices = [AS_DRAWN, ...outer.map((line) => ({ value: line.id, label: label(line) }))];
  const offered = choices.length <= MOST_OFFERED ? choices : undefined;
  const exits = separateNetworks(lines)
    .map(lastLines)
    .find((last) => last.length !== 1);
  const answer = exits
    ? interview.ask(
        'outlet',
        `As the lines are drawn, water ${
          exits.length === 0
            ? 'flows in a loop'
            : `leaves one network by ${listOf(
                exits.map(({ id }) => quote(id)),
                'and',
              )}`
        }, so some may run upstream. Name the last line.`,
        offered,
      )
    : interview.assume('outlet', AS_DRAWN, 'As the lines are drawn, each network has one outlet.', offered);
  if (answer === AS_DRAWN) return lines;
  const rank = new Map<string, number>();
  for (const id of outer.some((line) => line.id === answer) ? [answer] : answer.split(',')) {
    const last =
      outer.find((line) => line.id === id.trim()) ??
      interview.reject('outlet', 'It must be the id of a line with a loose end.');
    [...spreadFrom(isLoose(last.to) ? last.to : last.from, touching)].forEach((node, index) => rank.set(node, index));
  }
  const backward = new Set(lines.filter(({ from, to }) => rank.get(from)! < rank.get(to)!));
  if (backward.size > 0) interview.note(`Reversed ${several(backward.size, 'line')}, to run toward the outlet.`);
  return lines.map((line) =>
    backward.has(line) ? { ...line, from: line.to, to: line.from, course: line.course.toReversed() } : line,
  );
}
