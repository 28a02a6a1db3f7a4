import { dialogs, type ModelChoice } from '../state/dialogs.svelte.ts';

/** A new scenario, or the currents of the lake that is open. */
export type ImportPurpose = ModelChoice['purpose'];

const MODEL_FILE = /\.(shp|dbf|shx|prj|geojson|tiff?|asc|xyz|inp|zip)$/i;

/** Whether dropped files are for an import of a model. A table alone is one only while no project could take it as a series. */
export const areModelFiles = (files: File[], hasProject: boolean): boolean =>
  files.some(({ name }) => MODEL_FILE.test(name) || (!hasProject && /\.(csv|tsv|txt)$/i.test(name)));

export function openModelImport(purpose: ImportPurpose, files: File[] = []): void {
  if (!dialogs.current) void dialogs.show({ kind: 'import-model', purpose, files });
}
