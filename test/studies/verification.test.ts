import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { schemesPage, verificationPage } from '../../src-main/studies/verification/manual-pages.ts';
import { judge, runChecks, SOURCES } from '../../src-main/studies/verification/verify.ts';

const checks = await runChecks();

it('has rows for all 21 papers, each under the name by which it is asked for', () => {
  expect(SOURCES).toHaveLength(21);
  expect([...new Set(checks.map(({ source }) => source))]).toEqual(SOURCES);
});

describe.each([...Map.groupBy(checks, ({ source }) => source)])('%s', (_, rows) => {
  it('is reproduced, but for the numbers whose difference has a stated cause', () => {
    expect(rows.filter((row) => (judge(row).status === 'differs') !== (row.cause !== undefined))).toEqual([]);
  });
});

it('a number outside its tolerance, or none at all, differs', () => {
  const check = { source: 'A (2000)', case: 'one', quantity: 'peak', published: 1, tolerance: 0.1 };
  const statuses = [
    { computed: 1.05 },
    { computed: 1.05, derived: true },
    { computed: 1.2, derived: true },
    { computed: NaN },
  ];
  expect(statuses.map((more) => judge({ ...check, ...more }).status)).toEqual([
    'reproduced',
    'derived',
    'differs',
    'differs',
  ]);
});

it.each([
  ['verification.md', () => verificationPage(checks.map(judge))],
  ['scheme-list.md', schemesPage],
])('docs/%s is current (npm run docs)', (name, page) => {
  const words = (text) => text.replace(/[\s\\_*-]+/g, '');
  expect(words(readFileSync(new URL(`../../docs/${name}`, import.meta.url), 'utf8'))).toBe(words(page()));
});
