<!-- The fitted curves over the observations, and under them the residuals on the same time axis. -->
<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import ImageDown from '@lucide/svelte/icons/image-down';
  import { fitCharts } from '../../../shared/studies/calibration-curves.ts';
  import type { FittedSeries } from '../../../shared/studies/calibration.ts';
  import IconButton from '../../controls/IconButton.svelte';
  import Select from '../../controls/Select.svelte';
  import LineChart from '../../results/LineChart.svelte';
  import { plotCsv } from '../../results/plot.ts';
  import Toggle from '../../results/Toggle.svelte';
  import { editor } from '../../state/editor.svelte.ts';
  import { exportFile } from '../../state/files.ts';
  import { fitPlot, residualPlot } from './fit-plots.ts';

  const { series }: { series: FittedSeries[] } = $props();

  let chosen = $state(0);
  let showsGuess = $state(false);
  let log = $state(false);
  const drawn = $state<LineChart[]>([]);
  const charts = $derived(fitCharts(series, editor.units));
  const plots = $derived([fitPlot(charts[chosen], showsGuess), residualPlot(charts[chosen])]);
</script>

{#each plots as plot, index (index)}
  {@const isFit = index === 0}
  <div>
    <div class="row">
      <h3 class="truncate spacer">{plot.title}</h3>
      {#if isFit}
        {#if charts.length > 1}
          <Select
            label="Variable"
            value={chosen}
            options={charts.map(({ name }, value) => ({ value, label: name }))}
            onchange={(to) => (chosen = to)}
          />
        {/if}
        <label class="row muted"><input type="checkbox" bind:checked={showsGuess} />Show the guess</label>
        <Toggle text="Log" label="Logarithmic axis" bind:pressed={log} />
      {/if}
      <IconButton
        icon={ImageDown}
        label="Export “{plot.title}” as PNG"
        onclick={() => drawn[index].exportPng(plot.title)}
      />
      <IconButton
        icon={Download}
        label="Export “{plot.title}” as CSV"
        onclick={() => exportFile(plot.title, 'csv', new TextEncoder().encode(plotCsv(plot)))}
      />
    </div>
    <div class="plot" style:height={isFit ? '310px' : '260px'}>
      <LineChart bind:this={drawn[index]} {plot} log={log && isFit} />
    </div>
  </div>
{/each}

<style>
  .row {
    gap: 2px;
  }
  label {
    margin: 0 8px;
    font-size: 12px;
    white-space: nowrap;
  }
  .plot {
    display: flex;
    flex-direction: column;
    margin: 0 -12px 0 -10px;
  }
</style>
