// Writes the pages of the manual that come from the code.
import { writeFileSync } from 'node:fs';
import { schemesPage, verificationPage } from '../src-main/studies/verification/manual-pages.ts';
import { judge, runChecks } from '../src-main/studies/verification/verify.ts';
import { scenarioReferencePage } from './scenario-reference.ts';

writeFileSync(new URL('../docs/scenario-reference.md', import.meta.url), scenarioReferencePage());
writeFileSync(new URL('../docs/scheme-list.md', import.meta.url), schemesPage());
writeFileSync(new URL('../docs/verification.md', import.meta.url), verificationPage((await runChecks()).map(judge)));
