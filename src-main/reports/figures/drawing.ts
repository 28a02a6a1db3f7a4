import { COLOURS } from '../report.ts';

/** A figure as plain shapes, in points from its top left corner. PDF and SVG draw the same list. */

export type Point = readonly [x: number, y: number];

export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

export interface Label {
  type: 'text';
  /** On the baseline. */
  at: Point;
  text: string;
  size: number;
  colour: string;
  anchor: 'start' | 'middle' | 'end';
  bold?: boolean;
  /** A white edge, for text over other shapes. */
  halo?: boolean;
}

export type Shape =
  | Label
  | { type: 'line'; points: readonly Point[]; colour: string; width: number; dash?: [number, number] }
  | { type: 'polygon'; points: readonly Point[]; fill: string; stroke?: string }
  | { type: 'circle'; at: Point; radius: number; fill: string; stroke?: string }
  | ({ type: 'image'; png: Buffer } & Box);

export interface Drawing {
  width: number;
  height: number;
  shapes: Shape[];
}

/** The width of the text on an A4 page. */
export const FIGURE_WIDTH = 495;
const LABEL_SIZE = 7.5;
export const WHITE = '#ffffff';

export function label(at: Point, text: string, style: Partial<Label> = {}): Label {
  return { type: 'text', at, text, size: LABEL_SIZE, colour: COLOURS.text, anchor: 'start', ...style };
}

export const rectangle = ({ x, y, width, height }: Box, fill: string): Shape => ({
  type: 'polygon',
  points: [
    [x, y],
    [x + width, y],
    [x + width, y + height],
    [x, y + height],
  ],
  fill,
});

/** An estimate, since an HTML report is set in the reader's own fonts. East Asian characters are a full em. */
export const labelWidth = (text: string): number =>
  [...text].reduce((width, character) => width + LABEL_SIZE * (character >= '\u2e80' ? 1 : 0.56), 0);

export function shortened(text: string, most = 36): string {
  const characters = [...text];
  return characters.length > most ? `${characters.slice(0, most - 1).join('')}…` : text;
}

export interface Key {
  text: string;
  /** Draws its sample around a point, within `KEY_WIDTH`. */
  sample(centre: Point): Shape[];
}

const KEY_WIDTH = 16;
const KEY_ROW = 13;

/** Keys in rows, from `top` down to the `bottom` that is returned. */
export function legend(keys: Key[], top: number, left = 0): { shapes: Shape[]; bottom: number } {
  let [x, y] = [left, top + KEY_ROW / 2];
  const shapes = keys.flatMap(({ text, sample }) => {
    const width = KEY_WIDTH + 4 + labelWidth(text);
    if (x > left && x + width > FIGURE_WIDTH) [x, y] = [left, y + KEY_ROW];
    const drawn = [...sample([x + KEY_WIDTH / 2, y]), label([x + KEY_WIDTH + 4, y + 2.7], text)];
    x += width + 12;
    return drawn;
  });
  return { shapes, bottom: y + KEY_ROW / 2 };
}

export function rangeOf(values: Iterable<number>): [least: number, greatest: number] {
  let [least, greatest] = [Infinity, -Infinity];
  for (const value of values) {
    if (value < least) least = value;
    if (value > greatest) greatest = value;
  }
  return [least, greatest];
}
