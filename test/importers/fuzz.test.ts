import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Refusal } from '../../shared/problems.ts';
import { BINARY_FILES, deflatedTiff, outcomeOf, overwrittenFiles, stretchedFiles } from './damaged-files.ts';

it.each(Object.entries(BINARY_FILES))('%s is read while it is whole', async (name, bytes) => {
  expect(await outcomeOf({ files: { [name]: bytes } })).not.toBeInstanceOf(Refusal);
});

it('a compressed strip is read as the plain one, but not unpacked beyond its size', async () => {
  const [plain, deflated, swollen] = await Promise.all(
    [BINARY_FILES['a.tif'], BINARY_FILES['deflated.tif'], deflatedTiff(new Uint8Array(1e6).fill(1))].map((bytes) =>
      outcomeOf({ files: { 'a.tif': bytes } }),
    ),
  );
  expect(deflated.document.depth).toEqual(plain.document.depth);
  expect(swollen.message).toMatch(/^a.tif: .* damaged/);
});

it.each([
  ['a long run of characters', stretchedFiles, 100],
  ['overwritten counts', overwrittenFiles, 200],
])('a file with %s gives a message or a result', async (_, files, numRuns) => {
  const refused = new Set();
  const property = fc.asyncProperty(
    files,
    async (file) => void refused.add((await outcomeOf(file)) instanceof Refusal),
  );
  await fc.assert(property, { seed: 7, numRuns, endOnFailure: true });
  expect(refused).toEqual(new Set([true, false]));
});
