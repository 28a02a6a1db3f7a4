<!-- Which run is on show and what is needed to judge it, kept in view under it. -->
<script lang="ts">
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import History from '@lucide/svelte/icons/history';
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import type { Snippet } from 'svelte';
  import type { RunInfo } from '../../shared/contract.ts';
  import Menu, { type MenuItem } from '../controls/Menu.svelte';
  import { results } from '../state/results.svelte.ts';
  import { formatDate, formatNumber, plural } from '../../shared/units/format.ts';
  import { stepsText } from './run-details.ts';

  const { info, children }: { info: RunInfo; children: Snippet } = $props();
  const summary = $derived(results.run?.summary);
  const facts = $derived.by(() => {
    if (!summary) return info.status === 'running' ? 'Still running: these are the results so far.' : '';
    const errors = Object.values(summary.constituents).map(({ massBalance }) => Math.abs(massBalance.relativeError));
    const cells = summary.basin ? plural(summary.basin.wetCells, 'wet cell') : plural(summary.cells, 'cell');
    return `Budget error ${formatNumber(Math.max(...errors), 1)} · ${cells} · ${stepsText(summary.steps, results.isSteady)}`;
  });

  const others = $derived(results.history.filter(({ id, status }) => id !== info.id && status === 'done'));
  const items: MenuItem[] = $derived([
    ...results.history
      .map(({ id, startedAt, outdated }, index) => ({
        label: `Run ${index + 1}, ${formatDate(startedAt)}${outdated ? ', before an edit' : ''}`,
        hint: id === info.id ? '✓' : undefined,
        run: () => results.choose(id),
      }))
      .reverse(),
    { label: 'Delete this run…', separated: true, run: () => results.deleteRuns([info]) },
    { label: 'Delete the other runs…', disabled: others.length === 0, run: () => results.deleteRuns(others) },
  ]);
</script>

<div class="facts row">
  <Menu label="History" {items}>
    <History size={13} />{results.history.indexOf(info) + 1} of {results.history.length}<ChevronDown size={13} />
  </Menu>
  {#if info.outdated}<span class="badge doubt" title="The scenario was edited after this run.">Outdated</span>{/if}
  <span class="note truncate spacer" title={facts}>{facts}</span>
  {#if summary?.warnings.length}
    <button class="badge doubt row" onclick={() => (results.tab = 'problems')}>
      <TriangleAlert size={12} />{plural(summary.warnings.length, 'warning')}
    </button>
  {/if}
  {@render children()}
</div>

<style>
  .facts {
    --control-height: 24px;
    flex: none;
    gap: 6px;
    height: 28px;
    padding: 0 4px;
    border-top: 1px solid var(--border);
  }
  .facts > :global(.button) {
    gap: 4px;
    padding: 0 7px;
    font-size: 12px;
  }
  button {
    flex: none;
    gap: 4px;
  }
</style>
