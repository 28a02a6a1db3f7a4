import { observationsOf } from '../../../shared/series/observed.ts';
import { allowedShare, type Compliance, type Verdict } from '../../../shared/standards/compliance.ts';
import { observedBreach } from '../../../shared/standards/observed-breach.ts';
import {
  describeExtent,
  describePlace,
  describeStandard,
  judgedValue,
  NOT_ASSESSED_REASON,
  withUnit,
} from '../../../shared/standards/wording.ts';
import { formatNumber, formatTime, plural } from '../../../shared/units/format.ts';
import { listOf } from '../../../shared/wording.ts';
import { heading, paragraph, type Block, type Tone } from '../report.ts';
import type { RunView } from './run-view.ts';

export const OUTDATED =
  'The scenario was edited after this run. The results, inputs and hash here are those of the earlier version.';

export const VERDICT_TONES: Record<Verdict, Tone> = { pass: 'pass', fail: 'fail', 'not assessed': 'doubt' };

const OUTCOMES: Record<Verdict, string> = { pass: 'is met', fail: 'is not met', 'not assessed': 'was not assessed' };
const MOST_CONSTITUENTS = 6;

const percent = (share: number): string => `${formatNumber(100 * share, 3)}%`;

function worstSentence(run: RunView, standard: Compliance): string {
  const { value, worstPlace, longestAtOnePlace } = standard.water;
  if (!worstPlace) return 'The limit is never exceeded.';
  const place = describePlace(worstPlace, run.system);
  if (value === null) {
    const share = percent(longestAtOnePlace / run.layout.duration);
    return `The worst place (${place}) is beyond the limit for ${share} of the time, and ${percent(allowedShare(standard))} is allowed.`;
  }
  const what = `${standard.bound === 'maximum' ? 'highest' : 'lowest'} ${standard.statistic.type === 'rolling-mean' ? 'mean' : 'value'}`;
  return `The ${what} is ${withUnit(judgedValue(value, standard), standard.unit)} (${place}).`;
}

function failureSentences(run: RunView, { water, stations }: Compliance): string[] {
  const failing = stations.filter(({ verdict }) => verdict === 'fail').map(({ station }) => station);
  const where =
    failing.length > 0 ? `, and at ${listOf(failing, 'and')}` : stations.length > 0 ? ', but at no station' : '';
  const span = `between ${run.when(water.firstExceedance!)} and ${run.when(water.lastExceedance!)}`;
  const time =
    water.duration > (1 - 1e-9) * run.layout.duration
      ? 'throughout the run'
      : `for ${formatTime(water.duration)} in all, ${span}`;
  return [
    `It fails in ${describeExtent(water, run.system)}${where}.`,
    ...(run.isSteady ? [] : [`Some water is beyond the limit ${time}.`]),
  ];
}

function standardFinding(run: RunView, standard: Compliance): Block {
  const { verdict } = standard.water;
  const breach = observedBreach(standard, observationsOf(run.scenario));
  const sentences = [
    `The standard is ${describeStandard(standard, standard.unit)}.`,
    verdict === 'not assessed' ? NOT_ASSESSED_REASON : worstSentence(run, standard),
    ...(verdict === 'fail' ? failureSentences(run, standard) : []),
    ...(breach ? [breach] : []),
  ];
  return {
    type: 'callout',
    tone: breach ? 'doubt' : VERDICT_TONES[verdict],
    title: `“${standard.id}” ${OUTCOMES[verdict]}${breach ? ' in the model, but observations are beyond its limit' : ''}`,
    text: sentences.join(' '),
  };
}

function constituentFinding(run: RunView, variable: number): Block {
  const { id, unit } = run.constituents[variable];
  const { min, max } = run.summary.constituents[id];
  const amount = (value: number): string => withUnit(formatNumber(value), unit);
  const range = `In all the water it lies between ${formatNumber(Math.abs(min) < 1e-9 * max ? 0 : min)} and ${amount(max)}.`;
  const callout = { type: 'callout', tone: 'plain' } as const;
  if (run.layout.stations.length === 0) return { ...callout, title: id, text: range };
  if (run.watchesLows(id)) {
    const lows = run.layout.stations.map((station, index) => ({ station, low: run.lowest(variable, index) }));
    const { station, low } = lows.reduce((a, b) => (b.low < a.low ? b : a));
    return { ...callout, title: `${id}: the lowest at a station is ${amount(low)}, at ${station}`, text: range };
  }
  const peaks = run.layout.stations.map((station) => ({ station, ...run.summary.stations[station][id] }));
  const { station, peak, peakTime } = peaks.reduce((a, b) => (b.peak > a.peak ? b : a));
  const text = run.isSteady ? range : `That peak comes at ${run.when(peakTime)}. ${range}`;
  return { ...callout, title: `${id}: the highest at a station is ${amount(peak)}, at ${station}`, text };
}

function tally({ standards }: RunView): string {
  if (standards.length === 0) return 'The scenario sets no standards, so there is no verdict.';
  const counts = (['fail', 'not assessed', 'pass'] as const).flatMap((verdict) => {
    const count = standards.filter(({ water }) => water.verdict === verdict).length;
    const words = { fail: 'not met', pass: 'met', 'not assessed': 'not assessed' }[verdict];
    return count > 0 ? [`${count} ${count === 1 ? 'is' : 'are'} ${words}`] : [];
  });
  return `Of ${plural(standards.length, 'standard')}, ${listOf(counts, 'and')}.`;
}

/** `more` is what other sections have found. */
export function findingSection(run: RunView, more: Block[]): Block[] {
  const { warnings } = run;
  const order: Verdict[] = ['fail', 'not assessed', 'pass'];
  const standards = run.standards.toSorted((a, b) => order.indexOf(a.water.verdict) - order.indexOf(b.water.verdict));
  const caution = warnings.length > 0 ? ` The run gave ${plural(warnings.length, 'warning')}: see Warnings.` : '';
  return [
    ...(run.results.outdated
      ? [{ type: 'callout', tone: 'doubt', title: 'Outdated results', text: OUTDATED } as const]
      : []),
    heading('Finding'),
    ...(run.standards.length === 1 && !caution ? [] : [paragraph(tally(run) + caution)]),
    ...standards.map((standard) => standardFinding(run, standard)),
    ...(standards.length > 0 ? [] : run.constituents.slice(0, MOST_CONSTITUENTS)).map((_, index) =>
      constituentFinding(run, index),
    ),
    ...more,
  ];
}
