import { cellCentre } from '../../../shared/basin/grid.ts';
import { boxOf } from '../../../shared/plane.ts';
import { refuse } from '../../../shared/problems.ts';
import type { Point } from '../../../shared/scenario/basin-values.ts';
import type { ScenarioDocument } from '../../../shared/scenario/validate.ts';
import { counted, listOf, rounded } from '../../../shared/wording.ts';
import type { MapFrame } from './crs.ts';
import { several, type Interview } from './interview.ts';
import { bedAmong, bedWithin, gridForLake, unsoundedShare, type Bed } from './lake-bed.ts';
import { bedFromGrid, depthsOf, isMask, toLayer, valueAt } from './lake-grid.ts';
import { lakeScenario } from './lake-scenario.ts';
import { extentOf, pointsOf, type FeatureLayer, type GridLayer, type Layer } from './layer.ts';
import type { Placement } from './placement.ts';
import { centreOf, insideTest, polygonArea, quantile, significant } from './plane.ts';
import { chooseLake, isClosed, nested, shorelinesOf, type Shoreline } from './shorelines.ts';
import { depthColumnOf, positionOf, readSoundings, withoutStrays, type Sounding } from './soundings.ts';
import { stemOf } from './source-file.ts';

/** Of the lake: how much may lie over a tenth of its width from a measured depth before the bed counts as a guess. */
const MOST_UNSOUNDED = 0.15;

/** What each file is to the lake. */
interface Roles {
  shorelines: Shoreline[];
  surveys: { layer: FeatureLayer; soundings: Sounding[] }[];
  grid?: GridLayer;
  mask?: GridLayer;
}

function rolesOf(layers: Layer[], interview: Interview): Roles {
  const roles: Roles = { shorelines: [], surveys: [] };
  for (const layer of layers) {
    if (layer.kind === 'grid') {
      const role = isMask(layer) && (layers.length > 1 || interview.given('values') === undefined) ? 'mask' : 'grid';
      if (roles[role])
        refuse(
          layer.name,
          `A lake takes one grid of values and one mask of 0 and 1, and ${roles[role].name} came first.`,
        );
      roles[role] = layer;
      continue;
    }
    const column = depthColumnOf(layer, interview);
    const shorelines = column === undefined ? shorelinesOf(layer) : [];
    if (column !== undefined) roles.surveys.push({ layer, soundings: readSoundings(layer, column, interview) });
    else if (shorelines.length === 0)
      refuse(layer.name, 'It has neither a closed shoreline nor depths. Import a river network on its own.');
    roles.shorelines = roles.shorelines.concat(shorelines);
  }
  if (roles.surveys.length > 0 && (roles.grid ?? roles.mask))
    refuse('', 'A lake takes its depths from a grid or from soundings and contours, and not from both.');
  return roles;
}

function uniformDepth(interview: Interview): number {
  const text =
    'There is a shore but no depths. Add a file of soundings or contours, or a grid, or else give one depth for the whole lake.';
  return interview.measure('depth', interview.ask('depth', text), 'length');
}

function bedOfGrid({ grid, mask }: Roles, lake: Shoreline | undefined, frame: MapFrame, interview: Interview): Bed {
  if (!grid) {
    const depth = uniformDepth(interview);
    return bedFromGrid(
      { ...mask!, values: mask!.values.map((value) => (value === 1 ? depth : NaN)) },
      frame,
      interview,
    );
  }
  const toMask = mask && toLayer(mask, frame);
  const isInLake = toMask ? (point: Point) => valueAt(mask, toMask(point)) === 1 : lake && insideTest(lake.rings);
  return bedFromGrid(depthsOf(grid, frame, isInLake, interview), frame, interview);
}

function bedOfSurveys({ surveys }: Roles, lake: Shoreline | undefined, interview: Interview): Bed {
  const isInLake = lake && insideTest(lake.rings);
  const kept = surveys.flatMap(({ layer, soundings }) => {
    const points = soundings.filter(({ shape }) => shape === 'point');
    const contours = soundings.filter(({ shape }) => shape !== 'point');
    const [least, most] = [0, 1].map((end) =>
      rounded(
        quantile(
          soundings.map(({ depth }) => depth),
          end,
        ),
      ),
    );
    interview.fact(
      points.length > 0 ? 'Soundings' : 'Contours',
      `${counted(soundings.length)}, from ${least} to ${most} m deep`,
    );
    return [...contours, ...(points.length > 0 ? withoutStrays(layer, points, isInLake, interview) : [])];
  });
  interview.sketch.points = kept.filter(({ shape }) => shape === 'point').map(positionOf);
  const names = listOf(
    surveys.map(({ layer }) => layer.name),
    'and',
  );
  const wet = kept.filter(({ depth }) => depth > 0);
  if (!wet.some(({ parts }) => parts[0].some((point) => isInLake?.(point) ?? true)))
    refuse(names, 'No depth above 0 lies in the lake.');
  if (lake) {
    const within = kept.filter(({ shape, depth }) => depth > 0 || (shape === 'point' && depth === 0));
    const area = polygonArea(lake.rings);
    const bed = bedWithin(lake.rings, within, gridForLake(boxOf(lake.rings[0]), area, interview));
    const reach = significant(Math.sqrt(area) / 10, 2);
    const unsounded = unsoundedShare(bed, within, reach);
    if (unsounded > MOST_UNSOUNDED) {
      interview.guess(
        'depth',
        `${Math.round(100 * unsounded)}% of the lake is over ${counted(reach)} m from any measured depth, so its volume may be far out.`,
      );
    }
    return bed;
  }
  const box = boxOf(pointsOf(kept));
  interview.guess('grid', 'With no shoreline, the lake ends at the outermost depths, and so is too small.');
  return bedAmong(kept, gridForLake(box, (box.right - box.left) * (box.top - box.bottom), interview));
}

function uniformBed({ rings }: Shoreline, interview: Interview): Bed {
  const [depth, isInLake] = [uniformDepth(interview), insideTest(rings)];
  const grid = gridForLake(boxOf(rings[0]), polygonArea(rings), interview);
  return {
    grid,
    depths: new Float64Array(grid.columns * grid.rows).map((_, cell) =>
      isInLake(cellCentre(grid, cell)) ? depth : NaN,
    ),
  };
}

export function importLake(
  { layers, frame, coordinates, scaleGuess }: Placement,
  interview: Interview,
): ScenarioDocument {
  const features = layers.flatMap((layer) => (layer.kind === 'grid' ? [] : layer.features));
  interview.sketch.lines = features.flatMap(({ shape, parts }) => (shape === 'point' ? [] : parts));
  interview.sketch.points = features.filter(({ shape }) => shape === 'point').map(positionOf);
  const roles = rolesOf(layers, interview);
  const soundings = roles.surveys.flatMap((survey) => survey.soundings);
  const zeroContours = soundings.flatMap(({ depth, parts }) => (depth === 0 ? parts.slice(0, 1).filter(isClosed) : []));
  const lakes =
    roles.shorelines.length > 0 ? roles.shorelines : nested(zeroContours.map((ring) => ({ name: '', ring })));
  const grid = roles.grid ?? roles.mask;
  const measured = grid
    ? [frame.toModel(grid.crs)(centreOf(extentOf(grid)))]
    : [...pointsOf(soundings.filter(({ depth }) => depth > 0))];
  const lake = lakes.length > 0 ? chooseLake(lakes, measured, interview) : undefined;
  if (lake) {
    interview.sketch.lines = [
      ...lake.rings,
      ...soundings.flatMap(({ shape, parts }) => (shape === 'point' ? [] : parts)),
    ];
    const origin = roles.shorelines.length > 0 ? '' : ', from the contour at 0';
    interview.fact(
      'Shoreline',
      `${rounded(polygonArea(lake.rings) / 1e6, 5)} km², ${several(lake.rings.length - 1, 'island')}${origin}`,
    );
  }
  const bed = grid
    ? bedOfGrid(roles, lake, frame, interview)
    : soundings.length > 0
      ? bedOfSurveys(roles, lake, interview)
      : uniformBed(lake!, interview);
  const names = listOf(
    layers.map(({ name }) => name),
    'and',
  );
  if (!bed.depths.some((depth) => depth > 0)) refuse(names, `The water covers no cell of ${bed.grid.cellSize} m.`);
  if (scaleGuess) interview.guess('grid', scaleGuess);
  const scenario = lakeScenario(lake?.name || stemOf(layers[0]), bed, lake?.rings, interview);
  return { ...scenario, description: `Imported from ${names}.`, coordinates };
}
