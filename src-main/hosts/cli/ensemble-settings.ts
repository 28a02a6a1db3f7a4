import { Refusal, type Problem } from '../../../shared/problems.ts';
import type { Report } from '../../../shared/scenario/read-values.ts';
import { isObject, type Loose } from '../../../shared/scenario/names.ts';
import { DISTRIBUTION_NAMES, DISTRIBUTIONS, readUncertainInput } from '../../../shared/studies/distributions.ts';
import { findParameter } from '../../../shared/studies/parameters.ts';
import { asWritten, writtenSettings } from '../../../shared/studies/settings.ts';
import { listOf, quote, suggestion } from '../../../shared/wording.ts';

export interface SettingFlags {
  vary?: string[];
  estimators?: boolean;
  members?: number;
  seed?: number;
}

/** "PATH=triangular(1, 2, 4)" as an item of `inputs`. A value left empty is left out. */
function inputOf(text: string, report: Report): Loose | void {
  const [, parameter, written, list] = /^(.+)=\s*([\w-]+)\s*\(([^=]*)\)\s*$/s.exec(text) ?? [];
  if (parameter === undefined)
    return report('Write a path and a distribution, as in "reaches.main.dispersion=uniform(5, 20)".');
  const distribution = DISTRIBUTION_NAMES.find((name) => name === written);
  if (!distribution)
    return report(`There is no distribution ${quote(written)}. ${suggestion(written, DISTRIBUTION_NAMES)}`);
  const { keys } = DISTRIBUTIONS[distribution];
  const values = list.split(',').map((value) => value.trim());
  if (values.length !== keys.length)
    return report(`It takes ${keys.length} values, ${listOf(keys, 'and')}, with a point for decimals.`);
  const read = keys.flatMap((key, index) => (values[index] === '' ? [] : [[key, asWritten(values[index])]]));
  return { parameter: parameter.trim(), distribution, ...Object.fromEntries(read) };
}

function variedInputs(document: Loose, texts: string[]): Loose[] {
  const problems: Problem[] = [];
  const inputs = texts.flatMap((text): Loose[] => {
    const report: Report = (message, key) => {
      problems.push({
        path: `--vary ${text}`,
        message: key === undefined || key === 'parameter' ? message : `${key}: ${message}`,
      });
    };
    const input = inputOf(text, report);
    if (input) readUncertainInput(document, input, report);
    return input ? [input] : [];
  });
  if (problems.length > 0) throw new Refusal(problems);
  return inputs;
}

/** `--vary` replaces the file's distribution of the same input, and keeps the others. */
export function settingsFrom(document: Loose, { vary = [], estimators, members, seed }: SettingFlags): Loose {
  const written = writtenSettings(document, 'uncertainty');
  const varied = variedInputs(document, vary);
  const pathOf = (input: unknown): string | undefined => {
    const found = isObject(input) ? findParameter(document, String(input.parameter)) : undefined;
    return found?.ok ? found.value.path : undefined;
  };
  const { inputs = [] } = written;
  const isKept = (input: unknown): boolean => !varied.some((each) => pathOf(each) === pathOf(input));
  const all = Array.isArray(inputs) && varied.length > 0 ? [...inputs.filter(isKept), ...varied] : undefined;
  return { inputs: all, dispersionEstimators: estimators, members, seed };
}
