import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { failure, type Outcome } from '../../../shared/problems.ts';

const LONGEST_COMPLAINT = 600;

/** A job goes by a name of its own, because Slurm reuses numbers and forgets those that have ended. */
export interface JobHandle {
  name: string;
  id?: string;
  cluster?: string;
}

/** Runs one of Slurm's programs without a shell, and gives what it printed. */
async function slurm(program: 'sbatch' | 'squeue' | 'scancel', words: string[], cwd: string): Promise<Outcome<string>> {
  // A user's standing filters would hide our job.
  const env = Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^(SQUEUE|SCANCEL)_|^SBATCH_WAIT$/.test(name)),
  );
  try {
    return { ok: true, value: (await promisify(execFile)(program, words, { cwd, env })).stdout };
  } catch (error) {
    const { code, stderr, message } = error as NodeJS.ErrnoException & { stderr?: string };
    if (code === 'ENOENT')
      return failure(
        `There is no ${program} on the PATH. Run this on a login node of the cluster, or leave out --slurm.`,
      );
    const complaint = (stderr?.trim() || message).replace(/\s+/g, ' ').slice(0, LONGEST_COMPLAINT);
    return failure(`${program} refused: ${complaint}`);
  }
}

const naming = ({ name, cluster }: JobHandle): string[] => [
  `--name=${name}`,
  ...(cluster ? [`--clusters=${cluster}`] : []),
];

/** `words` end with the script and its arguments. */
export async function submit(name: string, words: string[], cwd: string): Promise<Outcome<JobHandle>> {
  const outcome = await slurm('sbatch', words, cwd);
  if (!outcome.ok) return outcome;
  // A site's wrapper may print a banner around the number.
  const [, id, cluster] = /^(\d+)(?:;(\S+))?\s*$/m.exec(outcome.value) ?? [];
  return id
    ? { ok: true, value: { name, id, cluster } }
    : failure('sbatch gave no job number, so nothing seems to have been submitted.');
}

/** The state of each task that has not ended, such as PENDING or RUNNING. */
export async function taskStates(job: JobHandle, cwd: string): Promise<Outcome<string[]>> {
  const outcome = await slurm('squeue', [...naming(job), '--all', '--array', '--noheader', '--format=%T'], cwd);
  return outcome.ok ? { ok: true, value: outcome.value.match(/^[A-Z_]+$/gm) ?? [] } : outcome;
}

export const cancel = (job: JobHandle, cwd: string): Promise<Outcome<string>> => slurm('scancel', naming(job), cwd);
