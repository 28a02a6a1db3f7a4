import { cellCentre } from '../../../shared/basin/grid.ts';
import { boxOf } from '../../../shared/plane.ts';
import { refuse } from '../../../shared/problems.ts';
import type { Point } from '../../../shared/scenario/basin-values.ts';
import { sum } from '../../../shared/sums.ts';
import { counted, rounded } from '../../../shared/wording.ts';
import { transform, type MapFrame } from './crs.ts';
import { several, type Interview } from './interview.ts';
import { chooseCellSize, gridOver, WET_CELLS, type Bed } from './lake-bed.ts';
import { gridCentre, type GridLayer } from './layer.ts';
import { distance, quantile, roundUp, significant } from './plane.ts';
import { askWaterLevel, depthScale } from './soundings.ts';

/** A lake from a grid of depths or elevations. */

const MOST_SAMPLES = 8;

export const isMask = ({ values }: GridLayer): boolean =>
  values.every((value) => value === 0 || value === 1 || Number.isNaN(value));

export function valueAt({ origin, cell, columns, rows, values }: GridLayer, [x, y]: Point): number {
  const [column, row] = [Math.floor((x - origin[0]) / cell[0]), Math.floor((y - origin[1]) / cell[1])];
  return column >= 0 && column < columns && row >= 0 && row < rows ? values[row * columns + column] : NaN;
}

function neighbours({ columns, rows }: GridLayer, at: number): number[] {
  const [column, row] = [at % columns, Math.floor(at / columns)];
  return [
    column > 0 ? at - 1 : -1,
    column < columns - 1 ? at + 1 : -1,
    row > 0 ? at - columns : -1,
    row < rows - 1 ? at + columns : -1,
  ];
}

/** The values at the edge of those that the grid has, and the rest. `shore` is the part of the rim that lies beside gaps. */
function rimAndMiddle(layer: GridLayer): { rim: number[]; shore: number; middle: number[] } {
  const found = { rim: [] as number[], shore: 0, middle: [] as number[] };
  layer.values.forEach((value, at) => {
    if (Number.isNaN(value)) return;
    const around = neighbours(layer, at);
    const isShore = around.some((other) => Number.isNaN(layer.values[other]));
    found.shore += Number(isShore);
    (isShore || around.includes(-1) ? found.rim : found.middle).push(value);
  });
  return { ...found, shore: found.shore / found.rim.length };
}

/** A lake is deepest away from its edge, so the edge tells depths from elevations, and may show the water level. */
function depthLaw(layer: GridLayer, interview: Interview): (value: number) => number {
  const { name } = layer;
  const { rim, shore, middle } = rimAndMiddle(layer);
  if (rim.length === 0) refuse(name, 'It has no values in the lake.');
  const all = rim.concat(middle);
  const [low, median, high] = [0, 0.5, 1].map((fraction) => quantile(all, fraction));
  const rise = sum(rim) / rim.length - sum(middle) / middle.length;
  const range = `The values of ${name} run from ${rounded(low)} to ${rounded(high)}`;
  const edgeIsTop = high - quantile(rim, 0.5) < 0.1 * (high - low);
  const [likely, evidence] =
    interview.given('waterLevel') !== undefined
      ? ['elevation', 'A water level was given.']
      : rise < 0 && low >= 0 && low < high / 2
        ? ['depth', `${range} and are greatest away from the edge, as depths are.`]
        : rise > 0 && high <= 0 && high > low / 2
          ? ['depth', `${range} and are least away from the edge, as depths counted downward are.`]
          : rise > 0
            ? ['elevation', `${range} and rise toward the edge, as a bed does.`]
            : /depth/i.test(name)
              ? ['depth', `The name of ${name} says so.`]
              : [];
  const kind = likely
    ? interview.assume('values', likely, evidence!)
    : interview.ask('values', `${range}, which could be depths or elevations.`);
  if (kind === 'depth') return median < 0 || high <= 0 ? (value) => -value : (value) => value;
  if (interview.given('waterLevel') !== undefined || shore < 0.5 || !edgeIsTop) {
    const level = askWaterLevel(name, low, high, interview);
    return (value) => level - value;
  }
  const level = significant(Math.floor(high * 100 + 1 + 1e-6) / 100, 12);
  interview.assume('waterLevel', String(level), 'The grid ends at a shore that is nearly level, just below this.');
  interview.guess('depth', `The water level is taken to be ${level}, just above the highest bed.`);
  return (value) => level - value;
}

/** Elevations below the water level may include other hollows. Only the largest body of water is kept. */
function keepLargestWater(layer: GridLayer, interview: Interview): void {
  const { values } = layer;
  const seen = new Uint8Array(values.length);
  const bodies: number[][] = [];
  values.forEach((depth, start) => {
    if (seen[start] || !(depth > 0)) return;
    const body = [start];
    seen[start] = 1;
    for (const at of body) {
      for (const other of neighbours(layer, at)) if (values[other] > 0 && seen[other]++ === 0) body.push(other);
    }
    bodies.push(body);
  });
  const others = bodies.sort((a, b) => b.length - a.length).slice(1);
  for (const body of others) for (const at of body) values[at] = NaN;
  if (others.length > 0) {
    interview.note(
      `Left out ${several(others.length, 'pool')} apart from the lake, of ${several(sum(others.map(({ length }) => length)), 'cell')} in all.`,
    );
  }
}

/** The grid in metres of depth, with NaN on land and wherever `isInLake`, of a point in the model, is false. */
export function depthsOf(
  layer: GridLayer,
  frame: MapFrame,
  isInLake: ((point: Point) => boolean) | undefined,
  interview: Interview,
): GridLayer {
  const toModel = frame.toModel(layer.crs);
  const cut = isInLake
    ? layer.values.map((value, at) => (!Number.isNaN(value) && isInLake(toModel(gridCentre(layer, at))) ? value : NaN))
    : layer.values;
  const depthOf = depthLaw({ ...layer, values: cut }, interview);
  const scale = depthScale(layer.name, undefined, interview);
  const depths = { ...layer, values: cut.map((value) => (depthOf(value) > 0 ? scale * depthOf(value) : NaN)) };
  if (!isInLake && cut.every((value) => !Number.isNaN(value))) keepLargestWater(depths, interview);
  return depths;
}

/** From the model's metres to a layer's own coordinates. */
export function toLayer({ crs }: GridLayer, { source, toSource }: MapFrame): (point: Point) => Point {
  const onward = crs && source && transform(source, crs);
  return onward ? (point) => onward(toSource(point)) : toSource;
}

/** Each cell of the model takes the mean of the depths under it, and is wet if half of them are. */
export function bedFromGrid(layer: GridLayer, frame: MapFrame, interview: Interview): Bed {
  const [toModel, fromModel] = [frame.toModel(layer.crs), toLayer(layer, frame)];
  const wet: number[] = [];
  layer.values.forEach((depth, at) => depth > 0 && wet.push(at));
  if (wet.length === 0) refuse(layer.name, 'No cell is under water.');
  const own = boxOf(wet.map((at) => gridCentre(layer, at)));
  const [halfX, halfY] = layer.cell.map((size) => size / 2);
  const box = boxOf(
    [own.left - halfX, own.right + halfX].flatMap((x) =>
      [own.bottom - halfY, own.top + halfY].map((y) => toModel([x, y])),
    ),
  );
  const [width, height] = [
    [2 * halfX, 0],
    [0, 2 * halfY],
  ].map(([dx, dy]) => distance(toModel([own.left, own.bottom]), toModel([own.left + dx, own.bottom + dy])));
  const isAligned = !frame.projection && Math.abs(width / height - 1) < 1e-6;
  const factor = Math.ceil(Math.sqrt(wet.length / WET_CELLS));
  const usual = isAligned
    ? significant(factor * width, 9)
    : roundUp(Math.sqrt(width * height * Math.max(0.5, wet.length / WET_CELLS)));
  const evidence =
    isAligned && factor === 1
      ? `That of ${layer.name}.`
      : `Chosen for a quick first run. The lake covers ${counted(wet.length)} cells of ${layer.name}.`;
  const grid = gridOver(box, chooseCellSize(usual, evidence, interview), isAligned ? toModel(layer.origin) : undefined);
  const across = Math.min(MOST_SAMPLES, Math.ceil(grid.cellSize / Math.min(width, height) - 1e-6));
  const offsets = Array.from({ length: across }, (_, at) => grid.cellSize * ((at + 0.5) / across - 0.5));
  const depths = new Float64Array(grid.columns * grid.rows).map((_, cell) => {
    const [x, y] = cellCentre(grid, cell);
    const under = offsets
      .flatMap((dx) => offsets.map((dy) => valueAt(layer, fromModel([x + dx, y + dy]))))
      .filter((depth) => depth > 0);
    return 2 * under.length >= across ** 2 ? sum(under) / under.length : NaN;
  });
  return { grid, depths };
}
