import { formatNumber } from '../../shared/units/format.ts';
import { endLabels, fractionOf, levelsOf, shadeColour, SHADES, type ColourRange } from './colour-range.ts';
import { font, type Look } from './look.ts';

export const COLOUR_BAR = { width: 220, height: 24 };
const THICKNESS = 8;
const LABEL_GAP = 6;

/** A colour range's legend, with its top left corner at (x, y). Levels are ticked, and named where there is room. */
export function drawColourBar(context: CanvasRenderingContext2D, range: ColourRange, look: Look, x = 0, y = 0): void {
  const { width } = COLOUR_BAR;
  context.save();
  context.translate(x, y);
  const gradient = context.createLinearGradient(0, 0, width, 0);
  for (let shade = 0; shade < SHADES; shade += 15)
    gradient.addColorStop(shade / (SHADES - 1), shadeColour(range.palette, shade));
  context.fillStyle = gradient;
  context.fillRect(0, 0, width, THICKNESS);

  Object.assign(context, { fillStyle: look.muted, font: font(10.5), textAlign: 'left', textBaseline: 'top' });
  const write = (text: string, left: number): void => context.fillText(text, left, THICKNESS + 5);
  const widthOf = (text: string): number => context.measureText(text).width;
  const [low, high] = endLabels(range);
  const end = width - widthOf(high);
  let taken = widthOf(low);
  write(low, 0);
  write(high, end);
  for (const level of levelsOf(range)) {
    const [at, text] = [fractionOf(range, level) * width, formatNumber(level, 8)];
    const half = widthOf(text) / 2;
    context.fillRect(at - 0.5, THICKNESS, 1, 3);
    if (at - half < taken + LABEL_GAP || at + half > end - LABEL_GAP) continue;
    write(text, at - half);
    taken = at + half;
  }
  context.restore();
}
