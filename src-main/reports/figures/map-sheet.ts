import { formatIn, lengthUnit, type UnitSystem } from '../../../shared/units/format.ts';
import { COLOURS } from '../report.ts';
import { FIGURE_WIDTH, label, labelWidth, rangeOf, shortened, WHITE } from './drawing.ts';
import type { Box, Key, Point, Shape } from './drawing.ts';

/** What all maps share: the fit to the page, markers with their names, and the scale. */

const MARGIN = { across: 36, up: 20 };
const TALLEST = 240;
const MOST_NAMES = 40;

export interface Sheet {
  height: number;
  /** Points on the page for each unit of the map. */
  scale: number;
  place(point: Point): Point;
}

export function sheetAround(points: readonly Point[]): Sheet {
  const [[left, right], [bottom, top]] = [0, 1].map((axis) => rangeOf(points.map((point) => point[axis])));
  const fit = Math.min((FIGURE_WIDTH - 2 * MARGIN.across) / (right - left), TALLEST / (top - bottom));
  const scale = Number.isFinite(fit) ? fit : 1;
  return {
    height: scale * (top - bottom) + 2 * MARGIN.up,
    scale,
    place: ([x, y]) => [FIGURE_WIDTH / 2 + scale * (x - (left + right) / 2), MARGIN.up + scale * (top - y)],
  };
}

export interface Marker {
  kind: 'Station' | 'Source' | 'Withdrawal';
  name: string;
  at: Point;
}

function markerShape(kind: Marker['kind'], [x, y]: Point): Shape {
  if (kind === 'Station') return { type: 'circle', at: [x, y], radius: 3, fill: WHITE, stroke: COLOURS.text };
  const up = kind === 'Source' ? 1 : -1;
  const points: Point[] = [
    [x - 4.2, y - 3 * up],
    [x + 4.2, y - 3 * up],
    [x, y + 4.4 * up],
  ];
  return { type: 'polygon', points, fill: kind === 'Source' ? COLOURS.text : COLOURS.muted, stroke: WHITE };
}

export const markerKeys = (markers: Marker[]): Key[] =>
  [...new Set(markers.map(({ kind }) => kind))].map((kind) => ({
    text: kind,
    sample: (at) => [markerShape(kind, at)],
  }));

const overlap = (a: Box, b: Box): boolean =>
  a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;

/** Earlier markers lie on top and are named first. A name that finds no room is left out. */
export function markerShapes(markers: Marker[], height: number): Shape[] {
  const taken: Box[] = markers.map(({ at: [x, y] }) => ({ x: x - 4, y: y - 4, width: 8, height: 8 }));
  const names = markers.slice(0, MOST_NAMES).flatMap(({ name, kind, at: [x, y] }) => {
    const text = shortened(name, 28);
    const width = labelWidth(text);
    const offsets = [
      [-width / 2, -16],
      [-width / 2, 6],
      [2, -16],
      [-width - 2, -16],
      [2, 6],
      [-width - 2, 6],
      [7, -5],
      [-width - 7, -5],
    ];
    const box = offsets
      .map(([dx, dy]) => ({ x: x + dx, y: y + dy, width, height: 10 }))
      .find(
        (each) =>
          each.x >= 0 &&
          each.x + width <= FIGURE_WIDTH &&
          each.y >= 0 &&
          each.y + 10 <= height &&
          !taken.some((other) => overlap(each, other)),
      );
    if (!box) return [];
    taken.push(box);
    return label([box.x + width / 2, box.y + 7.7], text, { anchor: 'middle', halo: true, bold: kind === 'Station' });
  });
  return [...markers.map(({ kind, at }) => markerShape(kind, at)).reverse(), ...names];
}

/** At the right, below the map. */
export function scaleBar({ scale, height }: Sheet, system: UnitSystem): Shape[] {
  const unit = lengthUnit(180 / scale, system);
  const most = 100 / scale / unit.size;
  const metres =
    unit.size * [5, 2, 1].map((step) => step * 10 ** Math.floor(Math.log10(most))).find((length) => length <= most)!;
  const [left, right, y] = [FIGURE_WIDTH - 1 - metres * scale, FIGURE_WIDTH - 1, height + 19];
  return [
    {
      type: 'line',
      points: [
        [left, y - 4],
        [left, y],
        [right, y],
        [right, y - 4],
      ],
      colour: COLOURS.text,
      width: 0.7,
    },
    label([(left + right) / 2, y + 10], formatIn(metres, unit), { anchor: 'middle', colour: COLOURS.muted, size: 7 }),
  ];
}
