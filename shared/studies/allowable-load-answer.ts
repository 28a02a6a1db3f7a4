import { describeStandard, judgedValue, VERDICT_LABELS, withUnit } from '../standards/wording.ts';
import { formatNumber, lengthUnit } from '../units/format.ts';
import { listOf } from '../wording.ts';
import type { AllowableLoadResult as Result, StandardOutcome } from './allowable-load.ts';
import { amountUnit, headed, momentWords, numberCell, placeWords } from './answer.ts';
import type { Answer, AnswerCell, AnswerChart, AnswerTable, Setting } from './answer.ts';

const BASES: Record<Result['basis'], string> = {
  steady:
    'Each load was judged in its steady state, so neither the initial state nor the length of the run plays a part.',
  'steady start': "Each load was run through time from its own steady state, in place of the scenario's initial state.",
  initial: "Each load was run from the scenario's initial state.",
  'warmed up':
    "The scenario's initial state breaks a standard, so each load was run twice over, and judged the second time.",
};

const FINAL_TITLES: Record<Result['outcome'], string> = {
  found: 'At the limit',
  none: 'At zero',
  unlimited: 'At the most tried',
};

/** To four digits, and never up: what is shown must be allowable too. */
function floored(value: number): number {
  const step = 10 ** (Math.floor(Math.log10(value)) - 3);
  return value > 0 ? Math.floor(value / step + 1e-9) * step : 0;
}

/** A cut of 99.99% is not one of 100%. */
const cutDigits = (cut: number): number => (cut > 0.99 ? 7 : 3);

function changeWords(cut: number): string {
  if (cut < -1) return `${formatNumber(1 - cut, 3)} times as much as`;
  return `${formatNumber(100 * Math.abs(cut), cutDigits(cut))}% ${cut > 0 ? 'less' : 'more'} than`;
}

function headline(result: Result, { units }: Setting): string {
  const { outcome, constituent, concentration, load, unit, discharges, sharing } = result;
  const names = listOf(
    discharges.map(({ id }) => id),
    'and',
  );
  if (outcome === 'none') return `Even with no ${constituent} from ${names}, the standards are not met.`;
  if (load === null) return `No load of ${constituent} from ${names} breaks the standards.`;
  const loadUnit = amountUnit(result.loadUnit, units);
  const mass = `${formatNumber(floored(load / loadUnit.size))} ${loadUnit.unit}`;
  const together = discharges.length > 1 ? ' together' : '';
  if (concentration === null || (together && sharing === 'proportional'))
    return `${names} may discharge up to ${mass} of ${constituent}${together}.`;
  const mean = sharing === 'proportional' ? ' on average' : '';
  return `${names} may discharge up to ${withUnit(formatNumber(floored(concentration)), unit)} of ${constituent}${mean}, which is ${mass}${together}.`;
}

function* details(
  { outcome, binding, standards, discharges, sharing, trials, loadUnit }: Result,
  { units, time }: Setting,
): Generator<string> {
  if (!binding) {
    const { unit, size } = amountUnit(loadUnit, units);
    return yield `Loads of up to ${formatNumber(trials.at(-1)!.load / size, 2)} ${unit} were tried. Check that a standard covers this constituent, or one that it acts on.`;
  }
  const standard = standards.find(({ id }) => id === binding.standard)!;
  const where = binding.place ? ` at ${placeWords(binding.place, units)}` : '';
  const when = binding.time === null ? '' : `, first at ${momentWords(time)(binding.time)}`;
  const rule = describeStandard(standard, standard.unit);
  if (outcome === 'none') return yield `The rule of ${rule} still fails${where}${when}.`;
  yield `The rule of ${rule} binds${where}${when}.`;
  const cut = discharges.find((each) => each.cut !== null)?.cut;
  const each = discharges.length > 1 ? ' at each' : '';
  const isLevelled = sharing === 'equal' && discharges.some(({ varies }) => varies);
  if (typeof cut === 'number' && !(each && sharing === 'equal')) {
    yield `The limit${each} is ${changeWords(cut)} ${isLevelled ? 'the present peak' : 'at present'}.`;
  }
  if (isLevelled) yield 'It is for a constant discharge, though the present one varies.';
}

function dischargeTable({ discharges, unit, loadUnit }: Result, { units }: Setting): AnswerTable {
  const load = amountUnit(loadUnit, units);
  const [present, cutTitle] = discharges.some(({ varies }) => varies)
    ? ['Present mean', 'Cut at the peak (%)']
    : ['Present', 'Cut (%)'];
  const allowedCell = (value?: number | null, size = 1): AnswerCell =>
    typeof value === 'number' ? numberCell(floored(value / size)) : null;
  return {
    name: 'Allowable discharges',
    columns: [
      'Discharge',
      headed(present, unit),
      headed('Allowed', unit),
      `${present} (${load.unit})`,
      `Allowed (${load.unit})`,
      cutTitle,
    ],
    rows: discharges.map(({ id, present: now, allowed, cut }) => [
      id,
      numberCell(now.concentration),
      allowedCell(allowed?.concentration),
      numberCell(now.load / load.size),
      allowedCell(allowed?.load, load.size),
      cut === null ? null : numberCell(100 * Math.max(0, cut), cutDigits(cut)),
    ]),
  };
}

function standardTable({ standards, outcome, binding }: Result, { units }: Setting): AnswerTable {
  const rows = standards.map((standard) => {
    const verdictCell = ({ verdict, value }: StandardOutcome): AnswerCell => ({
      text:
        VERDICT_LABELS[verdict] + (value === null ? '' : `: ${withUnit(judgedValue(value, standard), standard.unit)}`),
      tone: verdict === 'pass' ? 'pass' : 'fail',
    });
    const { id, present, final } = standard;
    const place = (id === binding?.standard && binding.place) || final.place;
    return [id, verdictCell(present), verdictCell(final), place && placeWords(place, units)];
  });
  return {
    name: 'Standards and the load',
    columns: ['Standard', 'At present', FINAL_TITLES[outcome], 'Worst place'],
    rows,
  };
}

function* charts(
  { binding, standards, profile, trials, loadUnit, load, outcome }: Result,
  { units }: Setting,
): Generator<AnswerChart> {
  const index = standards.findIndex(({ id }) => id === binding?.standard);
  if (index < 0) return;
  const { id, constituent, unit, bound, limit } = standards[index];
  const worst = bound === 'maximum' ? 'Highest' : 'Lowest';
  const shared = { yTitle: headed(constituent, unit), limits: [{ name: id, value: limit }] };
  if (profile) {
    const distance = lengthUnit(profile.distances.at(-1)!, units);
    const x = profile.distances.map((metres) => metres / distance.size);
    yield {
      ...shared,
      title: `${worst} ${constituent} down the river`,
      xTitle: `Distance below ${profile.from} (${distance.unit})`,
      curves: [
        { name: FINAL_TITLES[outcome], x, y: profile.final },
        { name: 'At present', x, y: profile.present },
      ],
    };
  }
  const shown = trials.filter((trial) => trial.values[index] !== null && trial.load <= 4 * (load ?? 0));
  if (shown.length < 2) return;
  const { unit: label, size } = amountUnit(loadUnit, units);
  const curve = {
    name: `${worst} value`,
    x: shown.map((trial) => trial.load / size),
    y: shown.map(({ values }) => values[index]!),
  };
  yield {
    ...shared,
    title: `${worst} ${constituent} at the loads that were tried`,
    xTitle: `Load (${label})`,
    curves: [curve],
  };
}

export function allowableLoadAnswer(result: Result, setting: Setting): Answer {
  const { outcome, basis, judgeAt, warnings } = result;
  return {
    tone: outcome === 'none' ? 'fail' : warnings.length > 0 || outcome === 'unlimited' ? 'doubt' : 'plain',
    headline: headline(result, setting),
    details: [...details(result, setting)],
    warnings,
    tables: [dischargeTable(result, setting), standardTable(result, setting)],
    charts: [...charts(result, setting)],
    notes: [
      BASES[basis],
      judgeAt === 'stations'
        ? 'The standards were judged at the stations only.'
        : 'The standards were judged in all the water, with no mixing zone.',
      ...(outcome === 'found' ? ['A run at this load met them, and one at up to 0.2% more did not.'] : []),
    ],
  };
}
