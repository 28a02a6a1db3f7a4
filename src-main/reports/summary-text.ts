import type { RunSummary } from '../../shared/results.ts';
import {
  describeExtent,
  describeStandard,
  judgedValue,
  NOT_ASSESSED_REASON,
  VERDICT_LABELS,
} from '../../shared/standards/wording.ts';
import { counted, moment, quote, rounded } from '../../shared/wording.ts';

const MOST_PASSAGES = 40;

/** A name may hold anything, but must not steer the terminal. */
export const printable = (text: string): string => text.replace(/\p{Cc}/gu, '\uFFFD');

export function table(rows: string[][]): string {
  const cells = rows.map((row) => row.map(printable));
  const widths = cells[0].map((_, column) => Math.max(...cells.map((row) => row[column].length)));
  const line = (row: string[]): string => row.map((cell, column) => cell.padEnd(widths[column])).join('  ');
  return cells.map((row) => line(row).trimEnd()).join('\n');
}

function heading({ name, model, scheme, cells, steps }: RunSummary): string {
  const lengths = [...new Set([rounded(steps.shortest), rounded(steps.longest)])].join(' to ');
  return [
    printable(name),
    `Model ${model}, scheme ${scheme}, ${counted(cells)} cells`,
    printable(`${counted(steps.count)} steps of ${lengths} s, chosen by ${steps.chosenBy}`),
  ].join('\n');
}

function budgets({ constituents }: RunSummary): string {
  const rows = Object.entries(constituents).map(([id, { massBalance: budget }]) => [
    `${id} (${budget.unit})`,
    ...[budget.initial, budget.in, budget.out, budget.reacted, budget.final].map((term) => rounded(term, 6)),
    budget.relativeError === 0 ? '0' : budget.relativeError.toExponential(0),
  ]);
  return table([['Mass budget', 'Initial', 'In', 'Out', 'Reacted', 'Final', 'Relative gap'], ...rows]);
}

function ranges({ constituents }: RunSummary): string {
  const rows = Object.entries(constituents).map(([id, { min, max, unit }]) => [
    `${id} (${unit})`,
    rounded(min),
    rounded(max),
  ]);
  return table([['Over all cells', 'Least', 'Greatest'], ...rows]);
}

function passages({ stations, constituents }: RunSummary): string[] {
  const rows = Object.entries(stations).flatMap(([station, byConstituent]) =>
    Object.entries(byConstituent).map(([id, { peak, peakTime, arrivalTime }]) => [
      station,
      id,
      `${rounded(peak)} ${constituents[id].unit}`,
      moment(Number(rounded(peakTime, 5))),
      arrivalTime === null ? 'none' : moment(Number(rounded(arrivalTime, 5))),
    ]),
  );
  if (rows.length === 0) return [];
  const shown = table([['Station', 'Constituent', 'Peak', 'Time of peak', 'Arrival'], ...rows.slice(0, MOST_PASSAGES)]);
  return [rows.length > MOST_PASSAGES ? `${shown}\nand ${rows.length - MOST_PASSAGES} more in summary.json` : shown];
}

function verdicts({ standards = [] }: RunSummary): string[] {
  const when = (time: number | null): string => (time === null ? '' : moment(Number(rounded(time, 5))));
  return standards.map((standard) => {
    const { id, unit, water, stations } = standard;
    const title = printable(`Standard ${quote(id)}: ${describeStandard(standard, unit)}`);
    if (water.verdict === 'not assessed') return `${title}\nNot assessed. ${NOT_ASSESSED_REASON}`;
    const failingFirst = stations.toSorted((a, b) => Number(b.verdict === 'fail') - Number(a.verdict === 'fail'));
    const shown = stations.length > MOST_PASSAGES ? failingFirst.slice(0, MOST_PASSAGES) : stations;
    const rows = [{ station: 'All the water', ...water }, ...shown].map((each) => [
      each.station,
      VERDICT_LABELS[each.verdict],
      each.value === null ? '' : `${judgedValue(each.value, standard)} ${unit}`,
      ...[each.firstExceedance, each.lastExceedance, each.firstExceedance === null ? null : each.duration].map(when),
    ]);
    const more = stations.length > shown.length ? [`and ${stations.length - shown.length} more in summary.json`] : [];
    const columns = ['Place', 'Verdict', 'Worst value', 'First beyond', 'Last beyond', 'Duration'];
    return [title, table([columns, ...rows]), ...more, `Affected: ${describeExtent(water, 'si')}`].join('\n');
  });
}

/** A run's outcome for a terminal, without its warnings. */
export function summaryText(summary: RunSummary): string {
  return [heading(summary), ...verdicts(summary), ...passages(summary), ranges(summary), budgets(summary)].join('\n\n');
}
