import { cpus } from 'node:os';
import { GRID_CASES } from '../../../shared/lab/grid-cases.ts';
import { LINE_CASES } from '../../../shared/lab/line-cases.ts';
import type { Trial } from '../../../shared/lab/trial.ts';
import { Refusal } from '../../../shared/problems.ts';
import { SCHEMES, schemeById } from '../../../shared/schemes/catalogue.ts';
import { GRID_SCHEMES, gridSchemeById } from '../../../shared/schemes/grid-catalogue.ts';
import { rounded } from '../../../shared/wording.ts';
import { runGridTrial } from '../lab/grid-trial.ts';
import { runTrial } from '../lab/run-trial.ts';
import { table } from './markdown.ts';

const LINE_CASE = 'broad-cloud';
const GRID_CASE = 'dispersing-patch';
const COURANT = 0.3;
const SHORTENINGS = [1, 2, 4, 8];
const FIGURES = ['error', 'peak kept', 'undershoot', 'mass error', 'time (ms)'];

type Figures = Pick<Trial, 'errors' | 'seconds'> & { unstable?: boolean };

const percent = (fraction: number): string => (Math.abs(fraction) < 1e-6 ? '0' : rounded(100 * fraction, 2));

/** At the common step, or else at the longest halving of it that the scheme can take. */
function cellsOf(trial: ((shortening: number) => Figures) | undefined): string[] {
  if (!trial) return FIGURES.map(() => '');
  for (const shortening of SHORTENINGS) {
    try {
      const { errors, seconds, unstable } = trial(shortening);
      if (unstable) continue;
      const time = `${rounded(1000 * seconds, 2)}${shortening > 1 ? ` (÷${shortening})` : ''}`;
      const kept = (100 * (1 - errors.peakLoss)).toFixed(1);
      return [percent(errors.l1), kept, percent(errors.undershoot), percent(errors.massError), time];
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
    }
  }
  return FIGURES.map(() => '–');
}

const onLine = (scheme: string) => (shortening: number) =>
  runTrial({ scheme, subject: { kind: 'case', id: LINE_CASE, courant: COURANT / shortening } });

const onGrid = (scheme: string) => (shortening: number) => {
  const { duration, step } = GRID_CASES[GRID_CASE];
  const request = { scheme, subject: { id: GRID_CASE, steps: (shortening * duration) / step } } as const;
  // The second of two runs is timed, so that the figure is the scheme's and not the compiler's.
  const unstable = runGridTrial(request).warnings.length > 0;
  return { ...runGridTrial(request), unstable };
};

/** The manual's table of every scheme on the same two cases, as Markdown. */
export function comparisonPage(): string {
  const ids = new Set([...SCHEMES, ...GRID_SCHEMES].map(({ id }) => id));
  const rows = [...ids].map((id) => [
    `\`${id}\``,
    ...cellsOf(schemeById(id) && onLine(id)),
    ...cellsOf(gridSchemeById(id) && onGrid(id)),
  ]);
  const header = ['`scheme`', ...['1D', '2D'].flatMap((case_) => FIGURES.map((figure) => `${case_} ${figure}`))];
  const introduction = [
    `Every scheme on two cases of the [Method Lab](method-lab.md), at a Courant number of ${COURANT}.`,
    '[Choosing a scheme](schemes.md#choosing-one) says what follows from them.',
    '',
    `- **1D**, "${LINE_CASES[LINE_CASE].title}": ${LINE_CASES[LINE_CASE].summary}`,
    `- **2D**, "${GRID_CASES[GRID_CASE].title}": ${GRID_CASES[GRID_CASE].summary}`,
    '',
    'The error is in the L1 norm. All but the times are percentages, and less than 0.0001% is given as 0. A scheme that is',
    'unstable at this step took a shorter one, as in (÷2); a dash means that an eighth was still too long.',
    `\`npm run docs:comparison\` writes this page. The times are from one thread of ${cpus()[0].model.trim()}.`,
  ].join('\n');
  return `${['# The schemes compared', introduction, table(header, rows)].join('\n\n')}\n`;
}
