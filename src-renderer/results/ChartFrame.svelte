<!-- A chart under the controls that every chart has: the variable, and export. -->
<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import type { Snippet } from 'svelte';
  import IconButton from '../controls/IconButton.svelte';
  import Select from '../controls/Select.svelte';
  import { exportFile } from '../state/files.ts';
  import { results, type ShownRun } from '../state/results.svelte.ts';
  import { variableName } from './labels.ts';
  import LineChart from './LineChart.svelte';
  import { plotCsv, type Plot } from './plot.ts';

  /** `lack` says why there is no plot. */
  interface Props {
    run: ShownRun;
    plot: Plot | undefined;
    lack?: string;
    children?: Snippet;
  }
  const { run, plot, lack, children }: Props = $props();
  const variables = $derived(run.layout.variables.map((variable, value) => ({ value, label: variableName(variable) })));
</script>

<div class="controls row">
  <Select label="Variable" options={variables} value={results.variable} onchange={(to) => (results.variable = to)} />
  {@render children?.()}
  <span class="export">
    <IconButton
      icon={Download}
      label="Export this chart as CSV"
      disabled={!plot}
      onclick={() => plot && exportFile(plot.title, 'csv', new TextEncoder().encode(plotCsv(plot)))}
    />
  </span>
</div>
{#if plot}<LineChart {plot} />{:else}<p class="empty">{lack}</p>{/if}

<style>
  .controls {
    --control-height: 26px;
    flex: none;
    padding: 6px 8px 0 12px;
  }
  .controls :global(select) {
    max-width: 200px;
  }
  .export {
    display: flex;
    margin-left: auto;
  }
</style>
