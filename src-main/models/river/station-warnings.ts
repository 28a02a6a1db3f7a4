import type { Problem } from '../../../shared/problems.ts';
import type { RiverScenario } from '../../../shared/scenario/river-schema.ts';
import { moment, quote, rounded } from '../../../shared/wording.ts';
import { locate, watersMeet, type Position } from './network.ts';
import { lineStart } from './profile.ts';
import type { RiverState } from './river-state.ts';

/** Two cells from its peak, a cloud whose deviation is two cells has fallen by this fraction. */
const STEEP = 1 - Math.exp(-0.5);
/** A given step that carries the water across more cells than this may step over a cloud. */
const LONG_STEP = 4;
/** The layer at a junction is down to 1% at this many times D / u. */
const LAYER_REACH = 4.6;

/** Says where a station's reading is not what it seems: a dry bed, a cloud too narrow for the cells, a junction, a short stretch. */
export class StationWarnings {
  private readonly scenario: RiverScenario;
  private readonly river: RiverState;
  private readonly positions: Position[];
  private readonly dry = new Map<number, number>();
  /** By constituent and station: the first and highest values, and whether the cloud was narrow at the highest. */
  private readonly clouds: { first: number; highest: number; isNarrow: boolean }[][];
  private mostCellsInStep = 0;

  constructor(scenario: RiverScenario, river: RiverState) {
    this.scenario = scenario;
    this.river = river;
    this.positions = scenario.stations.map((station) => locate(river.network, station));
    this.clouds = scenario.constituents.map(() =>
      this.positions.map(() => ({ first: NaN, highest: -Infinity, isNarrow: false })),
    );
  }

  noteDry(stations: number[], time: number): void {
    for (const station of stations) if (!this.dry.has(station)) this.dry.set(station, time);
  }

  noteStep(step: number): void {
    for (const { segment, cell } of this.positions) {
      const crossed = (this.river.channel.speed[segment.firstCell + cell] * step) / segment.reach.cellSize;
      this.mostCellsInStep = Math.max(this.mostCellsInStep, crossed);
    }
  }

  /** Call it while the profile holds this constituent. */
  noteValues(constituent: number, values: Float64Array): void {
    const { line } = this.river.profile;
    this.clouds[constituent].forEach((cloud, station) => {
      if (Number.isNaN(cloud.first)) cloud.first = values[station];
      if (!(values[station] > cloud.highest)) return;
      const at = lineStart(this.positions[station].segment) + this.positions[station].cell;
      const rise = line[at] - cloud.first;
      const [above, below] = [(line[at] - line[at - 2]) / rise, (line[at] - line[at + 2]) / rise];
      cloud.highest = values[station];
      cloud.isNarrow = rise > 0.05 * line[at] && Math.min(above, below) > 0.1 && above + below > 2 * STEEP;
    });
  }

  private atJunction({ segment, cell, fraction }: Position): string[] {
    const { channel } = this.river;
    const [, end] = segment.ends;
    const reach = (LAYER_REACH * channel.dispersion[end.cell]) / channel.speed[end.cell];
    const distance = (segment.cellCount - cell - fraction) * segment.cellLength;
    const isConfluence = watersMeet(end.junction) && end.junction.arriving.length > 1 && !end.weir;
    if (!isConfluence || !Number.isFinite(reach) || distance >= Math.min(reach, 0.5 * segment.cellLength)) return [];
    return [
      `Dispersion mixes the waters that meet at node ${quote(end.junction.node)}, so it reads the mixture. ` +
        `To read reach ${quote(segment.reach.id)} alone, move it ${rounded(Math.max(reach, 2 * segment.cellLength), 2)} m upstream.`,
    ];
  }

  private inShortStretch({ segment }: Position): string[] {
    const { from, to, cellCount, cellLength, firstCell, reach, index } = segment;
    if (this.scenario.steady === 'only' || !(this.river.channel.dispersion[firstCell] > 0)) return [];
    const length = cellCount * cellLength;
    const remedy = `Use cells of ${rounded(length / 4, 2)} m or less`;
    if (this.river.sliverFluxes.follows[index]) {
      return [
        `It lies in a stretch of only ${rounded(length, 2)} m, under half a cell, where waters meet, so it may be far out. ` +
          `${remedy}, or move it a cell away.`,
      ];
    }
    const hasSources = [from, to].every(({ inflows, loads }) => inflows.length + loads.length > 0);
    if (!hasSources || length > 2 * reach.cellSize) return [];
    return [
      `It lies between two sources that are no more than two cells apart, so it may be out by a quarter of what one adds. ${remedy}.`,
    ];
  }

  list(): Problem[] {
    const { stations, constituents, time } = this.scenario;
    const warnings = stations.flatMap(({ id }, station) => {
      const position = this.positions[station];
      const messages = [...this.atJunction(position), ...this.inShortStretch(position)];
      if (this.dry.has(station)) {
        messages.push(
          `The bed is dry here at ${moment(this.dry.get(station)!)}. While it is, the station reports what a film of water would hold.`,
        );
      }
      for (const [index, { id: name }] of constituents.entries()) {
        if (!this.clouds[index][station].isNarrow) continue;
        messages.push(
          `The cloud of ${quote(name)} is only a few cells wide here, so its true peak may be much higher. Use smaller cells.`,
        );
      }
      return messages.map((message) => ({ path: `stations.${id}`, message }));
    });
    if (time.step === undefined || this.scenario.steady === 'only' || this.mostCellsInStep <= LONG_STEP)
      return warnings;
    const message =
      `The water crosses up to ${rounded(this.mostCellsInStep, 2)} cells in a step, and stations are read once in each, ` +
      'so the peak or the arrival of a short cloud may be missed. Leave the step out to have it chosen.';
    return [...warnings, { path: 'time.step', message }];
  }
}
