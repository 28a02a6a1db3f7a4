import { groupBy } from '../../../shared/river/flow-order.ts';
import { SCHEMES } from '../../../shared/schemes/catalogue.ts';
import { jsonText } from '../../reports/json-text.ts';

export function schemes({ json }: { json?: boolean }): void {
  if (json) return void process.stdout.write(jsonText(SCHEMES));
  const width = Math.max(...SCHEMES.map(({ id }) => id.length));
  for (const [family, members] of groupBy(SCHEMES, ({ family }) => family)) {
    console.log(
      `${family}\n${members.map(({ id, label, order }) => `  ${id.padEnd(width)}  ${label}; order ${order}`).join('\n')}`,
    );
  }
}
