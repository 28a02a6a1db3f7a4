// Packs the app for Electron and for npm, installs it from the tarball and from git, and runs scenarios through each.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { checkElectronPackage } from './packages/electron-package.ts';
import { checkCommands, checkDependencies, checkScripting, gitUrl, install, pack } from './packages/npm-package.ts';
import { nodeOf } from './packages/programs.ts';

const scratch = mkdtempSync(join(tmpdir(), 'thalweg packed '));

async function timed(claim: string, check: () => Promise<void>): Promise<void> {
  await check();
  console.log(`${claim} (at ${Math.round(process.uptime())} s)`);
}

async function checkFromGit(nodes: string[]): Promise<void> {
  const project = await install(await gitUrl(scratch), nodes[0], scratch);
  checkDependencies(project);
  await checkCommands(project, nodes);
}

async function checkFromTarball(nodes: string[]): Promise<void> {
  const project = await install(await pack(scratch), nodes[0], scratch);
  await checkCommands(project, nodes);
  await checkScripting(project, nodes);
}

try {
  const nodes = await Promise.all([20, 24].map((major) => nodeOf(major, scratch)));
  // Git takes longest, so the other two share the second core.
  const outcomes = await Promise.allSettled([
    timed('Installed from git, it works on Node 20 and 24', () => checkFromGit(nodes)),
    timed('Installed from a tarball, it works on Node 20 and 24', () => checkFromTarball(nodes)).then(() =>
      timed('The Electron package runs a project', () => checkElectronPackage(scratch)),
    ),
  ]);
  const failures = outcomes.flatMap((outcome): unknown[] => (outcome.status === 'rejected' ? [outcome.reason] : []));
  if (failures.length > 0) throw new AggregateError(failures, 'A package does not work.');
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
