import { cellsInside, shareOut, type Share } from '../../../shared/basin/grid.ts';
import type { Mesh } from '../../../shared/basin/mesh.ts';
import { SIDES, type BasinScenario, type Side } from '../../../shared/scenario/basin-schema.ts';
import type { Point } from '../../../shared/scenario/basin-values.ts';
import type { Signal } from '../../../shared/scenario/read-values.ts';
import { ZERO, type Curve } from '../../numerics/curve.ts';
import { inputCurve, pulseCurve } from '../../numerics/input-curves.ts';

/** An inflow or an outflow. */
export interface Port {
  id: string;
  path: string;
  x: number;
  y: number;
  shares: Share[];
  /** 1 for an inflow, −1 for an outflow. */
  sign: number;
  flow: Curve;
  /** Of an inflow, by constituent. */
  concentrations: Curve[];
}

/** Mass that enters without water. The weights turn an amount, such as 1 kg, into each cell's concentration × m3. */
export interface Load {
  constituent: number;
  shares: Share[];
  rate: Curve;
}

/** Mass that enters at an instant, weighted as a load is. */
export interface Spill {
  constituent: number;
  shares: Share[];
  time: number;
  mass: number;
}

/** All that enters or leaves a basin, placed on its cells. */
export interface Inputs {
  inflows: Port[];
  outflows: Port[];
  loads: Load[];
  /** In order of time. */
  spills: Spill[];
  /** For each edge that is not a wall, by constituent. */
  edges: Map<Side, Curve[]>;
}

export function timeCurve(signal: Signal, path: string, duration: number, signed = false): Curve {
  return inputCurve(signal, { path, variable: 't', from: 0, to: duration, signed });
}

function areaShares({ grid, depth }: Mesh, polygon: Point[] | undefined): Share[] {
  const cells = [...(polygon ? cellsInside(grid, polygon) : depth.keys())].filter((cell) => depth[cell] > 0);
  return cells.map((cell) => ({ cell, weight: 1 / cells.length }));
}

function massInputs(scenario: BasinScenario, mesh: Mesh): Pick<Inputs, 'loads' | 'spills'> {
  const { constituents, time } = scenario;
  const [loads, spills]: [Load[], Spill[]] = [[], []];
  const target = (id: string, shares: Share[]): Omit<Load, 'rate'> => {
    const constituent = constituents.findIndex((candidate) => candidate.id === id);
    const { amountPerCubicMetre } = constituents[constituent].unit;
    return { constituent, shares: shares.map(({ cell, weight }) => ({ cell, weight: weight / amountPerCubicMetre })) };
  };
  for (const { constituent, x, y, mass, time: start, duration } of scenario.releases) {
    const placed = target(constituent, shareOut(mesh.grid, mesh.depth, [x, y]));
    if (start + duration > start) loads.push({ ...placed, rate: pulseCurve(mass, start, duration) });
    else spills.push({ ...placed, time: start, mass });
  }
  for (const { id, constituent, x, y, rate } of scenario.loads) {
    const placed = target(constituent, shareOut(mesh.grid, mesh.depth, [x, y]));
    loads.push({ ...placed, rate: timeCurve(rate, `loads.${id}.rate`, time.duration) });
  }
  for (const { id, constituent, polygon, rate } of scenario.areaLoads) {
    const placed = target(constituent, areaShares(mesh, polygon));
    loads.push({ ...placed, rate: timeCurve(rate, `areaLoads.${id}.rate`, time.duration) });
  }
  return { loads, spills: spills.sort((a, b) => a.time - b.time) };
}

export function placeInputs(scenario: BasinScenario, mesh: Mesh): Inputs {
  const { duration } = scenario.time;
  const byConstituent = (signals: Map<string, Signal>, path: string): Curve[] =>
    scenario.constituents.map(({ id }) => {
      const signal = signals.get(id);
      return signal ? timeCurve(signal, `${path}.concentrations.${id}`, duration) : ZERO;
    });
  const ports = (key: 'inflows' | 'outflows'): Port[] =>
    scenario[key].map((port) => {
      const { id, x, y, flow } = port;
      const path = `${key}.${id}`;
      return {
        id,
        path,
        x,
        y,
        shares: shareOut(mesh.grid, mesh.depth, [x, y]),
        sign: key === 'inflows' ? 1 : -1,
        flow: timeCurve(flow, `${path}.flow`, duration),
        concentrations: 'concentrations' in port ? byConstituent(port.concentrations as Map<string, Signal>, path) : [],
      };
    });
  const edges: Inputs['edges'] = new Map();
  for (const side of SIDES) {
    const edge = scenario.edges[side];
    if (edge.type !== 'wall') edges.set(side, byConstituent(edge.concentrations, `edges.${side}`));
  }
  return { inflows: ports('inflows'), outflows: ports('outflows'), edges, ...massInputs(scenario, mesh) };
}
