import type { Point } from './camera.ts';

export interface Label {
  text: string;
  at: Point;
  muted?: boolean;
}

const CHARACTER_WIDTH = 6.4;
const LINE_HEIGHT = 14;
const MOST_LABELS = 120;

/** The labels, most important first, that can be shown without touching an earlier one. Each is centred on its pixel. */
export function uncrowded(labels: readonly Label[]): Label[] {
  const kept: Label[] = [];
  const touch = (a: Label, b: Label): boolean =>
    Math.abs(a.at[1] - b.at[1]) < LINE_HEIGHT &&
    Math.abs(a.at[0] - b.at[0]) < ((a.text.length + b.text.length + 1) * CHARACTER_WIDTH) / 2;
  for (const label of labels) {
    if (kept.length < MOST_LABELS && !kept.some((other) => touch(label, other))) kept.push(label);
  }
  return kept;
}
