import { InvalidArgumentError, type Command } from 'commander';

export const MOST_WORKERS = 1024;
/** Slurm's default limit on an array. */
const MOST_TASKS = 1000;

export function wholeNumber(least: number, most: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`Use a whole number from ${least} to ${most}.`);
  };
}

export const gathered = (text: string, earlier: string[] = []): string[] => [...earlier, text];

export function addEnsembleCommands(program: Command, scenarioOption: readonly [string, string]): void {
  const anyNumber = wholeNumber(0, Number.MAX_SAFE_INTEGER);
  program
    .command('ensemble')
    .description(
      'run a scenario many times with uncertain inputs: bands, chances of breaking standards, and what matters',
    )
    .argument('<file>', 'a scenario (.json) or a project (.thalweg)')
    .option(...scenarioOption)
    .option(
      '--vary <path=distribution>',
      'such as "reaches.main.dispersion=uniform(5 m2/s, 20 m2/s)"; repeat it for each input',
      gathered,
    )
    .option('--estimators', 'spread dispersion over its estimators')
    .option('--members <count>', 'how many runs (default: 100)', anyNumber)
    .option('--seed <number>', 'the same seed gives the same members (default: 1)', anyNumber)
    .option(
      '--workers <count>',
      'threads (default: one for each core; with --slurm, 1 for each task)',
      wholeNumber(1, MOST_WORKERS),
    )
    .option(
      '--out <folder>',
      'where to keep the members and write the findings; a second call runs only what is missing',
    )
    .option('--json', 'print the findings as JSON')
    .option('--slurm', 'run the members as a Slurm job array; the nodes must see --out')
    .option('--tasks <count>', 'with --slurm: the most tasks in the array (default: 20)', wholeNumber(1, MOST_TASKS))
    .option(
      '--sbatch <option>',
      'with --slurm: an option for sbatch, as in --sbatch=--time=2:00:00; may be repeated',
      gathered,
    )
    .action(async (file, options) => (await import('./ensemble.ts')).ensemble(file, options));

  program
    .command('ensemble-task', { hidden: true })
    .argument('<folder>')
    .action(async (folder) => (await import('./ensemble.ts')).ensembleTask(folder));
}
