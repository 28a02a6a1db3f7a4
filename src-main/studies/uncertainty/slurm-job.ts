import { randomBytes } from 'node:crypto';
import { mkdirSync, rmSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { z } from 'zod';
import { refuse } from '../../../shared/problems.ts';
import { plural } from '../../../shared/units/format.ts';
import { writeWhole } from '../../workers/files.ts';
import type { StudyContext } from '../study.ts';
import { readObject, type EnsembleFolder } from './ensemble-folder.ts';
import { runMembers } from './members.ts';
import { cancel, submit, taskStates, type JobHandle } from './slurm-commands.ts';

const JOB_FILE = 'slurm-job.json';
const SCRIPT_FILE = 'slurm-task.sh';
export const LOGS = 'logs';

/** The command comes as the script's arguments, so no path or name is ever read as shell code or as a directive. */
const SCRIPT = '#!/bin/sh\nexec "$@"\n';

/** The queue is asked often at first, and then seldom, to spare the controller. */
const POLL = { firstMs: 250, growth: 1.1, longestMs: 15_000 };
const MOST_UNANSWERED = 8;

const jobSchema = z.object({
  name: z.string(),
  id: z.string().optional(),
  cluster: z.string().optional(),
  /** The members of each task. */
  tasks: z.array(z.array(z.int())),
});

export interface SlurmOptions {
  /** Starts a task when the folder is added to it. */
  command: string[];
  /** The most in the array. */
  tasks: number;
  cpusPerTask: number;
  /** Passed on to sbatch. */
  sbatch: string[];
  /** Whether the stop that has come should end the job too. A lost terminal should not. */
  shouldCancel(): boolean;
  say(message: string): void;
}

const lastJob = (folder: EnsembleFolder): z.output<typeof jobSchema> | undefined =>
  jobSchema.safeParse(readObject(folder.file(JOB_FILE))).data;

const titleOf = ({ id, name }: JobHandle): string => `Slurm job ${id ?? name}`;

/** Slurm reads % anywhere in a log's path as a field. A backslash turns all fields off, so the tasks then share a log. */
const logPattern = (logs: string): string =>
  logs.includes('\\') ? `${logs.replaceAll('\\', '\\\\')}/tasks.log` : `${logs.replaceAll('%', '%%')}/%A_%a.log`;

async function submitArray(folder: EnsembleFolder, members: number[], options: SlurmOptions): Promise<JobHandle> {
  const name = `thalweg-${randomBytes(6).toString('hex')}`;
  const count = Math.min(options.tasks, members.length);
  // Dealt like cards, so that the members end roughly in their order.
  const tasks = Array.from({ length: count }, (_, task) => members.filter((_, index) => index % count === task));
  mkdirSync(folder.file(LOGS), { recursive: true });
  await writeWhole(folder.file(SCRIPT_FILE), SCRIPT);
  await writeWhole(folder.file(JOB_FILE), JSON.stringify({ name, tasks }));
  // Of two like options sbatch takes the later, so the user may change the first three of these and not the rest.
  const words = [
    `--cpus-per-task=${options.cpusPerTask}`,
    `--output=${logPattern(folder.file(LOGS))}`,
    '--open-mode=append',
    ...options.sbatch,
    '--parsable',
    `--job-name=${name}`,
    `--array=0-${count - 1}`,
    SCRIPT_FILE,
    ...options.command,
    folder.path,
  ];
  const outcome = await submit(name, words, folder.path);
  if (!outcome.ok) refuse('--slurm', outcome.problems[0].message);
  await writeWhole(folder.file(JOB_FILE), JSON.stringify({ ...outcome.value, tasks }));
  options.say(`Submitted ${titleOf(outcome.value)}: ${plural(members.length, 'member')} in ${plural(count, 'task')}.`);
  return outcome.value;
}

/** Until every task has ended, or the signal aborts. */
async function follow(folder: EnsembleFolder, job: JobHandle, { signal, progress }: StudyContext): Promise<void> {
  let unanswered = 0;
  for (let wait = POLL.firstMs; !signal.aborted; wait = Math.min(POLL.longestMs, wait * POLL.growth)) {
    const states = await taskStates(job, folder.path);
    if (states.ok && states.value.length === 0) return rmSync(folder.file(JOB_FILE), { force: true });
    unanswered = states.ok ? 0 : unanswered + 1;
    if (!states.ok && unanswered >= MOST_UNANSWERED) {
      refuse(
        '--slurm',
        `${states.problems[0].message} ${titleOf(job)} may still be running: give the same command again to follow it.`,
      );
    }
    progress(titleOf(job), folder.present().length / folder.plan.members);
    await sleep(wait, undefined, { signal }).catch(() => {});
  }
}

async function leave(folder: EnsembleFolder, job: JobHandle, { shouldCancel, say }: SlurmOptions): Promise<void> {
  const outcome = shouldCancel() ? await cancel(job, folder.path) : undefined;
  if (outcome?.ok) return say(`Cancelled ${titleOf(job)}.`);
  say(
    `${outcome?.problems[0].message ?? ''} ${titleOf(job)} goes on. Give the same command again to follow it.`.trim(),
  );
}

/** The job of an earlier call, if it is still in the queue. */
async function unfinishedJob(folder: EnsembleFolder): Promise<JobHandle | undefined> {
  const job = lastJob(folder);
  const states = job && (await taskStates(job, folder.path));
  if (states?.ok === false && job?.id)
    refuse('--slurm', `It is not known whether ${titleOf(job)} has ended. ${states.problems[0].message}`);
  return states?.ok && states.value.length > 0 ? job : undefined;
}

/** Has a job array run the members that the folder lacks. Some may still be missing after it, as when a task is killed. */
export async function runOnSlurm(folder: EnsembleFolder, context: StudyContext, options: SlurmOptions): Promise<void> {
  if (folder.missing().length === 0) return;
  let job = await unfinishedJob(folder);
  if (job) {
    options.say(`Following ${titleOf(job)}, which an earlier call submitted.`);
    await follow(folder, job, context);
  }
  const missing = folder.missing();
  if (missing.length > 0 && !context.signal.aborted) {
    job = await submitArray(folder, missing, options);
    await follow(folder, job, context);
  }
  if (job && context.signal.aborted) await leave(folder, job, options);
}

/** One task of the array. If Slurm starts it again, it passes over what it has done. */
export function runTask(folder: EnsembleFolder, task: number, context: StudyContext): Promise<void> {
  const members = lastJob(folder)?.tasks[task];
  if (!members)
    refuse('', `${folder.file(JOB_FILE)} has no task ${task}. This command is for "ensemble --slurm" to start.`);
  const missing = members.filter((member) => folder.lacks(member));
  return runMembers(folder.plan, missing, context, (record) => folder.keep(record));
}
