import type { Mesh } from '../../../shared/basin/mesh.ts';
import type { BasinScenario } from '../../../shared/scenario/basin-schema.ts';
import { Ledger } from '../ledger.ts';
import { faceArrays, type FaceArrays } from './face-arrays.ts';
import { initialField } from './initial-field.ts';
import type { Threads } from './kernels/crew.ts';
import { RunTable } from './kernels/run-table.ts';
import { Workspace } from './kernels/workspace.ts';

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
  readonly workspace: Workspace;
  /** Runs a kernel over every wet cell. */
  readonly rows: RunTable;
  /** Where such a kernel leaves its few results for each part of the rows. */
  readonly byPart: Float64Array;
  readonly faces: FaceArrays;

  constructor({ constituents, initialMaps }: BasinScenario, mesh: Mesh, threads?: Threads) {
    const workspace = (this.workspace = new Workspace(mesh.grid, threads));
    this.mesh = { ...mesh, depth: workspace.field(mesh.depth) };
    this.faces = faceArrays(mesh, workspace);
    this.rows = new RunTable(workspace, mesh.grid.columns, 0).hold(mesh.runs[0]);
    this.byPart = workspace.doubles(this.rows.parts * Math.max(5, 2 * constituents.length));
    // The kernels find the constituents right after the volumes.
    this.volume = workspace.field();
    mesh.depth.forEach((depth, cell) => (this.volume[cell] = depth * mesh.grid.cellSize ** 2));
    this.tracers = constituents.map(({ id, initial }) => {
      const index = initialMaps.findIndex(({ constituent }) => constituent === id);
      const { values, least, most } =
        index < 0
          ? initialField(mesh, initial, `constituents.${id}.initial`)
          : initialField(mesh, initialMaps[index].map, `initialMaps.${index + 1}.map`);
      return new Tracer(workspace.field(values), least, most);
    });
    this.ledger = new Ledger(constituents.length);
    this.depth = workspace.field(mesh.depth);
    this.velocity = mesh.runs.map(() => workspace.field());
    this.speed = workspace.field();
  }

  /** Combines each result in `byPart` over the parts, always in the same order. */
  gather(...combiners: ((a: number, b: number) => number)[]): number[] {
    return combiners.map((combine, result) => {
      let total = this.byPart[result];
      for (let part = 1; part < this.rows.parts; part++) {
        total = combine(total, this.byPart[part * combiners.length + result]);
      }
      return total;
    });
  }

  /** Each tracer's least and greatest concentration now, which its bounds are widened to hold. */
  surveyAll(): [min: number, max: number][] {
    const { tracers, workspace } = this;
    this.rows.run('survey', tracers[0]?.values, workspace.pitch, tracers.length, this.byPart);
    const found = this.gather(...tracers.flatMap(() => [Math.min, Math.max]));
    return tracers.map((tracer, k) => {
      tracer.admit(found[2 * k]);
      tracer.admit(found[2 * k + 1]);
      return [found[2 * k], found[2 * k + 1]];
    });
  }

  followLevel(): void {
    const { depth, volume } = this;
    const area = this.mesh.grid.cellSize ** 2;
    for (const { first, length } of this.mesh.runs[0]) {
      for (let cell = first; cell < first + length; cell++) depth[cell] = volume[cell] / area;
    }
  }

  /** Sets the velocities from face flows, which are an array of the workspace, and gives the greatest speed. */
  followFlows(flows: Float64Array): number {
    const { depth, grid } = this.mesh;
    const { depthAlongX, southDepth, south } = this.faces;
    const geometry = [depthAlongX, southDepth, grid.columns, south, depth, this.depth, grid.cellSize];
    this.rows.run('velocities', flows, ...geometry, ...this.velocity, this.speed, this.byPart);
    return this.gather(Math.max)[0];
  }
}
