import type { ReadingOptions } from '../../../shared/series/reading.ts';
import { summarise, type Table } from '../../../shared/series/table.ts';
import { rounded } from '../../../shared/wording.ts';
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

export async function inspect(file: string, { json, ...options }: ReadingOptions & { json?: boolean }): Promise<void> {
  const read = await readTableFile(file, options);
  if (!json) return console.log(tableText(read));
  for (const note of read.notes) console.error(printable(note));
  process.stdout.write(jsonText({ series: read.series.map(summarise) }));
}
