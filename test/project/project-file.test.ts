import { readFileSync, statSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { expect, it } from 'vitest';
import { MIGRATIONS } from '../../src-main/project/migrations.ts';
import { ProjectFile, writeProjectFile } from '../../src-main/project/project-file.ts';
import { scratchFolder } from '../support/scratch.ts';

const scenarios = [{ id: 'a', document: { name: 'Mühlbach' } }];

async function project() {
  const path = join(scratchFolder(), 'p.thalweg');
  await writeProjectFile(path, { scenarios, runs: [] });
  return path;
}

const sql = (statements) => (path) => new Sqlite(path).exec(statements).close();

it.each([
  ['text', (path) => writeFileSync(path, 'Dear diary'), 'not a Thalweg project'],
  ['an empty file', (path) => writeFileSync(path, ''), 'not a Thalweg project'],
  ['a foreign database', sql('PRAGMA application_id = 1196444487'), 'another program'],
  ['a newer format', sql('PRAGMA user_version = 99'), 'format 99, which needs a newer Thalweg'],
  ['a file one byte short', (path) => truncateSync(path, statSync(path).size - 1), 'cut short'],
  ['half a header', (path) => truncateSync(path, 50), 'cut short'],
  ['overwritten pages', (path) => writeFileSync(path, readFileSync(path).fill(7, 200)), 'damaged'],
  ['a view for a table', sql('DROP TABLE runs; CREATE VIEW runs AS SELECT 1'), 'changed by another program'],
  ['a broken scenario', sql("UPDATE scenarios SET document = '{'"), 'damaged'],
])('refuses %s and leaves it alone', async (_, spoil, message) => {
  const path = await project();
  spoil(path);
  const before = readFileSync(path);
  expect(() => new ProjectFile(path)).toThrow(message);
  expect(readFileSync(path).equals(before)).toBe(true);
});

it.each([
  ['in memory', '', false],
  ['in a copy if its results change', '; DELETE FROM chunks', true],
])('upgrades an older format %s, without touching the file', async (_, more, isCopied) => {
  const path = await project();
  const before = readFileSync(path);
  const next = "UPDATE scenarios SET document = json_set(document, '$.upgraded', 1)";
  const file = new ProjectFile(path, [...MIGRATIONS, next + more]);
  expect(file.scenarios[0].document).toEqual({ name: 'Mühlbach', upgraded: 1 });
  expect(file.database.name !== path).toBe(isCopied);
  file.close();
  expect(readFileSync(path).equals(before)).toBe(true);
  expect(before.toString('latin1', 68, 72)).toBe('THLW');
});
