import type { RiverGeometry } from '../../../shared/results.ts';
import type { Section } from '../../../shared/river/sections.ts';
import type { Reach, RiverPlace } from '../../../shared/scenario/river-schema.ts';
import { quote, rounded } from '../../../shared/wording.ts';
import type { Curve } from '../../numerics/curve.ts';
import type { GraphPattern } from '../../numerics/graph-solver.ts';
import type { Layout } from './layout.ts';

/**
 * A river as the solver sees it. Reaches are cut into segments at every point inflow, withdrawal and load,
 * so that water and mass join or leave at a point only in junctions.
 */
export interface Network {
  /** Both in flow order. */
  segments: Segment[];
  junctions: Junction[];
  layout: Layout;
  segmentsOf: Map<string, Segment[]>;
  cellCount: number;
  faceCount: number;
  /** The junctions, with one edge for each segment. */
  pattern: GraphPattern;
  /** Every input that varies in time: of water, and of concentration or mass. */
  varyingFlows: Curve[];
  varyingSources: Curve[];
}

export interface Inflow {
  path: string;
  flow: Curve;
  /** For each constituent. */
  concentrations: Curve[];
}

export interface Outflow {
  path: string;
  flow: Curve;
}

export interface Load {
  constituent: number;
  /** Times `scale`, it is in concentration × m3/s. */
  rate: Curve;
  scale: number;
}

export interface Junction {
  index: number;
  /** The scenario's name for it, unless it is a cut in a reach. */
  node?: string;
  arriving: Segment[];
  leaving: Segment[];
  ends: End[];
  inflows: Inflow[];
  withdrawals: Outflow[];
  loads: Load[];
  /** The concentrations held here. */
  held?: Curve[];
  /** At an outlet, what enters when the flow reverses. */
  beyond?: Curve[];
  /** The inflow upstream whose flow is at some time negative, if there is one. */
  reversedBy?: Inflow;
}

/** Equal cells along part of a reach. */
export interface Segment {
  index: number;
  reach: Reach;
  section: Section;
  from: Junction;
  to: Junction;
  /** The upstream end, then the downstream end. */
  ends: End[];
  /** Of the water that leaves `from`. */
  share: number;
  /** Where it starts along the reach, m. */
  start: number;
  cellLength: number;
  firstCell: number;
  cellCount: number;
  firstFace: number;
  /** Its fraction of the reach's length, and so of the reach's lateral flows. */
  part: number;
  lateralInflow?: Inflow;
  lateralOutflow?: Outflow;
}

export interface End {
  /** Twice the segment's index, plus 1 at the downstream end. */
  index: number;
  segment: Segment;
  junction: Junction;
  cell: number;
  face: number;
  /** +1 at the upstream end and −1 at the downstream end: the way into the segment. */
  inward: 1 | -1;
  weir?: Reach['weir'];
}

/** Whether it is one cell of under half the size that its reach asks for. */
export const isShort = ({ cellLength, reach }: Segment): boolean => cellLength < 0.5 * reach.cellSize;

/** Whether water only passes from one segment into the next here. */
export function isPlain({ ends, inflows, withdrawals, loads, beyond }: Junction): boolean {
  return (
    ends.length === 2 &&
    inflows.length + withdrawals.length + loads.length === 0 &&
    !beyond &&
    !ends.some((end) => end.weir)
  );
}

/** Whether different waters, or water and a load, may meet here, so that the profile has a corner. */
export function watersMeet({ arriving, leaving, inflows, loads, reversedBy, held }: Junction): boolean {
  return (
    (held !== undefined && arriving.length > 0) ||
    loads.length > 0 ||
    arriving.length + inflows.length > 1 ||
    (reversedBy !== undefined && leaving.length > 1)
  );
}

/** A cut keeps this fraction of a cell from the ends of its reach and from other cuts. */
const CUT_MARGIN = 1e-3;

export const cutMargin = ({ length, cellSize }: Reach): number => CUT_MARGIN * Math.min(length, cellSize);

export interface Position {
  segment: Segment;
  /** Counted from the segment's first. */
  cell: number;
  fraction: number;
}

/** A place at a cut lies just downstream of it, in the mixed water. */
export function locate(network: Network, { reach, at }: RiverPlace): Position {
  const segments = network.segmentsOf.get(reach)!;
  const margin = 1.001 * cutMargin(segments[0].reach);
  const segment = segments.findLast(({ start }) => start <= at + margin)!;
  const cells = Math.max(0, (at - segment.start) / segment.cellLength);
  const cell = Math.min(segment.cellCount - 1, Math.floor(cells));
  return { segment, cell, fraction: Math.min(1, cells - cell) };
}

export function describeCell(network: Network, cell: number): string {
  const { reach, start, firstCell, cellLength } = network.segments.findLast(({ firstCell }) => firstCell <= cell)!;
  return `reach ${quote(reach.id)} at ${rounded(start + (cell - firstCell + 0.5) * cellLength)} m`;
}

export function riverGeometry({ segmentsOf, cellCount }: Network): RiverGeometry {
  const reaches = [...segmentsOf.values()].map((segments) => {
    const { id, from, to, length } = segments[0].reach;
    const starts = segments.flatMap(({ start, cellCount, cellLength }) =>
      Array.from({ length: cellCount }, (_, cell) => start + cell * cellLength),
    );
    return { id, from, to, firstCell: segments[0].firstCell, cellCount: starts.length, edges: [...starts, length] };
  });
  return { kind: 'river', firstCell: 0, cellCount, reaches };
}
