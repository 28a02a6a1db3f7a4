import { cellSizeText } from '../../../shared/advice-lengths.ts';
import { cellsAt, nearestWater } from '../../../shared/basin/grid.ts';
import { gridCorners } from '../../../shared/basin/shore-distance.ts';
import type { Side } from '../../../shared/scenario/basin-schema.ts';
import type { Grid, Point } from '../../../shared/scenario/basin-values.ts';
import type { Loose } from '../../../shared/scenario/names.ts';
import { getIn, listAt, objectAt, setIn, type Path } from '../../../shared/scenario/path.ts';
import { listOf, quote } from '../../../shared/wording.ts';
import { addElement, type Change } from '../../document/operations.ts';
import { startingAmounts } from '../../document/starting-amounts.ts';
import { boundsOf } from '../camera.ts';
import { markersOf, metres } from '../scene.ts';
import { depthForNewShore, depthsExtended, type DepthEdit } from './depth-edits.ts';
import { mapsExtended } from './extend-maps.ts';
import { BOUND_OF, edgeType, fittedGrid, gridBounds, gridOver } from './fit-grid.ts';
import { tidy } from './rasters.ts';
import { cornersAt, gridOf, islandsPath, outlinePath, roleOf, waterOf, type Water } from './shape.ts';

/** The lake editor's edits. Each keeps the grid, the depths and the places in step, so that the lake still runs. */

/** `note` tells of what else had to change. */
export type LakeChange = Change & Pick<DepthEdit, 'note'>;

/** A point as the document holds it: two quantities. */
export type WrittenPoint = readonly unknown[];

/** A newly drawn lake keeps the cell size if its bounds then hold this many cells, and else gets about `USUAL_CELLS`. */
const FAIR_CELLS = [600, 40_000];
const USUAL_CELLS = 4000;

/** The point itself if it is in the water, and else the centre of the nearest wet cell. */
export function inWater(water: Water | undefined, point: Point): Point {
  if (!water?.wetCells || cellsAt(water.grid, point).some((cell) => water.depths[cell] > 0)) return point;
  const [x, y] = nearestWater(water.grid, water.depths, point);
  return [tidy(x), tidy(y)];
}

function withPlace(document: Loose, path: Path, [x, y]: WrittenPoint): Loose {
  return setIn(document, path, { ...objectAt(document, path), x, y });
}

/** Follows a change of shape from `before`: maps are carried over new water, and stranded places move into it. */
function settled(before: Loose, { document: shaped, note, ...change }: LakeChange, body: Path): LakeChange {
  const document = mapsExtended(before, shaped, body);
  const water = waterOf(document, body);
  const stranded = markersOf(document, body, ({ x, y }) => [metres(x), metres(y)])
    .map(({ path, name, point: [x, y] }) => ({ path, name, from: [x, y], to: inWater(water, [x, y]) }))
    .filter(({ from, to }) => String(from) !== String(to));
  const names = stranded.map(({ name }) => quote(name));
  const notes = [
    note,
    document !== shaped && 'Gridded maps now reach the new edges, with their nearest values.',
    names.length > 0 && `Moved ${listOf(names, 'and')} into the water.`,
  ];
  return {
    ...change,
    document: stranded.reduce((moved, { path, to }) => withPlace(moved, path, to), document),
    note: notes.filter(Boolean).join(' ') || undefined,
  };
}

/** Keeps the cell size as it was written, unless another is given. */
function withGrid(document: Loose, body: Path, grid: Grid | undefined, cellSize?: unknown): Loose {
  const path = [...body, 'grid'];
  return grid
    ? setIn(document, path, { ...grid, cellSize: cellSize ?? getIn(document, [...path, 'cellSize']) })
    : document;
}

export function setCellSize(document: Loose, body: Path, written: unknown): LakeChange {
  const grid = metres(written) > 0 ? fittedGrid(document, body, metres(written)) : undefined;
  const sized = setIn(document, [...body, 'grid', 'cellSize'], written);
  return settled(document, { label: 'Change cell size', document: withGrid(sized, body, grid) }, body);
}

export function fitGrid(document: Loose, body: Path): LakeChange {
  return settled(
    document,
    { label: 'Fit grid to shoreline', document: withGrid(document, body, fittedGrid(document, body)) },
    body,
  );
}

function drawShoreline(document: Loose, body: Path, corners: WrittenPoint[]): LakeChange {
  const before = waterOf(document, body);
  const drawn = setIn(document, outlinePath(body), corners);
  const { left, bottom, right, top } = boundsOf(cornersAt(drawn, outlinePath(body)));
  const area = (right - left) * (top - bottom);
  const cells = area / (gridOf(drawn, body)?.cellSize ?? 0) ** 2;
  const isFair = area === 0 || (cells >= FAIR_CELLS[0] && cells <= FAIR_CELLS[1]);
  const size = isFair ? undefined : cellSizeText(Math.sqrt(area / USUAL_CELLS), document.units === 'us' ? 'us' : 'si');
  const fitted = withGrid(drawn, body, fittedGrid(drawn, body, size ? metres(size) : undefined), size);
  const { note, ...deepened } = depthForNewShore(before, fitted, body);
  const notes = [size && `Cells are now ${size}.`, note].filter(Boolean).join(' ');
  return settled(document, { label: 'Draw shoreline', ...deepened, note: notes, select: body }, body);
}

/** Gives a polygon other corners, or with none removes it. */
export function reshape(
  document: Loose,
  body: Path,
  polygon: Path,
  corners: unknown[] | undefined,
  label: string,
): LakeChange {
  const role = roleOf(polygon);
  const changed = setIn(document, role === 'shoreline' && !corners ? polygon.slice(0, -1) : polygon, corners);
  if (role === 'area') return { label, document: changed };
  const fitted = role === 'shoreline' ? withGrid(changed, body, fittedGrid(changed, body)) : changed;
  return settled(document, { label, ...depthsExtended(waterOf(document, body), fitted, body) }, body);
}

/** Draws a polygon anew. The path may be that of an island or an area load that is yet to be added. */
export function drawPolygon(document: Loose, body: Path, polygon: Path, corners: WrittenPoint[]): LakeChange {
  const role = roleOf(polygon);
  if (role === 'shoreline') return drawShoreline(document, body, corners);
  if (role === 'area' && !getIn(document, polygon.slice(0, -1))) {
    return addElement(document, polygon.slice(0, -2), {
      values: { polygon: corners, ...startingAmounts(document, 'areaLoads') },
    });
  }
  const grid = gridOf(document, body);
  // An island needs an outline, and the grid's border changes nothing.
  const lacksOutline = role === 'island' && grid && listAt(document, outlinePath(body)).length === 0;
  const outlined = lacksOutline ? setIn(document, outlinePath(body), gridCorners(grid)) : document;
  return reshape(outlined, body, polygon, corners, `Draw ${role}`);
}

export function nextPolygon(document: Loose, body: Path, role: ReturnType<typeof roleOf>): Path {
  const next = (list: Path): Path => [...list, listAt(document, list).length];
  if (role === 'shoreline') return outlinePath(body);
  return role === 'island' ? next(islandsPath(body)) : [...next([...body, 'areaLoads']), 'polygon'];
}

export function moveCorner(document: Loose, body: Path, polygon: Path, index: number, to: WrittenPoint): LakeChange {
  return reshape(document, body, polygon, listAt(document, polygon).with(index, to), 'Move corner');
}

export function addCorner(document: Loose, body: Path, polygon: Path, index: number, at: WrittenPoint): LakeChange {
  return reshape(document, body, polygon, listAt(document, polygon).toSpliced(index, 0, at), 'Add corner');
}

/** An island goes with its third corner. The last three of any other polygon stay. */
export function deleteCorner(document: Loose, body: Path, polygon: Path, index: number): LakeChange {
  const corners = listAt(document, polygon).toSpliced(index, 1);
  if (corners.length >= 3) return reshape(document, body, polygon, corners, 'Delete corner');
  if (roleOf(polygon) === 'island') return reshape(document, body, polygon, undefined, 'Delete island');
  return { label: 'Delete corner', document, note: 'A polygon needs three corners.' };
}

export function addPlace(document: Loose, body: Path, list: string, [x, y]: WrittenPoint): Change {
  return addElement(document, [...body, list], { values: { x, y, ...startingAmounts(document, list) } });
}

export function movePlace(document: Loose, path: Path, to: WrittenPoint): Change {
  return { label: `Move ${getIn(document, [...path, 'id'])}`, document: withPlace(document, path, to), select: path };
}

const NEXT_TYPE = { wall: 'open', open: 'fixed', fixed: 'wall' } as const;

export function cycleEdge(document: Loose, body: Path, side: Side): Change {
  const path = [...body, 'edges', side];
  const type = NEXT_TYPE[edgeType(document, body, side)];
  return {
    label: `Change ${side} edge`,
    document: setIn(document, path, type === 'wall' ? { type } : { ...objectAt(document, path), type }),
    select: [...body, 'edges'],
  };
}

/** Moves an edge to the nearest face. A wall that then cuts across a shoreline's water is opened, as for a bay. */
export function moveEdge(document: Loose, body: Path, side: Side, position: number): LakeChange {
  const label = `Move ${side} edge`;
  const grid = gridOf(document, body);
  const bounds = grid && { ...gridBounds(grid), [BOUND_OF[side]]: position };
  if (!bounds || bounds.left >= bounds.right || bounds.bottom >= bounds.top) return { label, document };
  const moved = gridOver(grid, bounds);
  const isCut = moved.columns * moved.rows < grid.columns * grid.rows && getIn(document, outlinePath(body));
  const opened =
    isCut && edgeType(document, body, side) === 'wall' ? cycleEdge(document, body, side).document : document;
  return settled(document, { label, document: withGrid(opened, body, moved), select: [...body, 'edges'] }, body);
}
