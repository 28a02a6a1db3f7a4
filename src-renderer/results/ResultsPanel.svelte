<script lang="ts">
  import ChartSpline from '@lucide/svelte/icons/chart-spline';
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import Menu from '../controls/Menu.svelte';
  import Tabs from '../controls/Tabs.svelte';
  import { shortcutOf } from '../state/commands.ts';
  import { editor } from '../state/editor.svelte.ts';
  import { isQuerying } from '../state/query.svelte.ts';
  import { results } from '../state/results.svelte.ts';
  import CompareTab from './compare/CompareTab.svelte';
  import ProblemsTab from './ProblemsTab.svelte';
  import RunFacts from './RunFacts.svelte';
  import { RESULT_TABS } from './tabs.ts';

  const TABLES = [
    { table: 'stations', label: 'Station series', hint: 'CSV' },
    { table: 'profile', label: 'Final profile', hint: 'CSV' },
    { table: 'hydraulics', label: 'Hydraulics', hint: 'CSV' },
    { table: 'summary', label: 'Summary and budget', hint: 'JSON' },
  ] as const;

  const run = $derived(results.run);
  const offered = $derived(RESULT_TABS.filter(({ suits }) => !run || (suits?.(run) ?? true)));
  const faults = $derived(editor.problems.length + (results.latest?.problems.length ?? 0));
  const canCompare = $derived(editor.scenarios.length > 1 || results.history.length > 1 || results.outdated);
  const tabs = $derived([
    ...offered,
    ...(canCompare ? [{ id: 'compare', label: 'Compare' }] : []),
    { id: 'problems', label: 'Problems', faults },
  ]);
  const tab = $derived(tabs.find(({ id }) => id === results.tab) ?? tabs[0]);
  const View = $derived(offered.find(({ id }) => id === tab.id)?.view);
</script>

<div class="bar row">
  <Tabs label="Results" panel="results-panel" {tabs} bind:value={() => tab.id, (id) => (results.tab = id)} />
</div>
<div id="results-panel" role="tabpanel" aria-label={tab.label} aria-busy={isQuerying()} tabindex="0">
  {#if tab.id === 'compare'}
    <CompareTab />
  {:else if !View}
    <ProblemsTab />
  {:else if run}
    <View {run} />
  {:else}
    <p class="empty">
      <ChartSpline size={26} strokeWidth={1.5} />
      {results.running
        ? 'Starting the run…'
        : results.info
          ? isQuerying()
            ? 'Reading the results…'
            : 'These results cannot be read. Run the scenario again.'
          : `No results yet. Press Run, or ${shortcutOf('run')}.`}
    </p>
  {/if}
</div>
{#if results.info}
  <RunFacts info={results.info}>
    {#if run?.summary}
      <Menu
        label="Export"
        items={TABLES.map(({ table, ...item }) => ({ ...item, run: () => results.exportTable(table) }))}
      >
        Export<ChevronDown size={14} />
      </Menu>
    {/if}
  </RunFacts>
{/if}

<style>
  .bar {
    flex: none;
    min-height: 36px;
    padding: 0 6px 0 4px;
    border-bottom: 1px solid var(--border);
  }
  /* A narrow window must not hide Problems, the last tab. */
  .bar :global([role='tablist']) {
    flex-wrap: wrap;
  }
  .bar :global([role='tab']) {
    min-height: 26px;
    padding: 0 8px;
  }
  [role='tabpanel'] {
    display: flex;
    flex: 1;
    flex-direction: column;
    min-height: 0;
    overflow: auto;
  }
</style>
