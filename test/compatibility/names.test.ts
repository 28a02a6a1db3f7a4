import { expect, it } from 'vitest';
import { scratchFolder } from '../support/scratch.ts';
import { CHECKOUT } from './generations.ts';
import { allPinned, publicNames } from './public-names.ts';

it('keeps every command, flag, column and key that has been pinned', { timeout: 600_000 }, async () => {
  const [pinned, present] = [allPinned(), await publicNames(CHECKOUT, scratchFolder())];
  expect(pinned).toEqual(
    expect.arrayContaining([
      'thalweg run --out',
      'run river stations.csv: time_s',
      'run basin summary.json: .constituents.dye.massBalance.in',
      'scenario(river).reaches[].hydraulics(manning).slope',
    ]),
  );
  expect(
    pinned.filter((name) => !present.has(name)),
    'Users rely on these. Add names, and never remove one.',
  ).toEqual([]);
});
