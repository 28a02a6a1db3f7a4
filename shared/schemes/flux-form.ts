import type { SchemeDescriptor } from './descriptor.ts';

type Shared = Pick<SchemeDescriptor, 'family' | 'citation'> & Partial<SchemeDescriptor>;
type Own = Pick<SchemeDescriptor, 'id' | 'label' | 'order' | 'summary'> & Partial<SchemeDescriptor>;

/** Describes schemes in flux form, which conserve mass and run on any network. */
export const inFluxForm = (shared: Shared, schemes: Own[]): SchemeDescriptor[] =>
  schemes.map((own) => ({
    dimensions: [1],
    stability: 'Any step',
    conservative: true,
    nonNegative: false,
    river: 'network',
    burgers: false,
    ...shared,
    ...own,
  }));
