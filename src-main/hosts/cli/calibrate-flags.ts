import { Option } from 'commander';
import { gathered, wholeNumber, withObservedFlags, type AddStudy } from './study-flags.ts';

export function addCalibrateCommand(addStudy: AddStudy): void {
  const command = addStudy('calibrate', 'fit parameters to observations, with their standard errors')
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
    .option('--starts <count>', 'from how many points to search (default: 4)', wholeNumber())
    .option('--seed <number>', 'the same seed gives the same starts (default: 1)', wholeNumber())
    .option('--out <file>', 'write the scenario with the fitted values')
    .action(async (file, options) => (await import('./calibrate.ts')).calibrateCommand(file, options));
  withObservedFlags(command);
}
