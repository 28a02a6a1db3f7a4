import fc from 'fast-check';
import { expect, test } from 'vitest';
import { counted } from '../../shared/wording.ts';

test('counts are grouped in thousands, as the en-US locale groups them', () => {
  expect([0, 999, 1000, 1234567, 1234.5].map(counted)).toEqual(['0', '999', '1,000', '1,234,567', '1,234.5']);
  fc.assert(
    fc.property(fc.integer({ min: -1e6, max: 1e15 - 1 }), (count) => counted(count) === count.toLocaleString('en-US')),
    { seed: 1 },
  );
});
