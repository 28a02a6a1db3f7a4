import { describeProblem } from '../../../shared/problems.ts';
import { listOf } from '../../../shared/wording.ts';
import { ResultFolder } from '../../reports/result-folder.ts';
import { printable, summaryText } from '../../reports/summary-text.ts';
import { explainFileError } from '../../workers/files.ts';
import { VERSION } from '../../workers/installation.ts';
import { WorkerPool, type RunListener } from '../../workers/pool.ts';
import { INTERRUPTED, interruption } from './interruption.ts';
import { progressBar } from './progress-bar.ts';
import { readDocument } from './read-document.ts';

interface RunOptions {
  out: string;
  scenario?: string;
  quiet?: boolean;
}

export async function run(file: string, { out, scenario, quiet }: RunOptions): Promise<void> {
  const document = await readDocument(file, scenario);
  const pool = new WorkerPool();
  const folder = new ResultFolder(out);
  const bar = quiet ? undefined : progressBar(process.stderr);
  const signal = interruption();
  const listener: RunListener = {
    begin: (layout) => folder.begin(layout),
    batch(frames, progress) {
      folder.add(frames);
      bar?.show(progress);
    },
  };
  try {
    const summary = await pool.run({ document, fields: 'last' }, listener, signal).finally(() => bar?.clear());
    const files = await folder.finish(summary, VERSION);
    if (!quiet) console.log(`${summaryText(summary)}\n\nWrote ${listOf(files, 'and')} in ${out}`);
    for (const warning of summary.warnings) console.error(`Warning: ${printable(describeProblem(warning))}`);
  } catch (error) {
    folder.abandon();
    if (!signal.aborted) throw explainFileError(error, `write the results in ${out}`);
    console.error('Stopped. No results were written.');
    process.exitCode = INTERRUPTED;
  } finally {
    await pool.close();
  }
}
