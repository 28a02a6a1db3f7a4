import { describeProblem } from '../../../shared/problems.ts';
import {
  chanceTable,
  inputTable,
  outputTable,
  rankingTable,
  type TextTable,
} from '../../../shared/studies/uncertainty-tables.ts';
import { answerOf, describeSample, leadingOutput, outputName } from '../../../shared/studies/uncertainty-wording.ts';
import { PERCENTILES, type UncertaintyResult } from '../../../shared/studies/uncertainty.ts';
import type { UnitSystem } from '../../../shared/units/format.ts';
import { headerRow, numberCell, textCell } from '../../reports/csv.ts';
import { jsonText } from '../../reports/json-text.ts';
import { printable, table } from '../../reports/summary-text.ts';
import { hasFailed, type MemberRecord } from '../../studies/uncertainty/members.ts';
import { allMembers, valuesOf, type Plan } from '../../studies/uncertainty/plan.ts';

const MOST_ROWS = 40;

function tableText({ columns, rows }: TextTable): string[] {
  if (rows.length === 0) return [];
  const more = rows.length > MOST_ROWS ? `\nand ${rows.length - MOST_ROWS} more with --json` : '';
  return [table([columns, ...rows.slice(0, MOST_ROWS)]) + more];
}

export function ensembleText(result: UncertaintyResult, system: UnitSystem): string {
  const leading = leadingOutput(result);
  const ranking = leading
    ? tableText(rankingTable(result, leading)).map(
        (text) => `What matters to ${printable(outputName(leading))}\n${text}`,
      )
    : [];
  return [
    answerOf(result).map(printable).join('\n'),
    ...tableText(chanceTable(result)),
    ...tableText(outputTable(result)),
    ...ranking,
    ...tableText(inputTable(result, system)),
    describeSample(result),
  ].join('\n\n');
}

function csv(columns: string[], rows: (string | number)[][]): string {
  const names = [...new Set(rows.flat().filter((cell) => typeof cell === 'string'))];
  const line = (row: (string | number)[]): string =>
    `${row.map((cell) => (typeof cell === 'string' ? textCell(cell) : numberCell(cell))).join(',')}\n`;
  return headerRow(columns, names) + rows.map(line).join('');
}

function bandsCsv({ bands, times }: UncertaintyResult): string {
  const rows = bands.flatMap(({ station, constituent, unit, curves }) =>
    times.map((time, point) => [station, constituent, time, ...curves.map((curve) => curve[point]), unit]),
  );
  return csv(['station', 'constituent', 'time_s', ...PERCENTILES.map((percentile) => `p${percentile}`), 'unit'], rows);
}

function membersCsv(plan: Plan, records: MemberRecord[]): string {
  const { standards } = plan.scenario;
  const byMember = new Map(records.map((record) => [record.member, record]));
  const rows = allMembers(plan).map((member) => {
    const record = byMember.get(member);
    const verdicts = standards.map((_, index) =>
      record && !hasFailed(record) ? record.verdicts[index * (plan.watched.stations.length + 1)] : NaN,
    );
    const status = !record ? 'not run' : hasFailed(record) ? 'failed' : 'finished';
    const problem = record && hasFailed(record) ? record.problems.map(describeProblem).join(' ') : '';
    return [member, status, ...valuesOf(plan, member), ...verdicts, problem];
  });
  const inputs = plan.inputs.map((input) =>
    'dimension' in input ? `${input.parameter} (${input.dimension.base})` : input.parameter,
  );
  return csv(['member', 'status', ...inputs, ...standards.map(({ id }) => `breaks ${id}`), 'problem'], rows);
}

export function findingFiles(
  result: UncertaintyResult,
  plan: Plan,
  records: MemberRecord[],
): [name: string, content: string][] {
  return [
    ['bands.csv', bandsCsv(result)],
    ['members.csv', membersCsv(plan, records)],
    ['uncertainty.json', jsonText(result)],
  ];
}
