import { withoutAnywhere, type Loose } from '../../../shared/scenario/names.ts';
import { requireScenario } from '../../../shared/scenario/validate.ts';
import type { ObservedOptions } from '../../importers/observed-table.ts';

export interface ObservedFlags extends ObservedOptions {
  observed?: string[];
}

/** The scenario with the tables of `--observed`, if there are any, in place of its own observations. */
export async function withObservedFiles(
  document: Loose,
  flags: ObservedFlags,
): Promise<{ document: Loose; notes: string[] }> {
  requireScenario(document);
  if (!flags.observed) return { document, notes: [] };
  const { readObservedFile, withObservedTables } = await import('../../importers/observed-table.ts');
  const tables = await Promise.all(flags.observed.map((path) => readObservedFile(path, flags)));
  return withObservedTables(withoutAnywhere(document, 'observations'), tables, flags);
}
