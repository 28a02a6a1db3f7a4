import { refuse } from '../../../shared/problems.ts';
import { requireScenario, type ScenarioDocument } from '../../../shared/scenario/validate.ts';
import { describeFailure } from '../../../shared/studies/uncertainty-wording.ts';
import type { UncertaintyResult } from '../../../shared/studies/uncertainty.ts';
import { jsonText } from '../../reports/json-text.ts';
import { printable } from '../../reports/summary-text.ts';
import { EnsembleFolder } from '../../studies/uncertainty/ensemble-folder.ts';
import { runMembers } from '../../studies/uncertainty/members.ts';
import { planEnsemble } from '../../studies/uncertainty/plan.ts';
import { LOGS, runOnSlurm, runTask, type SlurmOptions } from '../../studies/uncertainty/slurm-job.ts';
import { summarise } from '../../studies/uncertainty/summarise.ts';
import { runEnsemble } from '../../studies/uncertainty/uncertainty.ts';
import type { StudyContext } from '../../studies/study.ts';
import { writeWhole } from '../../workers/files.ts';
import { ensembleText, findingFiles } from './ensemble-output.ts';
import { settingsFrom, type SettingFlags } from './ensemble-settings.ts';
import { readDocument } from './read-document.ts';
import { faultsAtFlags, onCommandLine, overridden, printWarnings } from './study-command.ts';
import type { StudyFlags } from './study-flags.ts';

/** The exit status when a Slurm job has ended with members still missing. */
const INCOMPLETE = 3;
const DEFAULT_TASKS = 20;
const FAILURES_TOLD = 5;

interface EnsembleOptions extends StudyFlags, SettingFlags {
  out?: string;
  slurm?: boolean;
  tasks?: number;
  sbatch?: string[];
}

const say = (message: string): void => console.error(printable(message));

function checkFlags({ slurm, out, tasks, sbatch = [] }: EnsembleOptions): void {
  if (slurm && out === undefined) refuse('--slurm', 'It needs --out, with a folder that the nodes can see.');
  if (!slurm && (tasks !== undefined || sbatch.length > 0)) refuse(tasks ? '--tasks' : '--sbatch', 'It needs --slurm.');
  // sbatch would take a loose word for the script.
  if (sbatch.some((option) => !/^--?\w/.test(option)))
    refuse('--sbatch', 'Give each option whole, as in --sbatch=--partition=short.');
}

function slurmOptions({ tasks = DEFAULT_TASKS, workers = 1, sbatch = [] }: EnsembleOptions): SlurmOptions {
  let wasInterrupted = false;
  process.prependListener('SIGINT', () => (wasInterrupted = true));
  const command = [process.execPath, process.argv[1], 'ensemble-task'];
  return { command, tasks, cpusPerTask: workers, sbatch, shouldCancel: () => wasInterrupted, say };
}

async function runInFolder(
  folder: EnsembleFolder,
  options: EnsembleOptions,
  context: StudyContext,
): Promise<UncertaintyResult | undefined> {
  const { plan } = folder;
  const missing = folder.missing();
  if (missing.length < plan.members)
    say(`${plan.members - missing.length} of ${plan.members} members are in ${options.out} already.`);
  if (options.slurm) await runOnSlurm(folder, context, slurmOptions(options));
  else await runMembers(plan, missing, context, (record) => folder.keep(record));
  const records = folder.records();
  if (records.length < plan.members) {
    const logs = options.slurm && !context.signal.aborted ? ` The tasks' logs are in ${folder.file(LOGS)}.` : '';
    say(
      `${plan.members - records.length} of ${plan.members} members are missing. Give the same command again to run only those.${logs}`,
    );
    process.exitCode = INCOMPLETE;
  }
  if (records.length === 0) return undefined;
  const result = await summarise(plan, records);
  for (const [name, content] of findingFiles(result, plan, records)) await writeWhole(folder.file(name), content);
  return result;
}

async function findingsOf(
  document: ScenarioDocument,
  options: EnsembleOptions,
): Promise<UncertaintyResult | undefined> {
  const folder =
    options.out === undefined ? undefined : await EnsembleFolder.claim(options.out, planEnsemble(document));
  return onCommandLine(
    (context) => (folder ? runInFolder(folder, options, context) : runEnsemble(document, context)),
    options,
  );
}

export async function ensemble(file: string, options: EnsembleOptions): Promise<void> {
  checkFlags(options);
  const read = await readDocument(file, options.scenario);
  const { units } = requireScenario(read);
  const given = settingsFrom(read, options);
  // Each --vary has been checked, so a fault in the inputs is the file's.
  const result = await findingsOf(overridden(read, 'uncertainty', given), options).catch(
    faultsAtFlags(read, 'uncertainty', { ...given, inputs: undefined }),
  );
  if (!result) return;
  process.stdout.write(options.json ? jsonText(result) : `${ensembleText(result, units)}\n`);
  printWarnings(result.warnings);
  for (const failure of result.failures.slice(0, FAILURES_TOLD)) say(describeFailure(failure, result.inputs, units));
}

/** What each task of the job array runs. */
export async function ensembleTask(path: string): Promise<void> {
  const { SLURM_ARRAY_TASK_ID: task, SLURM_CPUS_PER_TASK: cpus } = process.env;
  const folder = EnsembleFolder.open(path);
  await onCommandLine((context) => runTask(folder, Number(task), context), { workers: Number(cpus) || 1, quiet: true });
}
