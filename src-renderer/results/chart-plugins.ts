import {
  Chart,
  Decimation,
  Filler,
  Interaction,
  Legend,
  LinearScale,
  LineController,
  LineElement,
  LogarithmicScale,
  PointElement,
  Tooltip,
  type ChartDataset,
  type InteractionItem,
  type InteractionModeFunction,
  type Plugin,
  type TooltipPositionerFunction,
} from 'chart.js';
import zoomPlugin from 'chartjs-plugin-zoom';
import { COLOUR_BAR, drawColourBar } from './colour-bar.ts';
import { imageOf } from './colour-range.ts';
import { font, FONT_FAMILY, type Look } from './look.ts';
import { bandAt, nearestIndex, type Surface } from './plot.ts';

declare module 'chart.js' {
  interface InteractionModeMap {
    across: InteractionModeFunction;
  }
  interface TooltipPositionerMap {
    aside: TooltipPositionerFunction<'line'>;
  }
}

Chart.register(Decimation, Legend, LinearScale, LineController, LineElement, LogarithmicScale, PointElement, Tooltip);
Chart.register(Filler, zoomPlugin);
Object.assign(Chart.defaults.font, { family: FONT_FAMILY, size: 11 });

const MARK_REACH = 8;
const MOST_READ_OUT = 8;

/** A sample under the pointer, or else every line's point at the x nearest to it. */
Interaction.modes.across = (chart, { x, y }) => {
  if (x === null || y === null) return [];
  const marks: InteractionItem[] = [];
  const lines: InteractionItem[] = [];
  for (const { index: datasetIndex, data } of chart.getSortedVisibleDatasetMetas()) {
    const { showLine, pointHoverRadius } = chart.data.datasets[datasetIndex] as ChartDataset<'line'>;
    if (data.length === 0) continue;
    if (showLine === false) {
      data.forEach((element, index) => {
        if (Math.hypot(element.x - x, element.y - y) < MARK_REACH) marks.push({ element, datasetIndex, index });
      });
    } else if (pointHoverRadius !== 0 || data.length > 2) {
      const index = nearestIndex(data.length, (at) => data[at].x, x);
      lines.push({ element: data[index], datasetIndex, index });
    }
  }
  const distance = ({ element }: InteractionItem): number => Math.hypot(100 * (element.x - x), element.y - y || 0);
  const nearest = (marks.length > 0 ? marks : lines).sort((a, b) => distance(a) - distance(b));
  // The read-out has one x, so a curve with no point there is left out.
  return nearest
    .filter(({ element }) => Math.abs(element.x - nearest[0].element.x) < 1e-6)
    .slice(0, MOST_READ_OUT)
    .sort((a, b) => a.datasetIndex - b.datasetIndex);
};

/** Beside the points that it reads, so as not to hide them. */
Tooltip.positioners.aside = function (items) {
  const { left, top, width, height } = this.chart.chartArea;
  const x = items[0]?.element.x;
  if (x === undefined) return false;
  return { x, y: top + height / 3, xAlign: x > left + width / 2 ? 'right' : 'left', yAlign: 'center' };
};

/** The column of a heat map at a position, or −1 beyond the times that it has so far. */
export function surfaceColumn({ xs }: Surface, x: number): number {
  return x > xs[xs.length - 1] ? -1 : nearestIndex(xs.length, (index) => xs[index], x);
}

function paintSurface({ ctx, chartArea, scales }: Chart, surface: Surface, look: Look): void {
  const { left, top, right } = chartArea;
  const [width, height] = [Math.round(chartArea.width), Math.round(chartArea.height)];
  if (width < 1 || height < 1) return;
  const valuesAlong = (axis: string, first: number, length: number): number[] =>
    Array.from({ length }, (_, pixel) => scales[axis].getValueForPixel(first + pixel + 0.5) ?? NaN);
  const columns = valuesAlong('x', left, width).map((x) => surfaceColumn(surface, x));
  const rows = valuesAlong('y', top, height).map((y) => bandAt(surface.yEdges, y));
  const image = imageOf(width, height, surface.range, (pixel) => {
    const column = columns[pixel % width];
    return column < 0 ? NaN : surface.values[column * surface.ys.length + rows[Math.floor(pixel / width)]];
  });
  ctx.save();
  ctx.drawImage(image, left, top, chartArea.width, chartArea.height);
  drawColourBar(ctx, surface.range, look, right - COLOUR_BAR.width, 3);
  Object.assign(ctx, { fillStyle: look.text, font: font(11, 500), textAlign: 'right', textBaseline: 'top' });
  ctx.fillText(surface.title, right - COLOUR_BAR.width - 10, 2);
  ctx.restore();
}

/** Draws the heat map that `current` gives, if any, and its legend. */
export const surfacePlugin = (current: () => { surface?: Surface; look: Look }): Plugin<'line'> => ({
  id: 'surface',
  beforeDatasetsDraw(chart) {
    const { surface, look } = current();
    if (surface) paintSurface(chart, surface, look);
  },
});
