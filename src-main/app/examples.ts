import { readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { Example } from '../../shared/contract.ts';
import { readScenarioFile } from '../importers/scenario-file.ts';
import { installed } from '../workers/installation.ts';

export function listExamples(): Example[] {
  const folder = installed('resources/examples');
  const files = readdirSync(folder).filter((name) => name.endsWith('.json'));
  return files.sort().map((file) => {
    const document = readScenarioFile(join(folder, file));
    const [name, description, model] = [document.name, document.description ?? '', document.model].map(String);
    return { id: basename(file, '.json'), name, description, model, document };
  });
}
