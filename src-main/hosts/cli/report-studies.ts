import { refuse } from '../../../shared/problems.ts';
import { STUDY_KINDS } from '../../../shared/studies/kinds.ts';
import { writtenSettings } from '../../../shared/studies/settings.ts';
import type { ReportedStudy, Subject } from '../../reports/report-job.ts';
import { runStudy } from '../../studies/run-study.ts';
import { onCommandLine } from './study-command.ts';

/** The subject's saved studies, and a fresh one for each other kind that has settings. Undefined after Ctrl+C. */
export function completeStudies({ document, studies = [] }: Subject): Promise<ReportedStudy[] | undefined> {
  const wanted = STUDY_KINDS.filter((kind) => Object.keys(writtenSettings(document, kind)).length > 0);
  if (wanted.length + studies.length === 0) refuse('--studies', 'The scenario has no settings under "studies".');
  return onCommandLine(async (context) => {
    const all = [...studies];
    for (const kind of wanted.filter((each) => !studies.some((study) => study.kind === each))) {
      all.push({ kind, result: await runStudy(kind, document, context), outdated: false });
      context.signal.throwIfAborted();
    }
    return all;
  });
}
