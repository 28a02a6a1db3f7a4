// Brings dist/ up to date. With --clean it starts from nothing, as a package should.
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { ensureBuilt, PARTS, ROOT } from './ensure-built.js';

if (process.argv.includes('--clean')) rmSync(join(ROOT, 'dist'), { recursive: true, force: true });
await ensureBuilt(PARTS);
