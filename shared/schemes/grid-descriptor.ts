import type { SchemeDescriptor } from './descriptor.ts';

/** A scheme in two or three dimensions. It shares its id with the one-dimensional scheme that it extends, if any. */
export interface GridSchemeDescriptor extends Omit<SchemeDescriptor, 'river' | 'burgers'> {
  /** Whether a step is a linear map of the values, so that its stability can be mapped. */
  linear: boolean;
  /** The most general basin that it can run. Open water has one depth and no land; `none` is for the Method Lab alone. */
  basin: 'any' | 'open-water' | 'none';
  /** Whether it takes unevenly spaced nodes. */
  stretched?: boolean;
  /** Whether its own step holds decay or growth and a source. In a basin, every scheme has reactions apart. */
  reacting?: boolean;
}
