import type { Command } from 'commander';
import { SETTING_NAMES, settingOf } from '../../../shared/model-import.ts';
import { flagOf } from '../../../shared/series/reading.ts';

/** A flag for each setting of a model's import, but for those that tables share. */
export function withModelFlags(command: Command): Command {
  const shared = new Set(command.options.map(({ long }) => long));
  command.optionsGroup('For a network, a lake, currents or an OTIS model:');
  for (const name of SETTING_NAMES.filter((each) => !shared.has(flagOf(each)))) {
    const { label, argument, help, options } = settingOf(name);
    command.option(`${flagOf(name)} <${argument}>`, `${label}: ${help}${options ? ` (${options.join(', ')})` : ''}`);
  }
  return command;
}
