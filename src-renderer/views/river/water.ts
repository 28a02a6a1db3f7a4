import type { LocalFlow } from '../../../shared/river/starting-flows.ts';
import { getIn, type Path } from '../../../shared/scenario/path.ts';
import type { Reach } from '../../../shared/scenario/river-schema.ts';
import { bodyOf } from '../../document/elements.ts';
import { editor } from '../../state/editor.svelte.ts';

/** The reach at a path and its water halfway down at time 0, while the scenario has no faults. */
export function waterIn(path: Path): { reach: Reach; water: LocalFlow } | undefined {
  const body = bodyOf(path);
  const flows = editor.rivers?.get(body.length > 0 ? String(getIn(editor.document, [...body, 'id'])) : undefined);
  const reach = flows?.scenario.reaches[Number(path.at(-1))];
  return reach && { reach, water: flows.at(reach, reach.length / 2) };
}
