import { Option, type Command } from 'commander';
import type { PlacingOptions, ReadingOptions } from '../../../shared/series/reading.ts';

/** The flags of commands that read tables. This file loads nothing else, so that `--help` stays quick. */

type Flag = [flags: string, description: string, choices?: string[]];

const READING: Record<keyof ReadingOptions, Flag> = {
  encoding: ['--encoding <name>', 'the code page of a file that is not Unicode, such as windows-1252'],
  decimal: ['--decimal <mark>', 'the decimal mark', ['point', 'comma']],
  dateOrder: ['--date-order <order>', 'the order of day, month and year', ['dmy', 'mdy', 'ymd']],
  timeZone: ['--time-zone <zone>', 'the zone of times that have none, such as America/Chicago or -06:00'],
  repeatedHour: ['--repeated-hour <which>', 'which is meant of an hour that came twice', ['earlier', 'later']],
  timeUnit: ['--time-unit <unit>', 'what numeric times count', ['s', 'min', 'h', 'd', 'excel', 'excel-1904', 'unix']],
  sheet: ['--sheet <name>', 'which sheet of a workbook'],
  badRows: ['--bad-rows <action>', 'go on past rows that cannot be read', ['skip']],
};

const PLACING: Record<keyof PlacingOptions | 'into' | 'as' | 'series', Flag> = {
  into: ['--into <scenario>', 'series: the scenario to add it to'],
  as: ['--as <target>', 'series: where it goes, such as inflows.Outfall.flow or stations.Bridge.oxygen'],
  series: ['--series <name>', 'series: which one of the file, by name or by number from 1'],
  unit: ['--unit <unit>', "series: the unit of its values, in place of the file's"],
  start: ['--start <time>', 'series: the date, or the elapsed time, that is time 0'],
  interpolation: ['--interpolation <kind>', 'series: how an input runs between rows', ['linear', 'step']],
  censored: ['--censored <rule>', 'series: what stands for a censored value in an input', ['limit', 'half', 'skip']],
  speciation: ['--speciation <rule>', 'series: whether "as NO3" becomes "as N"', ['convert', 'keep']],
};

function withFlags(command: Command, flags: Flag[]): Command {
  for (const [names, description, choices] of flags) {
    const option = new Option(names, description);
    command.addOption(choices ? option.choices(choices) : option);
  }
  return command;
}

export const withReadingFlags = (command: Command): Command => withFlags(command, Object.values(READING));

export const withSeriesFlags = (command: Command): Command =>
  withFlags(withReadingFlags(command), Object.values(PLACING));
