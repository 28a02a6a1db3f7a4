import { existsSync, statSync } from 'node:fs';
import { dirname, extname } from 'node:path';
import { refuse } from '../../../shared/problems.ts';
import { isDocument, isMap, REPORT_ENDINGS, type ReportFormat } from '../../../shared/report-formats.ts';
import { DIMENSIONS } from '../../../shared/units/dimensions.ts';
import { parseQuantity } from '../../../shared/units/quantity.ts';
import { listOf } from '../../../shared/wording.ts';
import { readScenarioFile } from '../../importers/scenario-file.ts';
import { looksLikeProject } from '../../project/file-header.ts';
import { runReportJob, type Subject } from '../../reports/report-job.ts';
import { wantedFor, type Wanted } from '../../reports/run-results.ts';
import { printable } from '../../reports/summary-text.ts';
import { writeWhole } from '../../workers/files.ts';
import { INTERRUPTED, interruption } from './interruption.ts';
import { progressBar } from './progress-bar.ts';

interface ReportOptions {
  out: string;
  scenario?: string;
  compare?: string[];
  accuracy?: boolean;
  studies?: boolean;
  variable?: string;
  time?: string;
  part?: string;
}

/** Checked first, so that a slip in the name does not cost a run. */
function formatOf(out: string): ReportFormat {
  const format = REPORT_ENDINGS.find((ending) => `.${ending}` === extname(out).toLowerCase());
  if (!format)
    refuse('--out', `The ending chooses the format. Use ${listOf(REPORT_ENDINGS.map((each) => `.${each}`))}.`);
  if (!existsSync(dirname(out))) refuse('--out', `There is no folder ${dirname(out)}.`);
  if (existsSync(out) && statSync(out).isDirectory()) refuse('--out', `${out} is a folder.`);
  return format;
}

function checkOptions(format: ReportFormat, options: ReportOptions): void {
  const given = (keys: (keyof ReportOptions)[]): string | undefined => keys.find((key) => options[key] !== undefined);
  const [ofDocuments, ofMaps] = [given(['accuracy', 'compare', 'studies']), given(['variable', 'time', 'part'])];
  if (ofDocuments && !isDocument(format)) refuse(`--${ofDocuments}`, 'It is only for .pdf, .html and .xlsx.');
  if (ofMaps && !isMap(format)) refuse(`--${ofMaps}`, 'It is only for .geojson, .tif, .asc and .nc.');
}

function secondsOf(text: string): number {
  const time = parseQuantity(/^[\d.]+$/.test(text) ? `${text} s` : text, DIMENSIONS.time);
  return time.ok ? time.value : refuse('--time', time.problems[0].message);
}

async function readSubjects(
  file: string,
  { scenario, compare = [] }: ReportOptions,
  wanted: Wanted,
): Promise<Subject[]> {
  if (looksLikeProject(file))
    return (await import('./report-project.ts')).projectSubjects(file, scenario, compare, wanted);
  if (scenario !== undefined) refuse('--scenario', `It chooses within a project, and ${file} is not one.`);
  return [file, ...compare].map((path) => ({ document: readScenarioFile(path) }));
}

export async function report(file: string, options: ReportOptions): Promise<void> {
  const { out, accuracy = false, variable, time, part } = options;
  const format = formatOf(out);
  checkOptions(format, options);
  const map = { variable, part, time: time === undefined ? undefined : secondsOf(time) };
  const [subject, ...compared] = await readSubjects(file, options, wantedFor(format, map));
  if (options.studies) {
    subject.studies = await (await import('./report-studies.ts')).completeStudies(subject);
    if (!subject.studies) return;
  }
  const bar = progressBar(process.stderr);
  const signal = interruption();
  try {
    const making = runReportJob(
      { format, subject, compared, accuracy, map },
      ({ fraction }) => bar.show(fraction),
      signal,
    );
    const { bytes, notes } = await making.finally(bar.clear);
    await writeWhole(out, bytes);
    console.log(
      `Wrote ${out} from ${subject.results ? `the run saved on ${subject.results.ranAt.slice(0, 10)}` : 'a new run'}`,
    );
    for (const note of notes) console.error(`Warning: ${printable(note)}`);
  } catch (error) {
    if (!signal.aborted) throw error;
    console.error('Stopped. No report was written.');
    process.exitCode = INTERRUPTED;
  }
}
