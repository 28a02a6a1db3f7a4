import { groupBy } from '../../../shared/group-by.ts';
import type { Box } from '../../../shared/plane.ts';
import { cellCentre } from '../../../shared/basin/grid.ts';
import { LIMITS } from '../../../shared/limits.ts';
import { refuse } from '../../../shared/problems.ts';
import type { Grid, Point } from '../../../shared/scenario/basin-values.ts';
import { sum } from '../../../shared/sums.ts';
import { counted } from '../../../shared/wording.ts';
import type { Interview } from './interview.ts';
import { densify, distance, insideTest, quantile, roundUp } from './plane.ts';
import type { Sounding } from './soundings.ts';
import { Triangles } from './triangles.ts';

/** About the most wet cells that a first run should have. */
export const WET_CELLS = 20_000;
/** Inside a shoreline, no cell is shallower than this share of the greatest depth. */
const SHALLOWEST = 0.01;

/** Depths in metres at the centres of a grid's cells. NaN is land. */
export interface Bed {
  grid: Grid;
  depths: Float64Array;
}

export function chooseCellSize(usual: number, evidence: string, interview: Interview): number {
  return interview.measure('cellSize', interview.assume('cellSize', `${usual} m`, evidence), 'length');
}

/** A grid over a box with a rim of land, whose cells line up with `anchor`. */
export function gridOver({ left, bottom, right, top }: Box, cellSize: number, anchor: Point = [0, 0]): Grid {
  const start = (edge: number, axis: number): number =>
    anchor[axis] + cellSize * (Math.floor((edge - anchor[axis]) / cellSize + 1e-6) - 1);
  const origin: Point = [start(left, 0), start(bottom, 1)];
  const [columns, rows] = [right, top].map((edge, axis) => Math.ceil((edge - origin[axis]) / cellSize - 1e-6) + 1);
  if (!(columns * rows <= LIMITS.cells)) {
    refuse(
      '--cell-size',
      `Cells of ${cellSize} m would number ${counted(columns * rows)}, and the limit is ${counted(LIMITS.cells)}. Use larger ones.`,
    );
  }
  return { origin, cellSize, columns, rows };
}

export function gridForLake(box: Box, area: number, interview: Interview): Grid {
  const boxArea = (box.right - box.left) * (box.top - box.bottom);
  const usual = roundUp(Math.sqrt(Math.max(area, boxArea / 20, 1) / WET_CELLS));
  return gridOver(box, chooseCellSize(usual, 'Chosen for a quick first run.', interview));
}

interface Sample {
  point: Point;
  depth: number;
}

/** The mean position and depth in each quarter of a cell: repeats are averaged, and a sloping bed is kept. */
function thinned(soundings: Sounding[], { cellSize }: Grid): Sample[] {
  const spacing = cellSize / 2;
  const samples = soundings.flatMap(({ parts, depth }) =>
    parts.flatMap((part) => densify(part, spacing)).map((point) => ({ point, depth })),
  );
  return [...groupBy(samples, ({ point }) => point.map((at) => Math.floor(at / spacing)).join()).values()].map(
    (group) => {
      const mean = (of: (sample: Sample) => number): number => sum(group.map(of)) / group.length;
      return {
        point: [mean(({ point }) => point[0]), mean(({ point }) => point[1])],
        depth: mean(({ depth }) => depth),
      };
    },
  );
}

const meshOf = (samples: Sample[]): Triangles => new Triangles(samples.map(({ point }) => point));

/** A bay without soundings would be flat at 0. It gets the bank slope of the nearest sounding, down to that one's depth. */
function baySamples(shore: Sample[], measured: Sample[], isInLake: (point: Point) => boolean): Sample[] {
  const [mesh, shoreMesh, measuredMesh] = [meshOf([...shore, ...measured]), meshOf(shore), meshOf(measured)];
  const offshore = (point: Point): number => distance(point, shore[shoreMesh.nearest(point)].point);
  return mesh.corners
    .filter((corners) => corners.every((corner) => corner < shore.length))
    .flatMap((corners) => {
      const [x, y] = [0, 1].map((axis) => sum(corners.map((corner) => mesh.points[corner][axis])) / 3);
      if (!isInLake([x, y])) return [];
      const nearest = measured[measuredMesh.nearest([x, y])];
      return { point: [x, y] as Point, depth: nearest.depth * Math.min(1, offshore([x, y]) / offshore(nearest.point)) };
    });
}

/** The share of the water that is further than `reach` from every sounding and contour. */
export function unsoundedShare({ grid, depths }: Bed, soundings: Sounding[], reach: number): number {
  const mesh = meshOf(thinned(soundings, grid));
  const water = [...depths.keys()].filter((cell) => depths[cell] > 0).map((cell) => cellCentre(grid, cell));
  return water.filter((point) => distance(point, mesh.points[mesh.nearest(point)]) > reach).length / water.length;
}

/** Linear between the soundings, the contours and the shore, where the depth is 0. */
export function bedWithin(rings: Point[][], soundings: Sounding[], grid: Grid): Bed {
  const isInLake = insideTest(rings);
  const shore = rings
    .flatMap((ring) => densify([...ring, ring[0]], grid.cellSize / 2).slice(1))
    .map((point) => ({ point, depth: 0 }));
  const measured = thinned(soundings, grid);
  const samples = [...shore, ...measured, ...baySamples(shore, measured, isInLake)];
  const least =
    SHALLOWEST *
    quantile(
      measured.map(({ depth }) => depth),
      1,
    );
  const depths = meshOf(samples).onGrid(
    grid,
    samples.map(({ depth }) => depth),
  );
  return {
    grid,
    depths: depths.map((depth, cell) => (isInLake(cellCentre(grid, cell)) ? Math.max(least, depth || 0) : NaN)),
  };
}

/** Linear between the soundings, as far as they reach. A triangle far longer than most spans land, and is left out. */
export function bedAmong(soundings: Sounding[], grid: Grid): Bed {
  const samples = thinned(soundings, grid);
  const mesh = meshOf(samples);
  const sides = mesh.corners.map((corners) => mesh.longestSide(corners));
  const longest = Math.max(5 * quantile(sides, 0.75), (grid.cellSize * Math.min(grid.columns, grid.rows)) / 4);
  const kept = mesh.corners.filter((_, at) => sides[at] <= longest);
  return {
    grid,
    depths: mesh.onGrid(
      grid,
      samples.map(({ depth }) => depth),
      kept,
    ),
  };
}
