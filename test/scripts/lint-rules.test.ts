import { ESLint } from 'eslint';
import { expect, it } from 'vitest';

const eslint = new ESLint();
const DIRECTION = ['thalweg/import-direction'];

it.each([
  ['src-main/models/river/a.ts', "import '../../numerics/b.ts';", []],
  ['src-main/numerics/a.ts', "import '../models/b.ts';", DIRECTION],
  ['src-main/app/a.ts', "await import('../hosts/b.ts');", DIRECTION],
  ['src-main/app/a.ts', "import 'electron';", DIRECTION],
  ['src-main/models/a.ts', "import 'node:fs';", DIRECTION],
  ['shared/a.ts', "export * from '../src-main/numerics/b.ts';", DIRECTION],
  ['src-renderer/A.svelte', '<script lang="ts">import "../src-main/app/b.ts";</script>', DIRECTION],
  ['shared/a.ts', 'export const a: any = 1;', ['@typescript-eslint/no-explicit-any']],
])('in %s, %s', async (filePath, code, broken) => {
  const [{ messages }] = await eslint.lintText(code, { filePath });
  expect(messages.map(({ ruleId }) => ruleId)).toEqual(broken);
});
