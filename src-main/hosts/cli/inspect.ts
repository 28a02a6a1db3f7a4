import type { ReadingOptions } from '../../../shared/series/reading.ts';
import { summarise, type Table } from '../../../shared/series/table.ts';
import { rounded } from '../../../shared/wording.ts';
import { inspectModelFile } from '../../importers/geo/index.ts';
import { readTableFile } from '../../importers/tables/read-table.ts';
import { jsonText } from '../../reports/json-text.ts';
import { printable, table } from '../../reports/summary-text.ts';

const TITLES = ['#', 'Series', 'Unit', 'Count', 'Missing', 'Censored', 'Min', 'Max', 'Mean', 'First', 'Last'];

function tableText({ format, series, notes }: Table): string {
  const rows = series
    .map(summarise)
    .map(({ name, unit, count, missing, censored, min, max, mean, first, last }, index) => [
      ...[index + 1, name, unit, count, missing, censored].map(String),
      ...[min, max, mean].map((value) => (value === null ? '-' : rounded(value, 6))),
      ...[first, last].map((time) => time ?? '-'),
    ]);
  return [printable(format), table([TITLES, ...rows]), notes.map(printable).join('\n')].filter(Boolean).join('\n\n');
}

/** JSON as indented lines, with lists of plain values kept on one. */
function outline(value: object): string[] {
  const plain = (item: unknown): string => (typeof item === 'number' ? rounded(item, 9) : String(item ?? '-'));
  return Object.entries(value).flatMap(([key, item]: [string, unknown]) => {
    const label = Array.isArray(value) ? `${Number(key) + 1}.` : `${key}:`;
    if (typeof item !== 'object' || item === null) return [`${label} ${plain(item)}`];
    if (Array.isArray(item) && item.every((one) => typeof one !== 'object' && plain(one).length < 30)) {
      return item.length > 0 ? [`${label} ${item.map(plain).join(', ')}`] : [];
    }
    return [label, ...outline(item).map((line) => `  ${line}`)];
  });
}

export async function inspect(file: string, { json, ...options }: ReadingOptions & { json?: boolean }): Promise<void> {
  const model = await inspectModelFile(file, options);
  if (model) return void process.stdout.write(json ? jsonText(model) : `${outline(model).map(printable).join('\n')}\n`);
  const read = await readTableFile(file, options);
  if (!json) return console.log(tableText(read));
  for (const note of read.notes) console.error(printable(note));
  process.stdout.write(jsonText({ series: read.series.map(summarise) }));
}
