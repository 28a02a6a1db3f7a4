import { expect, it } from 'vitest';
import { observedBreach } from '../../shared/standards/observed-breach.ts';

const met = { constituent: 'dye', bound: 'maximum', limit: 1, unit: 'mg/L', water: { verdict: 'pass' } };
const observed = (...samples) => [{ station: 'weir', variable: { id: 'dye', kind: 'constituent' }, samples }];

it('names the worst sample beyond a limit that the run meets', () => {
  const samples = observed({ value: 0.5 }, { value: 2.5 }, { value: 1.5, censored: 'above' });
  expect(observedBreach(met, samples)).toMatch(/^2 observations are beyond the limit, as far as 2.5 mg\/L at weir/);
  expect(observedBreach({ ...met, bound: 'minimum' }, samples)).toMatch(/^One observation .* 0.5 mg\/L/);
  expect(observedBreach({ ...met, water: { verdict: 'fail' } }, samples)).toBeUndefined();
});

it('takes no breach from a non-detect, whatever its limit', () => {
  const samples = observed({ value: 5, censored: 'below' }, { value: NaN, censored: 'below' }, { value: 1 });
  expect(observedBreach(met, samples)).toBeUndefined();
});
