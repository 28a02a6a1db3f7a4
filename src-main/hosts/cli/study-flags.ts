import { InvalidArgumentError, Option, type Command } from 'commander';
import { withReadingFlags } from './table-flags.ts';

const MOST_WORKERS = 1024;

export function wholeNumber(least = 0, most = Number.MAX_SAFE_INTEGER): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    const range = most === Number.MAX_SAFE_INTEGER ? '' : ` from ${least} to ${most}`;
    throw new InvalidArgumentError(`Use a whole number${range}.`);
  };
}

export const gathered = (text: string, earlier: string[] = []): string[] => [...earlier, text];

/** What every study's command takes. */
export interface StudyFlags {
  scenario?: string;
  workers?: number;
  json?: boolean;
}

export type AddStudy = (name: string, description: string) => Command;

export function studyAdder(program: Command, scenarioOption: readonly [string, string]): AddStudy {
  return (name, description) =>
    program
      .command(name)
      .description(description)
      .argument('<file>', 'a scenario (.json) or a project (.thalweg)')
      .option(...scenarioOption)
      .option('--workers <count>', 'threads (default: one for each core)', wholeNumber(1, MOST_WORKERS))
      .option('--json', 'print the findings as JSON');
}

export function withObservedFlags(command: Command): Command {
  command
    .option(
      '--observed <table>',
      "stations.csv or any importable table (default: the scenario's observations); may be repeated",
      gathered,
    )
    .option(
      '--as <series=target>',
      'where a series belongs, such as "2=stations.Bridge.oxygen"; may be repeated',
      gathered,
    )
    .option('--unit <unit>', "the unit of the observed values, in place of the table's")
    .option('--start <time>', "the date, or the table's elapsed time, that is time 0")
    .addOption(new Option('--speciation <rule>', 'whether "as NO3" becomes "as N"').choices(['convert', 'keep']));
  withReadingFlags(command);
  return command;
}
