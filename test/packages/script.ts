// A user's script. `npm run check:packages` compiles it beside the installed package, and runs it on Node 20 and 24.
import { readScenario, Refusal, runScenario, validateScenario, type RunResult } from 'thalweg';

declare const process: { report: { getReport(): { sharedObjects: string[] } } };

function check(holds: boolean, claim: string): void {
  if (!holds) throw new Error(`It is not true that ${claim}.`);
}

const failureOf = (run: Promise<RunResult>): Promise<unknown> => run.catch((error: unknown) => error);

function checkDecay({ summary, times, series }: RunResult): void {
  const dye = series.find(({ station, variable }) => station === '多摩川' && variable === 'dye');
  check(times.join() === '0,250,500,750,1000', 'the times are the output times');
  const isExact = (value: number, at: number): boolean => Math.abs(value - 8 * Math.exp(-times[at] / 1000)) < 1e-4;
  check(dye?.unit === 'mg/L' && dye.values.every(isExact), `the dye decays in the ${summary.model}`);
  check(summary.constituents.dye.massBalance.relativeError < 1e-9, 'the budget closes');
  // @ts-expect-error A peak is a number, and the types must know it.
  const peak: string = summary.stations['多摩川'].dye.peak;
  check(Math.abs(Number(peak) - 8) < 1e-9, 'the peak is at the start');
}

const [river, lake] = ['river.json', 'lake.json'].map(readScenario);
check(validateScenario(river).ok && validateScenario(lake).ok, 'the scenarios are valid');

const faulty = { ...river, time: { duration: '3 kg', outputEvery: 1 } };
check(validateScenario(faulty).problems[0].path === 'time.duration', 'a fault is placed');
const refusal = await failureOf(runScenario(faulty));
check(refusal instanceof Refusal && refusal.problems[0].path === 'time.duration', 'a faulty scenario is refused');

const stopping = new AbortController();
const long = { ...river, time: { duration: 4e7, outputEvery: 1000, step: 1 } };
const stopped = runScenario(long, { signal: stopping.signal, onProgress: () => stopping.abort('enough') });
check((await failureOf(stopped)) === 'enough', 'a run can be stopped');

(await Promise.all([runScenario(river), runScenario(lake)])).forEach(checkDecay);
check(!process.report.getReport().sharedObjects.some((path) => /sqlite/.test(path)), 'SQLite is not loaded');
console.log('The script has ended.');
