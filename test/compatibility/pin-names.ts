// node test/compatibility/pin-names.ts format-N [CHECKOUT]
// Adds to a generation the public names that none has pinned yet. It never removes one.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { readArguments } from './generations.ts';
import { allPinned, pinnedIn, PINS, publicNames } from './public-names.ts';

const { folder, checkout } = readArguments();
const scratch = mkdtempSync(join(tmpdir(), 'thalweg-'));
const names = await publicNames(checkout, scratch).finally(() => rmSync(scratch, { recursive: true }));
mkdirSync(folder, { recursive: true });
const added = names.difference(new Set(allPinned()));
if (added.size > 0)
  writeFileSync(join(folder, PINS), `${[...pinnedIn(basename(folder)), ...added].sort().join('\n')}\n`);
console.log(`Pinned ${added.size} more names.`);
