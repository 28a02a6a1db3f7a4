import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { requireScenario } from '../../shared/scenario/validate.ts';
import { ROOT } from '../e2e/support/server.ts';
import { manning, reach, river } from '../models/river/run-river.ts';
import { warmSeconds, type BenchCase, type Figure } from './case.ts';
import { inBrowser, inScratchFolder, median, offerFile, responseTime } from './screen.ts';

const MOVES = 40;
const CURRENT = ['[aria-label="Live results"][aria-busy="false"] [aria-label*=": highest"]'];

/** 100 km in 2,000 cells for three days: a decaying spill that passes three stations. */
const spill = () =>
  river({
    time: { duration: '3 d', outputEvery: '15 min' },
    reaches: [reach('main', 'head', 'mouth', '100 km', { cellSize: 50, hydraulics: manning(), dispersion: 20 })],
    processes: [{ type: 'decay', constituent: 'dye', rate: '0.2 /d' }],
    releases: [{ id: 'spill', reach: 'main', at: '2 km', constituent: 'dye', mass: 500 }],
    stations: [20, 50, 90].map((km) => ({ id: `km ${km}`, reach: 'main', at: `${km} km` })),
  });

/** Four constituents, five processes and three standards, in 320 cells for eight days. */
const oxygenSag = () => JSON.parse(readFileSync(join(ROOT, 'resources/examples/oxygen-sag.json'), 'utf8'));

const drag = (document: object): Promise<Figure[]> =>
  inScratchFolder((folder) => {
    writeFileSync(join(folder, 'river.json'), JSON.stringify(document));
    return inBrowser(folder, async (page) => {
      await (await offerFile(page, 'river.json')).click();
      const first = await responseTime(page.getByRole('button', { name: 'Live', exact: true }), CURRENT);
      const slider = page.getByRole('slider').first();
      const times: number[] = [];
      for (const end = performance.now() + 20_000; times.length < MOVES && performance.now() < end;) {
        times.push(await responseTime(slider, CURRENT, 101 + times.length));
      }
      return [
        { label: 'Opening Live to its first curves', value: first, unit: 'ms' },
        { label: 'A move of a slider to its curves, median', value: median(times), unit: 'ms', atMost: 100 },
        { label: 'The slowest move', value: Math.max(...times), unit: 'ms' },
      ];
    });
  });

function validation(): Figure[] {
  const reaches = Array.from({ length: 750 }, (_, index) =>
    reach(`r${index}`, index === 0 ? 'head' : `n${index}`, `n${index + 1}`, '1.2 km', { hydraulics: manning() }),
  );
  const figure = (label: string, document: object): Figure => ({
    label,
    value: 1000 * warmSeconds(() => requireScenario(document), 0.5),
    unit: 'ms',
  });
  return [figure('Checking the oxygen-sag example', oxygenSag()), figure('Checking 750 reaches', river({ reaches }))];
}

export const cases: BenchCase[] = [
  { name: 'live-spill', measure: () => drag(spill()) },
  { name: 'live-oxygen', measure: () => drag(oxygenSag()) },
  { name: 'validation', measure: validation },
];
