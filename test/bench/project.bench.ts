import { statSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import Sqlite from 'better-sqlite3';
import { App } from '../../src-main/app/app.ts';
import { basin, formula, grid } from '../models/basin/run-basin.ts';
import type { BenchCase, Figure } from './case.ts';
import { inBrowser, inScratchFolder, median, offerFile, responseTime } from './screen.ts';

const NAME = 'large.thalweg';
const FRAMES = 470;
const MOVES = 40;
const SETTLED = ['#results-panel[aria-busy="false"] [aria-label*=": highest"]', 'canvas[data-layer="result"]'];

/** 100,000 cells, the most that are drawn with contours unless asked. Its fields fill a file of 1 GB. */
const LAKE = basin({
  time: { duration: 60 * (FRAMES - 1), outputEvery: 60 },
  grid: grid(400, 250, 25, [-5000, -3125]),
  depth: formula('8*(1-(x/5000)^2-(y/3125)^2)'),
  flow: { type: 'computed', wind: { speed: 4, from: 250 } },
  dispersion: 0.5,
  constituents: [{ id: 'dye', unit: 'mg/L', initial: formula('10*exp(-(x^2+y^2)/1200^2)') }],
  stations: [-1000, 0, 1000].map((x) => ({ id: `x ${x}`, x, y: 500 })),
});

async function saveRun(folder: string): Promise<void> {
  const ended = Promise.withResolvers<void>();
  const host = { stateFolder: join(folder, '.maker'), locate: (path: string) => join(folder, path) };
  const app = new App(host, (event) => event.type === 'run' && event.run.status !== 'running' && ended.resolve());
  async function ask(name, request) {
    const outcome = await app.call(name, request);
    if (!outcome.ok) throw new Error(JSON.stringify(outcome.problems));
    return outcome.value;
  }
  const { scenarios } = await ask('project:new', { document: LAKE });
  await ask('run:start', { scenarioId: scenarios[0].id });
  await ended.promise;
  await ask('project:save', { path: NAME });
  await app.dispose();
}

async function open(page: Page, label: string): Promise<Figure> {
  return { label, value: (await responseTime(await offerFile(page, NAME), SETTLED)) / 1000, unit: 's', atMost: 1 };
}

async function moveSlider(page: Page): Promise<Figure[]> {
  const slider = page.getByRole('slider', { name: 'Time' });
  const times: number[] = [];
  for (let move = 1; move <= MOVES; move++) times.push(await responseTime(slider, SETTLED, (move * 97) % FRAMES));
  return [
    { label: 'A move of the time slider to its map, median', value: median(times), unit: 'ms', atMost: 50 },
    { label: 'The slowest move', value: Math.max(...times), unit: 'ms' },
  ];
}

async function measure(folder: string): Promise<Figure[]> {
  await saveRun(folder);
  const path = join(folder, NAME);
  const present = await inBrowser(folder, async (page) => [
    await open(page, 'Opening it to its plot and map'),
    ...(await moveSlider(page)),
  ]);
  new Sqlite(path).exec('DROP TABLE studies; PRAGMA user_version = 1').close();
  const older = await inBrowser(folder, (page) => open(page, 'Opening it as a file of format 1'));
  return [
    { label: 'A lake of 100,000 cells', value: statSync(path).size / 1e9, unit: 'GB', atLeast: 1 },
    ...present,
    older,
  ];
}

export const cases: BenchCase[] = [{ name: 'large-project', measure: () => inScratchFolder(measure) }];
