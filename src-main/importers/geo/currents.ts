import { LIMITS } from '../../../shared/limits.ts';
import { cellCentre } from '../../../shared/basin/grid.ts';
import { rasteriseDepth } from '../../../shared/basin/maps.ts';
import { boxOf } from '../../../shared/plane.ts';
import { refuse } from '../../../shared/problems.ts';
import { shapeSchema } from '../../../shared/scenario/basin-schema.ts';
import type { Grid, Point } from '../../../shared/scenario/basin-values.ts';
import { coordinatesSchema } from '../../../shared/scenario/import-schema.ts';
import { PARSING } from '../../../shared/scenario/validate-shape.ts';
import type { ScenarioDocument } from '../../../shared/scenario/validate.ts';
import { counted, moment, rounded } from '../../../shared/wording.ts';
import { mapFrame } from './crs.ts';
import { readCurrents, type CurrentFrame } from './current-frames.ts';
import { several, type Interview } from './interview.ts';
import { writtenMap } from './lake-scenario.ts';
import type { Layer } from './layer.ts';
import { located } from './placement.ts';
import { distance, quantile } from './plane.ts';
import { Triangles } from './triangles.ts';

interface Maps {
  grid: Grid;
  u: Float64Array;
  v: Float64Array;
}

/** Points on a square lattice are kept as they are. */
function onLattice({ points, u, v }: CurrentFrame): Maps | undefined {
  const { left, bottom, right, top } = boxOf(points);
  const xs = [...new Set(points.map(([x]) => x))].sort((a, b) => a - b);
  const gap = quantile(
    xs.slice(1).map((x, at) => x - xs[at]),
    0,
  );
  const cellSize = (right - left) / Math.round((right - left) / gap);
  const [columns, rows] = [right - left, top - bottom].map((span) => Math.round(span / cellSize) + 1);
  if (!(columns * rows <= 4 * points.length)) return undefined;
  const grid: Grid = { origin: [left - cellSize / 2, bottom - cellSize / 2], cellSize, columns, rows };
  const cells = points.map(
    ([x, y]) => Math.round((y - bottom) / cellSize) * columns + Math.round((x - left) / cellSize),
  );
  const filledRows = new Set(cells.map((cell) => Math.floor(cell / columns))).size;
  if (
    filledRows < rows ||
    xs.length < columns ||
    cells.some((cell, at) => distance(cellCentre(grid, cell), points[at]) > 0.01 * cellSize)
  )
    return undefined;
  const spread = (values: number[]): Float64Array => {
    const map = new Float64Array(columns * rows).fill(NaN);
    cells.forEach((cell, at) => (map[cell] = values[at]));
    return map;
  };
  return { grid, u: spread(u), v: spread(v) };
}

/** Linear between the points, and the nearest point's value for one spacing beyond them. */
function onModelGrid({ points, u, v }: CurrentFrame, grid: Grid, name: string): Maps {
  const mesh = new Triangles(points);
  if (mesh.corners.length === 0) refuse(name, 'Currents need three or more points that are not in a line.');
  const spacing = quantile(
    mesh.corners.map((corners) => mesh.longestSide(corners)),
    0.5,
  );
  const spread = (values: number[]): Float64Array =>
    mesh.onGrid(grid, values).map((value, cell) => {
      if (!Number.isNaN(value)) return value;
      const nearest = mesh.nearest(cellCentre(grid, cell));
      return distance(points[nearest], cellCentre(grid, cell)) <= spacing ? values[nearest] : NaN;
    });
  return { grid, u: spread(u), v: spread(v) };
}

function coverage({ grid, u }: Maps, water: Point[]): number {
  const covered = water.filter(([x, y]) => {
    const [column, row] = [x - grid.origin[0], y - grid.origin[1]].map((offset) => Math.floor(offset / grid.cellSize));
    return column >= 0 && column < grid.columns && Number.isFinite(u[row * grid.columns + column]);
  });
  return covered.length / water.length;
}

/** About 20 across, of which the fastest spans the gap to the next. */
function arrowsOf({ grid, u, v }: Maps): Point[][] {
  const stride = Math.ceil(Math.max(grid.columns, grid.rows) / 20);
  const isShown = (cell: number): boolean =>
    (cell % grid.columns) % stride === 0 && Math.floor(cell / grid.columns) % stride === 0;
  const cells = [...u.keys()].filter((cell) => isShown(cell) && Math.hypot(u[cell], v[cell]) > 0);
  const scale =
    (stride * grid.cellSize) /
    quantile(
      cells.map((cell) => Math.hypot(u[cell], v[cell])),
      1,
    );
  return cells.map((cell) => {
    const [[x, y], dx, dy] = [cellCentre(grid, cell), scale * u[cell], scale * v[cell]];
    const at = (along: number, across: number): Point => [x + along * dx - across * dy, y + along * dy + across * dx];
    return [at(-0.5, 0), at(0.5, 0), at(0.2, 0.15), at(0.5, 0), at(0.2, -0.15)];
  });
}

/** A lake's scenario, with its currents replaced by those of the layers. */
export function addCurrents(lake: ScenarioDocument, written: Layer[], interview: Interview): ScenarioDocument {
  const shape = lake.model === 'basin' ? shapeSchema.safeParse(lake, PARSING).data : undefined;
  if (!shape) refuse('', 'Currents are added to a lake whose grid and depths have no faults.');
  const { grid } = shape;
  const frame = mapFrame(coordinatesSchema.safeParse(lake.coordinates, PARSING).data);
  const water = Array.from(rasteriseDepth(shape)).flatMap((depth, cell) => (depth > 0 ? [cellCentre(grid, cell)] : []));
  const box = boxOf(water.map(frame.toSource));
  const layers = written.map((layer) => located(layer, { name: 'the lake', crs: frame.source, box }, interview));
  const { name } = layers[0];
  const frames = readCurrents(layers, lake, interview).map((each) => ({
    ...each,
    points: each.points.map(frame.toModel(layers[0].crs)),
  }));
  let values = 0;
  const maps = frames.map((each) => {
    const map = onLattice(each) ?? onModelGrid(each, grid, name);
    if ((values += 2 * map.u.length) > LIMITS.currentValues)
      refuse(name, `The currents would take over ${counted(LIMITS.currentValues)} values. Use fewer times.`);
    return map;
  });
  const covered = quantile(
    maps.map((map) => coverage(map, water)),
    0,
  );
  if (covered === 0) refuse(name, 'The currents do not lie on the lake. Check their coordinates.');
  if (covered < 0.995)
    interview.note(`The currents cover ${rounded(100 * covered, 3)}% of the lake. The rest is taken to be still.`);
  const speeds = frames.flatMap(({ u, v }) => u.map((east, at) => Math.hypot(east, v[at])));
  const span = frames.length > 1 ? `, from ${moment(frames[0].time)} to ${moment(frames.at(-1)!.time)}` : '';
  interview.sketch.arrows = arrowsOf(maps[0]);
  interview.fact(
    'Currents',
    `${several(frames[0].points.length, 'point')} at ${several(frames.length, 'time')}${span}`,
  );
  interview.fact(
    'Speed',
    `${rounded(quantile(speeds, 0.5), 3)} m/s in the median, ${rounded(quantile(speeds, 1), 3)} m/s at most`,
  );
  const mapped = maps.map((map, at) => ({
    time: frames[at].time,
    u: writtenMap(map.grid, map.u),
    v: writtenMap(map.grid, map.v),
  }));
  return { ...lake, flow: { type: 'gridded', frames: mapped } };
}
