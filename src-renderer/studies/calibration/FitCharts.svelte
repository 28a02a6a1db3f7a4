<!-- The fitted curves over the observations, and under them the residuals on the same time axis. -->
<script lang="ts">
  import { fitCharts } from '../../../shared/studies/calibration-curves.ts';
  import type { FittedSeries } from '../../../shared/studies/calibration.ts';
  import Select from '../../controls/Select.svelte';
  import Toggle from '../../results/Toggle.svelte';
  import { editor } from '../../state/editor.svelte.ts';
  import ExportablePlot from '../ExportablePlot.svelte';
  import { fitPlot, residualPlot } from './fit-plots.ts';

  const { series }: { series: FittedSeries[] } = $props();

  let chosen = $state(0);
  let showsGuess = $state(false);
  let log = $state(false);
  const charts = $derived(fitCharts(series, editor.units));
</script>

<ExportablePlot plot={fitPlot(charts[chosen], showsGuess)} height={310} {log}>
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
</ExportablePlot>
<ExportablePlot plot={residualPlot(charts[chosen])} height={260} />

<style>
  label {
    gap: 2px;
    margin: 0 8px;
    font-size: 12px;
    white-space: nowrap;
  }
</style>
