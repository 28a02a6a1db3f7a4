import { Refusal } from '../../shared/problems.ts';
import { isMap } from '../../shared/report-formats.ts';
import { quote } from '../../shared/wording.ts';
import { buildReport } from './content/build-report.ts';
import { OUTDATED } from './content/finding.ts';
import { RunView } from './content/run-view.ts';
import { freshResults } from './fresh-results.ts';
import { mapExport } from './map-export.ts';
import { refinedRun } from './refined-run.ts';
import type { MadeReport, ReportJob, Subject } from './report-job.ts';
import { wantedFor, type Wanted } from './run-results.ts';

type Tell = (stage: string, fraction: number) => void;

function viewOf({ document, results }: Subject, wanted: Wanted, tell: Tell): RunView {
  const stage = `Running ${quote(document.name ?? 'Untitled')}`;
  return new RunView(results ?? freshResults(document, wanted, (fraction) => tell(stage, fraction)));
}

function comparedView(subject: Subject, tell: Tell): RunView {
  try {
    return viewOf(subject, 'none', tell);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const scenario = `Scenario ${quote(subject.document.name ?? 'Untitled')}`;
    throw new Refusal(
      error.problems.map(({ path, message }) => ({ path: path ? `${scenario}, ${path}` : scenario, message })),
    );
  }
}

async function write(
  { format, subject, compared, accuracy, map = {} }: ReportJob,
  run: RunView,
  tell: Tell,
): Promise<MadeReport> {
  if (isMap(format)) return { bytes: await mapExport(`.${format}`, run.results, map), notes: [] };
  if (format === 'csv') return { bytes: (await import('./tidy-csv.ts')).tidyCsv(run), notes: [] };
  const others = compared.map((each) => comparedView(each, tell));
  const refined = accuracy
    ? refinedRun(run.results.document, run.summary, (fraction) => tell('Repeating the run on a finer grid', fraction))
    : undefined;
  tell('Writing the report', 1);
  const report = buildReport(run, others, refined, subject.studies);
  if (format === 'pdf') return (await import('./pdf/pdf-report.ts')).pdfReport(report);
  if (format === 'xlsx') return { bytes: (await import('./workbook.ts')).workbook(report, run), notes: [] };
  return { bytes: Buffer.from((await import('./html-report.ts')).htmlReport(report)), notes: [] };
}

/** Does all the work of a job on this thread. */
export async function makeReport(job: ReportJob, tell: Tell = () => {}): Promise<MadeReport> {
  const run = viewOf(job.subject, wantedFor(job.format, job.map), tell);
  const { bytes, notes } = await write(job, run, tell);
  return { bytes, notes: [...(run.results.outdated ? [OUTDATED] : []), ...notes] };
}
