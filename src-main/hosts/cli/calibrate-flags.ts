import { Option, type Command } from 'commander';
import { gathered, MOST_WORKERS, wholeNumber } from './ensemble-flags.ts';
import { withReadingFlags } from './table-flags.ts';

export function addCalibrateCommand(program: Command, scenarioOption: readonly [string, string]): void {
  const anyNumber = wholeNumber(0, Number.MAX_SAFE_INTEGER);
  const command = program
    .command('calibrate')
    .description('fit parameters to observations, with their standard errors')
    .argument('<file>', 'a scenario (.json) or a project (.thalweg)')
    .option(...scenarioOption)
    .option(
      '--observed <table>',
      "stations.csv or any importable table (default: the scenario's observations); may be repeated",
      gathered,
    )
    .option('--fit <path>', 'such as reaches.main.dispersion; repeat it for each parameter', gathered)
    .option(
      '--bounds <path=min:max>',
      'such as "reaches.main.dispersion=1 m2/s:50 m2/s"; either may be left empty',
      gathered,
    )
    .option('--guess <path=value>', "where to start (default: the scenario's value)", gathered)
    .addOption(
      new Option('--weighting <rule>', 'which samples share a scatter (default: constituent)').choices([
        'constituent',
        'series',
        'relative',
      ]),
    )
    .option('--starts <count>', 'from how many points to search (default: 4)', anyNumber)
    .option('--seed <number>', 'the same seed gives the same starts (default: 1)', anyNumber)
    .option('--workers <count>', 'threads (default: one for each core)', wholeNumber(1, MOST_WORKERS))
    .option('--out <file>', 'write the scenario with the fitted values')
    .option('--json', 'print the findings as JSON, in SI units')
    .option(
      '--as <series=target>',
      'where a series belongs, such as "2=stations.Bridge.oxygen"; may be repeated',
      gathered,
    )
    .option('--unit <unit>', "the unit of the observed values, in place of the table's")
    .option('--start <time>', "the date, or the table's elapsed time, that is time 0")
    .addOption(new Option('--speciation <rule>', 'whether "as NO3" becomes "as N"').choices(['convert', 'keep']))
    .action(async (file, options) => (await import('./calibrate.ts')).calibrateCommand(file, options));
  withReadingFlags(command);
}
