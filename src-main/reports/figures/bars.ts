import { COLOURS } from '../report.ts';
import { CURVE_COLOURS } from './chart.ts';
import { FIGURE_WIDTH, label, labelWidth, rectangle, shortened, type Drawing } from './drawing.ts';

export interface Bar {
  label: string;
  /** From 0 to 1. */
  share: number;
  /** Written after the bar. */
  value: string;
  remark: string;
  isFaint: boolean;
}

const ROW = 14;
const THICKNESS = 8;
const LONGEST_LABEL = 52;
const AFTER_BARS = 116;
const FAINT = '#b6bfcc';

/** Shares of a whole, one to a row. */
export function drawBars(bars: Bar[]): Drawing {
  const names = bars.map((bar) => shortened(bar.label, LONGEST_LABEL));
  const left = Math.min(FIGURE_WIDTH / 2, Math.max(...names.map(labelWidth)) + 8);
  const right = FIGURE_WIDTH - AFTER_BARS;
  const shapes = bars.flatMap(({ share, value, remark, isFaint }, row) => {
    const track = { x: left, y: row * ROW + (ROW - THICKNESS) / 2, width: right - left, height: THICKNESS };
    const [baseline, colour] = [row * ROW + ROW / 2 + 2.7, isFaint ? COLOURS.muted : COLOURS.text];
    return [
      rectangle(track, COLOURS.shade),
      rectangle({ ...track, width: share * track.width }, isFaint ? FAINT : CURVE_COLOURS[0]),
      label([0, baseline], names[row], { colour }),
      label([right + 30, baseline], value, { colour, anchor: 'end', bold: true }),
      label([right + 38, baseline], remark, { colour: COLOURS.muted }),
    ];
  });
  return { width: FIGURE_WIDTH, height: bars.length * ROW, shapes };
}
