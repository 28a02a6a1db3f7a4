import type { Chart, Plugin } from 'chart.js';
import {
  CRITERIA,
  DECIDING,
  type Criterion,
  type Mark,
  type Pair,
  type Region,
} from '../../../shared/lab/stability.ts';
import type { Look } from '../../results/look.ts';

export interface MapContent {
  extent: Pair;
  regions: Region[];
  /** False until every criterion that decides stability has arrived. */
  isDecided: boolean;
  marks: Mark[];
  at?: Pair;
}

const DASHES = [[], [], [7, 4], [2, 3], [10, 3, 2, 3]];
export const SHADE_OPACITY = 0.16;

/** Edges often coincide, so von Neumann's is drawn wide enough to show beside the others. */
export function strokeOf(criterion: Criterion, { curves }: Look): { colour: string; dash: number[]; width: number } {
  const index = CRITERIA.indexOf(criterion);
  return { colour: curves[index], dash: DASHES[index], width: index === 0 ? 3.5 : 1.75 };
}

type ToPixel = (point: Pair) => Pair;

function areaOf({ outlines }: Region, pixel: ToPixel): Path2D {
  const path = new Path2D();
  for (const ring of outlines) ring.forEach((point, k) => path[k === 0 ? 'moveTo' : 'lineTo'](...pixel(point)));
  return path;
}

/** The outlines, without the parts that only follow the frame. */
function edgeOf({ outlines }: Region, extent: Pair, pixel: ToPixel): Path2D {
  const path = new Path2D();
  const onFrame = (point: Pair): boolean => point.some((value, axis) => value === 0 || value === extent[axis]);
  const alongFrame = (a: Pair, b: Pair): boolean => onFrame(a) && onFrame(b) && (a[0] === b[0] || a[1] === b[1]);
  for (const ring of outlines)
    ring.forEach((point, k) => path[k === 0 || alongFrame(ring[k - 1], point) ? 'moveTo' : 'lineTo'](...pixel(point)));
  return path;
}

function paintMark(context: CanvasRenderingContext2D, [x, y]: Pair, isStable: boolean, look: Look): void {
  const path = new Path2D();
  if (isStable) path.arc(x, y, 3.5, 0, 2 * Math.PI);
  else for (const lean of [-4, 4]) path.addPath(new Path2D(`M${x - 4} ${y - lean}L${x + 4} ${y + lean}`));
  Object.assign(context, { strokeStyle: look.surface, lineWidth: isStable ? 3 : 5, fillStyle: look.text });
  context.stroke(path);
  Object.assign(context, { strokeStyle: look.text, lineWidth: 2 });
  if (isStable) context.fill(path);
  else context.stroke(path);
}

function paint({ ctx, scales, chartArea }: Chart, content: MapContent, look: Look): void {
  const { extent, regions, marks, at } = content;
  const pixel: ToPixel = ([x, y]) => [scales.x.getPixelForValue(x), scales.y.getPixelForValue(y)];
  const isInside = (point: Pair): boolean => point[0] <= extent[0] && point[1] <= extent[1];
  ctx.save();
  for (const region of regions) if (DECIDING.includes(region.criterion)) ctx.clip(areaOf(region, pixel), 'evenodd');
  Object.assign(ctx, { fillStyle: look.curves[0], globalAlpha: SHADE_OPACITY });
  if (content.isDecided) ctx.fillRect(chartArea.left, chartArea.top, chartArea.width, chartArea.height);
  ctx.restore();

  ctx.save();
  for (const region of regions) {
    const { colour, dash, width } = strokeOf(region.criterion, look);
    Object.assign(ctx, { strokeStyle: colour, lineWidth: width, lineJoin: 'round' }).setLineDash(dash);
    ctx.stroke(edgeOf(region, extent, pixel));
  }
  ctx.setLineDash([]);
  for (const mark of marks.toReversed())
    if (isInside(mark.at)) paintMark(ctx, pixel(mark.at), mark.stable === true, look);
  if (at && isInside(at)) {
    const [x, y] = pixel(at);
    Object.assign(ctx, { strokeStyle: look.text, lineWidth: 1.25 });
    ctx.stroke(new Path2D(`M${x - 7} ${y}a7 7 0 1 0 14 0a7 7 0 1 0 -14 0m-5 0h9m6 0h9M${x} ${y - 12}v9m0 6v9`));
  }
  ctx.restore();
}

export const mapPlugin = (current: () => { content: MapContent; look: Look }): Plugin<'line'> => ({
  id: 'stability',
  beforeDatasetsDraw: (chart) => paint(chart, current().content, current().look),
});
