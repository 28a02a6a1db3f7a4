import { Option, type Command } from 'commander';
import { gathered, withObservedFlags, type AddStudy } from './study-flags.ts';

export function addLoadAndSpillCommands(addStudy: AddStudy): void {
  const study = (name: string, description: string): Command =>
    addStudy(name, description).option('--constituent <id>', 'what is discharged or spilt');
  const commands = () => import('./load-and-spill.ts');

  study('allowable-load', 'find the most that may be discharged within the standards')
    .option('--inflow <id>', 'the discharge; repeat it to share the load among several', gathered)
    .option('--load <id>', 'a discharge without water; may be repeated', gathered)
    .option('--standard <rule>', 'such as "oxygen>=5", in place of the scenario\'s; may be repeated', gathered)
    .addOption(
      new Option(
        '--sharing <rule>',
        'cut each by the same fraction, or hold all at one value (default: proportional for several)',
      ).choices(['proportional', 'equal']),
    )
    .addOption(
      new Option('--judge-at <where>', 'where the standards apply (default: everywhere)').choices([
        'everywhere',
        'stations',
      ]),
    )
    .action(async (file, options) => (await commands()).allowableLoad(file, options));

  study('spill-response', 'give the arrival, peak and all-clear of a spill at each station')
    .option('--threshold <concentration>', "at which an intake must close (default: the scenario's standard)")
    .option('--mass <amount>', 'such as "400 kg"; with a place too, a release in place of the scenario\'s')
    .option('--reach <id>', 'of the release, in a river')
    .option('--at <distance>', 'of the release, along its reach')
    .option('--x <distance>', 'of the release, in a basin')
    .option('--y <distance>', 'of the release, in a basin')
    .option('--time <time>', 'when the release begins (default: 0)')
    .option('--duration <time>', 'how long it lasts (default: 0)')
    .action(async (file, options) => (await commands()).spillResponse(file, options));

  const tracing = study('trace-source', 'find the place, time and mass of a release from observed curves')
    .option('--earliest <time>', 'the release was not before this, which may be negative (default: 0)')
    .option('--longest-duration <time>', 'the release lasted no longer (default: unknown)')
    .option('--model-error <fraction>', 'the standard deviation of travel times and dilutions (default: 0.1)')
    .action(async (file, options) => (await commands()).sourceTracing(file, options));
  withObservedFlags(tracing);
}
