// Writes the manual's table of schemes. It holds timings, so run it on a quiet machine.
import { writeFileSync } from 'node:fs';
import { comparisonPage } from '../src-main/studies/verification/comparison-page.ts';

writeFileSync(new URL('../docs/scheme-comparison.md', import.meta.url), comparisonPage());
