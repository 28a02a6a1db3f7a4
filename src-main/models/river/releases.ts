import type { Problem } from '../../../shared/problems.ts';
import { DRY_AREA } from '../../../shared/river/sections.ts';
import type { RiverScenario } from '../../../shared/scenario/river-schema.ts';
import { isPlain, isShort, locate, type End, type Position } from './network.ts';
import type { RiverState } from './river-state.ts';

type Release = RiverScenario['releases'][number];

/** A duration too short to tell from its start time is no duration. */
export const isInstant = ({ time, duration }: Release): boolean => duration <= 1e-6 + 1e-9 * time;

/** Mass that belongs just upstream of a cell, and enters it at an even rate between two times. */
interface Trickle {
  constituent: number;
  cell: number;
  mass: number;
  from: number;
  until: number;
}

/** The next cell beyond an end. Its size, and the gap of short cells before it, are in the end cell's travel times. */
interface Neighbour {
  cell: number;
  size: number;
  gap: number;
}

/** Cells that differ by more than this factor would smear a release that they shared. */
const UNLIKE = 2;

/** Instantaneous releases. Each is shared between the two nearest cells, so that its centre lies where it was spilt. */
export class Releases {
  readonly times: number[];
  private readonly scenario: RiverScenario;
  private readonly river: RiverState;
  private readonly warnings: Problem[];
  /** The latest first. */
  private readonly waiting: Release[];
  private trickles: Trickle[] = [];

  constructor(scenario: RiverScenario, river: RiverState, warnings: Problem[]) {
    this.scenario = scenario;
    this.river = river;
    this.warnings = warnings;
    this.waiting = scenario.releases.filter(isInstant).sort((a, b) => b.time - a.time);
    this.times = this.waiting.map(({ time }) => time).reverse();
    for (const { id, time, duration } of scenario.releases) {
      if (time + duration <= scenario.time.duration * (1 + 1e-12)) continue;
      const extent = time >= scenario.time.duration ? 'none' : 'only part';
      warnings.push({
        path: `releases.${id}`,
        message: `The run ends before this release does, so ${extent} of it enters.`,
      });
    }
  }

  /** Returns whether any release is entering now. */
  releaseDue(time: number): boolean {
    const before = this.waiting.length;
    while (this.waiting.length > 0 && this.waiting.at(-1)!.time <= time) this.release(this.waiting.pop()!);
    return this.waiting.length < before || this.trickles.length > 0;
  }

  /** Adds what trickles in from `start` to `end`. */
  trickle(start: number, end: number): void {
    if (this.trickles.length === 0) return;
    for (const trickle of this.trickles) {
      const from = Math.max(start, trickle.from);
      const mass = trickle.mass * (end >= trickle.until ? 1 : Math.max(0, end - from) / (trickle.until - from));
      this.deposit(trickle.constituent, trickle.cell, mass);
      trickle.mass -= mass;
    }
    this.trickles = this.trickles.filter(({ until }) => until > end);
  }

  private deposit(constituent: number, cell: number, mass: number): void {
    this.river.concentrations[constituent][cell] += mass / this.river.flow.volume[cell];
    this.river.ledger.in[constituent].add(mass);
  }

  private release(release: Release): void {
    const { flow, network } = this.river;
    const { constituents } = this.scenario;
    const constituent = constituents.findIndex(({ id }) => id === release.constituent);
    const mass = release.mass / constituents[constituent].unit.amountPerCubicMetre;
    const position = pastShortSegments(locate(network, release));
    const { segment } = position;
    if (flow.volume[segment.firstCell + position.cell] < 100 * DRY_AREA * segment.cellLength) {
      this.warnings.push({
        path: `releases.${release.id}`,
        message: 'It falls on a dry bed. Its mass is kept, but concentrations there mean nothing until water arrives.',
      });
    }
    this.place(constituent, mass, position, release.time);
  }

  private place(constituent: number, mass: number, { segment, cell: offset, fraction }: Position, time: number): void {
    const { flow, channel } = this.river;
    const { duration } = this.scenario.time;
    const cell = segment.firstCell + offset;
    const end = segment.ends[fraction < 0.5 ? 0 : 1];
    const offCentre = Math.abs(fraction - 0.5);
    const neighbour = cell === end.cell ? this.cellBeyond(end) : { cell: cell - end.inward, size: 1, gap: 0 };
    const intake = end.inward * flow.endFlow[end.index];
    const transit = flow.volume[cell] / Math.abs(intake);
    const isCarried = intake !== 0 && !channel.isDispersive(end) && time < duration;
    const trickleInto = (target: number, part: number, delay: number, span: number): void => {
      const from = time + delay * transit;
      this.trickles.push({
        constituent,
        cell: target,
        mass: part,
        from,
        until: Math.min(duration, from + span * transit),
      });
    };
    // The water takes it into much faster or smaller cells, which should have it whole, and on time.
    if (isCarried && intake < 0 && neighbour && neighbour.size < 1 / UNLIKE) {
      return trickleInto(neighbour.cell, mass, 0.5 - offCentre + neighbour.gap, neighbour.size);
    }
    let shared = 0;
    if (isCarried && intake > 0 && !(neighbour && neighbour.size <= UNLIKE)) {
      shared = mass * offCentre;
      trickleInto(cell, shared, 0.5, 1);
    } else if (neighbour) {
      shared = (mass * offCentre) / (0.5 + neighbour.gap + 0.5 * neighbour.size);
      this.deposit(constituent, neighbour.cell, shared);
    }
    this.deposit(constituent, cell, mass - shared);
  }

  /** The cell that all water passing an end reaches next, short segments aside. */
  private cellBeyond(end: End): Neighbour | undefined {
    const { volume, endFlow } = this.river.flow;
    const { junction } = end;
    const isOnlyWay = end.inward < 0 && junction.leaving.length === 1 && junction.withdrawals.length === 0 && !end.weir;
    const next = isPlain(junction)
      ? junction.ends.find((other) => other !== end)
      : isOnlyWay
        ? junction.leaving[0].ends[0]
        : undefined;
    if (!next) return undefined;
    const share = isPlain(junction) ? 1 : endFlow[end.index] / endFlow[next.index];
    if (!(share > 0 && share <= 1 + 1e-9)) return undefined;
    const size = (share * volume[next.cell]) / volume[end.cell];
    const further = isShort(next.segment) ? this.cellBeyond(next.segment.ends[next.inward > 0 ? 1 : 0]) : undefined;
    if (further) return { cell: further.cell, size: size * further.size, gap: size * (1 + further.gap) };
    return isShort(next.segment) ? undefined : { cell: next.cell, size, gap: 0 };
  }
}

/** A release in a very short reach is placed at the head of the next, which is all but the same place. */
function pastShortSegments(position: Position): Position {
  const { cellLength, reach, to } = position.segment;
  if (cellLength > 0.1 * reach.cellSize || !isPlain(to) || to.leaving.length !== 1) return position;
  return pastShortSegments({ segment: to.leaving[0], cell: 0, fraction: 0 });
}
