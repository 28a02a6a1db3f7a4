import { cellsAt, cellsInside, describePoint, nearestWater } from '../basin/grid.ts';
import { rasteriseDepth } from '../basin/maps.ts';
import { Refusal, type Problem } from '../problems.ts';
import { gridSchemeById } from '../schemes/grid-catalogue.ts';
import { isSteadyScheme } from '../schemes/steady.ts';
import { quote, rounded } from '../wording.ts';
import { shapeSchema } from './basin-schema.ts';
import { polygon, type Grid, type Point } from './basin-values.ts';
import { cellLimit, valueOrNaN } from './common-checks.ts';
import { isObject, objectsIn, type Loose } from './names.ts';
import { named, steadyReleases } from './river-checks.ts';

/** Finding the nearest water scans the grid, so it is offered for the first few places only. */
const MOST_HINTS = 20;

function extent({ origin, cellSize, columns, rows }: Grid): string {
  const span = (from: number, count: number): string =>
    `${rounded(from, 8)} to ${rounded(from + count * cellSize, 8)} m`;
  return `x runs from ${span(origin[0], columns)}, and y from ${span(origin[1], rows)}`;
}

function* places(document: Loose, grid: Grid, depth: Float64Array): Generator<Problem> {
  let hints = 0;
  for (const key of ['inflows', 'outflows', 'loads', 'releases', 'stations']) {
    for (const { path, x, y } of named(document, key)) {
      const place: Point = [valueOrNaN(x, 'length'), valueOrNaN(y, 'length')];
      if (Number.isNaN(place[0] + place[1])) continue;
      const cells = cellsAt(grid, place);
      if (cells.length === 0) {
        yield { path, message: `${describePoint(place)} is outside the grid, where ${extent(grid)}.` };
      } else if (!cells.some((cell) => depth[cell] > 0)) {
        const hint =
          hints++ < MOST_HINTS ? `, which is nearest at ${describePoint(nearestWater(grid, depth, place))}` : '';
        yield { path, message: `${describePoint(place)} is on land. Move it into the water${hint}.` };
      }
    }
  }
}

/** Scripts validate on Node 20, whose iterators have no `some`. */
function isAnyWet(cells: Iterable<number>, depth: Float64Array): boolean {
  for (const cell of cells) if (depth[cell] > 0) return true;
  return false;
}

function* areas(document: Loose, grid: Grid, depth: Float64Array): Generator<Problem> {
  for (const load of named(document, 'areaLoads')) {
    const corners = polygon({ title: 'Area' }).safeParse(load.polygon).data;
    if (!corners || isAnyWet(cellsInside(grid, corners), depth)) continue;
    yield {
      path: `${load.path}.polygon`,
      message: 'It holds the centre of no wet cell. Move or enlarge it, or use a load at a point.',
    };
  }
}

function* frameTimes({ flow }: Loose): Generator<Problem> {
  if (!isObject(flow)) return;
  const frames = objectsIn(flow.frames);
  const times = frames.map(({ time = 0 }) => valueOrNaN(time, 'time'));
  for (let i = 1; i < times.length; i++) {
    if (times[i] <= times[i - 1]) {
      yield { path: `flow.frames.${i + 1}.time`, message: 'It must be later than the time of the frame before.' };
    }
  }
  const span = times[times.length - 1] - times[0];
  if (valueOrNaN(flow.period, 'time') < span * (1 - 1e-12)) {
    yield {
      path: 'flow.period',
      message: `The frames span ${rounded(span, 7)} s, so it must be at least that, not ${quote(flow.period)}.`,
    };
  }
}

function* repeatedMaps(document: Loose): Generator<Problem> {
  const mapped = new Set<unknown>();
  for (const { path, constituent } of named(document, 'initialMaps')) {
    if (typeof constituent === 'string' && mapped.has(constituent)) {
      yield { path: `${path}.constituent`, message: `${quote(constituent)} has two initial maps. Keep one.` };
    }
    mapped.add(constituent);
  }
}

function* steadyScheme({ scheme, steady }: Loose): Generator<Problem> {
  if (typeof scheme !== 'string' || scheme === 'default' || !gridSchemeById(scheme)) return;
  if (isSteadyScheme(scheme) === (steady === 'only')) return;
  const message =
    steady === 'only'
      ? 'steps through time, so a steady state would not use it. Choose "default" or a steady scheme, or set "steady" to "start".'
      : 'solves only for a steady state. Set "steady" to "only", or choose another scheme.';
  yield { path: 'scheme', message: `${quote(scheme)} ${message}` };
}

function water(document: Loose): Problem[] {
  const { columns, rows } = isObject(document.grid) ? document.grid : ({} as Loose);
  const cells = valueOrNaN(columns, 'number') * valueOrNaN(rows, 'number');
  const tooMany = cellLimit(document, cells, 'grid', 'Use fewer columns and rows, and a larger cellSize.');
  const shape = tooMany.length > 0 ? undefined : shapeSchema.safeParse(document, { jitless: true }).data;
  if (!shape) return tooMany;
  const depth = rasteriseDepth(shape);
  if (depth.some((value) => value > 0)) {
    return [...places(document, shape.grid, depth), ...areas(document, shape.grid, depth)];
  }
  const message = `No cell holds water. Depth is positive downward; check it and any shoreline against the grid, where ${extent(shape.grid)}.`;
  return [{ path: 'depth', message }];
}

/** The checks of a basin that span several keys. */
export function basinChecks(document: Loose): Problem[] {
  const problems = [
    ...frameTimes(document),
    ...repeatedMaps(document),
    ...steadyReleases(document),
    ...steadyScheme(document),
  ];
  try {
    return [...problems, ...water(document)];
  } catch (error) {
    if (error instanceof Refusal) return [...problems, ...error.problems];
    throw error;
  }
}
