import { refuse } from '../../shared/problems.ts';
import { exportMap, type MapChoice, type MapExtension } from './maps/index.ts';
import type { RunResults } from './run-results.ts';

/** Hands a run to the writers of GIS and NetCDF files. Its snapshots must have been kept for this choice. */
export async function mapExport(extension: MapExtension, results: RunResults, choice: MapChoice): Promise<Uint8Array> {
  const { document, version, layout, fields, snapshots, outdated } = results;
  if (outdated) refuse('', 'This format has no place to say that its results are outdated. Run the scenario again.');
  const field = (variable: number, frame: number): { time: number; values: Float32Array } => {
    const { time, values } = snapshots.findLast(({ index }) => index <= frame)!;
    return { time, values: values[variable] };
  };
  const run = {
    document,
    version,
    layout,
    summary: results.summary,
    field,
    greatest: (variable: number) => fields[variable].greatest,
  };
  const content = await exportMap(extension, run, choice);
  return typeof content === 'string' ? Buffer.from(content) : content;
}
