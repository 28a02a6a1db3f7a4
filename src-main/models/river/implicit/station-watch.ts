import type { RiverReadings } from '../river-readings.ts';
import type { RiverState } from '../river-state.ts';

/** A change of method may move a value by this fraction of its highest so far. */
const MOST_SHIFT = 0.005;
/** Values below this fraction of the river's highest are judged as if they were that high. */
const FAINT = 0.01;

interface Look {
  time: number;
  /** By constituent. */
  values: number[][];
}

/**
 * Where cells are too coarse, split and implicit steps settle to different values. This tells whether the stations,
 * or the cells beside them, have left the course that they held under split steps: that would be a false bump in a curve.
 */
export class StationWatch {
  private readonly river: RiverState;
  private readonly readings: RiverReadings;
  private looks: Look[] = [];
  private peaks: number[][] = [];

  constructor(river: RiverState, readings: RiverReadings) {
    this.river = river;
    this.readings = readings;
  }

  /** Call after split steps. */
  look(time: number): void {
    const values = this.read(time);
    this.peaks = values.map((row, k) => row.map((value, index) => Math.max(value, this.peaks[k]?.[index] ?? 0)));
    this.looks = [...this.looks.slice(-2), { time, values }];
  }

  /** False if there have been no split steps. */
  hasShifted(time: number): boolean {
    const { looks, peaks, river } = this;
    if (looks.length === 0) return false;
    // Lagrange's weights, for the parabola through the last three looks.
    const weights = looks.map((look) =>
      looks.reduce(
        (weight, other) => weight * (other === look ? 1 : (time - other.time) / (look.time - other.time)),
        1,
      ),
    );
    return this.read(time).some((row, k) =>
      row.some((value, index) => {
        const expected = looks.reduce((sum, { values }, look) => sum + weights[look] * values[k][index], 0);
        return Math.abs(value - expected) > MOST_SHIFT * Math.max(value, peaks[k][index], FAINT * river.highest[k]);
      }),
    );
  }

  private read(time: number): number[][] {
    return this.river.concentrations.map((_, constituent) => this.readings.aroundStations(constituent, time));
  }
}
