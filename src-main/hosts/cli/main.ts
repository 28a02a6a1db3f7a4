import { Command, CommanderError, InvalidArgumentError, Option } from 'commander';
import { describeProblem, Refusal } from '../../../shared/problems.ts';
import { printable } from '../../reports/summary-text.ts';
import { VERSION } from '../../workers/installation.ts';
import { addCalibrateCommand } from './calibrate-flags.ts';
import { addEnsembleCommands } from './ensemble-flags.ts';
import { addLoadAndSpillCommands } from './load-and-spill-flags.ts';
import { withModelFlags } from './model-flags.ts';
import { withStabilityFlags } from './stability-flags.ts';
import { studyAdder } from './study-flags.ts';
import { withReadingFlags, withSeriesFlags } from './table-flags.ts';

/** Each command loads its own code, so that a small run starts quickly. */

const FAULT = 1;
const REFUSED = 2;

function portNumber(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65535) throw new InvalidArgumentError('Use a number from 0 to 65535.');
  return Number(text);
}

const SCENARIO_OPTION = ['--scenario <name>', 'which scenario of a project, by name or by number from 1'] as const;

const program = new Command('thalweg')
  .description('Water-quality modelling for rivers, lakes and radial flow')
  .version(VERSION)
  .showHelpAfterError('Add --help to see the usage.')
  .exitOverride();

program
  .command('run')
  .description('run a scenario, and write its results as CSV and JSON')
  .argument('<file>', 'a scenario (.json) or a project (.thalweg)')
  .requiredOption('--out <folder>', 'where to write the results')
  .option(...SCENARIO_OPTION)
  .option('--quiet', 'print only warnings and problems')
  .action(async (file, options) => (await import('./run.ts')).run(file, options));

program
  .command('report')
  .description('write a report, a workbook or a map of the results')
  .argument('<file>', 'a scenario (.json) or a project (.thalweg)')
  .requiredOption('--out <file>', 'its ending is the format: .pdf, .html, .xlsx, .csv, .geojson, .tif, .asc or .nc')
  .option(...SCENARIO_OPTION)
  .option('--compare <other...>', 'other scenarios of the project, or other scenario files')
  .option('--accuracy', 'repeat the run on a finer grid and step, and say how far each peak moved')
  .option('--studies', 'first carry out each study that the scenario has settings for, and no saved findings')
  .option('--variable <id>', 'for a map: the constituent or the property of the water')
  .option('--time <time>', 'for a map: a time such as "6 h" (default: the greatest value in the run)')
  .option('--part <id>', 'for a map: the part of a linked scenario')
  .action(async (file, options) => (await import('./report.ts')).report(file, options));

const addStudy = studyAdder(program, SCENARIO_OPTION);
addCalibrateCommand(addStudy);
addEnsembleCommands(addStudy, program);
addLoadAndSpillCommands(addStudy);

program
  .command('new')
  .description('make a project from scenario files')
  .argument('<project>', 'the .thalweg file to make')
  .requiredOption('--from <scenario...>', 'one or more scenario files')
  .option('--force', 'replace the project if it exists')
  .action(async (project, options) => (await import('./projects.ts')).newProject(project, options));

program
  .command('export')
  .description("write a project's scenario as JSON")
  .argument('<project>', 'a .thalweg file')
  .requiredOption('--out <file>', 'the scenario file to write')
  .option(...SCENARIO_OPTION)
  .action(async (project, options) => (await import('./projects.ts')).exportScenario(project, options));

const inspect = program
  .command('inspect')
  .description('say what a data file holds')
  .argument('<file>', 'a table of series, a river network, a lake or an OTIS model')
  .option('--json', 'print it as JSON')
  .action(async (file, options) => (await import('./inspect.ts')).inspect(file, options));
withReadingFlags(inspect);

const importing = program
  .command('import')
  .description('make a scenario from an OTIS model, a river network or a lake; or add a series or currents to one')
  .argument('<file...>', "OTIS's control.inp, flowlines, or a lake's shoreline, soundings, contours or grid")
  .requiredOption('--out <file>', 'the scenario file to write')
  .action(async (files, options) => (await import('./import.ts')).importFiles(files, options));
withSeriesFlags(importing);
withModelFlags(importing);

program
  .command('serve')
  .description('offer the app to a browser on this computer')
  .argument('[folder]', 'the only folder in which it may open and save files', '.')
  .option('--port <number>', 'the port to listen on (default: any that is free)', portNumber)
  .option('--open', 'open it in the default browser')
  .action(async (folder, options) => (await import('./serve.ts')).serve(folder, options));

program
  .command('schemes')
  .description('list the transport schemes')
  .addOption(
    new Option('--dimensions <count>', 'those of rivers, of basins or in a box').choices(['1', '2', '3']).default('1'),
  )
  .option('--json', 'print their descriptors as JSON')
  .action(async (options) => (await import('./schemes.ts')).schemes(options));

const stability = program
  .command('stability')
  .description('map the Courant and diffusion numbers at which a linear scheme is stable')
  .argument('[file]', 'a scenario (.json) or a project (.thalweg), whose cells are marked on the map')
  .option(...SCENARIO_OPTION)
  .action(async (file, options) => (await import('./stability.ts')).stability(file, options));
withStabilityFlags(stability);

program
  .command('verify')
  .description("run the papers' own cases, and compare with their published numbers")
  .option('--source <text>', 'only the papers whose authors or year contain this text')
  .option('--json', 'print every number as JSON')
  .action(async (options) => (await import('./verify.ts')).verify(options));

program
  .command('schema')
  .description('print the JSON Schema of the scenario format')
  .option('--out <file>', 'write it to a file instead')
  .action(async (options) => (await import('./schema.ts')).schema(options));

function report(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : REFUSED;
  if (!(error instanceof Refusal)) {
    console.error(process.env.THALWEG_DEBUG || !(error instanceof Error) ? error : printable(error.message));
    return FAULT;
  }
  const lines = error.problems.map((problem) => printable(describeProblem(problem)));
  console.error(lines.length === 1 ? lines[0] : [`There are ${lines.length} problems:`, ...lines].join('\n  '));
  return REFUSED;
}

// A reader such as `head` may leave early.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

program.parseAsync().catch((error: unknown) => {
  process.exitCode = report(error);
});
