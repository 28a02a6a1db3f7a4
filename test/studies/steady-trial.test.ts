import { expect, test } from 'vitest';
import { summedError } from '../../shared/lab/summed-error.ts';
import { runGridTrial } from '../../src-main/studies/lab/grid-trial.ts';

const errorOf = (scheme) => {
  const { computed, exact } = runGridTrial({ scheme, subject: { id: 'oblique-step-45' } });
  return summedError(computed, exact);
};

test("the oblique step gives the paper's error, and the default is sharper than ULTRA-QUICK's 8.6", () => {
  expect(Math.abs(errorOf('steady-ultra-fifth') - 2.8)).toBeLessThan(0.8);
  expect(errorOf('default')).toBeLessThan(8.6);
});

test('steady cases and schemes go only with each other', () => {
  expect(() => errorOf('adi-quick')).toThrow(/no steady form/);
  const subject = { id: 'diagonal-cloud', steps: 50 } as const;
  expect(() => runGridTrial({ scheme: 'steady-quick', subject })).toThrow(/only for a steady state/);
});
