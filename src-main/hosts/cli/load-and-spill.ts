import { Refusal } from '../../../shared/problems.ts';
import { isObject, type Loose } from '../../../shared/scenario/names.ts';
import { requireScenario } from '../../../shared/scenario/validate.ts';
import { allowableLoadAnswer } from '../../../shared/studies/allowable-load-answer.ts';
import { textOf, type Answer, type Setting } from '../../../shared/studies/answer.ts';
import type { StudyKind, StudyResults } from '../../../shared/studies/kinds.ts';
import { withSettings, writtenSettings } from '../../../shared/studies/settings.ts';
import { sourceTracingAnswer } from '../../../shared/studies/source-tracing-answer.ts';
import { spillResponseAnswer } from '../../../shared/studies/spill-response-answer.ts';
import type { ObservedOptions } from '../../importers/observed-table.ts';
import { jsonText } from '../../reports/json-text.ts';
import { printable, table } from '../../reports/summary-text.ts';
import { runStudy } from '../../studies/run-study.ts';
import { readDocument } from './read-document.ts';
import { onCommandLine } from './study-command.ts';

/** The flags are in load-and-spill-flags.ts. */
interface Flags {
  scenario?: string;
  constituent?: string;
  json?: boolean;
}

/** As in a scenario, a bare number is in the base unit. */
export const asWritten = (text?: string): unknown =>
  text?.trim() && Number.isFinite(Number(text)) ? Number(text) : text;

const defined = (values: Loose): Loose =>
  Object.fromEntries(Object.entries(values).filter(([, value]) => value !== undefined));

/** A fault in a setting that a flag gave, or that the file leaves to one, is laid at that flag. */
function atFlags(error: unknown, kind: StudyKind, given: Loose, inFile: Loose): unknown {
  if (!(error instanceof Refusal)) return error;
  const flagAt = (path: string): string => {
    const [studies, own, key, inner = 'mass'] = path.split('.');
    if (studies !== 'studies' || own !== kind || !key || (given[key] === undefined && inFile[key] !== undefined))
      return path;
    const name = key === 'release' ? inner : key.replace(/s$/, '');
    return `--${name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
  };
  return new Refusal(
    error.problems.map(({ path, message }) => ({
      path: flagAt(path),
      message: message.replace('This key is', 'It is'),
    })),
  );
}

export function answerText({ headline, details, tables, notes }: Answer): string {
  const prose = (lines: string[]): string => lines.map(printable).join('\n');
  const laidOut = tables.map(({ columns, rows }) => table([columns, ...rows.map((row) => row.map(textOf))]));
  return `${[prose([headline, ...details]), ...laidOut, prose(notes)].join('\n\n')}\n`;
}

async function carryOut<K extends StudyKind>(
  kind: K,
  written: Loose,
  given: Loose,
  { json }: Flags,
  answerOf: (result: StudyResults[K], setting: Setting) => Answer,
): Promise<void> {
  const inFile = writtenSettings(written, kind);
  const document = withSettings(written, kind, { ...inFile, ...defined(given) });
  const result = await onCommandLine((context) => runStudy(kind, document, context)).catch((error: unknown) => {
    throw atFlags(error, kind, given, inFile);
  });
  if (!result) return;
  const answer = answerOf(result, requireScenario(document));
  process.stdout.write(json ? jsonText({ ...result, answer: answer.headline }) : answerText(answer));
  for (const warning of answer.warnings) console.error(printable(`Warning: ${warning}`));
}

export async function allowableLoad(
  file: string,
  flags: Flags & { inflow?: string[]; load?: string[]; standard?: string[]; sharing?: string; judgeAt?: string },
): Promise<void> {
  const { constituent, inflow, load, standard: standards, sharing, judgeAt } = flags;
  const discharges = (inflow ?? load) && { inflows: inflow ?? [], loads: load ?? [] };
  const given = { constituent, ...discharges, standards, sharing, judgeAt };
  await carryOut('allowableLoad', await readDocument(file, flags.scenario), given, flags, allowableLoadAnswer);
}

const RELEASE_QUANTITIES = ['mass', 'at', 'x', 'y', 'time', 'duration'] as const;

export async function spillResponse(
  file: string,
  flags: Flags & Partial<Record<'threshold' | 'reach' | (typeof RELEASE_QUANTITIES)[number], string>>,
): Promise<void> {
  const document = await readDocument(file, flags.scenario);
  const { release: inFile } = writtenSettings(document, 'spillResponse');
  const keys = defined({
    reach: flags.reach,
    ...Object.fromEntries(RELEASE_QUANTITIES.map((key) => [key, asWritten(flags[key])])),
  });
  const release = Object.keys(keys).length > 0 ? { ...(isObject(inFile) && inFile), ...keys } : undefined;
  const given = { constituent: flags.constituent, threshold: asWritten(flags.threshold), release };
  await carryOut('spillResponse', document, given, flags, spillResponseAnswer);
}

async function withObserved(document: Loose, files: string[], options: ObservedOptions): Promise<Loose> {
  requireScenario(document);
  const { readObservedFile, withObservedTables } = await import('../../importers/observed-table.ts');
  const tables = await Promise.all(files.map((path) => readObservedFile(path, options)));
  const observed = withObservedTables({ ...document, observations: [] }, tables, options);
  for (const note of observed.notes) console.error(printable(note));
  return observed.document;
}

export async function sourceTracing(
  file: string,
  flags: Flags &
    ObservedOptions & { observed?: string[]; earliest?: string; longestDuration?: string; modelError?: string },
): Promise<void> {
  const written = await readDocument(file, flags.scenario);
  const document = flags.observed ? await withObserved(written, flags.observed, flags) : written;
  const [earliest, longestDuration, modelError] = [flags.earliest, flags.longestDuration, flags.modelError].map(
    asWritten,
  );
  const given = { constituent: flags.constituent, earliest, longestDuration, modelError };
  await carryOut('sourceTracing', document, given, flags, sourceTracingAnswer);
}
