import { knotAfter, type Group } from './groups.ts';

/** A time in which the rates are smooth. */
export interface Span {
  start: number;
  length: number;
}

export function spansOf(group: Group, time: number, duration: number): Span[] {
  const spans: Span[] = [];
  for (let start = time, left = duration; left > 0;) {
    const knot = knotAfter(group, start);
    spans.push({ start, length: Math.min(left, knot - start) });
    left -= knot - start;
    start = knot;
  }
  return spans;
}

/** The time for an offset into a span, kept just inside it, so that a jump at either end is not seen. */
export function timeInside({ start, length }: Span, offset: number): number {
  const inset = Math.min(length / 2, 1e-10 * length + 4 * Number.EPSILON * start);
  return start + Math.max(inset, Math.min(length - inset, offset));
}
