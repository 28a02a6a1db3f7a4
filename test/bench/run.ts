import { fork, spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { cpus, loadavg, tmpdir, totalmem } from 'node:os';
import { join } from 'node:path';
import { sharedPath, type BenchCase, type Figure } from './case.ts';

/** npm run bench [-- NAME...]: runs the cases whose names start with any NAME, each in a fresh process. */

interface Order {
  file: string;
  name: string;
  yardstick: number | undefined;
}

/** Seconds and megabytes, of the whole process. */
interface Outcome {
  figures: Figure[];
  wall: number;
  processor: number;
  memory: number;
}

const casesIn = async (file: string): Promise<BenchCase[]> => (await import(`./${file}`)).cases;

async function measureHere({ file, name, yardstick }: Order): Promise<Outcome> {
  const chosen = (await casesIn(file)).find((candidate) => candidate.name === name)!;
  const figures = await chosen.measure(yardstick);
  const { userCPUTime, systemCPUTime, maxRSS } = process.resourceUsage();
  return { figures, wall: process.uptime(), processor: (userCPUTime + systemCPUTime) / 1e6, memory: maxRSS / 1024 };
}

/** Undefined if the case failed, which it has then said on standard error. */
function measureApart(order: Order): Promise<Outcome | undefined> {
  return new Promise((resolve) => {
    let outcome: Outcome | undefined;
    const child = fork(import.meta.filename, ['--child'], { serialization: 'advanced', execArgv: ['--expose-gc'] });
    child.once('message', (message) => (outcome = message as Outcome));
    child.once('close', () => resolve(outcome));
    child.send(order);
  });
}

/** Million cell-steps a second of a fixed native workload, or why it cannot be run. */
function runYardstick(): number | string {
  const source = sharedPath('acceptance/yardstick.c');
  if (!existsSync(source)) return '../shared/acceptance/yardstick.c is missing';
  const folder = mkdtempSync(join(tmpdir(), 'thalweg-bench-'));
  const program = join(folder, 'yardstick');
  const isBuilt = spawnSync('gcc', ['-O2', source, '-lm', '-o', program]).status === 0;
  const rate = isBuilt ? Number(spawnSync(program, { encoding: 'utf8' }).stdout) : 0;
  rmSync(folder, { recursive: true });
  return rate > 0 ? rate : 'gcc could not build it';
}

const shown = (value: number): string => String(Math.abs(value) >= 1000 ? Math.round(value) : +value.toPrecision(3));

function verdict({ value, atMost, atLeast }: Figure): string {
  const bounds = [
    ...(atLeast === undefined ? [] : [`≥ ${shown(atLeast)}`]),
    ...(atMost === undefined ? [] : [`≤ ${shown(atMost)}`]),
  ];
  const isMet = value >= (atLeast ?? -Infinity) && value <= (atMost ?? Infinity);
  return bounds.length === 0 ? '' : `${bounds.join(', ').padEnd(8)} ${isMet ? 'met' : 'MISSED'}`;
}

const printRow = (label: string, value: string, unit: string, target: string): void =>
  console.log(`${label.padEnd(66)} ${value.padStart(9)} ${unit.padEnd(15)} ${target}`.trimEnd());

function printOutcome(name: string, { figures, wall, processor, memory }: Outcome): void {
  console.log(`${name} (wall ${shown(wall)} s, CPU ${shown(processor)} s, peak memory ${shown(memory)} MB)`);
  for (const figure of figures) printRow(`  ${figure.label}`, shown(figure.value), figure.unit, verdict(figure));
}

function printMachine(yardstick: number | string): void {
  const [{ model }] = cpus();
  console.log(`${model}, ${cpus().length} cores, ${shown(totalmem() / 2 ** 30)} GB, load ${shown(loadavg()[0])}`);
  console.log(`Node ${process.versions.node} on ${process.platform} ${process.arch}`);
  console.log(
    typeof yardstick === 'number' ? `Yardstick: ${yardstick} M cell-steps/s\n` : `No yardstick: ${yardstick}\n`,
  );
  printRow('Case and figure', 'Value', 'Unit', 'Target');
}

/** Returns the exit status. A missed target is a result, not a failure. */
async function runAll(prefixes: string[]): Promise<number> {
  const files = readdirSync(import.meta.dirname).filter((file) => file.endsWith('.bench.ts'));
  const all = await Promise.all(files.map(async (file) => (await casesIn(file)).map((one) => ({ ...one, file }))));
  const names = all.flat().map(({ name }) => name);
  const unknown = prefixes.filter((prefix) => !names.some((name) => name.startsWith(prefix)));
  if (unknown.length > 0) {
    console.error(`No case starts with ${unknown.join(' or ')}. The cases are: ${names.join(', ')}.`);
    return 2;
  }
  const yardstick = runYardstick();
  printMachine(yardstick);
  let status = 0;
  for (const { file, name, needs = [] } of all.flat()) {
    if (prefixes.length > 0 && !prefixes.some((prefix) => name.startsWith(prefix))) continue;
    const missing = needs.find((path) => !existsSync(sharedPath(path)));
    if (missing) {
      console.log(`${name} (skipped: it needs ../shared/${missing})`);
      continue;
    }
    const outcome = await measureApart({
      file,
      name,
      yardstick: typeof yardstick === 'number' ? yardstick : undefined,
    });
    if (outcome) printOutcome(name, outcome);
    else {
      console.log(`${name} (failed)`);
      status = 1;
    }
  }
  return status;
}

if (process.argv[2] === '--child') {
  process.once('message', async (order) => process.send!(await measureHere(order as Order), () => process.exit()));
} else process.exitCode = await runAll(process.argv.slice(2));
