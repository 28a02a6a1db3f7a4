import { z } from 'zod';

/** A river's or a basin's choice among the schemes that can run it. */
export const schemeSchema = (schemes: readonly { id: string }[]) =>
  z
    .enum(schemes.map(({ id }) => id))
    .meta({
      title: 'Scheme',
      description: 'The published schemes show how much of a result is due to the method.',
      'x-kind': 'scheme',
    })
    .prefault('default');
