<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import ImageDown from '@lucide/svelte/icons/image-down';
  import IconButton from '../controls/IconButton.svelte';
  import type LineChart from '../results/LineChart.svelte';
  import { plotCsv, type Plot } from '../results/plot.ts';
  import { exportFile } from '../state/files.ts';

  const { plot, chart }: { plot: Plot | undefined; chart: LineChart | undefined } = $props();
</script>

<IconButton
  icon={ImageDown}
  label="Export this chart as PNG"
  disabled={!plot}
  onclick={() => plot && chart?.exportPng(plot.title)}
/>
<IconButton
  icon={Download}
  label="Export this chart as CSV"
  disabled={!plot}
  onclick={() => plot && exportFile(plot.title, 'csv', new TextEncoder().encode(plotCsv(plot)))}
/>
