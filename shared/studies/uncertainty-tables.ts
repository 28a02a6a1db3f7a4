import type { UnitSystem } from '../units/format.ts';
import {
  describeCount,
  describeDistribution,
  describeInterval,
  describeShare,
  EFFECT_LABELS,
  inputLabel,
  leadingInput,
  outputName,
  outputUnit,
  percent,
  PERCENTILE_TITLES,
  percentileTexts,
} from './uncertainty-wording.ts';
import type { Chance, OutputSpread, StandardChance, UncertaintyResult } from './uncertainty.ts';
import { sum } from '../sums.ts';

/** An uncertainty study's tables, as they read in the terminal, the app and reports. */

export interface TextTable {
  columns: string[];
  rows: string[][];
}

const ANYWHERE = 'Anywhere in the water';

export const placesOf = ({ water, stations }: StandardChance): (Chance & { place: string })[] =>
  water
    ? [{ place: ANYWHERE, ...water }, ...stations.map(({ station, ...chance }) => ({ place: station, ...chance }))]
    : [];

export function chanceTable({ standards }: UncertaintyResult): TextTable {
  const rows = standards.flatMap((standard) =>
    standard.water
      ? placesOf(standard).map((each) => [
          standard.id,
          each.place,
          percent(each.chance),
          describeInterval(each),
          describeCount(each),
        ])
      : [[standard.id, ANYWHERE, 'Not assessed', '', '']],
  );
  return { columns: ['Standard', 'Place', 'Chance broken', '95% interval', 'Members'], rows };
}

export function outputTable(result: UncertaintyResult): TextTable {
  const rows = result.outputs.map((output) => {
    const [low, , median, , high] = percentileTexts(output);
    const leader = leadingInput(output);
    const cause = leader ? `${inputLabel(result, leader.parameter)}, ${describeShare(leader.share)}` : '–';
    return [outputName(output), outputUnit(output).unit, low, median, high, cause];
  });
  const [low, , median, , high] = PERCENTILE_TITLES;
  return { columns: ['Result', 'Unit', low, median, high, 'Matters most'], rows };
}

export interface RankedBar {
  label: string;
  share: number;
  effect: string;
  /** The remainder is no input's, and an unclear share may be chance. */
  isFaint: boolean;
}

/** The inputs, and last what none of them explains alone. */
export function rankedBars(result: UncertaintyResult, { ranking }: OutputSpread): RankedBar[] {
  const bars = ranking.map(({ parameter, share, effect }) => {
    const isChoice = result.inputs.some(
      (input) => input.parameter === parameter && input.distribution === 'estimators',
    );
    const label = inputLabel(result, parameter);
    return {
      label,
      share,
      effect: isChoice && effect === 'mixed' ? 'Varies by choice' : EFFECT_LABELS[effect],
      isFaint: effect === 'unclear',
    };
  });
  const rest = Math.max(0, 1 - sum(ranking.map(({ share }) => share)));
  return bars.length > 0 && rest >= 0.01
    ? [...bars, { label: 'Not due to any one input', share: rest, effect: '', isFaint: true }]
    : bars;
}

export const rankingTable = (result: UncertaintyResult, output: OutputSpread): TextTable => ({
  columns: ['Input', 'Share of the spread', 'Effect'],
  rows: rankedBars(result, output).map(({ label, share, effect }) => [label, describeShare(share), effect]),
});

export const inputTable = ({ inputs }: UncertaintyResult, system: UnitSystem): TextTable => ({
  columns: ['Input', 'Distribution'],
  rows: inputs.map((input) => [input.label, describeDistribution(input, system)]),
});
