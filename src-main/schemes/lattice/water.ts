import type { GridScheme } from '../grid-scheme.ts';
import type { Lattice } from './lattice.ts';

/** Between each node and the next along one axis, indexed by the first of the two. */
export interface Faces {
  /** The flux is low × C of the first + high × C of the second, in m3/s. */
  low: Float64Array;
  high: Float64Array;
  /** The water that dispersion exchanges, in m3/s. */
  exchange: Float64Array;
  /** The volume of the element that joins them, or 0 if none does. */
  bulk: Float64Array;
}

/** What a scheme needs to know of the water, on a test grid or in a basin. */
export interface Water {
  readonly lattice: Lattice;
  /** By axis. */
  readonly velocity: Float64Array[];
  readonly faces: Faces[];
  /** Changes whenever the faces do. */
  readonly version: number;
  /** Each node's at the end of the step. */
  readonly volume: Float64Array;
  /** Given where the flows change the volumes during a step. */
  readonly startVolume?: Float64Array;
  readonly isDispersive: boolean;
  /** By axis, from each node to where its water was `duration` ago. The same list, until they change. */
  shifts(duration: number): Float64Array[];
}

/** Sets the outer nodes of one constituent. */
export interface Edges {
  /** For advection. A field that is partly swept has been carried along each axis for `lags` longer than `time`. */
  surround(values: Float64Array, time: number, lags?: number[]): void;
  /** For the fluxes through the edges, in a step that ends at `time` or has its middle there. */
  hold(values: Float64Array, time: number, lags?: number[]): void;
  /** Where given, gathers the mass that those fluxes bring in from each outer node. */
  readonly entered?: Float64Array;
}

/** Takes the free nodes of one constituent a step on from `time`, in place. It may keep state of its own. */
export type LatticeStep = (values: Float64Array, time: number, step: number) => void;

export type Stepping = (water: Water, edges: Edges) => LatticeStep;

export interface LatticeScheme extends GridScheme {
  /** With land, and with values that sources and reactions change between steps. */
  inBasin?: Stepping;
  /** Whether it moves mass through faces, and so tells all that crosses the edges. */
  isFluxForm?: boolean;
  /** Whether it disperses by finite elements, whose shortest waves change three times as fast. */
  hasElements?: boolean;
}
