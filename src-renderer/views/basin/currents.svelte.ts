import { failure, type Outcome } from '../../../shared/problems.ts';
import type { BasinScenario } from '../../../shared/scenario/basin-schema.ts';
import { getIn, type Path } from '../../../shared/scenario/path.ts';
import { editor } from '../../state/editor.svelte.ts';
import type { Currents } from './currents-worker.ts';

const startWorker = (): Worker => new Worker(new URL('./currents-worker.ts', import.meta.url), { type: 'module' });

function validBasin(body: Path): BasinScenario | undefined {
  if (!editor.validation.ok) return undefined;
  const { value } = editor.validation;
  const id = getIn(editor.document, [...body, 'id']);
  const scenario = value.model === 'linked' ? value.parts.find((part) => part.id === id)?.scenario : value;
  return scenario?.model === 'basin' ? scenario : undefined;
}

/** The currents of the basin at `body`, while it is given. Nothing until they are solved; an edit stops a stale solve. */
export function followCurrents(body: () => Path | undefined): { readonly current: Outcome<Currents> | undefined } {
  let current = $state.raw<Outcome<Currents>>();
  $effect(() => {
    const path = body();
    const basin = path && validBasin(path);
    current = path && !basin ? failure('Mend the problems to see the currents.') : undefined;
    if (!basin) return undefined;
    const worker = startWorker();
    worker.onmessage = ({ data }: MessageEvent<Outcome<Currents>>) => (current = data);
    worker.onerror = () => (current = failure('The currents could not be computed.'));
    worker.postMessage(basin);
    return () => worker.terminate();
  });
  return {
    get current() {
      return current;
    },
  };
}
