import { writeVelocities, type Mesh } from '../../../shared/basin/mesh.ts';
import type { BasinScenario } from '../../../shared/scenario/basin-schema.ts';
import { Ledger } from '../ledger.ts';
import { initialField } from './initial-field.ts';

/** One constituent in every cell. */
export class Tracer {
  readonly values: Float64Array;
  /** The extremes of all that has been in the water so far. Advection makes nothing beyond them. */
  floor: number;
  ceiling: number;

  constructor(values: Float64Array, floor: number, ceiling: number) {
    this.values = values;
    this.floor = floor;
    this.ceiling = ceiling;
  }

  admit(value: number): void {
    if (value < this.floor) this.floor = value;
    if (value > this.ceiling) this.ceiling = value;
  }
}

/** The water and what it holds. Every array has a value for each cell of the grid, which is 0 on land. */
export class BasinState {
  readonly mesh: Mesh;
  readonly tracers: Tracer[];
  readonly ledger: Ledger;
  readonly volume: Float64Array;
  readonly depth: Float64Array;
  /** By axis. */
  readonly velocity: Float64Array[];
  readonly speed: Float64Array;

  constructor({ constituents, initialMaps }: BasinScenario, mesh: Mesh) {
    this.mesh = mesh;
    this.tracers = constituents.map(({ id, initial }) => {
      const index = initialMaps.findIndex(({ constituent }) => constituent === id);
      const { values, least, most } =
        index < 0
          ? initialField(mesh, initial, `constituents.${id}.initial`)
          : initialField(mesh, initialMaps[index].map, `initialMaps.${index + 1}.map`);
      return new Tracer(values, least, most);
    });
    this.ledger = new Ledger(constituents.length);
    this.volume = mesh.depth.map((depth) => depth * mesh.grid.cellSize ** 2);
    this.depth = mesh.depth.slice();
    this.velocity = mesh.runs.map(() => new Float64Array(mesh.depth.length));
    this.speed = new Float64Array(mesh.depth.length);
  }

  /** Each tracer's least and greatest concentration now, which its bounds are widened to hold. */
  surveyAll(): [min: number, max: number][] {
    return this.tracers.map((tracer) => this.survey(tracer));
  }

  private survey(tracer: Tracer): [min: number, max: number] {
    const { values } = tracer;
    let min = Infinity;
    let max = -Infinity;
    let sum = 0;
    for (const { first, length } of this.mesh.runs[0]) {
      for (let cell = first; cell < first + length; cell++) {
        const value = values[cell];
        if (value < min) min = value;
        if (value > max) max = value;
        sum += value;
      }
    }
    tracer.admit(min);
    tracer.admit(max);
    return Number.isNaN(sum) ? [NaN, NaN] : [min, max];
  }

  followLevel(): void {
    const { depth, volume } = this;
    const area = this.mesh.grid.cellSize ** 2;
    for (const { first, length } of this.mesh.runs[0]) {
      for (let cell = first; cell < first + length; cell++) depth[cell] = volume[cell] / area;
    }
  }

  /** Sets the velocities from face flows, and gives the greatest speed. */
  followFlows(flows: Float64Array): number {
    const { speed } = this;
    const [u, v] = this.velocity;
    this.velocity.forEach((into, axis) => writeVelocities(this.mesh, flows, axis, into, this.depth));
    let fastest = 0;
    for (const { first, length } of this.mesh.runs[0]) {
      for (let cell = first; cell < first + length; cell++) {
        speed[cell] = Math.sqrt(u[cell] * u[cell] + v[cell] * v[cell]);
        if (speed[cell] > fastest) fastest = speed[cell];
      }
    }
    return fastest;
  }
}
