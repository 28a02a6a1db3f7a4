import { Refusal } from '../../../shared/problems.ts';
import type { Loose } from '../../../shared/scenario/names.ts';
import { textOf, type Answer } from '../../../shared/studies/answer.ts';
import type { StudyKind } from '../../../shared/studies/kinds.ts';
import { withSettings, writtenSettings } from '../../../shared/studies/settings.ts';
import { jsonText } from '../../reports/json-text.ts';
import { printable, table } from '../../reports/summary-text.ts';
import type { StudyContext } from '../../studies/study.ts';
import { WorkerPool } from '../../workers/pool.ts';
import { INTERRUPTED, interruption } from './interruption.ts';
import { progressBar } from './progress-bar.ts';

/** Gives a study a pool, a progress bar and Ctrl+C. Undefined if it was stopped with nothing to show. */
export async function onCommandLine<Result>(
  study: (context: StudyContext) => Promise<Result>,
  { workers, quiet }: { workers?: number; quiet?: boolean } = {},
): Promise<Result | undefined> {
  const pool = new WorkerPool({ size: workers });
  const bar = quiet ? undefined : progressBar(process.stderr);
  const signal = interruption();
  try {
    return await study({ pool, signal, progress: (_, fraction) => bar?.show(fraction) });
  } catch (error) {
    if (!signal.aborted) throw error;
    return undefined;
  } finally {
    bar?.clear();
    if (signal.aborted) {
      console.error('Stopped.');
      process.exitCode = INTERRUPTED;
    }
    await pool.close();
  }
}

export const defined = (values: Loose): Loose =>
  Object.fromEntries(Object.entries(values).filter(([, value]) => value !== undefined));

/** A study's settings as flags give them. One that is undefined is left to the file. */
export const overridden = (document: Loose, kind: StudyKind, given: Loose): Loose =>
  withSettings(document, kind, { ...writtenSettings(document, kind), ...defined(given) });

/** The settings whose flag is not their own name. */
const FLAGS = new Map([
  ['inflows', 'inflow'],
  ['loads', 'load'],
  ['standards', 'standard'],
  ['parameters', 'fit'],
  ['inputs', 'vary'],
  ['dispersionEstimators', 'estimators'],
]);

/** A fault in a setting that a flag gave, or that the file leaves to one, is laid at that flag. */
export function faultsAtFlags(written: Loose, kind: StudyKind, given: Loose): (error: unknown) => never {
  const inFile = writtenSettings(written, kind);
  const flagAt = (path: string): string => {
    const [studies, own, key, inner = 'mass'] = path.split('.');
    const isFlag = Object.hasOwn(given, key) && (given[key] !== undefined || inFile[key] === undefined);
    if (studies !== 'studies' || own !== kind || !isFlag) return path;
    const name = key === 'release' ? inner : (FLAGS.get(key) ?? key);
    return `--${name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
  };
  return (error) => {
    if (!(error instanceof Refusal)) throw error;
    throw new Refusal(
      error.problems.map(({ path, message }) => ({
        path: flagAt(path),
        message: flagAt(path) === path ? message : message.replace('This key is', 'It is'),
      })),
    );
  };
}

function answerText({ headline, details, tables, notes }: Answer): string {
  const prose = (lines: string[]): string => lines.map(printable).join('\n');
  const laidOut = tables.map(({ columns, rows }) => table([columns, ...rows.map((row) => row.map(textOf))]));
  return `${[prose([headline, ...details]), ...laidOut, prose(notes)].join('\n\n')}\n`;
}

export function printWarnings(warnings: string[]): void {
  for (const warning of warnings) console.error(printable(`Warning: ${warning}`));
}

export function printFindings(result: object, answer: Answer, asJson = false): void {
  process.stdout.write(asJson ? jsonText({ ...result, answer: answer.headline }) : answerText(answer));
  printWarnings(answer.warnings);
}
