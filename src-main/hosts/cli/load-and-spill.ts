import { isObject, without, type Loose } from '../../../shared/scenario/names.ts';
import { requireScenario } from '../../../shared/scenario/validate.ts';
import { allowableLoadAnswer } from '../../../shared/studies/allowable-load-answer.ts';
import type { Answer, Setting } from '../../../shared/studies/answer.ts';
import type { StudyKind, StudyResults } from '../../../shared/studies/kinds.ts';
import { asWritten } from '../../../shared/studies/settings.ts';
import { sourceTracingAnswer } from '../../../shared/studies/source-tracing-answer.ts';
import { spillResponseAnswer } from '../../../shared/studies/spill-response-answer.ts';
import { releasesOf, startingSpillResponse } from '../../../shared/studies/spill-response.ts';
import { onlyOne } from '../../../shared/studies/water-body.ts';
import { runStudy } from '../../studies/run-study.ts';
import { withObservedFiles, type ObservedFlags } from './observed-files.ts';
import { readDocument } from './read-document.ts';
import { defined, faultsAtFlags, onCommandLine, overridden, printFindings, printWarnings } from './study-command.ts';
import type { StudyFlags } from './study-flags.ts';

/** The flags are in load-and-spill-flags.ts. */
interface Flags extends StudyFlags {
  constituent?: string;
}

async function carryOut<K extends StudyKind>(
  kind: K,
  written: Loose,
  given: Loose,
  flags: Flags,
  answerOf: (result: StudyResults[K], setting: Setting) => Answer,
): Promise<void> {
  const document = overridden(written, kind, given);
  const result = await onCommandLine((context) => runStudy(kind, document, context), flags).catch(
    faultsAtFlags(written, kind, given),
  );
  if (result) printFindings(result, answerOf(result, requireScenario(document)), flags.json);
}

export async function allowableLoad(
  file: string,
  flags: Flags & { inflow?: string[]; load?: string[]; standard?: string[]; sharing?: string; judgeAt?: string },
): Promise<void> {
  const { constituent, inflow, load, standard: standards, sharing, judgeAt } = flags;
  const none = (inflow ?? load) && [];
  const given = { constituent, inflows: inflow ?? none, loads: load ?? none, standards, sharing, judgeAt };
  await carryOut('allowableLoad', await readDocument(file, flags.scenario), given, flags, allowableLoadAnswer);
}

const RELEASE_QUANTITIES = ['mass', 'at', 'x', 'y', 'time', 'duration'] as const;

/** Flags change the release of the settings; or else the scenario's only one, unless they make a whole new one. */
function releaseToChange(document: Loose, keys: Loose, chosen?: string): Loose {
  const { release, constituent } = startingSpillResponse(document);
  if (isObject(release)) return release;
  const isWhole = [
    ['reach', 'at'],
    ['x', 'y'],
  ].some((place) => ['mass', ...place].every((key) => key in keys));
  const own = isWhole ? undefined : onlyOne(releasesOf(document, chosen ?? constituent));
  return without(own ?? {}, 'id', 'constituent');
}

export async function spillResponse(
  file: string,
  flags: Flags & Partial<Record<'threshold' | 'reach' | (typeof RELEASE_QUANTITIES)[number], string>>,
): Promise<void> {
  const document = await readDocument(file, flags.scenario);
  const keys = defined({
    reach: flags.reach,
    ...Object.fromEntries(RELEASE_QUANTITIES.map((key) => [key, asWritten(flags[key])])),
  });
  const release =
    Object.keys(keys).length > 0 ? { ...releaseToChange(document, keys, flags.constituent), ...keys } : undefined;
  const given = { constituent: flags.constituent, threshold: asWritten(flags.threshold), release };
  await carryOut('spillResponse', document, given, flags, spillResponseAnswer);
}

export async function sourceTracing(
  file: string,
  flags: Flags & ObservedFlags & { earliest?: string; longestDuration?: string; modelError?: string },
): Promise<void> {
  const { document, notes } = await withObservedFiles(await readDocument(file, flags.scenario), flags);
  printWarnings(notes);
  const [earliest, longestDuration, modelError] = [flags.earliest, flags.longestDuration, flags.modelError].map(
    asWritten,
  );
  const given = { constituent: flags.constituent, earliest, longestDuration, modelError };
  await carryOut('sourceTracing', document, given, flags, sourceTracingAnswer);
}
