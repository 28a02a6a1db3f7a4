<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import ImageDown from '@lucide/svelte/icons/image-down';
  import type { Snippet } from 'svelte';
  import IconButton from '../controls/IconButton.svelte';
  import LineChart from '../results/LineChart.svelte';
  import { plotCsv, type Plot } from '../results/plot.ts';
  import { exportFile } from '../state/files.ts';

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
    <IconButton icon={ImageDown} label="Export “{plot.title}” as PNG" onclick={() => drawn?.exportPng(plot.title)} />
    <IconButton
      icon={Download}
      label="Export “{plot.title}” as CSV"
      onclick={() => exportFile(plot.title, 'csv', new TextEncoder().encode(plotCsv(plot)))}
    />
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
