import type { Command } from 'commander';
import { gathered, wholeNumber, type AddStudy } from './study-flags.ts';

/** Slurm's default limit on an array. */
const MOST_TASKS = 1000;

export function addEnsembleCommands(addStudy: AddStudy, program: Command): void {
  addStudy(
    'ensemble',
    'run a scenario many times with uncertain inputs: bands, chances of breaking standards, and what matters',
  )
    .option(
      '--vary <path=distribution>',
      'such as "reaches.main.dispersion=uniform(5 m2/s, 20 m2/s)"; repeat it for each input',
      gathered,
    )
    .option('--estimators', 'spread dispersion over its estimators')
    .option('--members <count>', 'how many runs (default: 100)', wholeNumber())
    .option('--seed <number>', 'the same seed gives the same members (default: 1)', wholeNumber())
    .option(
      '--out <folder>',
      'where to keep the members and write the findings; a second call runs only what is missing',
    )
    .option(
      '--slurm',
      'run the members as a Slurm job array, by default with one worker a task; the nodes must see --out',
    )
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
