import type { Segment } from './network.ts';

/**
 * The segments' numbers side by side, by their index. A sweep over a large network would otherwise spend most of its
 * time waiting for the objects to come from memory. The upper face of cell c in segment s is face c + s.
 */
export interface Layout {
  count: number;
  /** One more than there are segments: each ends where the next begins. */
  firstCell: Int32Array;
  from: Int32Array;
  to: Int32Array;
  share: Float64Array;
  cellLength: Float64Array;
  cellSize: Float64Array;
  isRouted: Uint8Array;
  hasWeir: Uint8Array;
}

export function layOut(segments: Segment[], cellCount: number): Layout {
  return {
    count: segments.length,
    firstCell: Int32Array.from([...segments.map(({ firstCell }) => firstCell), cellCount]),
    from: Int32Array.from(segments, ({ from }) => from.index),
    to: Int32Array.from(segments, ({ to }) => to.index),
    share: Float64Array.from(segments, ({ share }) => share),
    cellLength: Float64Array.from(segments, ({ cellLength }) => cellLength),
    cellSize: Float64Array.from(segments, ({ reach }) => reach.cellSize),
    isRouted: Uint8Array.from(segments, ({ section }) => Number(section.routed)),
    hasWeir: Uint8Array.from(segments, ({ ends }) => Number(ends[1].weir !== undefined)),
  };
}
