import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { ROOT } from '../e2e/support/server.ts';
import type { BenchCase, Figure } from './case.ts';
import { inScratchFolder, median } from './screen.ts';

const RUNS = 9;
const SCENARIO = join(ROOT, 'resources/examples/dye-test.json');

/** This Node, and the first of each other major version on PATH. An older one hands over to the packaged Node. */
function nodes(): Map<number, string> {
  const onPath = (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, 'node'));
  const majorOf = (node: string): number => Number.parseInt(String(execFileSync(node, ['--version'])).slice(1));
  const all = [process.execPath, ...onPath.filter((path) => existsSync(path))];
  return new Map(all.reverse().map((node) => [majorOf(node), node]));
}

/** The first run, which may build dist/ and fills the compile cache, is not counted. */
function wholeProcess(node: string, out: string): number {
  const seconds = Array.from({ length: RUNS + 1 }, () => {
    const start = performance.now();
    execFileSync(node, [join(ROOT, 'bin/thalweg.js'), 'run', SCENARIO, '--out', out]);
    return (performance.now() - start) / 1000;
  });
  return median(seconds.slice(1));
}

const measure = async (folder: string): Promise<Figure[]> =>
  [...nodes()].map(([major, node]) => ({
    label: `thalweg run on the dye test, started by Node ${major}, median`,
    value: wholeProcess(node, folder),
    unit: 's',
    atMost: 0.4,
  }));

export const cases: BenchCase[] = [{ name: 'start', measure: () => inScratchFolder(measure) }];
