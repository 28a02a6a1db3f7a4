import type { Box } from '../../../shared/plane.ts';
import type { Point } from '../../../shared/scenario/basin-values.ts';
import type { Coordinates } from '../../../shared/scenario/import-schema.ts';
import { refuse } from '../../../shared/problems.ts';
import { coordinatesFor, LONGITUDE_LATITUDE, mapFrame, readCrs, transform, type Crs, type MapFrame } from './crs.ts';
import { METRES_IN, type Interview } from './interview.ts';
import { extentOf, pointsOf, type FeatureLayer, type Layer } from './layer.ts';
import { centreOf, inBox, quantile, spanOf } from './plane.ts';

/** Settles where layers lie, and brings them into one system of metres. */

/** In degrees, no lake or network is wider than this; in metres, none is narrower. */
const WIDEST_DEGREES = 5;

/** What a layer may be compared with: something whose place is known. */
export interface Anchor {
  name: string;
  crs?: Crs;
  box: Box;
}

/** Stray points do not move it. */
function middleOf(layer: Layer): Point {
  if (layer.kind === 'grid') return centreOf(extentOf(layer));
  const points = [...pointsOf(layer.features)];
  const [x, y] = [0, 1].map((axis) =>
    quantile(
      points.map((point) => point[axis]),
      0.5,
    ),
  );
  return [x, y];
}

function looksLikeDegrees(layer: Layer): boolean {
  const [x, y] = middleOf(layer);
  const offsets =
    layer.kind === 'grid'
      ? [spanOf(extentOf(layer))]
      : [...pointsOf(layer.features)].map(([east, north]) => 2 * Math.hypot(east - x, north - y));
  const span = quantile(offsets, 0.9);
  return Math.abs(x) <= 360 && Math.abs(y) <= 90 && span < WIDEST_DEGREES && Math.hypot(x, y) > 2 * span;
}

function withPoints(layer: FeatureLayer, move: (point: Point) => Point): FeatureLayer {
  const features = layer.features.map((feature) => ({
    ...feature,
    parts: feature.parts.map((part) => part.map(move)),
  }));
  return { ...layer, features };
}

function liesOn(layer: Layer, crs: Crs | undefined, { crs: target, box }: Anchor): boolean {
  const point = crs && target ? transform(crs, target)(middleOf(layer)) : middleOf(layer);
  if (inBox(box, point)) return true;
  return (!crs || !target || crs.formula === target.formula) && inBox(extentOf(layer), centreOf(box));
}

function withAxesSettled(layer: Layer, crs: Crs | undefined, anchor: Anchor | undefined, interview: Interview): Layer {
  if (layer.kind === 'grid' || !layer.doubtfulAxes) return layer;
  const axes = layer.doubtfulAxes;
  const ways = [layer, withPoints(layer, ([x, y]) => [y, x])];
  const fitting = anchor ? ways.filter((way) => liesOn(way, crs, anchor)) : [];
  const doubt = `The columns ${axes[0]} and ${axes[1]} of ${layer.name} do not hold longitudes and latitudes`;
  const fit = axes[ways.indexOf(fitting[0])];
  const east =
    fitting.length === 1
      ? interview.assume('east', fit, `${doubt}. The points lie on ${anchor!.name} if ${fit} runs east.`, axes)
      : interview.ask('east', `${doubt}, so their names do not tell which runs east.`, axes);
  return (
    ways[axes.findIndex((name) => name.toLowerCase() === east.toLowerCase())] ??
    interview.reject('east', `It must be ${axes.join(' or ')}.`)
  );
}

/** Gives a layer its system where there is evidence of one. It has none where it shares an unknown one. */
export function located<Kind extends Layer>(written: Kind, anchor: Anchor | undefined, interview: Interview): Kind {
  const given = interview.given('crs');
  const stated = written.crs ?? (given === undefined ? undefined : readCrs(given, '--crs'));
  const missing = `${written.name} gives no coordinate system`;
  const isFar = (): boolean => Math.max(...middleOf(written).map(Math.abs)) > 360;
  const cannotShare = `${missing}, and its positions are not in that of ${anchor?.name}. Name it, such as EPSG:26916.`;
  if (!stated && anchor?.crs?.geographic && isFar()) interview.ask('crs', cannotShare);
  const layer = withAxesSettled(written, stated, anchor, interview) as Kind;
  if (stated) return { ...layer, crs: stated };
  if (anchor && liesOn(layer, undefined, anchor)) {
    if (anchor.crs) interview.assume('crs', '', `${missing}. Its positions fit ${anchor.name}, so it takes the same.`);
    return { ...layer, crs: anchor.crs };
  }
  if (looksLikeDegrees(layer)) {
    interview.assume('crs', 'EPSG:4326', `${missing}. Its positions look like longitudes and latitudes.`);
    return { ...layer, crs: LONGITUDE_LATITUDE };
  }
  if (anchor?.crs) interview.ask('crs', cannotShare);
  if (anchor) refuse(layer.name, `It does not lie on ${anchor.name}. Save both in one coordinate system.`);
  return layer;
}

function unknownCoordinates(name: string, interview: Interview): Coordinates {
  interview.assume('crs', '', `${name} gives no coordinate system. Exports keep its coordinates, and name none.`);
  const unit = interview.assume(
    'lengthUnit',
    'm',
    'With no coordinate system, the unit of its positions is not known.',
  );
  return { name: `Unknown, in ${unit}`, ...(unit !== 'm' && { scale: METRES_IN.get(unit) }) };
}

export interface Placement {
  coordinates: Coordinates;
  frame: MapFrame;
  /** Features are in the model's metres. Grids are as they were, each with its system. */
  layers: Layer[];
  /** The basis of the guess at the unit of length, if there was one. */
  scaleGuess?: string;
}

const inModel = (layer: FeatureLayer, frame: MapFrame): FeatureLayer => withPoints(layer, frame.toModel(layer.crs));

/** The model takes the system of its grid if it has one, so that the grid need not be resampled, or else of the first file. */
export function place(written: Layer[], interview: Interview): Placement {
  const certainty = (layer: Layer): number =>
    layer.crs
      ? layer.kind === 'grid'
        ? 4
        : 3
      : looksLikeDegrees(layer)
        ? 2
        : Number(layer.kind === 'grid' || !layer.doubtfulAxes);
  const leader = written.toSorted((a, b) => certainty(b) - certainty(a))[0];
  const lead = located(leader, undefined, interview);
  const anchor = { name: lead.name, crs: lead.crs, box: extentOf(lead) };
  const layers = written.map((layer) => (layer === leader ? lead : located(layer, anchor, interview)));
  const coordinates = lead.crs
    ? coordinatesFor(lead.crs, middleOf(lead), lead.name)
    : unknownCoordinates(lead.name, interview);
  const frame = mapFrame(coordinates);
  interview.fact('Coordinate system', coordinates.name);
  const isGuessed = !lead.crs && interview.given('lengthUnit') === undefined;
  return {
    coordinates,
    frame,
    layers: layers.map((layer) => (layer.kind === 'grid' ? layer : inModel(layer, frame))),
    scaleGuess: isGuessed
      ? `Positions are taken to be in metres, since ${lead.name} gives no coordinate system.`
      : undefined,
  };
}
