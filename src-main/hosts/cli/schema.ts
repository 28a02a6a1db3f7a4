import { scenarioJsonSchema } from '../../../shared/scenario/json-schema.ts';
import { jsonText } from '../../reports/json-text.ts';
import { writeWhole } from '../../workers/files.ts';

export async function schema({ out }: { out?: string }): Promise<void> {
  const text = jsonText(scenarioJsonSchema());
  if (out === undefined) process.stdout.write(text);
  else await writeWhole(out, text);
}
