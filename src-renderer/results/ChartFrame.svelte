<!-- A chart under the controls that every chart has: the variable, the axes, and export. -->
<script lang="ts">
  import CalendarDays from '@lucide/svelte/icons/calendar-days';
  import type { Snippet } from 'svelte';
  import Select from '../controls/Select.svelte';
  import { resultsView } from '../state/results-view.svelte.ts';
  import { results, type ShownRun } from '../state/results.svelte.ts';
  import ChartExports from './ChartExports.svelte';
  import ColourOptions from './ColourOptions.svelte';
  import { variableName } from './labels.ts';
  import LineChart from './LineChart.svelte';
  import type { Plot } from './plot.ts';
  import { runName } from './sources.ts';
  import Toggle from './Toggle.svelte';

  interface Props {
    run: ShownRun;
    plot: Plot | undefined;
    /** Why there is no plot. */
    lack?: string;
    /** What is needed to read the plot rightly. */
    notes?: string[];
    cursor?: number;
    onpick?: (x: number) => void;
    children?: Snippet;
  }
  const { run, plot, lack, notes = [], cursor, onpick, children }: Props = $props();
  const variables = $derived(run.layout.variables.map((variable, value) => ({ value, label: variableName(variable) })));

  let chart = $state<LineChart>();
  let log = $state(false);
</script>

<div class="controls row">
  <Select label="Variable" options={variables} value={results.variable} onchange={(to) => (results.variable = to)} />
  {@render children?.()}
  <span class="tools">
    {#if plot?.x.calendar}<Toggle icon={CalendarDays} label="Calendar dates" bind:pressed={resultsView.dates} />{/if}
    {#if plot?.surface}
      <ColourOptions label="Heat map colours" title={plot.surface.title} range={plot.surface.range} />
    {:else}
      <Toggle text="Log" label="Logarithmic axis" bind:pressed={log} />
    {/if}
    <ChartExports {plot} {chart} source={runName(run)} />
  </span>
</div>
{#if plot}
  <LineChart bind:this={chart} {plot} log={log && !plot.surface} {cursor} {onpick} />
  {#if notes.length > 0}<p class="note">{notes.join(' ')}</p>{/if}
{:else}
  <p class="empty">{lack}</p>
{/if}

<style>
  .controls {
    --control-height: 26px;
    flex: none;
    gap: 6px;
    padding: 6px 8px 0 12px;
  }
  .controls > :global(select) {
    max-width: 200px;
  }
  .tools {
    display: flex;
    gap: 2px;
    margin-left: auto;
  }
  .note {
    padding: 0 12px 4px;
  }
</style>
