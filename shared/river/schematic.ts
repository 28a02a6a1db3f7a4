import { groupBy } from '../group-by.ts';
import { inFlowOrder } from './flow-order.ts';

type Point = readonly [x: number, y: number];

/** A schematic of a river that has no coordinates: water runs left to right, and tributaries lie beside their stem. */

export interface Link {
  from: string;
  to: string;
  length: number;
}

/** Rows are counted from a stem's own. */
interface Box {
  left: number;
  right: number;
  low: number;
  high: number;
}

/** A run of nodes on one row, upstream first, with the stems that join it. */
interface Stem extends Box {
  nodes: string[];
  branches: { stem: Stem; row: number }[];
}

const WIDTH = 1000;
const SEGMENTS = 8;
/** The shortest reach is drawn this fraction of the median, so that it can be clicked. */
const SHORTEST = 0.25;

/** Gives each node its longest way to an outlet, as a negative x, and the next node on that way. Loops are cut. */
function longestWays(links: readonly Link[]): { x: Map<string, number>; next: Map<string, string> } {
  const ordered = [...inFlowOrder(links), ...links];
  const nodes = [...new Set([...ordered.map(({ from }) => from), ...ordered.map(({ to }) => to)])];
  const leaving = groupBy(links, ({ from }) => from);
  const shortest = SHORTEST * links.map(({ length }) => length).sort((a, b) => a - b)[links.length >> 1];
  const x = new Map<string, number>();
  const next = new Map<string, string>();
  for (const node of nodes.reverse()) {
    let furthest = 0;
    for (const { to, length } of leaving.get(node) ?? []) {
      const position = (x.get(to) ?? NaN) - Math.max(length, shortest);
      if (!(position < furthest)) continue;
      furthest = position;
      next.set(node, to);
    }
    x.set(node, furthest);
  }
  return { x, next };
}

/** Sets a branch beside a stem, outside all that it would cross, on the side where it lies closer. */
function attach(stem: Stem, branch: Stem, junction: number): void {
  const passed = stem.branches.filter((other) => other.stem.right >= branch.left);
  const above = Math.max(0, ...passed.map((other) => other.row + other.stem.high)) + 1 - branch.low;
  const below = Math.min(0, ...passed.map((other) => other.row + other.stem.low)) - 1 - branch.high;
  const goesAbove = above === -below ? stem.branches.length % 2 === 0 : above < -below;
  const row = goesAbove ? above : below;
  stem.branches.push({ stem: { ...branch, right: junction }, row });
  stem.low = Math.min(stem.low, row + branch.low);
  stem.high = Math.max(stem.high, row + branch.high);
}

/** One stem for each outlet. At a confluence, the branch that reaches furthest upstream carries on. */
function growStems(x: Map<string, number>, next: Map<string, string>): Stem[] {
  const arriving = new Map<string | undefined, Stem[]>();
  for (const [node, position] of [...x].reverse()) {
    const [longest, ...others] = (arriving.get(node) ?? []).sort((a, b) => a.left - b.left);
    const stem = longest ?? { left: position, right: position, low: 0, high: 0, nodes: [], branches: [] };
    stem.nodes.push(node);
    for (const branch of others) attach(stem, branch, position);
    arriving.set(next.get(node), [...(arriving.get(next.get(node)) ?? []), stem]);
  }
  return arriving.get(undefined) ?? [];
}

function rowsOf(stems: Stem[]): Map<string, number> {
  const rows = new Map<string, number>();
  const place = (stem: Stem, row: number): void => {
    for (const node of stem.nodes) rows.set(node, row);
    for (const branch of stem.branches) place(branch.stem, row + branch.row);
  };
  let free = 0;
  for (const stem of stems) {
    place(stem, free - stem.high);
    free -= stem.high - stem.low + 1;
  }
  return rows;
}

/** Leaves level and bends into its junction. The whole sheet is rippled alike, which adds no crossing. */
function course([x0, y0]: Point, [x1, y1]: Point, bow: number): Point[] {
  const segments = Math.max(SEGMENTS, Math.ceil(Math.hypot(x1 - x0, y1 - y0) / 8));
  return Array.from({ length: segments + 1 }, (_, step) => {
    const t = step / segments;
    const x = x0 + (x1 - x0) * t;
    return [x, y0 + (y1 - y0) * t * t + bow * Math.sin(Math.PI * t) + 14 * Math.sin(x / 62) + 9 * Math.sin(x / 151)];
  });
}

/** The course of each link, in the order given. */
export function layOutRiver(links: readonly Link[]): Point[][] {
  const { x, next } = longestWays(links);
  const rows = rowsOf(growStems(x, next));
  const stretch = WIDTH / ([...x.values()].reduce((most, position) => Math.max(most, -position), 0) || 1);
  const rowHeight = Math.min(WIDTH / 7, (0.45 * WIDTH) / new Set(rows.values()).size);
  const at = (node: string): Point => [x.get(node)! * stretch, rows.get(node)! * rowHeight];
  const drawn = new Map<string, number>();
  return links.map(({ from, to }) => {
    const pair = JSON.stringify([from, to]);
    const [start, end] = [at(from), at(to)];
    // A braid's other channels bow out, by turns to the left and the right.
    const channel = drawn.get(pair) ?? Number(next.get(from) !== to && start[1] === end[1]);
    drawn.set(pair, channel + 1);
    const room = Math.min(0.45 * rowHeight, 0.3 * Math.abs(end[0] - start[0]));
    return course(start, end, (-1) ** channel * Math.sqrt(Math.ceil(channel / 2)) * room);
  });
}
