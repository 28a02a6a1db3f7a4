import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { validateScenario } from '../../shared/scenario/validate.ts';
import { fileOnDisk } from '../../src-main/importers/geo/source-file.ts';
import { StepClock } from '../../src-main/models/step-clock.ts';
import { run } from '../models/river/run-river.ts';
import { scratchFolder } from '../support/scratch.ts';
import { stillWater } from '../support/still-water.ts';
import { attempt, OVERSIZED } from './oversized.ts';

it.each(OVERSIZED)('the command line refuses $name, under a memory cap', (oversized) => {
  const folder = scratchFolder();
  const { status, stderr } = attempt(oversized, folder);
  expect(stderr).toMatch(oversized.message);
  expect(status).toBe(2);
  expect(existsSync(join(folder, 'out', 'summary.json'))).toBe(false);
});

it.runIf(existsSync('/dev/zero'))('a stream without end is refused at the limit', () => {
  expect(() => fileOnDisk('/dev/zero')).toThrow('zero: An import may hold at most 100 MB');
});

it('a document that no file brought is held to the same nesting', () => {
  const uncertainty = { again: {} };
  uncertainty.again = uncertainty;
  expect(validateScenario(stillWater({ studies: { uncertainty } })).problems).toEqual([
    { path: 'studies.uncertainty', message: 'It is nested more than 64 deep.' },
  ]);
});

it('lists every unknown name, with a hint for the first', () => {
  const stations = Array.from({ length: 500 }, (_, index) => ({ id: `s${index}`, reach: 'mian', at: 0 }));
  const messages = validateScenario(stillWater({ stations })).problems.map(({ message }) => message);
  expect(messages).toHaveLength(500);
  expect(messages[0]).toBe('There is no reach "mian". Did you mean "main"?');
  expect(messages[499]).toBe('There is no reach "mian".');
});

it('lists the first of more faults than can be gathered', () => {
  const { problems } = validateScenario(stillWater({ stations: Array.from({ length: 100_000 }, () => ({})) }));
  expect(problems.slice(0, 2)).toEqual([
    { path: '', message: 'There are too many problems to list them all.' },
    { path: 'stations.1.id', message: 'This key is required.' },
  ]);
});

it('adds up thousands of processes', () => {
  const processes = Array.from({ length: 4000 }, () => ({ type: 'decay', constituent: 'dye', rate: 2.5e-7 }));
  expect(run(stillWater({ processes })).last('多摩川')).toBeCloseTo(8 / Math.E, 9);
});

/** Ticks through a run of 1e9 s, up to this many steps, and gives the time reached. */
function ticked(stepAt, count, cellCount = 10) {
  const stepLimit = (time, quietFor) => ({ step: stepAt(time, quietFor), reason: 'the flow' });
  const clock = new StepClock({ cellCount, ledger: { in: [0] }, stops: [], jumps: [], stepLimit }, 1e9, undefined);
  for (let step = 0; step < count && clock.time < 1e9; step++) clock.tick(1e9);
  return clock.time;
}

it('short steps after a start or in a flood do not refuse a run that will fit', () => {
  expect(ticked((_, quietFor) => Math.min(1e6, Math.max(1e-12, 0.1 * quietFor)), 1e4)).toBe(1e9);
  expect(ticked((time) => (time > 5e7 && time < 5.0015e7 ? 1 : 1e4), 2e5)).toBe(1e9);
});

it('steps that grow, but not enough, are refused; and a large model before its first step', () => {
  expect(() => ticked((_, quietFor) => Math.min(1, Math.max(1e-3, 0.1 * quietFor)), 500)).toThrow('50,000,000');
  expect(() => ticked(() => 1, 1, 4e6)).toThrow('the limit for a model of this size is 2,500,000');
});
