import { getIn } from '../../shared/scenario/path.ts';
import type { Route } from '../state/results-view.svelte.ts';
import type { ShownRun } from '../state/results.svelte.ts';
import { lengthUnit, type UnitSystem } from '../../shared/units/format.ts';
import { geometryOf } from './places.ts';
import type { Axis } from './plot.ts';
import { profileStarts, traceRoute, type Profile, type ProfileStart } from './profiles.ts';

export const NO_PATH = 'Choose two different places that water joins, or click them on the map with the path tool.';

/** The name of the chosen path if the run offers it, else of the longest past its first release, else of the first. */
function offeredName({ layout, summary, document }: ShownRun, path: string | undefined): string {
  const starts = profileStarts(layout.geometries, summary);
  const source = getIn(document, ['releases', 0, 'reach']);
  const passesSource = ({ legs }: ProfileStart): boolean => legs?.().some(({ reach }) => reach.id === source) ?? false;
  return (starts.find(({ name }) => name === path) ?? starts.find(passesSource) ?? starts[0]).name;
}

export function profileIn({ layout, summary }: ShownRun, path: string | Route): Profile | undefined {
  if (typeof path === 'string') {
    const start = profileStarts(layout.geometries, summary).find(({ name }) => name === path);
    return start?.trace();
  }
  const geometry = geometryOf(layout, path.places[0]?.part);
  return (
    geometry && traceRoute(geometry, path.places, `Distance from ${path.ends?.[0].replace(/ \(\w+\)$/, '') ?? 'A'}`)
  );
}

export const pathIn = (run: ShownRun, path: string | Route | undefined): string | Route =>
  typeof path === 'object' ? path : offeredName(run, path);

export function pathName(path: string | Route): string {
  if (typeof path === 'string') return path;
  return path.ends ? `from ${path.ends[0]} to ${path.ends[1]}` : 'along the drawn path';
}

/** An axis along a profile, with the size of its unit in metres. */
export function distanceAxis({ axis, edges }: Profile, system: UnitSystem): Axis & { size: number } {
  const end = edges[edges.length - 1];
  const { unit, size } = lengthUnit(end, system);
  return { title: `${axis} (${unit})`, min: edges[0] / size, max: end / size, size };
}
