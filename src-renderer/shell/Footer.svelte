<script lang="ts">
  import CircleAlert from '@lucide/svelte/icons/circle-alert';
  import CircleCheck from '@lucide/svelte/icons/circle-check';
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import Segmented from '../controls/Segmented.svelte';
  import { editor } from '../state/editor.svelte.ts';
  import { preferences } from '../state/preferences.svelte.ts';
  import { project } from '../state/project.svelte.ts';
  import { results } from '../state/results.svelte.ts';
  import { formatNumber, plural, type UnitSystem } from '../../shared/units/format.ts';

  const SYSTEMS = [
    { value: 'si', label: 'SI' },
    { value: 'us', label: 'US' },
  ] as const;

  const runState = $derived.by(() => {
    const run = results.latest;
    if (!run) return 'Not run yet';
    if (run.status === 'running') return 'Running';
    if (run.status !== 'done') return `Run ${run.status}`;
    return run.outdated ? 'Edited since the last run' : `Finished in ${formatNumber(run.elapsed ?? 0, 2)} s`;
  });

  function switchUnits(units: UnitSystem): void {
    editor.set(['units'], units, 'Units');
    preferences.change({ units });
  }
</script>

<footer class="row">
  <button class="row" class:faulty={editor.problems.length > 0} onclick={() => (results.tab = 'problems')}>
    {#if editor.problems.length > 0}<CircleAlert size={13} />{plural(
        editor.problems.length,
        'problem',
      )}{:else}<CircleCheck size={13} />No problems{/if}
  </button>
  {#if editor.advice.length > 0}
    <button class="row advice" onclick={() => (results.tab = 'problems')}>
      <TriangleAlert size={13} />{plural(editor.advice.length, 'piece')} of advice
    </button>
  {/if}
  <span role="status" aria-label="Run state">{runState}</span>
  {#if results.running && results.latest}
    <progress aria-label="Run progress" value={results.latest.progress}></progress>
    <span>{Math.floor(results.latest.progress * 100)}%</span>
  {/if}
  <span class="spacer"></span>
  <span class="truncate">{project.status?.path ?? ''}</span>
  <Segmented label="Units" options={SYSTEMS} value={editor.units} onchange={switchUnits} />
</footer>

<style>
  footer {
    flex: none;
    gap: 16px;
    height: 30px;
    padding: 0 8px 0 12px;
    border-top: 1px solid var(--border);
    background: var(--surface-sunken);
    color: var(--text-muted);
    font-size: 12px;
    font-variant-numeric: tabular-nums;
    white-space: nowrap;
  }
  button {
    flex: none;
    gap: 5px;
    height: 100%;
  }
  button:not(.faulty, .advice) :global(svg) {
    color: var(--success);
  }
  .faulty {
    color: var(--danger);
  }
  .advice {
    color: var(--warning);
  }
  progress {
    width: 180px;
  }
</style>
