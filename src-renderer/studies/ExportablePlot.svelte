<script lang="ts">
  import type { Snippet } from 'svelte';
  import ChartExports from '../results/ChartExports.svelte';
  import LineChart from '../results/LineChart.svelte';
  import type { Plot } from '../results/plot.ts';

  interface Props {
    plot: Plot;
    height?: number;
    log?: boolean;
    /** Controls, beside the title. */
    children?: Snippet;
  }
  const { plot, height = 280, log = false, children }: Props = $props();
  let drawn = $state<LineChart>();
</script>

<div>
  <div class="row">
    <h3 class="truncate spacer">{plot.title}</h3>
    {@render children?.()}
    <ChartExports {plot} chart={drawn} noun="“{plot.title}”" />
  </div>
  <div class="plot" style:height="{height}px"><LineChart bind:this={drawn} {plot} {log} /></div>
</div>

<style>
  .row {
    gap: 2px;
  }
  .plot {
    display: flex;
    flex-direction: column;
    margin: 0 -12px 0 -10px;
  }
</style>
