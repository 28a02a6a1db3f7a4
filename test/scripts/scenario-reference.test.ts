import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { scenarioReferencePage } from '../../scripts/scenario-reference.ts';
import { modelJsonSchema } from '../../shared/scenario/json-schema.ts';
import { MODEL_NAMES } from '../../shared/scenario/validate.ts';

const page = scenarioReferencePage();

it('docs/scenario-reference.md is current (npm run docs)', () => {
  const written = readFileSync(new URL('../../docs/scenario-reference.md', import.meta.url), 'utf8');
  expect(written.replaceAll('\r\n', '\n')).toBe(page);
});

it.each(MODEL_NAMES)('has a row for each key of a %s scenario', (model) => {
  expect(Object.keys(modelJsonSchema(model).properties).filter((key) => !page.includes(`| \`${key}\` |`))).toEqual([]);
});

it('gives the type, unit and default of a key within one form of another', () => {
  expect(page).toMatch(/\| `flow\(computed\)\.friction` \| quantity[^|]* \| m\/s \| `0\.001` \| Bed friction\./);
});
