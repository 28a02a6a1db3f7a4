import { groupBy } from '../../../shared/group-by.ts';
import { SCHEMES } from '../../../shared/schemes/catalogue.ts';
import type { SchemeDescriptor } from '../../../shared/schemes/descriptor.ts';
import { ALL_GRID_SCHEMES } from '../../../shared/schemes/grid-catalogue.ts';
import { jsonText } from '../../reports/json-text.ts';

export function schemes({ json, dimensions }: { json?: boolean; dimensions: string }): void {
  const listed: Pick<SchemeDescriptor, 'id' | 'label' | 'family' | 'order'>[] =
    dimensions === '1' ? SCHEMES : ALL_GRID_SCHEMES.filter((scheme) => scheme.dimensions.includes(Number(dimensions)));
  if (json) return void process.stdout.write(jsonText(listed));
  const width = Math.max(...listed.map(({ id }) => id.length));
  for (const [family, members] of groupBy(listed, ({ family }) => family)) {
    console.log(
      `${family}\n${members.map(({ id, label, order }) => `  ${id.padEnd(width)}  ${label}; order ${order}`).join('\n')}`,
    );
  }
}
