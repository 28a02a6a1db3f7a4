import { formatNumber } from '../../shared/units/format.ts';
import { spanOf } from './colour-range.ts';
import type { Curve, Plot, Surface } from './plot.ts';

const MOST_DESCRIBED = 12;

function describeCurve({ name, points, style }: Curve): string {
  if (style === 'limit') return `${name}.`;
  if (style === 'undetected') return `${name}: ${points.length}.`;
  const top = points.reduce((best, point) => (point.y > best.y ? point : best), { x: NaN, y: -Infinity });
  return `${name}: highest ${formatNumber(top.y)} at ${formatNumber(top.x)}.`;
}

function describeSurface({ title, xs, ys, values }: Surface): string {
  const [, top] = spanOf({ least: values, greatest: values });
  const index = values.indexOf(top);
  const [x, y] = [xs[Math.floor(index / ys.length)], ys[index % ys.length]];
  return `${title}: highest ${formatNumber(top)} at ${formatNumber(x)}. Distance there: ${formatNumber(y)}.`;
}

/** A chart in words, for a screen reader. */
export function describePlot({ x, y, curves, surface }: Plot): string {
  const content = surface ? [describeSurface(surface)] : curves.slice(0, MOST_DESCRIBED).map(describeCurve);
  return `${y.title} against ${x.title}. ${content.join(' ')}`;
}
