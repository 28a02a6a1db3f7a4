import type { Problem } from '../../../shared/problems.ts';
import { DRY_AREA } from '../../../shared/river/sections.ts';
import type { RiverScenario } from '../../../shared/scenario/river-schema.ts';
import { isPlain, locate, type End } from './network.ts';
import type { RiverState } from './river-state.ts';

type Release = RiverScenario['releases'][number];

/** A duration too short to tell from its start time is no duration. */
export const isInstant = ({ time, duration }: Release): boolean => duration <= 1e-6 + 1e-9 * time;

/** Mass that belongs just upstream of a cell and enters it at an even rate until `until`. */
interface Trickle {
  constituent: number;
  cell: number;
  mass: number;
  until: number;
}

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

  releaseDue(time: number): void {
    while (this.waiting.length > 0 && this.waiting.at(-1)!.time <= time) this.release(this.waiting.pop()!);
  }

  /** Adds what trickles in from `start` to `end`. */
  trickle(start: number, end: number): void {
    if (this.trickles.length === 0) return;
    for (const trickle of this.trickles) {
      const mass = trickle.mass * (end >= trickle.until ? 1 : (end - start) / (trickle.until - start));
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
    const { flow, channel, network } = this.river;
    const { constituents, time } = this.scenario;
    const constituent = constituents.findIndex(({ id }) => id === release.constituent);
    const mass = release.mass / constituents[constituent].unit.amountPerCubicMetre;
    const { segment, cell: offset, fraction } = locate(network, release);
    const cell = segment.firstCell + offset;
    if (flow.volume[cell] < 100 * DRY_AREA * segment.cellLength) {
      this.warnings.push({
        path: `releases.${release.id}`,
        message: 'It falls on a dry bed. Its mass is kept, but concentrations there mean nothing until water arrives.',
      });
    }
    const end = segment.ends[fraction < 0.5 ? 0 : 1];
    const offCentre = Math.abs(fraction - 0.5);
    const neighbour = cell === end.cell ? this.cellBeyond(end) : { cell: cell - end.inward, size: 1 };
    const intake = end.inward * flow.endFlow[end.index];
    let shared = 0;
    if (neighbour) {
      // Never more than the neighbour's volume can hold at the concentration of the whole mass in this cell.
      shared = mass * Math.min((2 * offCentre) / (1 + neighbour.size), neighbour.size);
      this.deposit(constituent, neighbour.cell, shared);
    } else if (intake > 0 && !channel.isDispersive(end) && release.time < time.duration) {
      shared = mass * offCentre;
      const until = Math.min(time.duration, release.time + flow.volume[cell] / intake);
      this.trickles.push({ constituent, cell, mass: shared, until });
    }
    this.deposit(constituent, cell, mass - shared);
  }

  /** The cell that all water passing an end reaches next, with its size in travel time relative to the end's own. */
  private cellBeyond(end: End): { cell: number; size: number } | undefined {
    const { volume, endFlow } = this.river.flow;
    const { junction } = end;
    if (isPlain(junction)) {
      const { cell } = junction.ends.find((other) => other !== end)!;
      return { cell, size: volume[cell] / volume[end.cell] };
    }
    if (end.inward > 0 || junction.leaving.length !== 1 || junction.withdrawals.length > 0) return undefined;
    const [{ cell, index }] = junction.leaving[0].ends;
    if (!(endFlow[end.index] > 0 && endFlow[index] > 0)) return undefined;
    return { cell, size: volume[cell] / endFlow[index] / (volume[end.cell] / endFlow[end.index]) };
  }
}
